"""Graphs and points on which edges are chosen under degrees. Each is a function of (n, rng)."""

import os
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from scipy import sparse  # type: ignore[import-untyped, unused-ignore]
from scipy.sparse import csgraph  # type: ignore[import-untyped, unused-ignore]

from .yardstick import families, tables
from .yardstick.families import Array

PR2392 = "tsplib/pr2392.tsp"
# With this share of the edges outside a spanning tree gone, about half of the corners are odd.
REMOVED = 0.6


class Network(NamedTuple):
    """A graph with no loops or parallel edges."""

    nodes: int
    u: Array
    v: Array
    cost: Array
    # For joins, a row for each syndrome, with 1 at the odd nodes.
    odd: Array = np.empty((0, 0), np.uint8)

    def matrix(self) -> sparse.coo_matrix:
        return sparse.coo_matrix((self.cost, (self.u, self.v)), (self.nodes,) * 2)

    def incidence(self) -> sparse.csc_matrix:
        """A row for each node, and a column for each edge."""
        edges = np.arange(len(self.u))
        places = np.r_[self.u, self.v], np.r_[edges, edges]
        ones = np.ones(2 * len(edges), np.uint8)
        return sparse.csc_matrix((ones, places), (self.nodes, len(edges)))


def data_file(name: str) -> Path | None:
    folder = os.environ.get("ODDCUT_DATA")
    return Path(folder, name) if folder and Path(folder, name).exists() else None


def odd_streets(share: float, n: int, rng: Generator) -> Network:
    nodes, u, v, length, odd = tables.streets(n, rng, share)
    syndrome = np.isin(np.arange(nodes), odd).astype(np.uint8)
    return Network(nodes, u, v, length, syndrome[None])


def town(n: int, rng: Generator) -> Network:
    """The grid of streets, thinned at random around a spanning tree."""
    nodes, u, v, length, _ = tables.streets(n, rng, 0)
    rank = rng.permutation(len(u)) + 1.0
    tree = csgraph.minimum_spanning_tree(Network(nodes, u, v, rank).matrix())
    kept = np.isin(rank, tree.data) | (rng.random(len(u)) >= REMOVED)
    return Network(nodes, u[kept], v[kept], length[kept])


def delaunay(n: int, rng: Generator) -> Network:
    nodes, *columns = families.delaunay(n, rng)
    order = rng.permutation(len(columns[0]))
    return Network(nodes, *(column[order] for column in columns))


def pr2392(n: int, _: Generator) -> Array:
    text = Path(os.environ["ODDCUT_DATA"], PR2392).read_text()
    section = text.partition("NODE_COORD_SECTION")[2].partition("EOF")[0]
    return np.array(section.split(), float).reshape(-1, 3)[:n, 1:]


def cities(n: int, rng: Generator) -> Array:
    """The points that `Graphs.uniform_points` writes."""
    return rng.integers(0, 10**8, (n, 2)).astype(float)


JOINS = {f"{percent}%": partial(odd_streets, percent / 100) for percent in (50, 5, 0.5)}
TOURS = {"town": town}
FACTORS = {"delaunay": delaunay}
BOUNDS = {"pr2392": pr2392, "uniform": cities}
