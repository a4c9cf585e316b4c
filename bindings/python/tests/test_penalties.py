"""The ways to give penalties and counts, and those that are refused."""

import math
from fractions import Fraction

import networkx as nx
import numpy as np
import oddcut
import pandas as pd
import pytest
from oddcut import ArgumentError, Solver, Status, match_points, min_cost_matching

pytestmark = pytest.mark.filterwarnings("error")

INF = math.inf
NAMES = ["Cy", "Ann", "Bo"]
ROWS = [("Cy", "Ann", 1), ("Ann", "Bo", 1), ("Bo", "Cy", 1)]
TRIANGLE = pd.DataFrame(1 - np.eye(3), NAMES, NAMES)
BY_NAME = {"Ann": 5, "Bo": INF, "Cy": 2}


def test_a_solver_takes_one_number_an_array_or_a_dict():
    solver = Solver(4)
    assert (solver.penalties().tolist(), solver.pair_count) == ([INF] * 4, None)
    for penalty, nodes, after in [
        (np.float32(1), None, [1, 1, 1, 1]),
        ([2, -3], None, [2, -3, 1, 1]),
        (np.array(4), [3, 0], [4, -3, 1, 4]),
        ([INF, Fraction(1, 2)], np.array([2, 1]), [4, 0.5, INF, 4]),
        ({2: 7}, None, [4, 0.5, 7, 4]),
        (pd.Series([8, 9], [3, 1]), None, [4, 9, 7, 8]),
        (0, [], [4, 9, 7, 8]),
    ]:
        solver.set_penalties(penalty, nodes=nodes)
        assert solver.penalties().tolist() == after
    solver.add_nodes(1)
    assert solver.penalties()[4] == INF
    for pairs in (0, np.int64(3), "most", None):
        solver.set_pair_count(pairs)
        assert solver.pair_count == pairs


def test_a_solver_knows_the_names_of_its_file():
    solver = oddcut.read_bytes(b"Cy,Ann,1\nAnn,Bo,1\nBo,Cy,1\n")
    solver.set_penalties({"Ann": 5})
    solver.solve()
    assert (solver.objective, solver.result().named_unmatched) == (6, ["Ann"])


@pytest.mark.parametrize("penalty", [BY_NAME, pd.Series(BY_NAME)])
def test_names_count_and_not_their_order(penalty):
    graph = nx.Graph()
    graph.add_weighted_edges_from(ROWS)
    for result in (
        *(min_cost_matching(each, penalty=penalty) for each in (graph, TRIANGLE)),
        min_cost_matching(oddcut.EdgeList(ROWS), penalty=penalty),
        match_points(pd.DataFrame(np.eye(3), NAMES), "maximum", penalty=penalty),
    ):
        assert (result.cost, result.named_unmatched) == (3, ["Cy"])


def test_a_column_of_the_same_frame_goes_with_its_rows():
    frame = pd.DataFrame({"name": NAMES, "age": [1, 2, 3], "fee": [9, 2, 9]})
    twice = frame.set_axis(["a", "a", "b"])
    for each, columns in [
        (frame, ["name", "age"]),
        (frame.iloc[::-1], ["age"]),
        (twice, ["age"]),
    ]:
        result = match_points(each[columns], penalty=each["fee"])
        assert (result.cost, result.unmatched) == (4, [1])


def test_an_order_that_may_not_be_the_callers_gets_a_warning():
    shuffled = nx.Graph([(2, 0), (0, 1), (1, 2)])
    with pytest.warns(UserWarning, match="order .*: 2, 0, 1. To name") as caught:
        assert min_cost_matching(shuffled, penalty=[1, 5, 5]).unmatched == [2]
    assert [each.filename for each in caught] == [__file__]
    with pytest.warns(UserWarning, match="index of penalty"):
        result = min_cost_matching(shuffled, penalty=pd.Series([1, 5, 5]))
    assert result.unmatched == [0]
    for penalty in ([1, 5, 5], pd.Series([1, 5, 5])):
        with pytest.warns(UserWarning, match="'Cy', 'Ann', 'Bo'"):
            result = min_cost_matching(oddcut.EdgeList(ROWS), penalty=penalty)
        assert result.unmatched == ["Cy"]


@pytest.mark.parametrize(
    ("penalty", "nodes", "error", "words"),
    [
        (math.nan, None, ArgumentError, "penalty is nan"),
        (-INF, None, ArgumentError, "penalty is -inf"),
        ([1, math.nan], None, ArgumentError, "NaN"),
        ([1, -INF], [4, 2], ArgumentError, "-inf"),
        ({0: 1, 3: math.nan}, None, ArgumentError, "penalty of 3 is nan"),
        ([1] * 7, None, ArgumentError, "6"),
        (1, [0, 6], ArgumentError, "6"),
        (1, [0, -1], ArgumentError, "-1"),
        (1, [0.5], ArgumentError, "integer"),
        (1, [True] * 6, TypeError, "integer"),
        ([1, 2], [0], ArgumentError, "lengths"),
        ([[1, 2]], None, ArgumentError, "one dimension"),
        (2**53 + 1, None, ArgumentError, "no double"),
        ([0.5, 2**53 + 1], None, ArgumentError, "no double"),
        (np.ma.masked, None, ArgumentError, "masked"),
        ({0: 1, "Bo": 1}, None, ArgumentError, "'Bo', which is no node"),
        (pd.Series([1, 2], [3, 3]), None, ArgumentError, "3 twice"),
        ({0: 1}, [0], TypeError, "nodes must be None"),
        ("1", None, TypeError, "real number"),
        (None, None, TypeError, "real number"),
        ([1, None], None, TypeError, "real number"),
    ],
)
def test_a_bad_penalty_changes_nothing(bridge, penalty, nodes, error, words):
    bridge.set_penalties(3)
    bridge.solve()
    with pytest.raises(error, match=words):
        bridge.set_penalties(penalty, nodes=nodes)
    assert bridge.penalties().tolist() == [3] * 6
    assert (bridge.status, bridge.objective) == (Status.OPTIMAL, 8)


@pytest.mark.parametrize("pairs", [-1, -2, -3, 1.5, math.nan, 2**31, "all", "2", True])
def test_a_bad_count_changes_nothing(bridge, pairs):
    bridge.set_pair_count(3)
    bridge.solve()
    for call in (
        lambda: bridge.set_pair_count(pairs),
        lambda: min_cost_matching(TRIANGLE, pairs=pairs),
        lambda: match_points([1, 2], pairs=pairs),
    ):
        with pytest.raises(
            TypeError if pairs is True else ArgumentError, match="pairs is"
        ):
            call()
    assert (bridge.pair_count, bridge.status) == (3, Status.OPTIMAL)


@pytest.mark.parametrize(
    ("penalty", "words"),
    [
        ([1, 2], "2 items, but there are 3 nodes"),
        (pd.Series([1, 2, 3, 4]), "4 items"),
        ({"Ann": 1, "Cy": 1}, "no value for the node 'Bo'"),
        (BY_NAME | {"Di": 1}, "'Di', which is no node"),
        (pd.Series([1, None, 1], NAMES), "penalty of 'Ann' is nan"),
    ],
)
def test_one_call_needs_a_penalty_for_each_node(penalty, words):
    for call in (min_cost_matching, match_points):
        with pytest.raises(ArgumentError, match=words):
            call(TRIANGLE, penalty=penalty)


def test_a_name_that_two_nodes_share_is_refused():
    with pytest.raises(ArgumentError, match="several nodes"):
        match_points(pd.Series([1, 2], ["a", "a"]), penalty={"a": 1})


@pytest.mark.parametrize(
    ("call", "gap"), [(min_cost_matching, INF), (oddcut.max_weight_matching, -INF)]
)
def test_a_dense_matrix_is_checked_and_left_as_it_is(call, gap):
    matrix = np.ones((4, 4))
    np.fill_diagonal(matrix, [math.nan, INF, -INF, 0])
    matrix[0, 1:] = matrix[1:, 0] = gap
    before = matrix.tobytes()
    assert len(call(matrix).pairs) == 1 and matrix.tobytes() == before
    frame = pd.DataFrame(matrix, [*"abcd"], [*"abcd"], copy=False)
    for there, back, words in [
        (math.nan, math.nan, r"cost of \('b', 'd'\) is nan"),
        (-gap, -gap, f"is {-gap}, but must be finite, or {gap} for no edge"),
        (gap, 1, rf"not symmetric: \['b', 'd'\] is {gap}"),
        (2, 1, "not symmetric"),
    ]:
        matrix[1, 3], matrix[3, 1] = there, back
        with pytest.raises(ArgumentError, match=words):
            call(frame)
        with pytest.raises(ArgumentError, match=words.replace("'b', 'd'", "1, 3")):
            call(matrix)
    with pytest.warns(UserWarning, match="weight='km' was ignored"):
        call(np.ones((2, 2)), weight="km")
