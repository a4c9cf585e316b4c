"""What the labels of a pandas DataFrame or Series say about its numbers."""

import re
import sys
from collections.abc import Hashable
from typing import Any

import numpy as np

from ._constants import Metric
from ._doubts import warn
from ._errors import ArgumentError

# The user's name for each node, or None where they are only numbered.
Labels = tuple[Hashable, ...] | None

# What read_csv calls the index that to_csv wrote.
SAVED_INDEX = re.compile(r"Unnamed: \d+")
ID = re.compile(r"(?i:id|name|node|.*[_ .]id)|.*[a-z]I[dD]")
AXIS = re.compile(r"(?i)[xyz]?\d*")
LATITUDE = re.compile(r"(?i)(.*[_ .])?lats?\d*([_ .].*)?|.*(latitud|breitengrad).*")
LONGITUDE = re.compile(
    r"(?i)(.*[_ .])?(lons?|lng|long)\d*([_ .].*)?|.*(longitud|ngengrad).*"
)
END = re.compile(r"(?i)[uvij]|(source|target|from|to|src|dst)([_ .]?(id|node))*")
COST = re.compile(r"(?i)cost|weight|score|dist(ance)?|length|value|w|km")
NUMBER = re.compile(r"\s*[-+]?[\d.,]+([eE][-+]?\d+)?\s*")


def is_frame(thing: object) -> bool:
    # Whoever holds one has imported pandas, so it is no dependency.
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(thing, pandas.DataFrame)


def is_series(thing: object) -> bool:
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(thing, pandas.Series)


def labels_of(index: Any) -> Labels:
    labels = tuple(index.tolist())
    is_default = index.dtype.kind in "iu" and labels == tuple(range(len(labels)))
    return None if is_default or not labels else labels


def headed(frame: Any, pattern: re.Pattern[str]) -> list[int]:
    """The places of the columns with such a heading."""
    return [i for i, name in enumerate(frame.columns) if pattern.fullmatch(str(name))]


def matrix(frame: Any) -> tuple[Any, Labels]:
    """A square frame with its columns in the order of its rows, and the labels of both."""
    rows, columns = labels_of(frame.index), labels_of(frame.columns)
    # A CSV file gives back the same labels as numbers in the index and as text in the header.
    down, across = ([str(label) for label in axis] for axis in frame.axes)
    if down == across or frame.index.equals(frame.columns):
        return frame, rows
    for wanted, given in ((down, across), map(list, frame.axes)):
        place = {label: i for i, label in enumerate(given)}
        if len(place) == len(wanted) and place.keys() == set(wanted):
            return frame.iloc[:, [place[label] for label in wanted]], rows
    if rows and columns:
        warn(
            "the DataFrame's index and columns have different labels, but row i and column i "
            "were taken as one node. Give both the same labels; if they are two sides, use "
            "oddcut.linear_sum_assignment or Solver.from_assignment"
        )
    return frame, rows or columns


def leaves_out_zeros(frame: Any) -> bool:
    """Whether the frame is a sparse matrix, whose gaps NumPy would fill with zeros."""
    fills = [getattr(dtype, "fill_value", None) for dtype in frame.dtypes]
    return all(
        isinstance(fill, int | float | np.number) and fill == 0 for fill in fills
    )


def points(frame: Any, metric: Metric) -> tuple[Any, Labels]:
    """The columns that are coordinates, and the labels of the rows."""
    places = range(frame.shape[1])
    ids = [i for i in places if len(places) > 1 and _names_rows(frame.iloc[:, i], i)]
    globe = latitude_and_longitude(frame)
    if globe and metric in (Metric.GEOGRAPHIC, Metric.HAVERSINE):
        axes = globe
    else:
        axes = [i for i in places if i not in ids]
        if not _check_coordinates(frame.iloc[:, axes]):
            _doubt_headings([str(frame.columns[i]) for i in axes], metric)
        axes = _as_on_a_map(frame, axes, metric)
    index = frame.index
    labels = labels_of(index)
    # An index of bare numbers is what a filter or a sort leaves behind.
    if ids and index.name is None and index.dtype.kind in "iu":
        best = min(ids, key=lambda i: i in headed(frame, SAVED_INDEX))
        labels = labels_of(frame.iloc[:, best])
    return frame.iloc[:, axes], labels


def latitude_and_longitude(frame: Any) -> list[int] | None:
    latitude, longitude = headed(frame, LATITUDE), headed(frame, LONGITUDE)
    is_clear = len(latitude) == len(longitude) == 1 and latitude != longitude
    return latitude + longitude if is_clear else None


def _is_whole(column: Any) -> bool:
    return column.dtype.kind in "iuf" and bool((column % 1 == 0).all())


def _has_text(column: Any) -> bool:
    return column.dtype.kind == "O" and any(isinstance(x, str) for x in column)


def _has_id_heading(column: Any) -> bool:
    return any(each.fullmatch(str(column.name)) for each in (ID, SAVED_INDEX))


def _names_rows(column: Any, place: int) -> bool:
    if _has_id_heading(column):
        return (_has_text(column) or _is_whole(column)) and bool(column.is_unique)
    if place > 0 or not _has_text(column) or not column.is_unique:
        return False
    # Else a coordinate with one mistyped value would be dropped.
    return all(isinstance(x, str) and not NUMBER.fullmatch(x) for x in column)


def _counts_rows(column: Any) -> bool:
    if AXIS.fullmatch(str(column.name)) or len(column) < 4 or not _is_whole(column):
        return False
    return bool((np.diff(column.to_numpy(float)) == 1).all())


def _check_coordinates(frame: Any) -> bool:
    """Refuses text, and says whether it has warned of a column."""
    has_warned = False
    for place, (name, column) in enumerate(frame.items()):
        advice = f"If it names the points, use set_index({name!r})"
        if _has_text(column):
            raise TypeError(f"the column {name!r} must hold real numbers. {advice}")
        is_doubtful = _has_id_heading(column) or place == 0 and _counts_rows(column)
        if is_doubtful and frame.shape[1] > 1:
            warn(
                f"the column {name!r} was taken as a coordinate. {advice}; "
                "if not, pass to_numpy()"
            )
            has_warned = True
    return has_warned


def _doubt_headings(headings: list[str], metric: Metric) -> None:
    others = [heading for heading in headings if not AXIS.fullmatch(heading)]
    if not others:
        return
    if metric in (Metric.GEOGRAPHIC, Metric.HAVERSINE) and len(headings) == 2:
        warn(
            f"the column {headings[0]!r} was taken as the latitude. "
            "Name the columns lat and lon"
        )
    elif {"x", "y"} <= {heading.lower() for heading in headings}:
        warn(
            f"besides x and y, the columns {others} were taken as coordinates. "
            "Select the coordinates, or pass to_numpy()"
        )


def _as_on_a_map(frame: Any, axes: list[int], metric: Metric) -> list[int]:
    """On a map, and so in a table of points, x is the longitude. In TSPLIB it is not."""
    if [str(frame.columns[i]).lower() for i in axes] != ["x", "y"]:
        return axes
    if metric == Metric.GEOGRAPHIC:
        warn(
            "the column x was taken as the latitude, though on maps it is the longitude. "
            "Name the columns lat and lon"
        )
    return axes[::-1] if metric == Metric.HAVERSINE else axes


def edge_columns(frame: Any) -> list[Any]:
    """The columns u, v and cost, where a heading may put the cost in another place."""
    if frame.shape[1] != 3:
        raise ArgumentError(
            f"rows has the columns {frame.columns.tolist()}, but must have three: "
            "select u, v and the cost"
        )
    costs, ends = headed(frame, COST), headed(frame, END)
    cost = costs[0] if len(costs) == 1 else 2
    if len(ends) == 2:
        (cost,) = {0, 1, 2} - set(ends)
        if _has_id_heading(frame.iloc[:, cost]) or frame.columns[cost] == "index":
            raise ArgumentError(
                f"rows has the column {frame.columns[cost]!r} beside its nodes, "
                "but needs a cost there"
            )
    places = [*(i for i in range(3) if i != cost), cost]
    return [frame.iloc[:, i] for i in places]
