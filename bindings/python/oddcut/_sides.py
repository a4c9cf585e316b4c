"""Reads the costs of an assignment, whose nodes are the rows and then the columns."""

import math
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _convert, _frames, _sources, _sparse
from ._convert import integer, integers, reals
from ._doubts import warn
from ._errors import ArgumentError
from ._frames import Labels
from ._library import Handle, lib


def numbers(rows: int, nodes: int) -> Sequence[Hashable]:
    """The names of rows and columns that have no others."""
    return (*range(rows), *range(nodes - rows))


def on_dense(given: Any) -> tuple[Handle, Labels]:
    found = _convert.array(given, "matrix")
    shape_of(found)
    matrix, labels = _convert.doubles(found, "matrix"), None
    if _frames.is_frame(given):
        down, across = map(_frames.labels_of, given.axes)
        if down or across:
            labels = (*(down or range(len(found))), *(across or range(found.shape[1])))
        if _frames.leaves_out_zeros(given) and not matrix.all():
            warn("the zeros of a sparse DataFrame were taken as no edge")
            matrix = np.where(matrix == 0, math.inf, matrix)
    try:
        return _sources.on_assignment(matrix), labels
    except ArgumentError:
        if labels is None:
            raise
    row, column = np.argwhere(~(matrix > -math.inf))[0]
    raise _bad_cost(labels[row], labels[len(matrix) + column], matrix[row, column])


def on_sparse(matrix: Any) -> Handle:
    shape = shape_of(matrix)
    row, column, data = _sparse.distinct(matrix)
    cost = reals(data, "the matrix's data")
    allowed = np.isfinite(cost)
    if not allowed.all():
        for e in np.flatnonzero(~(cost > -math.inf))[:1]:
            raise _bad_cost(int(row[e]), int(column[e]), cost[e])
        row, column, cost = row[allowed], column[allowed], cost[allowed]
    return on_entries(*shape, row, column, cost)


def on_entries(
    rows: int, columns: int, row: ArrayLike, column: ArrayLike, cost: ArrayLike
) -> Handle:
    shape = integer(rows, "rows"), integer(columns, "columns")
    row, column = integers(row, "row"), integers(column, "column")
    cost = reals(cost, "cost")
    count = _convert.common_length(row=row, column=column, cost=cost)
    return Handle(lib.oddcut_new_sparse_assignment, *shape, count, row, column, cost)


def shape_of(matrix: Any) -> tuple[int, int]:
    if len(matrix.shape) != 2:
        raise ArgumentError(
            f"expected a matrix (2-D array), got an array of the shape {matrix.shape}"
        )
    rows = integer(matrix.shape[0], "the number of rows")
    return rows, integer(matrix.shape[1], "the number of columns")


def _bad_cost(row: Hashable, column: Hashable, cost: float) -> ArgumentError:
    return ArgumentError(
        f"matrix[{row!r}, {column!r}] is {cost}, but must be finite, or inf for no edge"
    )
