import copy
import ctypes
import pickle
import re
import subprocess
import sys

import networkx as nx
import numpy as np
import oddcut
import pytest
from oddcut import _library
from scipy import sparse


@pytest.fixture
def path():
    return oddcut.Solver(5, [0, 1, 2], [1, 2, 3], [2, 5, 2])


@pytest.mark.parametrize(
    ("cardinality", "weight", "mates", "edges"),
    [
        (oddcut.Cardinality.ANY, 5, [-1, 2, 1, -1, -1], [-1, 1, 1, -1, -1]),
        (oddcut.Cardinality.LARGEST, 4, [1, 0, 3, 2, -1], [0, 0, 2, 2, -1]),
    ],
)
def test_a_problem_and_the_single_call_of_c(path, cardinality, weight, mates, edges):
    problem = oddcut.MaxWeight(path, cardinality)
    assert problem.solve() == oddcut.Status.OPTIMAL
    problem.solver.verify()
    for each in (problem, copy.deepcopy(problem)):
        assert (each.weight, each.upper_bound, each.error_bound) == (weight, weight, 0)
        assert (each.mates().tolist(), each.node_edges().tolist()) == (mates, edges)

    found, total = np.empty(5, np.int32), ctypes.c_double()
    _library.lib.oddcut_max_weight_matching(
        5, 3, *path.edges(), cardinality, found, 5, total
    )
    assert (total.value, found.tolist()) == (weight, mates)


def test_a_stop_leaves_a_bound(path):
    problem = oddcut.MaxWeight(path)
    problem.solver.interrupt()
    assert problem.solve() == oddcut.Status.INTERRUPTED
    assert 5 <= problem.upper_bound <= 7
    with pytest.raises(oddcut.StateError, match="INTERRUPTED"):
        problem.result()
    with pytest.raises(TypeError, match="pickle"):
        pickle.dumps(problem)


def test_every_kind_of_graph():
    graph = nx.Graph()
    graph.add_weighted_edges_from([("a", "b", -2), ("b", "c", 5), ("c", "d", 2)])
    result = pickle.loads(pickle.dumps(oddcut.max_weight_matching(graph)))
    assert (result.weight, result.pairs) == (5, [("b", "c")])

    dense = nx.to_numpy_array(graph, nonedge=-np.inf)
    for matrix in (dense, sparse.triu(nx.to_scipy_sparse_array(graph))):
        result = oddcut.max_weight_matching(matrix, cardinality="largest")
        assert (result.weight, result.pairs) == (0, [(0, 1), (2, 3)])
    with pytest.raises(oddcut.ArgumentError, match="-inf for no edge"):
        oddcut.max_weight_matching(-dense)
    with pytest.raises(oddcut.ArgumentError, match="any, largest"):
        oddcut.max_weight_matching(graph, cardinality="most")


def test_the_code_of_the_manual_runs(root):
    page = (root / "docs/max-weight.md").read_text()
    blocks = re.findall(r"```python\n(.*?)```", page, flags=re.DOTALL)
    assert blocks
    subprocess.run([sys.executable, "-c", "".join(blocks)], check=True)
