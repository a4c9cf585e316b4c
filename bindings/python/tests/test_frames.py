"""DataFrames, and points as people hold them."""

import io
import math

import numpy as np
import pandas as pd
import pytest
from judge import best_cost, best_pairs
from oddcut import (
    ArgumentError,
    EdgeList,
    MaxWeight,
    Solver,
    match_points,
    max_weight_matching,
    min_cost_perfect_matching,
)
from scipy import sparse
from scipy.spatial.distance import cdist

pytestmark = pytest.mark.filterwarnings("error")

POINTS = np.random.default_rng(4).random((8, 2)) * [60, 170]
MATRIX = cdist(POINTS, POINTS)
PAIRS = best_pairs(MATRIX)
NAMES = list("hgfedcba")
IDS = [70, 10, 60, 20, 50, 30, 40, 0]
SHUFFLE = [3, 0, 7, 1, 6, 2, 5, 4]


def named(names, pairs=PAIRS):
    return [(names[u], names[v]) for u, v in pairs]


def through_csv(frame, **options):
    return pd.read_csv(io.StringIO(frame.to_csv()), **options)


def great_circles(degrees):
    """By the chords between points on the unit sphere."""
    lat, lon = np.radians(degrees).T
    unit = np.c_[np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)]
    return 2 * 6371.0088 * np.arcsin(cdist(unit, unit) / 2)


def results(frame):
    yield min_cost_perfect_matching(frame)
    yield max_weight_matching(1000 - frame)
    solver = Solver.from_matrix(frame).copy()
    for each in (solver, solver.to_explicit()):
        each.solve()
        yield each.result()
    problem = MaxWeight(Solver.from_matrix(1000 - frame))
    problem.solve()
    yield problem.result()


@pytest.mark.parametrize("names", [NAMES, IDS, SHUFFLE, range(8)])
def test_a_matrix_keeps_its_labels_whatever_the_order_of_its_columns(names):
    frame = pd.DataFrame(MATRIX, names, names)
    shuffled = frame.iloc[:, SHUFFLE]
    for form in (frame, shuffled, through_csv(shuffled, index_col=0)):
        for result in results(form):
            assert (result.pairs, result.named_pairs) == (PAIRS, named(names))
            assert result.nodes == range(8)


def test_labels_on_one_side_or_two_sets_of_them():
    for frame in (pd.DataFrame(MATRIX, NAMES), pd.DataFrame(MATRIX, None, NAMES)):
        assert min_cost_perfect_matching(frame).named_pairs == named(NAMES)
    assert Solver.from_matrix(frame).node_name(0) == "h"
    with pytest.warns(UserWarning, match="different labels"):
        assert (
            min_cost_perfect_matching(pd.DataFrame(MATRIX, NAMES, IDS)).pairs == PAIRS
        )


@pytest.mark.parametrize("read", [min_cost_perfect_matching, Solver.from_matrix])
def test_faults_of_a_matrix_are_named(read):
    frame = pd.DataFrame([[0, 1], [2, 0]], ["a", "b"], ["a", "b"])
    with pytest.raises(ArgumentError, match=r"\['a', 'b'\] is 1"):
        read(frame)
    with pytest.raises(ArgumentError, match="index"):
        read(through_csv(pd.DataFrame(MATRIX)))
    with pytest.raises(ArgumentError, match="Series"):
        read(frame.stack()[:3])


def test_the_gaps_of_a_sparse_frame_are_no_edges():
    path = sparse.diags([[5, 1, 5]] * 2, [1, -1], dtype=float)
    with pytest.warns(UserWarning, match="sparse DataFrame"):
        result = min_cost_perfect_matching(pd.DataFrame.sparse.from_spmatrix(path))
    assert result.cost == 10


def test_what_names_the_points_is_no_coordinate():
    plain = pd.DataFrame(POINTS, columns=["x", "y"])
    for frame, names in [
        (plain, range(8)),
        (plain.set_axis(NAMES), NAMES),
        (plain.assign(id=IDS), IDS),
        (plain.assign(patient_id=IDS).set_axis(SHUFFLE), IDS),
        (plain.assign(shop=NAMES)[["shop", "x", "y"]], NAMES),
        (through_csv(plain), range(8)),
        (through_csv(plain.assign(name=NAMES)), NAMES),
    ]:
        result = match_points(frame)
        assert (result.pairs, result.named_pairs) == (PAIRS, named(names))
        assert result.cost == pytest.approx(best_cost(MATRIX))
    ages = pd.Series({"Ann": 30, "Bo": 61, "Cy": 33, "Di": 60})
    assert match_points(ages).named_pairs == [("Ann", "Cy"), ("Bo", "Di")]


def test_a_doubtful_column_stays_a_coordinate():
    plain = pd.DataFrame(POINTS, columns=["x", "y"])
    for frame in (plain.reset_index(), plain.assign(site_id=[1, 2] * 4)):
        with pytest.warns(UserWarning, match="taken as a coordinate"):
            assert Solver.from_points(frame).points().shape == (8, 3)
    match_points(plain.assign(x=range(8)))
    for column in (["m", "f"] * 4, [*"1234567", "n/a"]):
        with pytest.raises(TypeError, match="'x' must hold real numbers"):
            match_points(plain.assign(x=column))


def test_latitude_and_longitude_in_either_order():
    kilometres = great_circles(POINTS)
    frame = pd.DataFrame(POINTS, columns=["Latitude", "lng"]).assign(name=NAMES, size=3)
    on_map = pd.DataFrame(POINTS, columns=["y", "x"])
    for form in (POINTS, on_map, on_map[["x", "y"]], frame, frame.iloc[:, ::-1]):
        result = match_points(form, "haversine")
        assert result.cost == pytest.approx(best_cost(kilometres), rel=1e-12)
    assert result.named_pairs == named(NAMES, best_pairs(kilometres))
    with pytest.warns(UserWarning, match="haversine"):
        assert match_points(frame).pairs == PAIRS
    assert match_points(frame, "euclidean").pairs == PAIRS
    with pytest.warns(UserWarning, match="x was taken as the latitude"):
        match_points(pd.DataFrame(POINTS.round(), columns=["x", "y"]), "geographic")


@pytest.mark.parametrize("value", [47.99, -47.6, 8.6])
def test_decimal_degrees_are_doubted_as_minutes(value):
    with pytest.warns(UserWarning, match=f"{value} has .* minutes.*haversine"):
        match_points([(48.0, 11.0), (value, 11.59)], "geographic")
    match_points([(48.0, 11.0), (-47.59, 11.3)], "geographic")


@pytest.mark.parametrize("dimension", [1, 4, 5, 12, 40])
def test_points_in_any_dimension(dimension):
    points = np.random.default_rng(dimension).random((12, dimension))
    best = best_cost(cdist(points, points))
    assert math.isclose(match_points(points).cost, best)


def test_what_is_hardly_meant_as_points_is_doubted():
    with pytest.warns(UserWarning, match="2 points with 8 coordinates"):
        match_points(POINTS.T)
    with pytest.warns(UserWarning, match="from_matrix"):
        match_points(MATRIX)


def test_headings_find_the_nodes_of_rows():
    rows = pd.DataFrame({"time": [9], "source": [1], "target": [2]})
    result = min_cost_perfect_matching(EdgeList(rows))
    assert (result.pairs, result.cost) == ([(1, 2)], 9)
    with pytest.raises(ArgumentError, match="needs a cost"):
        EdgeList(rows[["source", "target"]].reset_index())


def test_the_latitude_is_found_or_doubted():
    def length(*headings):
        frame = pd.DataFrame([[8.2, 50.1], [9.3, 51.1]], columns=headings)
        return match_points(frame, "haversine").cost

    right = great_circles(np.array([[50.1, 8.2], [51.1, 9.3]]))[0, 1]
    assert length("decimalLongitude", "decimalLatitude") == pytest.approx(right)
    assert length("lon1", "lat1") == pytest.approx(right)
    with pytest.warns(UserWarning, match="'lengte' was taken as the latitude"):
        length("lengte", "breedte")


def test_a_column_beside_x_and_y_is_doubted():
    with pytest.warns(UserWarning, match="besides x and y, the columns .'store'."):
        match_points(pd.DataFrame({"store": [101, 205], "x": [0, 3], "y": [0, 4]}))


def test_a_matrix_of_adjacency_is_doubted():
    path = np.diag([5, 1, 5], 1)
    frame = pd.DataFrame(path + path.T)
    with pytest.warns(UserWarning, match="taken as edges that cost 0"):
        assert min_cost_perfect_matching(frame).cost == 0
    assert min_cost_perfect_matching(frame.replace(0, np.inf)).cost == 10
