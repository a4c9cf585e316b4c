"""SciPy's `linear_sum_assignment`, with its conversions and its errors."""

import math
import re
from collections.abc import Callable
from ctypes import addressof, c_char, c_double, c_int32
from functools import partial
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from . import _frames, _sides, _sources, _sparse
from ._constants import Status
from ._convert import EXACT_END, Ints, Reals
from ._doubts import warn
from ._errors import ArgumentError, InfeasibleError
from ._library import Handle, lib
from ._solver import Solver

Indices = NDArray[np.intp]

# A matrix with more entries gets a solver, which takes longer to set up but listens for Ctrl-C.
SMALL = 250_000

# A small solve takes microseconds, so nothing is looked up or checked twice.
_ONE_CALL = cast(Any, lib.oddcut_min_cost_assignment).by_address
_FIRST_BYTE: Any = c_char.from_buffer
_DOUBLE = np.dtype(np.float64)


def linear_sum_assignment(
    cost_matrix: Any, maximize: bool = False
) -> tuple[Indices, Indices]:
    """The cheapest way to give each row a column, or each column a row if they are fewer.

    It replaces SciPy's function, and gives the rows in rising order and their columns. An entry
    of inf is not allowed to be chosen; with `maximize`, one of -inf. Of a SciPy sparse matrix only
    the stored entries are allowed, zeros too.

    Raises ArgumentError for NaN and InfeasibleError if there is no assignment. Both are
    ValueErrors, and name the rows or columns at fault. For duals, see `Solver.from_assignment`.
    """
    matrix = cost_matrix
    if type(matrix) is not np.ndarray or matrix.dtype is not _DOUBLE:
        if _sparse.is_sparse(matrix):
            return _of_sparse(matrix, maximize)
        matrix = _doubles(matrix)
    if matrix.ndim != 2 or not matrix.size:
        _sides.shape_of(matrix)
        return np.empty(0, np.intp), np.empty(0, np.intp)
    if matrix.item(0) == matrix.item(-1) and _is_constant(matrix):
        # Any assignment is optimal, and SciPy's users count on getting this one.
        diagonal = np.arange(min(matrix.shape), dtype=np.intp)
        return diagonal, diagonal.copy()
    costs = -matrix if maximize else matrix
    flags = costs.flags
    is_turned = flags.fnc
    if is_turned:
        costs = costs.T
    if not (flags.forc and flags.aligned):
        costs = costs.copy()
    try:
        partners = _in_one_call(costs) if costs.size <= SMALL else None
        if partners is None:
            partners = _by_solver(_sources.on_assignment, costs, len(costs), is_turned)
    except ArgumentError:
        for row, column in np.argwhere(_are_invalid(matrix, maximize))[:1]:
            raise _invalid(row, column, matrix[row, column], maximize) from None
        raise
    return _indices(partners, costs.shape[1], is_turned)


def _of_sparse(matrix: Any, maximize: bool) -> tuple[Indices, Indices]:
    rows, columns = _sides.shape_of(matrix)
    row, column, data = _sparse.distinct(matrix)
    # Only the sums of repeated integers are objects.
    cost = _doubles(data.tolist() if data.dtype.kind == "O" else data)
    allowed = np.isfinite(cost)
    if not allowed.all():
        for e in np.flatnonzero(_are_invalid(cost, maximize))[:1]:
            raise _invalid(row[e], column[e], cost[e], maximize)
        row, column, cost = row[allowed], column[allowed], cost[allowed]
    make = partial(_sides.on_entries, rows, columns, row, column)
    partners = _by_solver(make, -cost if maximize else cost, rows, False)
    return _indices(partners, columns, False)


def _doubles(given: Any) -> Reals:
    """Takes and refuses what SciPy does, but says so where that loses something."""
    found = np.asarray(given)
    if isinstance(given, np.ndarray) or found.dtype.kind in "biuf":
        doubles = found.astype(_DOUBLE, casting="safe", copy=False)
    else:
        doubles = np.asarray(given, _DOUBLE)
    if _has_rounded(given, found, doubles):
        warn(
            "cost_matrix has integers beyond 2**53, which were rounded to doubles. "
            "To bar an entry, write inf"
        )
    if type(given) is not np.ndarray:
        if isinstance(given, np.ma.MaskedArray) and np.any(given.mask):
            warn(
                "the mask of cost_matrix was ignored, as in SciPy. To bar the masked "
                "entries, fill them with inf, or with -inf to maximize"
            )
        if _frames.is_frame(given) and _frames.leaves_out_zeros(given):
            warn(
                "the gaps of a sparse DataFrame were taken as entries that cost 0, as in "
                "SciPy. To bar them, pass sparse.to_coo(); if not, sparse.to_dense()"
            )
    return doubles


def _has_rounded(given: Any, found: NDArray[Any], doubles: Reals) -> bool:
    is_whole = found.dtype.kind in "iu"
    if is_whole:
        # One pass settles the usual case, in which no integer is negative or large.
        if found.itemsize < 8 or not int(np.bitwise_or.reduce(found, None)) >> 53:
            return False
    elif not isinstance(given, (list, tuple)) or not doubles.size:
        return False
    if -EXACT_END < doubles.min() and doubles.max() < EXACT_END:
        return False
    if is_whole:
        # The greatest integer rounds up, out of the range in which the cast back is defined.
        is_beyond = doubles.max() >= float(np.iinfo(found.dtype).max)
        return bool(is_beyond or (doubles.astype(found.dtype) != found).any())
    is_large = np.isfinite(doubles) & (abs(doubles) >= EXACT_END)
    large = np.asarray(given, object)[is_large] if is_large.any() else ()
    return any(isinstance(x, int | np.integer) and int(x) != float(x) for x in large)


def _is_constant(matrix: Reals) -> bool:
    first = matrix.item(0)
    # Many matrices have a constant diagonal, and few of those a constant row.
    if not math.isfinite(first) or matrix.item(0, -1) != first:
        return False
    return bool((matrix[0] == first).all() and matrix.min() == matrix.max())


def _in_one_call(costs: Reals) -> Ints | None:
    """The column of each row, or -1. None if there is no assignment, or if it has a huge cost."""
    rows, columns = costs.shape
    partners, total, status = np.empty(rows, np.int32), c_double(), c_int32()
    # A buffer gives its address faster than NumPy does, but only if it may be written.
    start = (
        addressof(_FIRST_BYTE(costs)) if costs.flags.writeable else costs.ctypes.data
    )
    out = addressof(_FIRST_BYTE(partners))
    _ONE_CALL(rows, columns, start, out, rows, total, status)
    return partners if abs(total.value) < EXACT_END else None


def _by_solver(
    make: Callable[[Reals], Handle], costs: Reals, rows: int, is_turned: bool
) -> Ints:
    with Solver._around(make(costs)) as solver:
        if solver.solve() == Status.INFEASIBLE:
            raise _infeasible(solver, rows, is_turned)
        mates, error = solver.mates()[:rows], solver.error_bound
    if error > 0:
        tamed = _tamed(costs, rows)
        if tamed is not None:
            return _by_solver(make, tamed, rows, is_turned)
        if error > 1e-9 * np.median(abs(costs[np.isfinite(costs)])):
            warn(
                "the assignment needs costs so large that the small ones were rounded, "
                f"so it may cost up to {error:.3g} more than the best"
            )
    mates[mates >= 0] -= rows
    return mates


def _tamed(costs: Reals, rows: int) -> Reals | None:
    """If the largest size dwarfs the rest: costs with a lesser one, and the same best assignments."""
    sizes = np.where(np.isfinite(costs), abs(costs), 0)
    largest = sizes.max()
    enough = 4 * rows * float(sizes.max(initial=0, where=sizes < largest))
    if not 0 < enough < largest:
        return None
    return np.where(sizes == largest, np.copysign(enough, costs), costs)


def _indices(partners: Ints, columns: int, is_turned: bool) -> tuple[Indices, Indices]:
    if len(partners) <= columns:
        row, column = np.arange(len(partners), dtype=np.intp), partners.astype(np.intp)
    else:
        row = (partners >= 0).nonzero()[0]
        column = partners[row].astype(np.intp)
    if not is_turned:
        return row, column
    order = column.argsort()
    return column[order], row[order]


def _are_invalid(values: Reals, maximize: bool) -> NDArray[np.bool_]:
    return ~(values < math.inf if maximize else values > -math.inf)


def _invalid(row: int, column: int, value: float, maximize: bool) -> ArgumentError:
    return ArgumentError(
        f"matrix contains invalid numeric entries: the one in row {row} and column {column} "
        f"is {value}, but must be finite, or {'-inf' if maximize else 'inf'} to bar it"
    )


def _infeasible(solver: Solver, rows: int, is_turned: bool) -> InfeasibleError:
    barrier, why = solver.barrier(), solver.explanation.removeprefix("no assignment: ")
    if is_turned:
        barrier = np.sort((barrier - rows) % solver.node_count)
        other = {"row": "column", "column": "row"}
        why = re.sub(r"\b(row|column)", lambda side: other[side[0]], why)
    return InfeasibleError(barrier.tolist(), f"cost matrix is infeasible: {why}")
