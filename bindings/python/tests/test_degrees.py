"""Degrees on a Solver."""

import math

import numpy as np
import oddcut
import pandas as pd
import pytest
import subgraphs
from oddcut import ArgumentError, Solver, StateError, Status
from scipy.spatial.distance import cdist
from subgraphs import by_brute_force, by_mip

pytestmark = pytest.mark.filterwarnings("error")


def solver_for(problem):
    solver = Solver(*problem[:4])
    solver.set_degrees(*problem[4:])
    return solver


def check(solver, problem, best):
    status = solver.solve()
    solver.verify()
    assert status == (Status.OPTIMAL if best < math.inf else Status.INFEASIBLE)
    if status == Status.OPTIMAL:
        x = solver.edge_values()
        assert problem.allows(x) and x @ problem.cost == solver.objective == best
    return status


def table(solver):
    return [column.tolist() for column in solver.degrees()]


@pytest.mark.parametrize("backend", ["native", "microlp"])
def test_small_graphs_against_brute_force(backend):
    seen = set()
    for seed in range(150 if backend == "native" else 30):
        random = np.random.default_rng(seed)
        problem = subgraphs.draw(random, random.integers(2, 7), random.integers(1, 12))
        solver = solver_for(problem)
        solver.set_backend(backend)
        seen.add(check(solver, problem, by_brute_force(problem)))
        problem.cost[0] += 7
        solver.set_cost(0, problem.cost[0])
        check(solver, problem, by_brute_force(problem))
        edge, value = len(problem.u) - 1, seed % 2
        if problem.u[edge] != problem.v[edge]:
            solver.set_edge_state(edge, "forced" if value else "forbidden")
            check(solver.copy(), problem, by_brute_force(problem, [(edge, value)]))
    assert seen == {Status.OPTIMAL, Status.INFEASIBLE}


def test_larger_graphs_against_a_mip():
    for seed in range(15):
        problem = subgraphs.draw(np.random.default_rng(seed), 20, 50)
        check(solver_for(problem), problem, by_mip(problem))


@pytest.mark.parametrize("degree", [2, 3])
def test_all_pairs(degree):
    points = np.random.default_rng(degree).integers(0, 99, (16, 2))
    matrix = cdist(points, points, "cityblock")
    u, v = np.triu_indices(16, 1)
    degrees = np.full(16, degree)
    best = by_mip(
        subgraphs.Problem(16, u, v, matrix[u, v], degrees, degrees, np.ones(16))
    )
    for solver in (
        Solver.from_points(points, "manhattan"),
        Solver.from_matrix(matrix),
        Solver.from_distances(16, lambda a, b: matrix[a, b]),
    ):
        solver.set_degrees(degree)
        solver.solve()
        in_use = subgraphs.Problem(16, *solver.edges(), degrees, degrees, 1)
        check(solver, in_use, best)
        with pytest.raises(StateError, match="streets"):
            solver.set_postman_degrees()


def test_the_forms_of_degrees():
    solver = Solver(3)
    assert not solver.has_degrees and table(solver) == [[1] * 3] * 3
    solver.set_degrees(2)
    assert solver.has_degrees and table(solver) == [[2] * 3, [2] * 3, [1] * 3]
    solver.set_degrees(np.array([0, 9, 1], np.uint8)[::2], math.inf, 2)
    assert table(solver) == [[0, 1, 2], [2**31 - 1] * 2 + [2], [2, 2, 1]]
    solver.set_degrees(np.int64(3), np.array([4, math.inf], np.float32), nodes=[2, 0])
    assert table(solver) == [[3, 1, 3], [2**31 - 1] * 2 + [4], [1, 2, 1]]
    solver.set_degrees({1: 0, 0: 1}, pd.Series([5, 6]))
    assert table(solver) == [[1, 0, 3], [5, 6, 4], [1] * 3]
    solver.set_degrees(1, 1)
    assert not solver.has_degrees


def test_no_matching_is_given_under_degrees(bridge):
    bridge.set_degrees(1, 3)
    bridge.solve()
    with pytest.raises(oddcut.StateError, match="edge_values"):
        bridge.result()


def test_degrees_by_the_names_of_a_file():
    solver = oddcut.read_bytes(b"from,to,cost\na,b,1\nb,c,2\na,c,4\n")
    solver.set_degrees(1, {"b": 2})
    assert (solver.solve(), solver.objective) == (Status.OPTIMAL, 3)


@pytest.mark.parametrize(
    ("arguments", "nodes", "error", "words"),
    [
        ((-1,), None, ArgumentError, "-1"),
        (([1, 3], 2), None, ArgumentError, "3"),
        ((0, 4, 3), None, ArgumentError, "step"),
        ((1.5,), None, ArgumentError, "least is 1.5"),
        ((math.inf,), None, ArgumentError, "least is inf"),
        ((0, [1, math.nan]), None, ArgumentError, r"most\[1\] is nan"),
        ((0, -math.inf), None, ArgumentError, "most is -inf"),
        ((np.array([2**32 + 1]),), None, ArgumentError, "int32"),
        (([1, 2], [2]), None, ArgumentError, "least has 2, most has 1"),
        (([[1, 2]],), None, ArgumentError, "one dimension"),
        (([1] * 7,), None, ArgumentError, "6"),
        ((2,), [0, 6], ArgumentError, "6"),
        (({9: 1},), None, ArgumentError, "9, which is no node"),
        (({0: 1}, {1: 2}), None, ArgumentError, "must name the same"),
        (({0: 1}, [2]), None, ArgumentError, "must name the same"),
        (({0: 1},), [0], TypeError, "names its own nodes"),
        ((True,), None, TypeError, "must be an integer"),
        (("2",), None, TypeError, "real number"),
        ((None,), None, TypeError, "real number"),
    ],
)
def test_bad_degrees_change_nothing(bridge, arguments, nodes, error, words):
    bridge.solve()
    with pytest.raises(error, match=words):
        bridge.set_degrees(*arguments, nodes=nodes)
    assert table(bridge) == [[1] * 6] * 3 and bridge.objective == 12


def test_what_belongs_to_matchings_is_a_state_error(bridge):
    bridge.set_degrees(2)
    assert (bridge.solve(), bridge.objective) == (Status.OPTIMAL, 6)
    names = (
        "mates pairs node_duals reduced_costs cuts node_cuts barrier result run_round"
    )
    for name in names.split():
        with pytest.raises(StateError, match="degree"):
            getattr(bridge, name)()
    for rule in (bridge.set_penalties, bridge.set_pair_count):
        with pytest.raises(StateError, match="degree"):
            rule(1)
    with pytest.raises(StateError, match="degree"):
        oddcut.MaxWeight(bridge)
    bridge.set_degrees(1)
    assert (bridge.solve(), bridge.result().cost) == (Status.OPTIMAL, 12)
    bridge.set_penalties(0)
    with pytest.raises(StateError, match="penalt"):
        bridge.set_degrees(2)


def test_degrees_that_cannot_be_met(bridge):
    bridge.set_degrees(3, nodes=[5])
    assert bridge.solve() == Status.INFEASIBLE
    with pytest.raises(oddcut.InfeasibleError, match="5") as caught:
        bridge.result()
    assert (caught.value.barrier, str(caught.value)) == ([], bridge.explanation)


def test_a_tour(bridge):
    bridge.solve()
    with pytest.raises(StateError, match="postman"):
        bridge.tour()
    bridge.set_postman_degrees()
    with pytest.raises(StateError):
        bridge.tour()
    bridge.solve()
    tour = bridge.tour(4)
    assert (tour.cost, tour.nodes[0], tour.nodes[-1]) == (26, 4, 4)
    assert sorted(tour.edges) == [*range(7), 6]
    for i, edge in enumerate(tour.edges):
        assert set(bridge.edge(edge)[:2]) == set(tour.nodes[i : i + 2])
    for start in (-1, 6):
        with pytest.raises(ArgumentError, match=f"start is {start}"):
            bridge.tour(start)


def test_the_streets_of_a_file_are_named():
    solver = oddcut.read_bytes(b"from,to,cost\nx,y,1\np,q,2\n")
    with pytest.raises(ArgumentError, match="not connected.*x.*p"):
        solver.set_postman_degrees()
