"""Solvers from graph files."""

import os
from collections.abc import Iterable, Sequence
from ctypes import c_char_p
from numbers import Integral
from typing import Any

from . import _convert
from ._constants import Metric
from ._doubts import warn
from ._errors import ArgumentError
from ._library import Handle, lib
from ._solver import Solver


def read_file(
    path: str | bytes | os.PathLike[str],
    format: str | None = None,
    *,
    columns: str | Sequence[str | int] | None = None,
    header: bool | None = None,
    comments: bool | None = None,
    metric: Metric | str | None = None,
    encoding: str | None = None,
    problem: str | None = None,
) -> Solver:
    """Reads a graph file, plain or gzipped. `Solver.reading` says how, and doubts are warnings.

    What is left out is told from the content:

    - `format`: "dimacs", "tsplib", "blossom-v", "matrix-market", "edge-list", "points" or "matrix";
    - `columns`: those of a table to read, by heading or by number from 1, as "from,to,km" or a list;
    - `header`: whether a table's first row is its header;
    - `comments`: whether a table's lines that start with # or % are comments;
    - `metric`: the distance of points;
    - `encoding`: the code page of a file that is not Unicode, such as "windows-1251";
    - `problem`: with "max-weight" or "max-weight-max-cardinality", -Inf is no edge, and not Inf.
      With "assignment", rows and columns are two sides, and `Solver.row_count` tells them apart.
      With "postman", the edges are streets, and each one counts.
    """
    options = _options(format, columns, header, comments, metric, encoding, problem)
    return _read(lib.oddcut_read_file_with, _convert.path(path, "path"), options)


def read_bytes(
    data: bytes,
    format: str | None = None,
    *,
    name: str = "data",
    columns: str | Sequence[str | int] | None = None,
    header: bool | None = None,
    comments: bool | None = None,
    metric: Metric | str | None = None,
    encoding: str | None = None,
    problem: str | None = None,
) -> Solver:
    """Like `read_file`, for the content of a file. Messages call it `name`."""
    content = data if isinstance(data, bytes) else memoryview(data).tobytes()
    options = _options(format, columns, header, comments, metric, encoding, problem)
    arguments = _text(name, "name"), content, len(content), options
    return _read(lib.oddcut_read_bytes_with, *arguments)


def _text(value: object, name: str) -> bytes:
    if not isinstance(value, str) or "\0" in value:
        raise ArgumentError(f"{name} is {value!r}, but it must be a str without NUL")
    return value.encode(errors="replace")


def _yes_or_no(value: bool | None, name: str) -> str | None:
    # pandas' header=0 says that there is one, so no number may stand for False.
    if value is not None and not isinstance(value, bool):
        raise TypeError(f"{name} is {value!r}, but must be True, False or None")
    return None if value is None else "yes" if value else "no"


def _cell(column: object) -> str:
    if isinstance(column, Integral):
        return str(_convert.integer(column, "a column"))
    if not isinstance(column, str):
        raise TypeError(f"a column is {column!r}, but must be a heading or a number")
    return '"' + column.replace('"', '""') + '"'


def _options(
    format: str | None,
    columns: str | Iterable[object] | None,
    header: bool | None,
    comments: bool | None,
    metric: Metric | str | None,
    encoding: str | None,
    problem: str | None,
) -> Any:
    if columns is not None and not isinstance(columns, str):
        columns = ",".join(map(_cell, columns))
    if metric is not None:
        metric = _convert.choice(Metric, metric, "metric").name.lower()
    options = {
        "format": format,
        "columns": columns,
        "header": _yes_or_no(header, "header"),
        "comments": _yes_or_no(comments, "comments"),
        "metric": metric,
        "encoding": encoding,
        "problem": problem,
    }
    given = [
        name.encode() + b"=" + _text(value, name)
        for name, value in options.items()
        if value is not None
    ]
    return (c_char_p * (len(given) + 1))(*given)


def _read(function: Any, *arguments: object) -> Solver:
    solver = Solver._around(Handle(function, *arguments))
    solver._is_from_file = True
    if solver.has_all_pairs:
        # Its only edges so far are those that the file fixes.
        solver._restricted.update(range(solver.edge_count))
    for warning in solver._text(lib.oddcut_get_read_warnings).split("\n")[:-1]:
        warn(warning)
    return solver
