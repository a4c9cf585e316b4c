"""Where a solver that has all pairs gets its distances: points, a function or a matrix."""

from pickle import PicklingError
from typing import Any

from . import _stored
from ._callbacks import DistanceCallback, on_request
from ._constants import Metric
from ._convert import Reals, choice, integer
from ._library import Handle, lib


def _keeping(source: object, make: Any, *arguments: object) -> Handle:
    handle = Handle(make, *arguments)
    handle.source = source
    return handle


def on_points(coordinates: Reals, metric: Metric) -> Handle:
    """Its source is the metric alone, as the library copies the coordinates."""
    nodes = integer(len(coordinates), "the number of points")
    dimension = integer(coordinates.shape[1], "the number of coordinates")
    return _keeping(
        metric, lib.oddcut_new_points, nodes, dimension, coordinates, metric
    )


def on_function(nodes: int, distance: DistanceCallback) -> Handle:
    if not callable(distance):
        raise TypeError(f"distance is {distance!r}, but must be callable")
    nodes = integer(nodes, "nodes")
    return _keeping(distance, lib.oddcut_new_distance_requests, nodes, on_request, None)


def on_matrix(matrix: Reals) -> Handle:
    return _keeping(matrix, lib.oddcut_new_matrix, len(matrix), matrix)


def on_assignment(matrix: Reals) -> Handle:
    return _keeping(matrix, lib.oddcut_new_assignment, *matrix.shape, matrix)


def pack(source: Any, points: Reals | None) -> tuple[str, Any]:
    if source is None:
        raise PicklingError(
            "this solver has all pairs, and was not made from points, a function or a matrix "
            "in Python: pickle what it was made from, or its to_explicit()"
        )
    if points is not None:
        return "points", (_stored.pack(points), points.shape[1], int(source))
    if callable(source):
        return "function", source
    return "matrix", _stored.pack(source)


def unpack(nodes: int, rows: int | None, kind: str, packed: Any) -> Handle:
    if kind == "points":
        coordinates, dimension, metric = packed
        points = _stored.unpack(coordinates).reshape(nodes, dimension)
        return on_points(points, choice(Metric, metric, "metric"))
    if kind == "function":
        return on_function(nodes, packed)
    if rows is not None:
        return on_assignment(_stored.unpack(packed).reshape(rows, nodes - rows))
    return on_matrix(_stored.unpack(packed).reshape(nodes, nodes))
