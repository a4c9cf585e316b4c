"""The yardstick's graphs as DIMACS files, each made once."""

import hashlib
import os
from collections.abc import Callable, Iterable
from pathlib import Path

import numpy as np

from .yardstick import families


class Graphs:
    def __init__(self, cache: Path) -> None:
        # A change to the code that makes graphs must not meet the old files.
        source = Path(families.__file__).read_bytes() + Path(__file__).read_bytes()
        self._directory = cache / hashlib.sha256(source).hexdigest()[:8]

    def file(self, family: str, size: int, seed: int, shuffled: bool) -> Path:
        """The graph as generated or, if `shuffled`, with its nodes numbered at random."""

        def make() -> tuple[int, families.Array]:
            nodes, edges = families.make(family, size, seed)
            if shuffled:
                # A stream of its own: the families draw permutations from the plain seed too.
                numbers = np.random.default_rng([seed, 1]).permutation(nodes)
                edges[:, :2] = numbers[edges[:, :2]]
            return nodes, edges

        name = f"{family}-{size}-{seed}{'-shuffled' if shuffled else ''}"
        return self.stored(name, [make])

    def stored(
        self, name: str, makers: Iterable[Callable[[], tuple[int, families.Array]]]
    ) -> Path:
        """A file that holds the graph of each maker, one after the other."""
        path = self._directory / f"{name}.dimacs"
        if not path.exists():
            self._directory.mkdir(parents=True, exist_ok=True)
            partial = path.with_suffix(f".{os.getpid()}.partial")
            with partial.open("w") as out:
                for make in makers:
                    families.write(out, *make())
            partial.replace(path)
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
            partial = path.with_suffix(f".{os.getpid()}.partial")
            np.savetxt(partial, rows, "%d", header=header, comments="")
            partial.replace(path)
        return path
