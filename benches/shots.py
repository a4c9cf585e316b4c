"""Shots of a surface code, as a function of (shots, rng). The last node is the boundary."""

import math
import os
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.random import Generator

from .networks import Network

FOLDER = "joins/surface-code"
DISTANCE = 13
# The range of the chances that an edge of the generated code fails.
CHANCES = (0.005, 0.03)


def _unrolled(lines: Iterator[str]) -> Iterator[str]:
    """The lines of a stim error model up to the end of their block, with repeats written out."""
    for line in map(str.strip, lines):
        if line == "}":
            return
        if line.startswith("repeat"):
            yield from int(line.split()[1]) * list(_unrolled(lines))
        else:
            yield line


def _chances(model: str) -> dict[tuple[int, int], float]:
    """By pair of detectors, where -1 is the boundary: the chance of an odd number of errors."""
    chances: dict[tuple[int, int], float] = defaultdict(float)
    shift = 0
    for line in _unrolled(iter(model.splitlines())):
        if line.startswith("shift_detectors"):
            shift += int(line.split()[-1])
        elif line.startswith("error("):
            number, _, parts = line.removeprefix("error(").partition(")")
            for part in parts.split("^"):
                ends = [
                    int(word[1:]) + shift for word in part.split() if word[0] == "D"
                ]
                pair = max(ends), min(ends) if len(ends) == 2 else -1
                chances[pair] += float(number) * (1 - 2 * chances[pair])
    return chances


def published(shots: int, _: Generator) -> Network:
    """PyMatching's test data, with circuit noise. A shot is packed bits: detectors, then one more."""
    folder = Path(os.environ["ODDCUT_DATA"], FOLDER)
    chances = _chances((folder / "d13.dem").read_text())
    u, v = np.array(list(chances)).T
    boundary, p = int(u.max()) + 1, np.array(list(chances.values()))
    packed = np.fromfile(folder / "d13_1000_shots.b8", np.uint8)
    rows = packed.reshape(-1, math.ceil((boundary + 1) / 8))[:shots]
    odd = np.unpackbits(rows, axis=1, count=boundary, bitorder="little")
    v[v < 0] = boundary
    return Network(boundary + 1, u, v, np.log((1 - p) / p), odd)


def generated(shots: int, rng: Generator) -> Network:
    """A planar code whose qubits and measurements fail on their own: a cubic grid."""
    boundary = DISTANCE**2 * (DISTANCE - 1)
    at = np.arange(boundary).reshape(DISTANCE - 1, DISTANCE, DISTANCE)
    steps = [(at[:-1], at[1:]), (at[:, :-1], at[:, 1:]), (at[..., :-1], at[..., 1:])]
    steps += [(face, np.full_like(face, boundary)) for face in (at[0], at[-1])]
    u, v = (np.concatenate(ends, axis=None) for ends in zip(*steps, strict=True))
    p = rng.uniform(*CHANCES, len(u))
    code = Network(boundary + 1, u, v, np.log((1 - p) / p))
    errors = (rng.random((len(u), shots)) < p[:, None]).astype(np.uint8)
    odd = (code.incidence() @ errors)[:boundary].T % 2
    return code._replace(odd=np.ascontiguousarray(odd))


SHOTS = {"published": published, "generated": generated}
