"""Where a solver that has all pairs gets its distances: points, a function or a matrix."""

from pickle import PicklingError
from typing import Any

from numpy.typing import ArrayLike

from . import _convert, _stored
from ._callbacks import DistanceCallback, on_request
from ._constants import Metric
from ._convert import Reals, choice, integer
from ._errors import ArgumentError
from ._library import Handle, lib


def _keeping(source: object, make: Any, *arguments: object) -> Handle:
    handle = Handle(make, *arguments)
    handle.source = source
    return handle


def on_points(points: ArrayLike, metric: Metric | str) -> Handle:
    """Its source is the metric alone, as the library copies the coordinates."""
    metric = choice(Metric, metric, "metric")
    found = _convert.array(points, "points")
    if found.ndim == 1:
        found = found[:, None]
    if found.ndim != 2 or not 1 <= found.shape[1] <= 3:
        raise ArgumentError(
            f"points has the shape {found.shape}, but must have a row of 1 to 3 coordinates "
            "for each point; a matrix or a distance function serves for more"
        )
    nodes = integer(len(found), "the number of points")
    coordinates = _convert.doubles(found, "points")
    return _keeping(
        metric, lib.oddcut_new_points, nodes, found.shape[1], coordinates, metric
    )


def on_function(nodes: int, distance: DistanceCallback) -> Handle:
    if not callable(distance):
        raise TypeError(f"distance is {distance!r}, but must be callable")
    nodes = integer(nodes, "nodes")
    return _keeping(distance, lib.oddcut_new_distance_requests, nodes, on_request, None)


def on_matrix(matrix: ArrayLike) -> Handle:
    found = _convert.array(matrix, "matrix")
    if found.ndim != 2 or found.shape[0] != found.shape[1]:
        raise ArgumentError(f"matrix has the shape {found.shape}, but must be square")
    nodes = integer(len(found), "the number of rows")
    doubles = _convert.doubles(found, "matrix")
    return _keeping(doubles, lib.oddcut_new_matrix, nodes, doubles)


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


def unpack(nodes: int, kind: str, packed: Any) -> Handle:
    if kind == "points":
        coordinates, dimension, metric = packed
        return on_points(_stored.unpack(coordinates).reshape(nodes, dimension), metric)
    if kind == "function":
        return on_function(nodes, packed)
    return on_matrix(_stored.unpack(packed).reshape(nodes, nodes))
