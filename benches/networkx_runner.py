"""Usage: networkx_runner.py BACKEND GRAPH.dimacs

Prints "WEIGHT SECONDS" for NetworkX's max_weight_matching, from the graph to the set of pairs.
"""

import importlib
import sys
import time


def main(backend: str, path: str) -> None:
    # NetworkX has no type hints.
    nx = importlib.import_module("networkx")
    graph = nx.Graph()
    with open(path) as file:
        rows = (line.split()[1:] for line in file if line.startswith("e"))
        graph.add_weighted_edges_from(tuple(map(int, row)) for row in rows)
    # Imports are no part of a call.
    nx.max_weight_matching(nx.path_graph(2), backend=backend)

    start = time.perf_counter()
    pairs = nx.max_weight_matching(graph, backend=backend)
    seconds = time.perf_counter() - start
    if not nx.is_matching(graph, pairs):
        sys.exit("the pairs are no matching")
    print(sum(graph.edges[pair]["weight"] for pair in pairs), seconds)


if __name__ == "__main__":
    main(*sys.argv[1:])
