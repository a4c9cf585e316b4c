"""Runs docs/recipes.md, and works out each answer again from the recipe's raw data."""

import math
import re
from itertools import combinations, pairwise

import networkx as nx
import numpy as np
import pytest
import subgraphs
from cases import Case, by_mip
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial.distance import cdist

pytestmark = pytest.mark.filterwarnings("error")


@pytest.fixture
def run(root, capsys):
    def run(number):
        page = (root / "docs/recipes.md").read_text()
        recipes = re.findall(
            r"```python\n(.*?)```\s*```text\n(.*?)```", page, re.DOTALL
        )
        assert len(recipes) == page.count("```python") == 6
        (code, promised), found = recipes[number], {}
        exec(code, found)  # noqa: S102
        assert capsys.readouterr().out == promised
        return found

    return run


def test_patients(run):
    found = run(0)
    rows = found["patients"].to_numpy()
    gaps = rows[:, None] - rows
    inverse = np.linalg.inv(np.cov(rows.T))
    matrix = np.sqrt(np.einsum("uvi,ij,uvj->uv", gaps, inverse, gaps))
    matrix[abs(gaps[:, :, 0]) > 5] = math.inf
    for result, pairs in ((found["everyone"], "most"), (found["closest"], 3)):
        best = by_mip(Case(matrix, np.zeros(len(rows)), pairs))
        assert result.cost == pytest.approx(best)
        assert sum(matrix[pair] for pair in result.pairs) == pytest.approx(best)


def test_swiss_round(run):
    found = run(1)
    names, result = list(found["score"]), found["result"]
    score = np.array(list(found["score"].values()))
    matrix = (score[:, None] - score) ** 2
    for pair in found["played"].edges:
        u, v = map(names.index, pair)
        matrix[u, v] = matrix[v, u] = math.inf
    penalty = np.where(np.isin(names, [*found["had_bye"]]), math.inf, 10 * score)
    (bye,) = result.unmatched
    assert sorted([bye, *np.ravel(result.pairs)]) == sorted(names)
    paid = sum(matrix[names.index(a), names.index(b)] for a, b in result.pairs)
    assert paid + penalty[names.index(bye)] == by_mip(Case(matrix, penalty, 3))


def shortest_tour(matrix):
    """Held and Karp's table: the shortest path from 0 through a set, by its last node."""
    others = range(1, len(matrix))
    best = {(frozenset([v]), v): matrix[0, v] for v in others}
    for size in range(2, len(matrix)):
        for nodes in map(frozenset, combinations(others, size)):
            for v in nodes:
                rest = nodes - {v}
                best[nodes, v] = min(best[rest, u] + matrix[u, v] for u in rest)
    return min(best[frozenset(others), v] + matrix[v, 0] for v in others)


def test_christofides(run):
    found = run(2)
    matrix, tour = cdist(found["points"], found["points"]), found["tour"]
    tree = minimum_spanning_tree(matrix).toarray()
    odd = np.flatnonzero(np.count_nonzero(tree + tree.T, axis=0) % 2)
    matching = by_mip(Case(matrix[np.ix_(odd, odd)], np.full(len(odd), math.inf)))
    assert found["matching"].cost == pytest.approx(matching)
    assert tour[0] == tour[-1] and sorted(tour[1:]) == list(range(len(matrix)))
    length = sum(matrix[pair] for pair in pairwise(tour))
    assert found["length"] == pytest.approx(length)
    assert length <= tree.sum() + matching <= 1.5 * shortest_tour(matrix)


def as_problem(graph, weight, least=None, most=None):
    nodes = list(graph)
    edges = [
        (nodes.index(a), nodes.index(b), c) for a, b, c in graph.edges(data=weight)
    ]
    bounds = (
        each and np.array([each[node] for node in nodes]) for each in (least, most)
    )
    return subgraphs.Problem(
        len(nodes), *np.transpose(edges), *bounds, np.ones(len(nodes))
    )


def test_postman(run, root, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    found = run(3)
    streets, tour = found["streets"], found["tour"]
    assert tour.nodes[0] == tour.nodes[-1] == "A"
    assert nx.utils.edges_equal(nx.Graph(pairwise(tour.nodes)).edges, streets.edges)
    odd = [i for i, (_, degree) in enumerate(streets.degree) if degree % 2]
    again = subgraphs.by_mip(subgraphs.as_join(as_problem(streets, "length"), odd))
    length = nx.path_weight(streets, tour.nodes, "length")
    assert length == tour.cost == streets.size("length") + again
    assert (tmp_path / "postman.svg").read_text() == (
        root / "docs/postman.svg"
    ).read_text()


def test_spin_glass(run):
    ground_state = run(4)["ground_state"]
    for seed, shape in enumerate([(4, 4), (3, 5), (2, 6), (4, 3)] * 3):
        lattice, random = nx.grid_2d_graph(*shape), np.random.default_rng(seed)
        for a, b in lattice.edges:
            lattice[a][b]["J"] = int(random.integers(-9, 10))
        _, u, v, coupling, *_ = as_problem(lattice, "J")
        states = 1 - 2 * subgraphs.choices(len(lattice))
        spin = ground_state(lattice)
        energy = -sum(J * spin[a] * spin[b] for a, b, J in lattice.edges(data="J"))
        assert energy == (-states[:, u] * states[:, v] @ coupling).min()


def test_reviewers(run):
    found = run(5)
    graph, least, most, chosen = map(found.get, ("graph", "least", "most", "chosen"))
    assert all(least[node] <= len(chosen.edges([node])) <= most[node] for node in graph)
    bids = sum(graph.edges[edge]["weight"] for edge in chosen.edges)
    assert bids == subgraphs.by_mip(as_problem(graph, "weight", least, most))
