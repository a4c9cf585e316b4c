#!/usr/bin/env python3
"""Write one benchmark graph in DIMACS edge format: families.py FAMILY N SEED > graph.dimacs

Every graph has a perfect matching. Needs numpy and scipy.
"""

import sys
from collections.abc import Callable
from typing import Any, TextIO

import numpy as np
from numpy.random import Generator
from numpy.typing import NDArray
from scipy.spatial import Delaunay  # type: ignore[import-untyped, unused-ignore]

Array = NDArray[Any]
# The number of nodes, then by edge: one end, the other end, the cost.
Graph = tuple[int, Array, Array, Array]


def simple(u: Array, v: Array) -> tuple[Array, Array]:
    """The pairs (u, v) without loops and repeats."""
    pairs = np.stack([np.minimum(u, v), np.maximum(u, v)], axis=1).astype(np.int64)
    pairs = pairs[pairs[:, 0] != pairs[:, 1]]
    keys = np.unique(pairs[:, 0] << 32 | pairs[:, 1])
    return keys >> 32, keys & 0xFFFFFFFF


def triangulate(points: Array) -> Graph:
    t = Delaunay(points).simplices
    u, v = simple(t.ravel(), np.roll(t, 1, axis=1).ravel())
    return len(points), u, v, np.rint(np.hypot(*(points[u] - points[v]).T))


def delaunay(n: int, rng: Generator) -> Graph:
    """Uniform points, a mean spacing of 1000: few equal costs."""
    return triangulate(rng.random((n, 2)) * 1000 * n**0.5)


def delaunay_ties(n: int, rng: Generator) -> Graph:
    """Uniform points, a mean spacing of 10: many equal costs."""
    return triangulate(rng.random((n, 2)) * 10 * n**0.5)


def two_costs(n: int, rng: Generator) -> Graph:
    """A Delaunay graph whose costs are 1 or 2 at random: giant cuts of tight edges."""
    n, u, v, _ = delaunay(n, rng)
    return n, u, v, rng.integers(1, 3, size=len(u))


def clustered(n: int, rng: Generator) -> Graph:
    """Gaussian clusters of about 100 points: deep nests of cuts."""
    side = 1000 * n**0.5
    centres = rng.random((max(1, n // 100), 2)) * side
    return triangulate(
        centres[rng.integers(len(centres), size=n)] + rng.normal(size=(n, 2)) * 1000
    )


def planted(n: int, rng: Generator, degree: int, top: int) -> Graph:
    order = rng.permutation(n)
    extra = rng.integers(n, size=(2, n * (degree - 1) // 2))
    u, v = simple(np.r_[order[0::2], extra[0]], np.r_[order[1::2], extra[1]])
    return n, u, v, rng.integers(1, top + 1, size=len(u))


def random(n: int, rng: Generator) -> Graph:
    """Mean degree 12, costs 1 to 10^6."""
    return planted(n, rng, 12, 10**6)


def random_ties(n: int, rng: Generator) -> Graph:
    """Mean degree 12, costs 1 to 10."""
    return planted(n, rng, 12, 10)


def lattice(n: int, rng: Generator) -> Graph:
    """A triangular lattice on a square of even side, costs 1 to 10^4."""
    side = 2 * round(n**0.5 / 2)
    at = np.arange(side * side).reshape(side, side)
    u = np.r_[at[:, :-1].ravel(), at[:-1, :].ravel(), at[:-1, :-1].ravel()]
    v = np.r_[at[:, 1:].ravel(), at[1:, :].ravel(), at[1:, 1:].ravel()]
    return side * side, u, v, rng.integers(1, 10**4 + 1, size=len(u))


def ising(n: int, rng: Generator) -> Graph:
    """A spin glass on a torus: a K4 of cost 0 per cell, Gaussian costs between cells."""
    side = round((n / 4) ** 0.5)
    cell = 4 * np.arange(side * side).reshape(side, side)
    inner = [(a, b) for a in range(4) for b in range(a)]
    u = np.concatenate(
        [cell.ravel() + a for a, _ in inner] + [cell.ravel(), cell.ravel() + 1]
    )
    v = np.concatenate(
        [cell.ravel() + b for _, b in inner]
        + [np.roll(cell, 1, axis=0).ravel() + 2, np.roll(cell, 1, axis=1).ravel() + 3]
    )
    cost = np.r_[
        np.zeros(6 * side * side), np.rint(rng.normal(size=2 * side * side) * 10**5)
    ]
    return 4 * side * side, u, v, cost


def dense(n: int, rng: Generator) -> Graph:
    """All pairs of uniform points, at their distance. N is the number of points."""
    points = rng.random((n, 2)) * 1000 * n**0.5
    u, v = np.triu_indices(n, 1)
    return n, u, v, np.rint(np.hypot(*(points[u] - points[v]).T))


FAMILIES: dict[str, Callable[[int, Generator], Graph]] = {
    f.__name__.replace("_", "-"): f
    for f in (
        delaunay,
        delaunay_ties,
        two_costs,
        clustered,
        random,
        random_ties,
        lattice,
        ising,
        dense,
    )
}


def make(family: str, n: int, seed: int) -> tuple[int, Array]:
    """(nodes, edges): edges is an array of rows (u, v, cost), 0-based, in random order."""
    rng = np.random.default_rng(seed)
    n, u, v, cost = FAMILIES[family](n, rng)
    return n, rng.permutation(np.stack([u, v, cost.astype(np.int64)], axis=1))


def write(out: TextIO, n: int, edges: Array) -> None:
    out.write(f"p edge {n} {len(edges)}\n")
    out.writelines(f"e {u + 1} {v + 1} {c}\n" for u, v, c in edges.tolist())


if __name__ == "__main__":
    if len(sys.argv) != 4 or sys.argv[1] not in FAMILIES or int(sys.argv[2]) % 2:
        sys.exit(f"{__doc__}N is even. Families: {', '.join(FAMILIES)}")
    write(sys.stdout, *make(sys.argv[1], int(sys.argv[2]), int(sys.argv[3])))
