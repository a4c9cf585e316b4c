import math
import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import assignments
import cases
import networkx as nx
import numpy as np
import oddcut
import pandas as pd
import pytest
from oddcut import Backend, Status


def test_format_1_is_still_read():
    solver, result = pickle.loads(
        Path(__file__).with_name("format-1.pickle").read_bytes()
    )
    assert solver.backend == Backend.MICROLP
    assert solver.edge_state(7) == oddcut.EdgeState.FORBIDDEN
    assert solver.solve() == Status.CUTOFF
    solver.set_cutoff(math.inf)
    assert (solver.solve(), solver.objective) == (Status.OPTIMAL, 12)
    assert (result.status, result.cost) == (Status.OPTIMAL, 12)
    assert result.pairs == [(0, 1), (2, 3), (4, 5)]
    assert result.node_duals.sum() + result.cut_duals.sum() == 12


def test_format_3_is_still_read():
    stored = Path(__file__).with_name("format-3.pickle").read_bytes()
    things = pickle.loads(stored)
    for file, points, result, heaviest in (things, pickle.loads(pickle.dumps(things))):
        for solver in (file, points):
            solver.solve()
            assert solver.result().named_pairs == [("a", "b"), ("c", "d")]
            assert solver.node_name(3) == "d"
        assert (file.objective, points.objective) == (5, 3)
        assert result.pairs == [(0, 1), (2, 3)]
        assert result.named_pairs == [("a", "b"), ("c", "d")]
        assert (heaviest.weight, heaviest.named_pairs) == (9, [("b", "c")])


def test_only_labels_need_format_3():
    matrix = [[0, 1], [1, 0]]
    for graph in (matrix, pd.DataFrame(matrix), oddcut.EdgeList([("a", "b", 1)])):
        for solve in (oddcut.min_cost_perfect_matching, oddcut.max_weight_matching):
            assert solve(graph).__getstate__()["format"] == 1
    assert oddcut.Solver.from_matrix(pd.DataFrame(matrix)).__getstate__()["format"] == 2


def test_format_4_is_still_read():
    stored = Path(__file__).with_name("format-4.pickle").read_bytes()
    edges, points, result = pickle.loads(stored)
    assert (edges.penalties().tolist(), edges.pair_count) == ([math.inf, 2, -0.5], None)
    assert (points.penalties().tolist(), points.pair_count) == ([0, 0, 0], "most")
    for solver, cost in ((edges, 3.5), (points, 3)):
        assert (solver.solve(), solver.objective) == (Status.OPTIMAL, cost)
    assert points.result().named_unmatched == result.named_unmatched == ["b"]
    assert result.count_dual != 0
    assert result.node_duals.sum() + result.cut_duals.sum() + result.count_dual == 3


def test_only_penalties_and_counts_need_format_4(bridge):
    def formats():
        bridge.solve()
        return [each.__getstate__()["format"] for each in (bridge, bridge.result())]

    bridge.set_penalties(1)
    assert formats() == [4, 1]
    bridge.set_pair_count(3)
    assert formats() == [4, 4]
    bridge.set_penalties(math.inf)
    assert formats()[0] == 4
    bridge.set_pair_count(None)
    assert formats() == [1, 1]


def test_format_5_is_still_read():
    stored = Path(__file__).with_name("format-5.pickle").read_bytes()
    dense, entries, result = pickle.loads(stored)
    for solver in (dense, entries):
        assert (solver.row_count, solver.node_count) == (2, 5)
        assert (solver.solve(), solver.objective) == (Status.OPTIMAL, 3)
    assert dense.result().named_pairs == [("a", "y"), ("b", "x")]
    assert entries.result().named_pairs == result.named_pairs == [(0, 1), (1, 0)]
    assert (result.row_count, result.pairs) == (2, [(0, 3), (1, 2)])


@pytest.mark.parametrize("form", [np.array, assignments.stored])
def test_the_sides_travel_in_format_5(form):
    for seed in range(60):
        matrix = assignments.draw(seed)
        solver = oddcut.Solver.from_assignment(form(matrix))
        assert solver.__getstate__()["format"] == 5
        twin = pickle.loads(pickle.dumps(solver))
        assert twin.row_count == len(matrix)
        assert twin.has_all_pairs == solver.has_all_pairs
        best = assignments.least(matrix)
        assert (twin.solve() == Status.OPTIMAL) == (best < math.inf)
        if best < math.inf:
            result = pickle.loads(pickle.dumps(twin.result()))
            assert assignments.cost_of(matrix, result.named_pairs) == best


def test_format_6_is_still_read():
    things = pickle.loads(Path(__file__).with_name("format-6.pickle").read_bytes())
    for edges, points, join, tour in (things, pickle.loads(pickle.dumps(things))):
        assert np.array(edges.degrees()).tolist() == [
            [1, 0, 1],
            [2**31 - 1] * 3,
            [2] * 3,
        ]
        for solver, cost in ((edges, 3), (points, 14)):
            assert (solver.solve(), solver.objective) == (Status.OPTIMAL, cost)
        assert (join.cost, join.edges) == (1, [("a", "b", "new")])
        assert join.edge_numbers.tolist() == [1]
        assert (tour.cost, tour.nodes) == (3, ["b", "a", "b"])
        assert sorted(step[2] for step in tour.edges) == ["new", "old"]


def test_only_degrees_need_format_6(bridge):
    bridge.set_degrees(2)
    assert bridge.__getstate__()["format"] == 6
    bridge.set_degrees(1)
    assert bridge.__getstate__()["format"] == 1


@pytest.mark.parametrize("kind", ["edges", "points", "sides"])
def test_degrees_travel(kind):
    points = np.random.default_rng(0).integers(0, 99, (8, 2))
    solver = oddcut.Solver.from_points(points, "manhattan")
    if kind == "edges":
        solver = solver.to_explicit()
    elif kind == "sides":
        solver = oddcut.Solver.from_assignment(points)
        solver.set_penalties(math.inf)
    solver.set_degrees(1, [2] * 4 + [4] * (solver.node_count - 4))
    solver.set_degrees(3, 5, 2, nodes=[solver.node_count - 1])
    far = solver.node_count - 1
    solver.set_edge_state(
        solver.pair_edge(0, far) if solver.has_all_pairs else 5, "forced"
    )
    twins = pickle.loads(pickle.dumps(solver)), solver.copy(), solver.to_explicit()
    assert solver.solve() == Status.OPTIMAL
    for twin in twins:
        assert np.array_equal(twin.degrees(), solver.degrees())
        assert (twin.solve(), twin.objective) == (Status.OPTIMAL, solver.objective)


def test_the_changes_to_an_assignment_travel():
    dense = oddcut.Solver.from_assignment([[1, 2, 3]])
    dense.set_edge_state(dense.pair_edge(0, 1), "forbidden")
    entries = oddcut.Solver.from_sparse_assignment(1, 3, [0], [2], [3])
    entries.add_edge(2, 0, 2)
    for solver in (dense, entries):
        twin = pickle.loads(pickle.dumps(solver))
        assert (twin.solve(), twin.objective) == (Status.OPTIMAL, 2)
        solver.set_penalties(math.inf)
        assert pickle.loads(pickle.dumps(solver)).solve() == Status.INFEASIBLE


@pytest.mark.parametrize("kind", [kind for kind in cases.SOLVERS if kind != "tsplib"])
@pytest.mark.filterwarnings("ignore:the zeros in")
def test_penalties_and_counts_travel(kind):
    for seed in range(30):
        random = np.random.default_rng(seed)
        case = cases.draw_for(kind, random, 9)
        solver = cases.solver_for(kind, case)
        cases.restrict(solver, case, random)
        twin = pickle.loads(pickle.dumps(solver))
        assert twin.penalties().tolist() == case.penalty.tolist()
        assert twin.pair_count == case.pairs
        cases.check_solve(case, twin)
        if twin.status == Status.OPTIMAL:
            cases.check_optimum(case, pickle.loads(pickle.dumps(twin.result())))


@pytest.mark.parametrize("single", [False, True])
@pytest.mark.parametrize("cardinality", oddcut.Cardinality)
@pytest.mark.parametrize("kind", ["edges", "function", "points"])
def test_the_solver_of_a_max_weight_travels_whole_or_not_at_all(
    single, cardinality, kind
):
    for seed in range(10):
        random = np.random.default_rng(seed)
        case = cases.draw_for(kind, random, 9)
        graph = cases.SOLVERS[kind](case)
        cases.restrict(graph, case, random)
        solver = oddcut.MaxWeight(graph, cardinality, single=single).solver.copy()
        sent = solver
        if single and graph.has_all_pairs:
            with pytest.raises(pickle.PicklingError, match="to_explicit"):
                pickle.dumps(solver)
            sent = solver.to_explicit()
        twin = pickle.loads(pickle.dumps(sent))
        assert (twin.solve(), twin.objective) == (solver.solve(), solver.objective)


def test_every_option_travels(bridge, tmp_path):
    bridge.set_edge_state(0, "forced")
    bridge.set_cutoff(20)
    bridge.set_time_limit(30)
    bridge.set_method("repair")
    bridge.set_tie_break("edge_order")
    bridge.set_lp_program("glpk", tmp_path / "absent")
    bridge.set_lp_program("cbc", None)
    bridge.keep_lp_files(None)
    bridge.set_lp_callback(repr)
    bridge.set_progress_callback(print)
    bridge.set_backend("glpk")
    twin = pickle.loads(pickle.dumps(bridge.copy()))
    assert twin.__getstate__() == bridge.__getstate__()
    twin.set_progress_callback(None)
    with pytest.raises(oddcut.BackendError, match="absent"):
        twin.solve()


def test_a_later_format_is_refused(bridge):
    bridge.solve()
    path = nx.path_graph(2)
    for thing in (
        bridge,
        bridge.result(),
        oddcut.b_matching(path, 1),
        oddcut.postman_tour(path),
    ):
        with pytest.raises(pickle.UnpicklingError, match="format 7"):
            object.__new__(type(thing)).__setstate__(
                thing.__getstate__() | {"format": 7}
            )


def test_processes(bridge):
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        assert pool.submit(oddcut.Solver.solve, bridge).result() == Status.OPTIMAL
        result = pool.submit(
            oddcut.min_cost_perfect_matching, [[0, 7], [7, 0]]
        ).result()
        assert (result.cost, result.pairs) == (7, [(0, 1)])
        failure = pool.submit(oddcut.min_cost_perfect_matching, [[0]]).exception()
        assert isinstance(failure, oddcut.InfeasibleError) and failure.barrier == []
