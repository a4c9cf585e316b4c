"""What every table is given."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from .graphs import Graphs
from .runs import Programs

NUMBERINGS = ("generated", "random")


@dataclass(frozen=True)
class Settings:
    families: list[str]
    numberings: list[str]
    size: int
    dense_size: int
    hard_size: int
    growth_sizes: list[int]
    lp_sizes: list[int]
    stop_size: int
    resolves: int
    points: int
    tsplib: Path | None
    seeds: list[int]
    graphs: Graphs
    programs: Programs

    def sparse_families(self) -> list[str]:
        return [family for family in self.families if family != "dense"]

    def files(self, family: str, size: int) -> list[Path]:
        """One graph for each seed, numbered as generated."""
        return [
            self.graphs.file(family, size, seed, shuffled=False) for seed in self.seeds
        ]

    def cases(self) -> Iterator[tuple[str, str, list[Path]]]:
        """Each family in each numbering of its nodes, with one graph for each seed."""
        for family in self.families:
            size = self.dense_size if family == "dense" else self.size
            for numbering in self.numberings:
                files = [
                    self.graphs.file(family, size, seed, shuffled=numbering == "random")
                    for seed in self.seeds
                ]
                yield family, numbering, files
