"""Matrices that were chosen to hurt, in the form of tables.py.

The benchmark gives each a row. A name must differ from those in tables.py.
"""

import numpy as np
from numpy.random import Generator
from scipy.spatial.distance import cdist  # type: ignore[import-untyped, unused-ignore]

from .families import Array
from .tables import Family

# What users write for a pair that must not be chosen.
BARRED = 1e9


def mirrored(matrix: Array) -> Array:
    upper = np.triu(matrix, 1)
    return np.asarray(upper + upper.T)


def barred(n: int, rng: Generator) -> Array:
    return np.where(rng.random((n, n)) < 0.5, BARRED, rng.random((n, n)))


def gated(n: int, rng: Generator) -> Array:
    """Tracking: distances in the plane, where all but about three in a row are barred."""
    distances = cdist(rng.random((n, 2)), rng.random((n, 2)))
    return np.where(distances > n**-0.5, BARRED, distances)


def triangle(n: int, rng: Generator) -> Array:
    """There is no edge below the diagonal, so the diagonal is the only assignment."""
    return np.where(np.tri(n, k=-1, dtype=bool), np.inf, rng.random((n, n)))


def gram(n: int, rng: Generator) -> Array:
    factor = rng.random((n, 3))
    return mirrored(factor @ factor.T)


def own_sums(n: int, rng: Generator) -> Array:
    a = rng.random(n)
    return np.asarray(a[:, None] + a)


def few_kinds(n: int, rng: Generator) -> Array:
    """Each node is of one of twenty kinds, and the cost depends on the two kinds alone."""
    costs, kind = rng.random((20, 20)), rng.integers(20, size=n)
    return np.asarray((costs + costs.T)[np.ix_(kind, kind)])


ASSIGNMENT: dict[str, Family] = {
    "rank-three": lambda n, rng: rng.random((n, 3)) @ rng.random((3, n)),
    # All assignments cost the same, but for the rounding of each sum.
    "sums": lambda n, rng: rng.random((n, 1)) + rng.random(n),
    "equal-rows": lambda n, rng: rng.random((20, n))[rng.integers(20, size=n)],
    "barred": barred,
    "sorted-rows": lambda n, rng: np.sort(rng.random((n, n)), axis=1),
    "gated": gated,
    "triangle": triangle,
}

SYMMETRIC: dict[str, Family] = {
    "rank-three": gram,
    "sums": own_sums,
    "equal-rows": few_kinds,
    "barred": lambda n, rng: mirrored(barred(n, rng)),
    # Only the part of each row that lies above the diagonal stays sorted.
    "sorted-rows": lambda n, rng: mirrored(np.sort(rng.random((n, n)), axis=1)),
}
