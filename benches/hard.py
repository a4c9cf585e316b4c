"""Graphs that were chosen to hurt, and ordinary graphs of other kinds than the yardstick's.

Each takes an even number of nodes, which it keeps roughly, and has integer costs.
"""

from collections.abc import Callable
from pathlib import Path

import numpy as np
from numpy.random import Generator
from scipy.spatial import KDTree  # type: ignore[import-untyped, unused-ignore]

from .yardstick.families import Array, Graph, delaunay, planted, simple, triangulate

TOP = 10**6


def _random_costs(n: int, u: Array, v: Array, rng: Generator) -> Graph:
    u, v = simple(u, v)
    return n, u, v, rng.integers(1, TOP + 1, size=len(u))


def _with_matching(n: int, u: Array, v: Array, rng: Generator) -> Graph:
    order = rng.permutation(n)
    return _random_costs(n, np.r_[u, order[0::2]], np.r_[v, order[1::2]], rng)


def _grid(n: int, dimensions: int, rng: Generator) -> Graph:
    side = 2 * round(n ** (1 / dimensions) / 2)
    at = np.arange(side**dimensions).reshape((side,) * dimensions)
    u = np.concatenate([np.delete(at, -1, axis).ravel() for axis in range(dimensions)])
    v = np.concatenate([np.delete(at, 0, axis).ravel() for axis in range(dimensions)])
    return _random_costs(at.size, u, v, rng)


def _hubs(n: int, count: int, rng: Generator) -> Graph:
    """A ring of dear edges, and hubs that are the cheap choice of every node."""
    rim = np.arange(count, n)
    u = np.r_[rim, np.repeat(np.arange(count), len(rim))]
    v = np.r_[np.roll(rim, 1), np.tile(rim, count)]
    return n, u, v, rng.integers(1, TOP, size=len(u)) + TOP * (u >= count)


def equal_planar(n: int, rng: Generator) -> Graph:
    n, u, v, _ = delaunay(n, rng)
    return n, u, v, np.ones(len(u))


def equal_random(n: int, rng: Generator) -> Graph:
    return planted(n, rng, 4, 1)


def geometric(n: int, rng: Generator) -> Graph:
    """A Delaunay graph whose costs are spread evenly over 36 powers of two."""
    n, u, v, _ = delaunay(n, rng)
    return n, u, v, np.rint(2 ** (36 * rng.random(len(u))))


def geometric_strip(n: int, rng: Generator) -> Graph:
    """A strip of triangles, on a tenth of the nodes, whose costs grow by a constant factor."""
    n = max(4, n // 20 * 2)
    u, v = np.r_[0 : n - 1, 0 : n - 2], np.r_[1:n, 2:n]
    return n, u, v, np.rint(2 ** (12 + 24 * (u + v) / (2 * n)))


def path(n: int, rng: Generator) -> Graph:
    """The cheap edges are the wrong ones, so the last augmentation runs from end to end."""
    u = np.arange(n - 1)
    return n, u, u + 1, rng.integers(1, TOP, size=n - 1) + TOP * (u % 2 == 0)


def strip(n: int, rng: Generator) -> Graph:
    """A long path with an edge over every node."""
    return _random_costs(n, np.r_[0 : n - 1, 0 : n - 2], np.r_[1:n, 2:n], rng)


def triangles(n: int, rng: Generator) -> Graph:
    """Cheap triangles, each joined to the next by one dear edge."""
    n -= n % 6
    at, link = np.arange(n), np.arange(2, n - 1, 3)
    u, v = np.r_[at, link], np.r_[at - at % 3 + (at + 1) % 3, link + 1]
    return n, u, v, np.r_[rng.integers(1, 100, n), rng.integers(100, TOP, len(link))]


def free_triangles(n: int, rng: Generator) -> Graph:
    """Triangles that cost nothing, and a random matching of dear edges."""
    n -= n % 6
    at = np.arange(n)
    n, u, v, cost = _with_matching(n, at, at - at % 3 + (at + 1) % 3, rng)
    return n, u, v, cost * (u // 3 != v // 3)


def star(n: int, rng: Generator) -> Graph:
    return _hubs(n, 1, rng)


def hubs(n: int, rng: Generator) -> Graph:
    return _hubs(n, 8, rng)


def power_law(n: int, rng: Generator) -> Graph:
    u, v = (n * rng.random((2, 4 * n)) ** 4).astype(np.int64)
    return _with_matching(n, u, v, rng)


def bipartite(n: int, rng: Generator) -> Graph:
    half = n // 2
    v = np.concatenate([rng.permutation(half) for _ in range(8)])
    return _random_costs(n, np.tile(np.arange(half), 8), half + v, rng)


def products(n: int, rng: Generator) -> Graph:
    """Machol and Wien's assignment problem, with costs i * j, on n edges."""
    half = round(n**0.5)
    u, v = np.divmod(np.arange(half * half), half)
    return 2 * half, u, half + v, (u + 1) * (v + 1)


def nests(n: int, rng: Generator) -> Graph:
    """Nests of 500 odd cuts, each two nodes larger than the last, in pairs."""
    size = min(1001, n // 2 - 1 | 1)
    n -= n % (2 * size)
    at = np.arange(n)
    odd = at[at % size % 2 == 1]
    depth = odd % size
    # Each pair of nodes closes a cycle through two nodes of the cut before it.
    inner = odd - depth + rng.integers(depth, size=(2, len(odd)))
    cores = at[:: 2 * size]
    u, v = np.r_[odd, odd, odd + 1, cores], np.r_[odd + 1, inner.ravel(), cores + size]
    return n, u, v, np.r_[0 * odd, 10 * depth, 10 * depth, 0 * cores + TOP]


def infeasible_claw(n: int, rng: Generator) -> Graph:
    """Three odd Delaunay graphs hang on one node: the first relaxation is feasible."""
    size = (n - 1) // 3 - 1 | 1
    _, u, v, cost = zip(*(delaunay(size, rng) for _ in range(3)), strict=True)
    starts = size * np.arange(3)
    shift = np.repeat(starts, [len(ends) for ends in u])
    return (
        3 * size + 1,
        np.r_[np.concatenate(u) + shift, starts],
        np.r_[np.concatenate(v) + shift, [3 * size] * 3],
        np.r_[np.concatenate(cost), [1000] * 3],
    )


def infeasible_sides(n: int, rng: Generator) -> Graph:
    """A bipartite graph with two nodes too many on one side."""
    _, u, v, _ = bipartite(n - 2, rng)
    extra = np.repeat([n - 2, n - 1], 8)
    return _random_costs(n, np.r_[u, rng.choice(u, 16)], np.r_[v, extra], rng)


def grid_3d(n: int, rng: Generator) -> Graph:
    return _grid(n, 3, rng)


def square_grid(n: int, rng: Generator) -> Graph:
    return _grid(n, 2, rng)


def _neighbours(n: int, count: int, spacing: int, rng: Generator) -> Graph:
    points = rng.random((n, 3)) * spacing * n ** (1 / 3)
    _, nearest = KDTree(points).query(points, count + 1)
    u, v = simple(np.repeat(np.arange(n), count + 1), np.ravel(nearest))
    return n, u, v, np.rint(np.linalg.norm(points[u] - points[v], axis=1))


def neighbours_3d(n: int, rng: Generator) -> Graph:
    """Uniform points in a cube, each joined to its eight nearest."""
    return _neighbours(n, 8, 1000, rng)


def neighbour_ties(n: int, rng: Generator) -> Graph:
    """The same with the ten nearest, at a mean spacing of 10: many equal costs."""
    return _neighbours(n, 10, 10, rng)


def cubic(n: int, rng: Generator) -> Graph:
    """A ring and a random matching."""
    return _with_matching(n, np.arange(n), np.roll(np.arange(n), 1), rng)


def random_6(n: int, rng: Generator) -> Graph:
    return planted(n, rng, 6, TOP)


def random_40(n: int, rng: Generator) -> Graph:
    """Mean degree 40, on a third of the nodes."""
    return planted(n // 6 * 2, rng, 40, TOP)


def small_world(n: int, rng: Generator) -> Graph:
    """Each node of a ring is joined to the next three, and a tenth of the edges go astray."""
    u = np.tile(np.arange(n), 3)
    v = (u + np.repeat([1, 2, 3], n)) % n
    astray = rng.random(3 * n) < 0.1
    return _random_costs(n, u, np.where(astray, rng.integers(n, size=3 * n), v), rng)


# The edges of these are listed by cost, upwards or downwards; all others in random order.
SORTED = {"sorted-up": 1, "sorted-down": -1}

GRAPHS: dict[str, Callable[[int, Generator], Graph]] = {
    f.__name__.replace("_", "-"): f
    for f in (
        *(equal_planar, equal_random, geometric, geometric_strip, path, strip),
        *(triangles, free_triangles, star, hubs, power_law, bipartite, products),
        *(nests, infeasible_claw, infeasible_sides),
    )
} | dict.fromkeys(SORTED, delaunay)

ORDINARY: dict[str, Callable[[int, Generator], Graph]] = {
    f.__name__.replace("_", "-"): f
    for f in (
        grid_3d,
        neighbours_3d,
        neighbour_ties,
        square_grid,
        cubic,
        random_6,
        random_40,
        small_world,
    )
}


def _rows(graph: Graph, rng: Generator) -> tuple[int, Array]:
    n, u, v, cost = graph
    return n, rng.permutation(np.stack([u, v, cost.astype(np.int64)], axis=1))


def make(name: str, n: int, seed: int) -> tuple[int, Array]:
    """(nodes, edges), as `families.make` gives them."""
    rng = np.random.default_rng(seed)
    n, edges = _rows((GRAPHS | ORDINARY)[name](n, rng), rng)
    if name in SORTED:
        edges = edges[np.argsort(SORTED[name] * edges[:, 2], kind="stable")]
    return n, edges


def tsplib(file: Path) -> tuple[int, Array]:
    """The Delaunay graph of the points of a TSPLIB file."""
    section = file.read_text().partition("NODE_COORD_SECTION")[2].partition("EOF")[0]
    points = np.array(section.split(), dtype=float).reshape(-1, 3)[:, 1:]
    return _rows(triangulate(points), np.random.default_rng(1))
