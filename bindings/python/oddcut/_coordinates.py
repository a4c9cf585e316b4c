"""Reads points, and warns where they may have been meant otherwise."""

from typing import Any

import numpy as np

from . import _convert, _frames
from ._constants import Metric
from ._convert import Reals
from ._doubts import warn
from ._errors import ArgumentError
from ._frames import Labels


class _Default(str):
    """A default that can be told from the same word typed by the caller."""


EUCLIDEAN: str = _Default("euclidean")


def read(points: Any, metric: Metric | str) -> tuple[Reals, Metric, Labels]:
    """One row of coordinates for each point."""
    chosen, labels = _convert.choice(Metric, metric, "metric"), None
    if _frames.is_frame(points):
        if metric is EUCLIDEAN and _frames.latitude_and_longitude(points):
            warn(
                "latitude and longitude were taken as coordinates in a plane. Pass "
                'metric="haversine" for kilometres on the globe, or metric="euclidean"'
            )
        points, labels = _frames.points(points, chosen)
    elif _frames.is_series(points):
        labels = _frames.labels_of(points.index)
    found = _convert.array(points, "points")
    if found.ndim == 1:
        found = found[:, None]
    if found.ndim != 2 or not found.shape[1]:
        raise ArgumentError(
            f"points has the shape {found.shape}, but must have a row of coordinates "
            "for each point"
        )
    coordinates = _convert.doubles(found, "points")
    _doubt_shape(coordinates)
    if chosen == Metric.GEOGRAPHIC:
        _doubt_minutes(coordinates)
    return coordinates, chosen, labels


def _doubt_shape(points: Reals) -> None:
    count, dimension = points.shape
    if dimension <= 3:
        return
    taken = f"the rows were taken as {count} points with {dimension} coordinates each"
    if count in (2, 3):
        warn(f"{taken}. If each column is a point, transpose them")
    elif count == dimension and _is_distance_matrix(points):
        warn(f"{taken}. For a matrix of distances, use Solver.from_matrix")


def _is_distance_matrix(square: Reals) -> bool:
    return not square.diagonal().any() and np.allclose(square, square.T)


def _doubt_minutes(points: Reals) -> None:
    minutes = np.round(np.modf(np.abs(points))[0] * 100, 6)
    for u, axis in np.argwhere(minutes >= 60)[:1]:
        warn(
            "the metric geographic reads degrees and minutes, so "
            f"{points[u, axis]} has {minutes[u, axis]:g} "
            'minutes. For decimal degrees, pass metric="haversine"'
        )
