import copy
import ctypes
import gc
import math
import pickle
import re
import subprocess
import sys
from dataclasses import replace

import cases
import networkx as nx
import numpy as np
import oddcut
import pytest
from oddcut import _library
from scipy import sparse

FORMS = pytest.mark.parametrize("single", [False, True])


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
@FORMS
def test_a_problem_and_the_single_call_of_c(
    path, single, cardinality, weight, mates, edges
):
    problem = oddcut.MaxWeight(path, cardinality, single=single)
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


@FORMS
def test_a_stop_leaves_a_bound(path, single):
    problem = oddcut.MaxWeight(path, single=single)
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


def heaviest_by_brute_force(case, cardinality):
    negated = np.where(np.isinf(case.matrix), math.inf, -case.matrix)
    pairs = "most" if cardinality == "largest" else None
    free = np.zeros(case.n)
    return -cases.by_brute_force(
        replace(case, matrix=negated, penalty=free, pairs=pairs)
    )


def check_heaviest(case, cardinality, result):
    weights = [case.matrix[pair] for pair in result.pairs]
    assert result.weight == sum(weights) == heaviest_by_brute_force(case, cardinality)
    assert {*case.forced()} <= {*result.pairs} <= {*case.usable()}
    if cardinality == "any":
        assert all(case.matrix[pair] > 0 for pair in {*result.pairs} - {*case.forced()})
    else:
        largest = nx.max_weight_matching(nx.Graph(case.usable()), backend="networkx")
        assert len(result.pairs) == len(largest)


@FORMS
@pytest.mark.parametrize("kind", cases.SOLVERS)
@pytest.mark.parametrize("cardinality", ["any", "largest"])
@pytest.mark.filterwarnings("ignore:the zeros in")
def test_each_form_against_brute_force(single, kind, cardinality):
    for seed in range(40):
        random = np.random.default_rng(seed)
        case = cases.draw_for(kind, random, int(random.integers(4, 11)))
        graph = cases.SOLVERS[kind](case)
        cases.restrict(graph, case, random)
        problem = oddcut.MaxWeight(graph, cardinality, single=single).copy()
        graph.close()
        assert problem.solve() == oddcut.Status.OPTIMAL
        problem.solver.verify()
        assert problem.solver.node_count == case.n * (1 if single else 2)
        check_heaviest(case, cardinality, problem.result())


@pytest.mark.parametrize("cardinality", ["any", "largest"])
@pytest.mark.filterwarnings("ignore:.* was taken as a matrix")
def test_the_single_call_against_brute_force(cardinality):
    for seed in range(100):
        random = np.random.default_rng(seed)
        case = cases.draw(random, int(random.integers(1, 11)))
        dense = np.where(np.isinf(case.matrix), -math.inf, case.matrix)
        for graph in (dense, cases.as_sparse(case), cases.as_edge_list(case)):
            result = oddcut.max_weight_matching(graph, cardinality=cardinality)
            check_heaviest(case, cardinality, result)


@pytest.mark.parametrize("kind", ["points", "matrix", "function"])
def test_one_copy_builds_few_pairs_and_keeps_its_source_alive(kind):
    case = cases.draw(np.random.default_rng(2), 300, on_points=True)
    problem = oddcut.MaxWeight(cases.SOLVERS[kind](case), single=True)
    gc.collect()
    litter = [np.full_like(case.matrix, math.nan) for _ in range(4)]
    assert problem.solve() == oddcut.Status.OPTIMAL and litter
    problem.solver.verify()
    assert problem.solver.has_all_pairs and problem.solver.edge_count < 300 * 299 / 4
    assert problem.weight == oddcut.max_weight_matching(cases.as_sparse(case)).weight
    edges = problem.node_edges()
    for pair in problem.result().pairs:
        assert sorted(problem.solver.edge(edges[pair[0]])[:2]) == [*pair]


@FORMS
def test_a_graph_with_penalties_or_a_count_is_refused(path, single):
    counted = path.copy()
    path.set_penalties(1, nodes=[4])
    counted.set_pair_count("most")
    for graph in (path, counted):
        with pytest.raises(oddcut.StateError, match="penalt|count"):
            oddcut.MaxWeight(graph, single=single)


def test_the_code_of_the_manual_runs(root):
    page = (root / "docs/max-weight.md").read_text()
    blocks = re.findall(r"```python\n(.*?)```", page, flags=re.DOTALL)
    assert blocks
    subprocess.run([sys.executable, "-c", "".join(blocks)], check=True)
