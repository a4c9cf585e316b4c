"""Runs programs in turn on the same graphs, checks that they agree, and takes medians."""

import math
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path
from statistics import median

from . import libraries

# A program of the benchmark's directory, or a full path, and its arguments; the graph comes last.
Command = tuple[str, ...]

LEMON: Command = ("lemon_peer",)
SOLVE: Command = ("runner", "solve")
ROUNDS: Command = ("runner", "rounds")
SEVENTHS: Command = ("runner", "sevenths")
WEIGHT: Command = ("weight_runner",)
POINTS: Command = ("points",)
SMALL: Command = ("small",)

EXIT_TIMED_OUT = 124


class BenchError(Exception):
    """A program failed, or two programs disagree."""


class LeftOut(Exception):
    """A table cannot be made here, which is no failure."""


@dataclass(frozen=True)
class Entrant:
    command: Command
    # Takes the place of the library that the program was linked with.
    library: Path | None = None

    def __str__(self) -> str:
        side = f" ({self.library.parent.name})" if self.library else ""
        return " ".join(self.command) + side


@dataclass(frozen=True)
class Usage:
    """Time, and the peak resident memory of the process. Both are infinite after a timeout."""

    seconds: float
    megabytes: float
    # A part of the time: that inside LP solvers, or that in which one thread worked alone.
    part_seconds: float = 0.0


TIMED_OUT = Usage(math.inf, math.inf)


def middle(usages: Sequence[Usage]) -> Usage:
    return Usage(
        median(u.seconds for u in usages),
        median(u.megabytes for u in usages),
        median(u.part_seconds for u in usages),
    )


def gain(by_graph: list[list[list[Usage]]], ours: int, other: int) -> float:
    """How many times as fast one entrant is: a median of ratios that each come from one turn."""
    return median(
        median(
            slow.seconds / fast.seconds if fast.seconds else math.inf
            for fast, slow in zip(turns[ours], turns[other], strict=False)
        )
        for turns in by_graph
    )


@dataclass(frozen=True)
class Programs:
    directory: Path
    repeats: int
    timeout: int
    # The runs that were given up, so that their costs went unchecked.
    timed_out: list[str] = field(default_factory=list)

    def compare(
        self, commands: Sequence[Command], graphs: Sequence[Path]
    ) -> list[Usage]:
        """By command: the median over the graphs of the median over the repeats."""
        entrants = [Entrant(command) for command in commands]
        by_graph = [map(middle, self._alternate(entrants, graph)) for graph in graphs]
        return [middle(usages) for usages in zip(*by_graph, strict=True)]

    def race(
        self, command: Command, sides: Sequence[Path], graphs: Sequence[Path]
    ) -> list[list[list[Usage]]]:
        """Every run of one program on several libraries: by graph, by library, by repeat."""
        return self.turns([Entrant(command, library) for library in sides], graphs)

    def turns(
        self, entrants: Sequence[Entrant], graphs: Sequence[Path]
    ) -> list[list[list[Usage]]]:
        """Every run: by graph, by entrant, by repeat."""
        return [
            self._alternate(entrants, graph, first_turn=number * self.repeats)
            for number, graph in enumerate(graphs)
        ]

    def _alternate(
        self, entrants: Sequence[Entrant], graph: Path, first_turn: int = 0
    ) -> list[list[Usage]]:
        usages: dict[Entrant, list[Usage]] = {entrant: [] for entrant in entrants}
        costs: dict[float, Entrant] = {}
        for turn in range(first_turn, first_turn + self.repeats):
            # Whoever runs first may find the caches cold, so the order changes.
            for entrant in reversed(entrants) if turn % 2 else entrants:
                if TIMED_OUT in usages[entrant]:
                    continue
                cost, usage = self._run(entrant, graph)
                usages[entrant].append(usage)
                if cost is None:
                    self.timed_out.append(f"{entrant} on {graph.name}")
                else:
                    costs[cost] = entrant
        if len(costs) > 1:
            found = ", ".join(f"{name} gives {cost!r}" for cost, name in costs.items())
            raise BenchError(f"the costs differ on {graph}: {found}")
        return list(usages.values())

    def figures(self, command: Command, graphs: Sequence[Path]) -> list[float]:
        """For a program that checks and repeats itself: each figure's median over the graphs."""
        by_graph = []
        for graph in graphs:
            words = self._output(Entrant(command), graph)
            if words is None:
                raise BenchError(f"{' '.join(command)} timed out on {graph}")
            by_graph.append([float(word) for word in words[:-1]])
        return [median(values) for values in zip(*by_graph, strict=True)]

    def _run(self, entrant: Entrant, graph: Path) -> tuple[float | None, Usage]:
        """The cost, which is infinite with no perfect matching and None after a timeout."""
        words = self._output(entrant, graph)
        if words is None:
            return None, TIMED_OUT
        cost, seconds, *part_seconds, kibibytes = words
        usage = Usage(
            float(seconds), int(kibibytes) * 1024 / 1e6, sum(map(float, part_seconds))
        )
        return math.inf if cost == "infeasible" else float(cost), usage

    def _output(self, entrant: Entrant, graph: Path) -> list[str] | None:
        """The words that the program prints, then its peak memory. None after a timeout."""
        command, library = entrant.command, entrant.library
        measure, program = self.directory / "measure", self.directory / command[0]
        done = subprocess.run(
            [measure, str(self.timeout), program, *command[1:], graph],
            env=libraries.environment(library) if library else None,
            capture_output=True,
            text=True,
            check=False,
        )
        if done.returncode == EXIT_TIMED_OUT:
            return None
        if done.returncode != 0:
            raise BenchError(f"{entrant} failed on {graph}: {done.stderr.strip()}")
        return done.stdout.split()
