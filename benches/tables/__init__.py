"""One module for each table that `--tables` can name."""

from collections.abc import Callable

from ..settings import Settings
from . import (
    backends,
    fractions,
    growth,
    hard,
    max_weight,
    points,
    python,
    race,
    reading,
    resolves,
    rounds,
    separation,
    small,
    speed,
    stops,
    unmatched,
)

TABLES: dict[str, Callable[[Settings], None]] = {
    "race": race.table,
    "speed": speed.table,
    "fractions": fractions.table,
    "growth": growth.table,
    "small": small.table,
    "hard": hard.table,
    "max-weight": max_weight.table,
    "networkx": max_weight.networkx,
    "points": points.table,
    "unmatched": unmatched.table,
    "rounds": rounds.table,
    "separation": separation.table,
    "backends": backends.table,
    "resolves": resolves.small_changes,
    "restarts": resolves.restarts,
    "memory": resolves.memory,
    "stops": stops.table,
    "python": python.table,
    "reading": reading.table,
}
