"""The graphs and points of the benchmark as files, each made once."""

import hashlib
import os
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

import numpy as np

from . import hard
from .yardstick import families, tables

# Gives the number of nodes, and the edges.
Maker = Callable[[], tuple[int, families.Array]]


class Graphs:
    def __init__(self, cache: Path) -> None:
        # A change to the code that makes graphs must not meet the old files.
        files = (families.__file__, tables.__file__, hard.__file__, __file__)
        source = b"".join(Path(file).read_bytes() for file in files)
        self._directory = cache / hashlib.sha256(source).hexdigest()[:8]

    def file(self, family: str, size: int, seed: int, shuffled: bool) -> Path:
        """The graph as generated or, if `shuffled`, with its nodes numbered at random."""
        make = partial(families.make, family, size, seed)
        return self._numbered(f"{family}-{size}-{seed}", make, seed, shuffled)

    def hard(self, name: str, size: int, seed: int, shuffled: bool) -> Path:
        """The same for a graph of hard.py."""
        make = partial(hard.make, name, size, seed)
        return self._numbered(f"{name}-{size}-{seed}", make, seed, shuffled)

    def _numbered(self, name: str, make: Maker, seed: int, shuffled: bool) -> Path:
        def shuffle() -> tuple[int, families.Array]:
            nodes, edges = make()
            # A stream of its own: the families draw permutations from the plain seed too.
            numbers = np.random.default_rng([seed, 1]).permutation(nodes)
            edges[:, :2] = numbers[edges[:, :2]]
            return nodes, edges

        if shuffled:
            return self.stored(f"{name}-shuffled", [shuffle])
        return self.stored(name, [make])

    def stored(self, name: str, makers: Iterable[Maker]) -> Path:
        """A file that holds the graph of each maker, one after the other."""
        path = self._directory / f"{name}.dimacs"
        if not path.exists():
            self._directory.mkdir(parents=True, exist_ok=True)
            unfinished = path.with_suffix(f".{os.getpid()}.partial")
            with unfinished.open("w") as out:
                for make in makers:
                    families.write(out, *make())
            unfinished.replace(path)
        return path

    def uniform_points(self, count: int, seed: int) -> Path:
        """Points in a square, as a TSPLIB file."""
        path = self._directory / f"uniform-{count}-{seed}.tsp"
        if not path.exists():
            points = np.random.default_rng(seed).integers(0, 10**8, (count, 2))
            rows = np.column_stack((np.arange(1, count + 1), points))
            header = (
                f"DIMENSION : {count}\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION"
            )
            self._directory.mkdir(parents=True, exist_ok=True)
            unfinished = path.with_suffix(f".{os.getpid()}.partial")
            np.savetxt(unfinished, rows, "%d", header=header, comments="")
            unfinished.replace(path)
        return path

    def table(self, name: str, family: tables.Family, size: int, seed: int) -> Path:
        """Doubles: the counts of rows and columns, then row after row."""
        path = self._directory / f"{name}-{size}-{seed}.bin"
        if not path.exists():
            values = family(size, np.random.default_rng(seed))
            self._directory.mkdir(parents=True, exist_ok=True)
            unfinished = path.with_suffix(f".{os.getpid()}.partial")
            np.r_[values.shape, values.ravel()].astype(float).tofile(unfinished)
            unfinished.replace(path)
        return path
