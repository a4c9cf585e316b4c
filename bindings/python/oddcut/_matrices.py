"""Reads matrices of costs: dense, condensed, sparse, or in a DataFrame."""

import math
from collections.abc import Hashable, Iterator, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _convert, _frames, _sources, _sparse
from ._convert import Reals
from ._doubts import warn
from ._errors import ArgumentError
from ._frames import Labels
from ._library import Handle
from ._sparse import is_sparse

Edges = tuple[NDArray[Any], NDArray[Any], Reals]

# How far mirrored entries may differ, as a share of their size. The first is the library's.
DOUBLE_ROUNDING = 1e-9
SINGLE_ROUNDING = 1e-5

AS_ROWS = "For rows of (u, v, cost), use oddcut.EdgeList(rows)"
AS_SIDES = (
    "If its rows and columns are two sides, use oddcut.linear_sum_assignment or "
    "Solver.from_assignment"
)

# A pass over a matrix takes about so many entries at a time, and so needs little memory.
BLOCK = 1 << 16


def rounding_of(dtype: Any) -> float:
    is_single = dtype.kind == "f" and dtype.itemsize < 8
    return SINGLE_ROUNDING if is_single else DOUBLE_ROUNDING


def differing(there: Reals, back: Reals, rounding: float) -> NDArray[np.intp]:
    """The places where two arrays differ by more than rounding, which whole numbers lack."""
    places = np.flatnonzero(there != back)
    a, b = there[places], back[places]
    with np.errstate(invalid="ignore", over="ignore"):
        close = abs(a - b) <= rounding * np.minimum(abs(a), abs(b))
    whole = (a == np.trunc(a)) & (b == np.trunc(b))
    return np.extract(~(close & ~whole | np.isnan(a) & np.isnan(b)), places)


def blocks(matrix: Reals) -> Iterator[tuple[int, Reals]]:
    """A few rows at a time, with the number of the first."""
    step = max(BLOCK // max(len(matrix), 1), 1)
    return ((top, matrix[top : top + step]) for top in range(0, len(matrix), step))


class Dense:
    """A square matrix of doubles. It may be the caller's own array."""

    def __init__(self, given: Any, name: str, absent: float) -> None:
        self.labels: Labels = None
        is_frame = _frames.is_frame(given)
        if is_frame:
            _order(given.shape, name)
            given, self.labels = _frames.matrix(given)
        elif _frames.is_series(given) and _frames.labels_of(given.index):
            raise ArgumentError(f"{name} is a Series, but must be square. {AS_ROWS}")
        found = _convert.array(given, name)
        if found.ndim == 1 and len(found):
            found = _expanded(_convert.reals(found, name), name)
        self.order = _order(found.shape, name)
        self.rounding = rounding_of(found.dtype)
        self.entries = _convert.doubles(found, name)
        if is_frame and _frames.leaves_out_zeros(given):
            zeros = self.entries == 0
            if np.triu(zeros, 1).any():
                warn("the zeros of a sparse DataFrame were taken as no edge")
            self.entries = np.where(zeros, absent, self.entries)
        elif self._could_be_rows():
            warn(f"{name} was taken as a matrix of 3 nodes. {AS_ROWS}")
        elif absent == math.inf and self._could_be_adjacency():
            warn(
                f"the zeros in {name} were taken as edges that cost 0. If they mean no "
                "edge, write inf for them, or pass a sparse matrix"
            )

    def _could_be_adjacency(self) -> bool:
        """Whether half of the pairs or more are zeros, and nothing else says no edge."""
        costs = -np.count_nonzero(self.entries.diagonal())
        for _, block in blocks(self.entries):
            costs += np.count_nonzero(block != 0)
            if (
                2 * costs > self.order * (self.order - 1)
                or not np.isfinite(block).all()
            ):
                return False
        return bool(costs)

    def _could_be_rows(self) -> bool:
        if self.order != 3 or len(set(self.entries.diagonal())) == 1:
            return False
        if not np.allclose(self.entries, self.entries.T):
            # That is an error, which gives the same advice.
            return False
        ends = self.entries[:, :2]
        are_nodes = np.isfinite(ends) & (ends >= 0) & (ends == np.trunc(ends))
        return bool(are_nodes.all() and (ends[:, 0] != ends[:, 1]).all())

    def symmetric(self) -> Reals:
        """The entries, for `lend`. The library allows only for the rounding of doubles."""
        matrix = self.entries
        if self.rounding != DOUBLE_ROUNDING:
            for u in range(self.order):
                require_mirrored_row(matrix, u, self.labels, self.rounding)
                # The conversion to doubles has made this copy.
                matrix[u + 1 :, u] = matrix[u, u + 1 :]
        return matrix


class Sparse:
    """A SciPy matrix as the edges that it stores."""

    labels = None

    def __init__(self, given: Any, name: str) -> None:
        self.order = order = _order(given.shape, name)
        # Whether some pairs are stored both ways and others one way, as for a directed graph.
        self.is_mixed = False
        if plain := _sparse.triangle(given):
            self._edges = *plain[:2], _convert.reals(plain[2], "the matrix's data")
            return
        rows, columns, data = _sparse.stored(given, diagonal_counts=False)
        rows, columns = rows.astype(np.int64), columns.astype(np.int64)
        # Sorted by this key, an entry of the upper triangle lies just before its mirror image.
        pair = np.minimum(rows, columns) * order + np.maximum(rows, columns)
        key, data = _sparse.summed(2 * pair + (rows > columns), data)
        cost = _convert.reals(data, "the matrix's data")
        pair = key // 2
        u, v = np.divmod(pair, max(order, 1))
        mirrored = np.diff(pair, prepend=-1) == 0
        again = np.flatnonzero(mirrored)
        upper = u[again], v[again], cost[again - 1]
        _require_mirrors(upper, cost[again], range(order), rounding_of(given.dtype))
        self._edges = u[~mirrored], v[~mirrored], cost[~mirrored]
        self.is_mixed = 0 < 2 * len(again) < np.count_nonzero(u != v)

    def edges(self) -> Edges:
        return self._edges

    def symmetric(self) -> Reals:
        u, v, cost = self._edges
        matrix = np.full((self.order, self.order), math.inf)
        matrix[u, v] = matrix[v, u] = cost
        return matrix


def read(given: Any, name: str, absent: float) -> Dense | Sparse:
    return Sparse(given, name) if is_sparse(given) else Dense(given, name, absent)


def lend(entries: Reals, labels: Labels) -> Handle:
    """A solver on what `symmetric` gave. A fault in the symmetry is named in the caller's terms."""
    try:
        return _sources.on_matrix(entries)
    except ArgumentError as error:
        refusal = error
    for u in range(len(entries)):
        require_mirrored_row(entries, u, labels, DOUBLE_ROUNDING)
    raise refusal


def _order(shape: tuple[int, ...], name: str) -> int:
    if len(shape) == 2 and shape[0] == shape[1]:
        return _convert.integer(shape[0], "the number of rows")
    advice = ""
    if len(shape) == 2 and shape[1] == 3:
        advice = f". {AS_ROWS}"
    elif len(shape) == 2 and shape[1] == shape[0] + 1:
        advice = ". If a column holds the names, make it the index of a DataFrame"
    if len(shape) == 2:
        advice += f". {AS_SIDES}"
    raise ArgumentError(
        f"{name} has the shape {shape}, but a matrix must be square{advice}"
    )


def _expanded(condensed: Reals, name: str) -> Reals:
    """The matrix whose upper triangle, row by row, is `condensed`."""
    order = (1 + math.isqrt(1 + 8 * len(condensed))) // 2
    if order * (order - 1) // 2 != len(condensed):
        raise ArgumentError(
            f"{name} has {len(condensed)} items, but must be a square matrix, or a "
            "condensed one of n(n - 1)/2 items as pdist gives"
        )
    matrix, start = np.zeros((order, order)), 0
    for u in range(order):
        end = start + order - u - 1
        matrix[u, u + 1 :] = matrix[u + 1 :, u] = condensed[start:end]
        start = end
    return matrix


def require_mirrored_row(
    matrix: Reals, u: int, labels: Labels, rounding: float
) -> None:
    there, back = matrix[u, u + 1 :], matrix[u + 1 :, u]
    if (there != back).any():
        row = np.full(len(there), u), np.arange(u + 1, len(matrix)), there
        _require_mirrors(row, back, labels or range(len(matrix)), rounding)


def _require_mirrors(
    upper: Edges, back: Reals, names: Sequence[Hashable], rounding: float
) -> None:
    u, v, there = upper
    for e in differing(there, back, rounding)[:1]:
        a, b = names[u[e]], names[v[e]]
        advice = f". {AS_ROWS}" if len(names) == 3 else ""
        raise ArgumentError(
            f"the matrix is not symmetric: [{a!r}, {b!r}] is {there[e]}, "
            f"but [{b!r}, {a!r}] is {back[e]}{advice}. {AS_SIDES}"
        )
