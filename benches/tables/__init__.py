"""One module for each table that `--tables` can name."""

from collections.abc import Callable

from ..settings import Settings
from . import backends, rounds, separation, speed

TABLES: dict[str, Callable[[Settings], None]] = {
    "speed": speed.table,
    "rounds": rounds.table,
    "separation": separation.table,
    "backends": backends.table,
}
