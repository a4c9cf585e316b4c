"""Penalties and counts of pairs, against brute force, a MIP solver and their own duals."""

import math
import tracemalloc
from dataclasses import replace

import cases
import networkx as nx
import numpy as np
import oddcut
import pandas as pd
import pytest
from cases import by_brute_force, by_mip, check_solve, draw_for, restrict, solver_for
from oddcut import InfeasibleError, Solver, StateError, Status
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_matrix
from scipy.spatial.distance import pdist, squareform

pytestmark = pytest.mark.filterwarnings(
    "ignore:.* was taken as a matrix", "ignore:the zeros in"
)

KINDS = pytest.mark.parametrize("kind", cases.SOLVERS)
GRAPHS = {
    "networkx": cases.as_networkx,
    "multigraph": lambda case: cases.as_networkx(case, nx.MultiGraph),
    "edge list": cases.as_edge_list,
    "sparse": cases.as_sparse,
    "dense": lambda case: case.matrix,
    "float32": lambda case: np.asfortranarray(case.matrix, np.float32),
    "condensed": lambda case: case.matrix[np.triu_indices(case.n, 1)],
    "frame": cases.as_frame,
}


def drawn_cases(kind, count, sizes=(1, 11)):
    for seed in range(count):
        random = np.random.default_rng(seed)
        yield random, draw_for(kind, random, int(random.integers(*sizes)))


def test_the_judges_agree():
    for _, case in drawn_cases("edges", 60):
        assert by_brute_force(case) == by_mip(case)


@KINDS
def test_a_solver_against_brute_force(kind):
    for random, case in drawn_cases(kind, 150):
        solver = solver_for(kind, case)
        check_solve(case, solver)
        for _ in range(2):
            restrict(solver, case, random)
            check_solve(case, solver)


@KINDS
def test_a_solver_against_a_mip(kind):
    for random, case in drawn_cases(kind, 10, (20, 45)):
        solver = solver_for(kind, case)
        restrict(solver, case, random)
        check_solve(case, solver, by_mip)


def one_call(kind, case, **rules):
    if kind == "points":
        return oddcut.match_points(case.points, "manhattan", **rules)
    return oddcut.min_cost_matching(GRAPHS[kind](case), **rules)


@pytest.mark.parametrize("kind", [*GRAPHS, "points"])
def test_one_call_with_each_mix_of_options(kind):
    for random, drawn in drawn_cases(kind, 50, (2, 11)):
        free, one = np.zeros(drawn.n), int(random.integers(-1, 4))
        pairs = "most" if drawn.pairs is None else drawn.pairs
        neither = (free + math.inf, None) if kind == "points" else (free, "most")
        for rules, (penalty, count) in [
            ({}, neither),
            ({"pairs": pairs}, (free, pairs)),
            ({"penalty": one}, (free + one, None)),
            ({"penalty": drawn.penalty}, (drawn.penalty, None)),
            ({"penalty": drawn.penalty, "pairs": pairs}, (drawn.penalty, pairs)),
        ]:
            case = replace(drawn, penalty=penalty, pairs=count)
            if (best := by_brute_force(case)) is None:
                with pytest.raises(InfeasibleError) as raised:
                    one_call(kind, case, **rules)
                barrier = [int(str(node).lstrip("n")) for node in raised.value.barrier]
                cases.check_barrier(case, barrier)
            else:
                result = one_call(kind, case, **rules)
                assert result.cost == best
                cases.check_optimum(case, result)


def test_no_nodes():
    for graph in (nx.Graph(), np.empty((0, 0))):
        for rules in ({}, {"pairs": 0}, {"penalty": 1}, {"penalty": []}):
            result = oddcut.min_cost_matching(graph, **rules)
            assert (result.cost, result.pairs, result.unmatched) == (0, [], [])
    with pytest.raises(InfeasibleError):
        oddcut.match_points([], pairs=1)


def test_the_pairs_of_a_dense_matrix_are_never_built():
    matrix = squareform(pdist(np.random.default_rng(1).normal(size=(600, 8))))
    tracemalloc.start()
    result = oddcut.min_cost_matching(matrix, pairs=270)
    heaviest = oddcut.max_weight_matching(matrix)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    # As edges, the pairs alone would take as much as the matrix.
    assert peak < matrix.nbytes / 2
    assert (len(result.unmatched), len(result.edge_values)) == (60, 0)
    edges = csr_matrix(matrix)
    assert result.cost == oddcut.min_cost_matching(edges, pairs=270).cost
    assert heaviest.weight == oddcut.max_weight_matching(edges).weight


def test_left_out_nodes_have_their_names():
    frame = pd.DataFrame({"name": ["Ann", "Bo", "Cy"], "age": [30, 70, 33]})
    result = oddcut.match_points(frame, penalty=5)
    assert (result.cost, result.named_pairs) == (8, [("Ann", "Cy")])
    assert (result.unmatched, result.named_unmatched) == ([1], ["Bo"])
    rows = oddcut.EdgeList([("a", "b", 2), ("b", "c", 1)])
    result, heaviest = oddcut.min_cost_matching(rows), oddcut.max_weight_matching(rows)
    assert result.unmatched == result.named_unmatched == ["a"]
    assert heaviest.unmatched == heaviest.named_unmatched == ["c"]


@pytest.mark.parametrize(
    ("name", "penalty", "pairs", "cost"),
    [
        ("tsplib/eil51.tsp", 0, "most", 180),
        ("tables/odd-points.tsp", 0, "most", 11),
        ("tables/exactly-k-pairs.csv", 0, 2, 4),
        ("tables/exactly-k-pairs.csv", 2, None, 8),
    ],
)
def test_public_files(data, name, penalty, pairs, cost):
    solver = oddcut.read_file(data / name)
    solver.set_penalties(penalty)
    solver.set_pair_count(pairs)
    assert (solver.solve(), solver.objective) == (Status.OPTIMAL, cost)
    solver.verify()


def highs(lp):
    shape = len(lp.row_lower), len(lp.cost)
    rows = csr_matrix((lp.entry_value, lp.entry_column, lp.row_start), shape)
    return milp(
        lp.cost,
        bounds=Bounds(lp.column_lower, lp.column_upper),
        constraints=LinearConstraint(rows, lp.row_lower, lp.row_upper),
    ).x


@pytest.mark.parametrize("kind", ["edges", "matrix", "points"])
@pytest.mark.parametrize("backend", ["microlp", "glpk", "cbc", "callback"])
@pytest.mark.parametrize("method", oddcut.Method)
def test_lp_backends(kind, backend, method):
    lps = 0
    for random, case in drawn_cases(kind, 25 if backend == "microlp" else 6, (4, 11)):
        solver = solver_for(kind, case)
        if backend == "callback":
            solver.set_lp_callback(highs)
        else:
            solver.set_backend(backend)
        solver.set_method(method)
        restrict(solver, case, random)
        check_solve(case, solver)
        lps += solver.lp_count
    assert lps > 0


@pytest.mark.parametrize("kind", ["edges", "function", "points"])
@pytest.mark.parametrize("backend", ["native", "microlp"])
def test_each_round_is_a_proven_bound(kind, backend):
    fractional = 0
    for _, case in drawn_cases(kind, 120, (5, 12)):
        case.pairs = None
        case.penalty += 20
        solver = solver_for(kind, case)
        solver.set_backend(backend)
        for status in solver.rounds():
            solver.verify()
            if status == Status.FRACTIONAL:
                fractional += 1
                cases.check_duals(case, solver.result(), 0)
        check_solve(case, solver)
    assert fractional > 10


def test_a_round_under_a_count_is_refused(bridge):
    bridge.set_penalties(0)
    for pairs in (2, "most"):
        bridge.set_pair_count(pairs)
        with pytest.raises(StateError, match="count"):
            bridge.run_round()
    assert (bridge.solve(), bridge.objective) == (Status.OPTIMAL, 12)


@KINDS
def test_cutoffs_and_stops(kind):
    for _, case in drawn_cases(kind, 40, (4, 11)):
        if (best := by_brute_force(case)) is None:
            continue
        solver = solver_for(kind, case)
        solver.interrupt()
        assert solver.solve() == Status.INTERRUPTED and solver.lower_bound <= best
        solver.set_time_limit(0)
        assert solver.solve() == Status.TIME_LIMIT and solver.lower_bound <= best
        solver.set_time_limit(math.inf)
        solver.set_cutoff(best - 0.25)
        assert solver.solve() == Status.CUTOFF
        assert best - 0.25 < solver.lower_bound <= best
        solver.set_cutoff(best)
        check_solve(case, solver)


@KINDS
def test_copies_keep_the_rules_and_share_none(kind):
    for _, case in drawn_cases(kind, 20):
        solver = solver_for(kind, case)
        solver.solve()
        twins = [
            solver.copy(),
            *([solver.to_explicit()] if solver.has_all_pairs else []),
        ]
        solver.set_penalties(-7)
        solver.set_pair_count(0)
        for twin in twins:
            assert twin.penalties().tolist() == case.penalty.tolist()
            assert twin.pair_count == case.pairs
            check_solve(case, twin)


def test_reduced_costs_are_less_the_dual_of_the_count():
    solver = Solver(4, [0, 1, 2], [1, 2, 3], [4, 3, 4])
    solver.set_penalties(0)
    solver.set_pair_count(1)
    with pytest.raises(StateError):
        assert solver.count_dual
    solver.solve()
    # The first pair costs 3, and a second would add 5.
    assert 3 <= solver.count_dual <= 5
    (u, v, cost), y = solver.edges(), solver.node_duals()
    reduced = cost - y[u] - y[v] - solver.count_dual
    for cut, z in enumerate(solver.cuts()[1]):
        reduced[solver.cut_edges(cut)] -= z
    assert solver.reduced_costs().tolist() == reduced.tolist()


@pytest.mark.parametrize("pairs", [None, 900])
def test_a_change_is_solved_from_the_last_state(pairs):
    random, n = np.random.default_rng(1), 2001
    u, v = random.integers(n, size=(2, 5 * n))
    solver = Solver(n, u, v, random.integers(1000, size=5 * n))
    solver.set_penalties(200)
    solver.set_pair_count(pairs)
    solver.solve()
    cold = solver.counter("grows")
    solver.set_penalties(-50, nodes=solver.pairs()[0, :1])
    solver.set_pair_count(pairs and pairs + 1)
    assert solver.solve() == Status.OPTIMAL
    solver.verify()
    assert solver.counter("grows") - cold < cold / 4
