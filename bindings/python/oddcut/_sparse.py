"""The entries that a SciPy sparse matrix stores."""

import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._doubts import warn

# The rows, the columns and the values.
Entries = tuple[NDArray[Any], NDArray[Any], NDArray[Any]]


def is_sparse(thing: object) -> bool:
    # Whoever holds one has imported SciPy, so it is no dependency.
    sparse = sys.modules.get("scipy.sparse")
    return sparse is not None and bool(sparse.issparse(thing))


def stored(matrix: Any, *, diagonal_counts: bool) -> Entries:
    """The entries, less the zeros that may only pad the format. They may be the caller's arrays."""
    entries = matrix.tocoo(copy=False)
    rows, columns, data = entries.row, entries.col, entries.data
    if matrix.format == "bsr" and matrix.blocksize != (1, 1):
        zeros = np.count_nonzero((data == 0) & ((rows != columns) | diagonal_counts))
    elif matrix.format == "dia":
        # Its `tocoo` drops them. Column j of a diagonal lies in row j - offset.
        height, width = matrix.shape
        zeros = sum(
            np.count_nonzero(
                values[max(offset, 0) : max(min(height + offset, width), 0)] == 0
            )
            for offset, values in zip(matrix.offsets.tolist(), matrix.data, strict=True)
            if offset or diagonal_counts
        )
    else:
        return rows, columns, data
    if zeros:
        warn(
            f"a {matrix.format.upper()} matrix is padded with zeros, so its stored zeros "
            f"({zeros}) were taken as no edge. For edges that cost 0, build it as COO or "
            "CSR. If there are none, convert it with tocsr() and call eliminate_zeros()"
        )
    kept = data != 0
    return rows[kept], columns[kept], data[kept]


def triangle(matrix: Any) -> Entries | None:
    """The upper triangle, row by row, of a matrix that has each pair once or is exactly symmetric.

    This takes linear time. Any other matrix gives None, and needs a sort.
    """
    # SciPy takes memory for each row.
    if matrix.format not in ("coo", "csr", "csc") or matrix.shape[0] > 4 * matrix.nnz:
        return None
    by_row = matrix.tocsr()
    if by_row.nnz != matrix.nnz or not by_row.has_canonical_format:
        return None
    rows, columns, data = _by_row(by_row)
    upper = rows <= columns
    if upper.all():
        return rows, columns, data
    turned = by_row.tocsc()
    parts = ("indptr", "indices", "data")
    if all(np.array_equal(getattr(by_row, p), getattr(turned, p)) for p in parts):
        kept = np.flatnonzero(upper)
        return rows[kept], columns[kept], data[kept]
    ends = np.minimum(rows, columns), np.maximum(rows, columns)
    folded = type(by_row)((data, ends), shape=matrix.shape)
    return _by_row(folded) if folded.nnz == len(data) else None


def _by_row(csr: Any) -> Entries:
    rows = np.arange(csr.shape[0], dtype=csr.indices.dtype).repeat(np.diff(csr.indptr))
    return rows, csr.indices[: len(rows)], csr.data[: len(rows)]


def summed(key: NDArray[Any], data: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any]]:
    """The keys in order, each once. To SciPy, repeated entries mean their sum."""
    by_key = np.argsort(key, kind="stable")
    key, data = key[by_key], data[by_key]
    first = np.flatnonzero(np.diff(key, prepend=-1))
    if len(first) == len(key):
        return key, data
    # Python's integers cannot wrap.
    exact = data.astype(object) if data.dtype.kind in "iu" else data
    return key[first], np.add.reduceat(exact, first, dtype=exact.dtype)


def distinct(matrix: Any) -> Entries:
    """The entries of a matrix with two sides, with one for each place."""
    rows, columns, data = stored(matrix, diagonal_counts=True)
    if getattr(matrix, "has_canonical_format", False):
        return rows, columns, data
    height, width = matrix.shape
    # SciPy adds repeats faster than a sort does, but takes memory for each row, and may wrap.
    if matrix.format in ("coo", "csr", "csc") and height <= len(data):
        merged = matrix.tocoo(copy=False).tocsr()
        if merged.nnz == len(data):
            return rows, columns, data
        if data.dtype.kind == "f" or _cannot_wrap(data):
            return stored(merged, diagonal_counts=True)
    key, sums = summed(rows.astype(np.int64) * width + columns, data)
    if len(key) == len(data):
        return rows, columns, data
    return key // width, key % width, sums


def _cannot_wrap(data: NDArray[Any]) -> bool:
    if data.dtype.kind not in "iu":
        return False
    largest = max(int(data.max(initial=0)), -int(data.min(initial=0)))
    return bool(largest * len(data) <= np.iinfo(data.dtype).max)
