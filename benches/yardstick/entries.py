"""Sparse assignments with n rows and n columns, each of which has a solution.

The costs are whole, as OR-Tools needs, and not 0, which SciPy would take for no entry.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.random import Generator
from scipy.sparse import csr_matrix  # type: ignore[import-untyped, unused-ignore]
from scipy.spatial import KDTree  # type: ignore[import-untyped, unused-ignore]

from .families import Array

SCALE = 10**6


def _places(chosen: Array, rng: Generator) -> tuple[Array, Array]:
    """The chosen columns of each row and a random perfect matching, with no place twice."""
    n = len(chosen)
    columns = np.column_stack((chosen, rng.permutation(n)))
    row, column = np.divmod(np.unique(n * np.arange(n)[:, None] + columns), n)
    return row, column


def random(n: int, rng: Generator) -> Any:
    row, column = _places(rng.integers(n, size=(n, 10)), rng)
    cost = rng.integers(1, SCALE + 1, size=len(row)).astype(float)
    return csr_matrix((cost, (row, column)), (n, n))


def clouds(n: int, rng: Generator) -> Any:
    """Two sets of points in a square. Each of the first is joined to its 20 nearest of the second."""
    first, second = rng.random((2, n, 2))
    row, column = _places(KDTree(second).query(first, min(20, n))[1], rng)
    lengths = np.linalg.norm(first[row] - second[column], axis=1)
    return csr_matrix((1 + np.round(SCALE * lengths), (row, column)), (n, n))


SPARSE: dict[str, Callable[[int, Generator], Any]] = {
    "random": random,
    "clouds": clouds,
}
