"""What users have stored. Given the program, this writes each file that stored/ still lacks."""

import dataclasses
import math
import operator
import pickle
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np
import oddcut
from oddcut import Solver

GRAPHS = Path(__file__).with_name("graphs")
STORED = Path(__file__).with_name("stored")

HEAVIEST = "--problem max-weight"
LARGEST = "--problem max-weight-max-cardinality"
# By the name of a result: its graph, and the flags that it was solved with.
RESULTS = {
    "duals": "bridge.dimacs --duals",
    "duals-heaviest": f"bridge.dimacs --duals {HEAVIEST}",
    "duals-largest": f"bridge.dimacs --duals {LARGEST}",
    "geom": "geom.dimacs --duals",
    "geom-heaviest": f"geom.dimacs {HEAVIEST}",
    "blossom-v": "square.blossom --duals",
    "tsplib-points": "points.tsp --duals",
    "tsplib-geo": "geo.tsp",
    "haversine": "globe.csv",
    "tsplib-fixed": "fixed.tsp --duals",
    "matrix-market": "square.mtx --duals",
    "matrix-market-array": "array.mtx",
    "names": "names.csv --duals",
    "names-heaviest": f"names.csv --duals {HEAVIEST}",
    "names-windows": "windows.csv",
    "numbers": "numbers.txt --duals",
    "infeasible": "star.csv --duals",
    "exposed": f"star.csv --duals {LARGEST}",
    "fractions": "fractions.dimacs --duals",
    **{
        f"{graph}-{backend}": f"{graph}.dimacs --backend {backend}"
        for graph in ("fractions", "wide")
        for backend in ("microlp", "glpk", "cbc")
    },
    "fractions-repair": "fractions.dimacs --backend microlp --method repair --duals",
    "fractions-classic": "fractions.dimacs --backend microlp --method classic",
    "fractions-edge-order": "fractions.dimacs --backend microlp --tie-break edge-order",
    "fractions-heaviest": f"fractions.dimacs --backend glpk {HEAVIEST}",
    "fractions-largest": f"fractions.dimacs --backend cbc {LARGEST}",
    "geom-microlp": "geom.dimacs --backend microlp",
    "wide": "wide.dimacs --duals",
    "wide-heaviest": f"wide.dimacs {HEAVIEST}",
    "wide-largest": f"wide.dimacs {LARGEST}",
    "huge": "huge.dimacs --duals",
    "huge-microlp": "huge.dimacs --backend microlp",
    "huge-largest": f"huge.dimacs --backend microlp {LARGEST}",
    "columns": "streets.csv --columns from,to,minutes --header",
    "metric": "plane.csv --metric maximum --duals",
    "most": "star.csv --pairs most --duals",
    "penalty": "fractions.dimacs --penalty 0.1",
    "too-many": "star.csv --pairs 2",
    "haversine-count": "globe.csv --pairs 3",
    "assignment": "jobs.csv --problem assignment --duals",
    "degrees": "bridge.dimacs --degree 1..2",
    "postman": "bridge.dimacs --problem postman",
}


def solve(program: str, name: str) -> bytes:
    command = [program, "solve", "--output-format", "json", *RESULTS[name].split()]
    run = subprocess.run(command, cwd=GRAPHS, capture_output=True, check=False)
    if run.returncode not in (0, 3):
        raise RuntimeError(f"{name}: {run.stderr.decode()}")
    return run.stdout


def bridge(**options: Any) -> Solver:
    solver = oddcut.read_file(GRAPHS / "bridge.dimacs")
    for name, value in options.items():
        getattr(solver, f"set_{name}")(value)
    return solver


def samples() -> Iterator[tuple[str, list[Any]]]:
    graph = nx.Graph()
    graph.add_weighted_edges_from([("Åsa", 7, 0.1), (7, (1, 2), 5), ((1, 2), "d", 1)])
    points = [[0, 0], [1, 0.5], [5, 5], [7, 4.25]]
    fractional, optimal = bridge(), bridge()
    fractional.run_round()
    optimal.solve()
    yield (
        "results",
        [
            fractional.result(),
            optimal.result(),
            oddcut.min_cost_perfect_matching(graph),
            oddcut.match_points(points),
            oddcut.max_weight_matching(graph),
            oddcut.max_weight_matching(np.ones((3, 3)), cardinality="largest"),
        ],
    )

    errors = [
        kind for kind in oddcut.Error.__subclasses__() if "__init__" not in vars(kind)
    ]
    yield (
        "errors",
        [
            oddcut.Error("a message"),
            *(kind("a message") for kind in errors),
            oddcut.InfeasibleError([]),
            oddcut.InfeasibleError(["Åsa", (1, 2)]),
        ],
    )

    program = oddcut.LinearProgram(*np.eye(5), *np.eye(2, dtype=np.int32), np.ones(1))
    yield "values", [oddcut.Progress(1.5, 2, 0.25), program, *oddcut.Status]

    forced, absent = bridge(), bridge(backend="glpk")
    forced.set_edge_state(7, "forced")
    absent.set_lp_program("glpk", "absent/glpsol")
    yield (
        "solvers",
        [
            forced,
            absent,
            bridge(cutoff=1),
            bridge(time_limit=0),
            bridge(progress_callback=bool),
            bridge(lp_callback=operator.not_),
            bridge(backend="microlp", method="repair", tie_break="edge_order"),
        ],
    )

    forbidden = Solver.from_points(points)
    forbidden.set_edge_state(forbidden.pair_edge(0, 1), "forbidden")
    matrix = [[0, 1, 4, math.inf], [1, 0, 2, 3], [4, 2, 0, 9], [math.inf, 3, 9, 0]]
    yield (
        "all-pairs",
        [
            forbidden,
            *(Solver.from_points(points, metric) for metric in oddcut.Metric),
            Solver.from_points([1, 2, 4, 8]),
            Solver.from_points(np.arange(12).reshape(4, 3) ** 2),
            Solver.from_matrix(matrix),
            Solver.from_distances(4, operator.mul),
        ],
    )

    yield (
        "other-problems",
        [
            Solver.from_points(points, "haversine"),
            Solver.from_assignment([[4, 1, 7], [2, 3, 16]]),
            bridge(pair_count=1),
            bridge(penalties=[9, 9, 0, 0, 9, 9], threads=2),
            oddcut.min_cost_matching(graph, pairs=1),
            oddcut.b_matching(graph, 1, 2),
            oddcut.t_join(graph, ["Åsa", "d"]),
            oddcut.postman_tour(graph),
        ],
    )


def facts(thing: Any) -> dict[str, Any]:
    """All that can be learnt of an object, in plain values. A solver is solved for this."""
    found: dict[str, Any] = {"type": type(thing).__name__}
    if isinstance(thing, Solver):
        found["options"] = thing.__getstate__()["options"]
        explicit = thing.to_explicit() if thing.has_all_pairs else thing
        found["edges"] = sorted(
            (*explicit.edge(e), int(explicit.edge_state(e)))
            for e in range(explicit.edge_count)
        )
        found |= {"nodes": thing.node_count, "points": thing.points()}
        found["backend"] = int(thing.backend)
        try:
            found["outcome"] = thing.solve().name
            found["pairs"] = thing.pairs()
        except (oddcut.Error, TypeError) as error:
            found.setdefault("outcome", type(error).__name__)
    elif dataclasses.is_dataclass(thing) or isinstance(thing, Exception):
        # Attributes that came later must be readable on an old object too.
        fields = getattr(thing, "__dataclass_fields__", {})
        for name in {*dir(thing), *fields}:
            if name[0] != "_" and not callable(value := getattr(thing, name)):
                found[name] = value
    else:
        found["value"] = list(thing) if isinstance(thing, tuple) else thing
    return {name: plain(value) for name, value in sorted(found.items())}


def plain(value: Any) -> Any:
    if isinstance(value, np.ndarray):
        return value.dtype.name, value.tolist()
    return (type(value).__name__, value.name) if hasattr(value, "_name_") else value


def main(program: str) -> None:
    for name in RESULTS:
        if not (path := STORED / f"{name}.json").exists():
            path.write_bytes(solve(program, name))
    for name, things in samples():
        if not (path := STORED / f"{name}.pickle").exists():
            # The facts are those of the original, and are read with no help from oddcut.
            kept = [(pickle.dumps(each, 4), facts(each)) for each in things]
            path.write_bytes(pickle.dumps(kept, 4))


if __name__ == "__main__":
    main(str(Path(sys.argv[1]).resolve()))
