import gc
import math
import pickle
from functools import partial

import numpy as np
import oddcut
import pytest
from oddcut import ArgumentError, Metric, Solver, StateError, Status
from scipy.spatial.distance import cdist

POINTS = np.random.default_rng(1).integers(0, 80, (40, 2)).astype(float)
BLOCKS = cdist(POINTS, POINTS, "cityblock")


def entry(matrix, u, v):
    assert u < v
    return matrix[u, v]


def optimum(solver):
    assert solver.solve() == Status.OPTIMAL
    solver.verify()
    return solver.objective


@pytest.fixture(params=["points", "function", "matrix"])
def solver(request):
    return {
        "points": lambda: Solver.from_points(POINTS, "manhattan"),
        "function": lambda: Solver.from_distances(40, partial(entry, BLOCKS)),
        "matrix": lambda: Solver.from_matrix(BLOCKS.astype(int)),
    }[request.param]()


@pytest.mark.parametrize(
    "metric", sorted(set(Metric) - {Metric.GEOGRAPHIC, Metric.HAVERSINE})
)
def test_each_metric_gives_the_optimum_of_its_matrix(metric):
    points = POINTS * 1.125
    line, blocks, widest = (
        cdist(points, points, name) for name in ("euclidean", "cityblock", "chebyshev")
    )
    matrix = {
        Metric.EUCLIDEAN: line,
        Metric.EUCLIDEAN_ROUNDED: np.floor(line + 0.5),
        Metric.EUCLIDEAN_CEILING: np.ceil(line),
        Metric.PSEUDO_EUCLIDEAN: np.ceil(
            np.sqrt(cdist(points, points, "sqeuclidean") / 10)
        ),
        Metric.MANHATTAN: blocks,
        Metric.MANHATTAN_ROUNDED: np.floor(blocks + 0.5),
        Metric.MAXIMUM: widest,
        Metric.MAXIMUM_ROUNDED: np.floor(widest + 0.5),
    }[metric]
    result = oddcut.match_points(points, metric)
    assert result.cost == oddcut.min_cost_perfect_matching(matrix).cost
    assert math.fsum(matrix[pair] for pair in result.pairs) == result.cost


def test_points_on_a_line_and_on_the_globe():
    assert oddcut.match_points([9, 0, 7, 1]).pairs == [(0, 2), (1, 3)]
    assert oddcut.match_points([[0, 0], [1, 0]], "geographic").cost == 112
    assert oddcut.match_points([]).pairs == []
    with pytest.raises(oddcut.InfeasibleError):
        oddcut.match_points([1, 2, 3])


def test_each_source_gives_the_optimum_over_all_pairs(solver):
    twin = solver.copy()
    solver.close()
    gc.collect()
    assert optimum(twin) == oddcut.min_cost_perfect_matching(BLOCKS).cost
    u, v, cost = twin.edges()
    assert 0 < len(u) < 780 and (cost == BLOCKS[u, v]).all()
    assert twin.distance(7, 3) == BLOCKS[3, 7]
    whole = twin.to_explicit()
    assert twin.has_all_pairs and not whole.has_all_pairs and whole.points() is None
    assert (whole.edge_count, optimum(whole)) == (780, twin.objective)
    with pytest.raises(StateError):
        twin.set_cost(0, 1)


def test_a_pickle_keeps_the_pairs_that_are_forced_and_forbidden(solver):
    optimum(solver)
    u, v = solver.pairs()[5]
    solver.set_edge_state(solver.pair_edge(u, v), "forbidden")
    solver.set_edge_state(solver.pair_edge(39, 0), "forced")
    solver.set_time_limit(100)
    twin = pickle.loads(pickle.dumps(solver.copy()))
    assert twin.__getstate__()["options"] == {"time_limit": 100}
    assert twin.has_all_pairs and optimum(twin) == optimum(solver)
    assert twin.mates()[0] == 39 and twin.mates()[u] != v


def test_format_2_is_still_read(root):
    stored = (root / "bindings/python/tests/format-2.pickle").read_bytes()
    points, matrix, function = pickle.loads(stored)
    assert points.points().tolist() == [[0, 0], [1, 1], [5, 0], [7, 0]]
    assert [optimum(each) for each in (points, matrix, function)] == [12, 7, 4]


def test_an_ordinary_solver_is_still_written_in_format_1(bridge):
    assert bridge.__getstate__()["format"] == 1


def test_what_a_distance_function_raises_comes_through(ctrl_c):
    broken = True

    def distance(u, v):
        if broken:
            raise KeyError("no such road")
        return v - u

    solver = Solver.from_distances(6, distance)
    with pytest.raises(KeyError):
        solver.solve()
    broken = False
    assert optimum(solver) == 3
    broken = True
    for call in (
        solver.to_explicit,
        lambda: solver.distance(0, 1),
        lambda: solver.pair_edge(0, 1),
    ):
        with pytest.raises(KeyError):
            call()
    with pytest.raises(KeyboardInterrupt):
        Solver.from_distances(6, lambda *_: ctrl_c()).solve()


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: Solver.from_points(np.zeros((2, 2, 2))), "shape"),
        (lambda: Solver.from_points([[0, 1], [math.nan, 1]]), "point 1"),
        (lambda: Solver.from_points([0, 2**53 + 1]), "no double"),
        (lambda: Solver.from_points(POINTS, "cosine"), "one of euclidean"),
        (lambda: Solver.from_matrix(POINTS), "square"),
        (lambda: Solver.from_matrix([[0, 1], [2, 0]]), "not symmetric"),
        (lambda: Solver.from_distances(2, lambda *_: math.nan).solve(), "NaN"),
        (lambda: Solver.from_distances(2, lambda *_: 2**53 + 1).solve(), "no double"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises(ArgumentError, match=words):
        call()


@pytest.mark.parametrize("page", ["points.md", "assignment.md"])
def test_the_code_of_the_manual_runs(root, page):
    manual = (root / "docs" / page).read_text()
    exec(manual.split("```python\n")[1].split("```")[0], {})  # noqa: S102
