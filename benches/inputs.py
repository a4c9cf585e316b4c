"""The matrices, points and graphs that are solved from Python, by kind and by name."""

from collections.abc import Callable, Mapping
from typing import Any

from numpy.random import Generator

from . import networks, shots
from .yardstick import entries, hurtful, tables

INPUTS: dict[str, Mapping[str, Callable[[int, Generator], Any]]] = {
    "assignment": dict(**tables.ASSIGNMENT, **hurtful.ASSIGNMENT),
    "sparse": entries.SPARSE,
    "symmetric": dict(**tables.SYMMETRIC, **hurtful.SYMMETRIC),
    "points": tables.POINTS,
    "join": networks.JOINS,
    "shots": shots.SHOTS,
    "tour": networks.TOURS,
    "factor": networks.FACTORS,
    "bound": networks.BOUNDS,
}

NAMES = list(dict.fromkeys(name for kind in INPUTS.values() for name in kind))
