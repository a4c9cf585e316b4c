"""Why there is no perfect matching, by the user's own names."""

import math
import pickle

import networkx as nx
import numpy as np
import oddcut
import pandas as pd
import pytest
from oddcut import InfeasibleError, Solver, min_cost_perfect_matching

NAMES = ["Ann", "Bo", "Cy", "Di"]
LONELY = np.ones((4, 4))
LONELY[2, :] = LONELY[:, 2] = math.inf
FRAME = pd.DataFrame(LONELY, NAMES, NAMES)
ROWS = [(a, b, FRAME[a][b]) for a in NAMES for b in NAMES if a < b]


def result(solver):
    assert solver.solve() == oddcut.Status.INFEASIBLE
    assert "no allowed partner" in solver.explanation
    return solver.result()


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (lambda: min_cost_perfect_matching(LONELY), "2"),
        (lambda: min_cost_perfect_matching(FRAME), "'Cy'"),
        (lambda: min_cost_perfect_matching(FRAME.iloc[1:, 1:]), "'Cy'"),
        (lambda: min_cost_perfect_matching(oddcut.EdgeList(ROWS)), "'Cy'"),
        (lambda: min_cost_perfect_matching(nx.Graph({0: [1], (4, 2): []})), "(4, 2)"),
        (lambda: result(Solver.from_matrix(FRAME)), "'Cy'"),
        (lambda: result(Solver.from_distances(4, lambda u, v: LONELY[u, v])), "2"),
        (lambda: result(oddcut.read_bytes(b"p edge 3 1\ne 1 2 5\n")), "3"),
    ],
)
def test_a_node_with_no_partner_is_named(call, name):
    with pytest.raises(InfeasibleError) as raised:
        call()
    error = pickle.loads(pickle.dumps(raised.value))
    assert f"node {name} has no allowed partner" in str(error) == error.explanation


def test_a_barrier_keeps_its_positions_and_is_explained_by_labels():
    star = nx.to_pandas_adjacency(nx.star_graph(NAMES), nonedge=math.inf)
    with pytest.raises(InfeasibleError, match="removing the nodes {'Ann'}") as raised:
        min_cost_perfect_matching(star)
    assert raised.value.barrier == [0] and raised.value.args == ([0],)


def test_any_label_can_be_shown():
    graph = nx.empty_graph(["a\0b", "\ud800", "\x1b[2J"])
    with pytest.raises(InfeasibleError) as raised:
        min_cost_perfect_matching(graph)
    assert str(raised.value).isprintable() and r"'a\x00b'" in str(raised.value)


def test_an_odd_number_of_points():
    with pytest.raises(InfeasibleError, match=r"number of nodes is odd \(3\)"):
        oddcut.match_points([1, 2, 3])


def test_only_an_infeasible_problem_has_an_explanation(bridge):
    bridge.solve()
    with pytest.raises(oddcut.StateError):
        assert bridge.explanation
    assert "['a']" in str(InfeasibleError(["a"]))


def test_the_hint_names_the_options_of_the_call_that_failed():
    with pytest.raises(
        InfeasibleError, match="min_cost_matching.* pairs= and penalty="
    ):
        min_cost_perfect_matching(LONELY)
    with pytest.raises(InfeasibleError, match='pairs="most".* penalty='):
        oddcut.match_points([1, 2, 3])
    solver = Solver.from_matrix(LONELY)
    with pytest.raises(InfeasibleError, match="set_penalties.*set_pair_count"):
        result(solver)
    solver.set_pair_count(1)
    solver.solve()
    with pytest.raises(InfeasibleError, match=r"call set_penalties\(0\) too"):
        solver.result()


@pytest.mark.parametrize(
    ("rules", "words"),
    [
        ({"penalty": {"Ann": 0, "Bo": 0, "Cy": math.inf, "Di": 0}}, "'Cy'"),
        ({"pairs": 2}, "at most 1"),
        ({"pairs": 0, "penalty": [math.inf, 0, 0, 0]}, "0, but 1 .* must be matched"),
    ],
)
def test_rules_that_cannot_be_kept_are_explained_with_no_hint(rules, words):
    with pytest.raises(InfeasibleError, match=f"^no matching.*{words}") as raised:
        oddcut.min_cost_matching(FRAME, **rules)
    assert "To let" not in str(raised.value)
