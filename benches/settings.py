"""What every table is given."""

from dataclasses import dataclass
from functools import partial
from pathlib import Path

from .graphs import Graphs
from .inputs import INPUTS
from .runs import LeftOut, Programs
from .yardstick.families import make

NUMBERINGS = {"random": "at random", "generated": "as generated"}
# Each package, and what the tables call it.
PEERS = {
    "scipy": "SciPy",
    "lap": "lap",
    "ortools": "OR-Tools",
    "pymatching": "PyMatching",
}
SMALL_GRAPHS = (("dense", 16), ("dense", 64), ("delaunay", 256))


@dataclass(frozen=True)
class Settings:
    families: list[str]
    # The first holds for the families in every table.
    numberings: list[str]
    size: int
    dense_size: int
    hard_size: int
    growth_sizes: list[int]
    lp_sizes: list[int]
    lp_growth_sizes: list[int]
    stop_size: int
    resolves: int
    points: int
    tsplib: Path | None
    seeds: list[int]
    # The race: its rows, the checkout's library, and a commit or else a library to meet.
    rows: list[str]
    library: Path
    against: str
    against_library: Path | None
    # The tables of matrices: their rows, the Python that has their peers, and the peers to run.
    matrices: list[str]
    python: Path
    peers: list[str]
    peer_timeout: int
    graphs: Graphs
    programs: Programs

    def sparse_families(self) -> list[str]:
        return [family for family in self.families if family != "dense"]

    def chosen(self, kind: str) -> list[str]:
        return [family for family in INPUTS[kind] if family in self.matrices]

    def peers_among(self, wanted: list[str]) -> list[str]:
        if found := [peer for peer in wanted if peer in self.peers]:
            return found
        raise LeftOut(f"it needs {' or '.join(wanted)} in --peers")

    def shuffled(self) -> bool:
        return self.numberings[0] == "random"

    def files(self, family: str, size: int | None = None) -> list[Path]:
        """One graph for each seed."""
        size = size or (self.dense_size if family == "dense" else self.size)
        return [
            self.graphs.file(family, size, seed, self.shuffled()) for seed in self.seeds
        ]

    def inputs(self, size: int | None = None, *, dense: bool = False) -> str:
        """Says in a sentence what `files` gives."""
        nodes = f"{size or self.size:,} nodes"
        if dense and "dense" in self.families:
            nodes += f" (dense: {self.dense_size:,})"
        return f"{nodes}, numbered {NUMBERINGS[self.numberings[0]]}."

    def small_count(self, size: int) -> int:
        return max(1, self.size // size)

    def small_files(self, family: str, size: int) -> list[Path]:
        """For each seed, a file of many graphs."""
        count = self.small_count(size)
        return [
            self.graphs.stored(
                f"{count}-of-{family}-{size}-{seed}",
                (partial(make, family, size, seed * count + i) for i in range(count)),
            )
            for seed in self.seeds
        ]
