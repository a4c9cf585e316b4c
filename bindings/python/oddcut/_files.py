"""Solvers from graph files."""

import os
import warnings
from typing import Any

from . import _convert
from ._errors import ArgumentError
from ._library import Handle, lib
from ._solver import Solver


def read_file(
    path: str | bytes | os.PathLike[str], format: str | None = None
) -> Solver:
    """Reads a graph file, plain or gzipped. `Solver.node_name` gives the file's names.

    `format` is "dimacs", "tsplib", "blossom-v", "edge-list" or "matrix-market"; without it the
    content tells. What reading passes over, such as a title, is reported as a `UserWarning`.
    """
    return _read(lib.oddcut_read_file, format, _convert.path(path, "path"))


def read_bytes(data: bytes, format: str | None = None, *, name: str = "data") -> Solver:
    """Like `read_file`, for the content of a file. Messages call it `name`."""
    content = data if isinstance(data, bytes) else memoryview(data).tobytes()
    arguments = _text(name, "name"), content, len(content)
    return _read(lib.oddcut_read_bytes, format, *arguments)


def _text(value: str, name: str) -> bytes:
    if not isinstance(value, str) or "\0" in value:
        raise ArgumentError(f"{name} is {value!r}, but it must be a str without NUL")
    return value.encode(errors="replace")


def _read(function: Any, format: str | None, *arguments: object) -> Solver:
    named = None if format is None else _text(format, "format")
    solver = Solver._around(Handle(function, *arguments, named))
    if solver.has_all_pairs:
        # Its only edges so far are those that the file fixes.
        solver._restricted.update(range(solver.edge_count))
    for warning in solver._text(lib.oddcut_get_read_warnings).split("\n")[:-1]:
        warnings.warn(warning, stacklevel=3)
    return solver
