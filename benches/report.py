"""Markdown tables, printed row by row as the figures come."""

import math
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field

WIDTH = 13


@dataclass
class Table:
    labels: list[str]
    figures: list[str]
    # What was measured, in whole sentences: a page may hold tables from several runs.
    inputs: str
    # The columns that a page leaves out.
    printed_only: Collection[str] = ()
    rows: list[dict[str, str]] = field(default_factory=list)

    def line(self, cells: dict[str, str], without: Collection[str] = ()) -> str:
        padded = [
            (str.ljust if name in self.labels else str.rjust)(text, _width(name))
            for name, text in cells.items()
            if name not in without
        ]
        return f"| {' | '.join(padded)} |"

    def head(self) -> list[dict[str, str]]:
        rule = {name: "-" * _width(name) for name in self.labels}
        rule |= {name: ":".rjust(_width(name), "-") for name in self.figures}
        return [{name: name for name in rule}, rule]

    def page_lines(self) -> list[str]:
        return [self.line(row, self.printed_only) for row in self.head() + self.rows]


def _width(column: str) -> int:
    return max(WIDTH, len(column))


# The tables of this run. Rows go to the last.
tables: list[Table] = []


def heading(
    title: str,
    labels: list[str],
    figures: list[str],
    inputs: str = "",
    printed_only: Collection[str] = (),
) -> None:
    """Starts a table with columns of labels, then columns of figures."""
    table = Table(labels, figures, inputs, printed_only)
    tables.append(table)
    print(f"\n## {title}\n", *map(table.line, table.head()), sep="\n", flush=True)


def row(labels: Iterable[str], figures: Iterable[str]) -> None:
    table = tables[-1]
    cells = dict(zip(table.labels + table.figures, [*labels, *figures], strict=True))
    table.rows.append(cells)
    print(table.line(cells), flush=True)


def figure(value: float, decimals: int) -> str:
    return f"{value:.{decimals}f}" if math.isfinite(value) else "timed out"


def ratio(top: float, bottom: float) -> str:
    known = math.isfinite(top) and 0 < bottom < math.inf
    return f"{top / bottom:.2f}" if known else "-"


def at_least(top: float, bottom: float, target: int | None) -> list[str]:
    """Two cells: the target for a ratio, and whether it is met."""
    if target is None:
        return ["-", "-"]
    # With no time on top, the ratio is not known.
    is_met = top >= target * bottom if math.isfinite(top) else None
    return [f"at least {target}", _verdict(is_met)]


def at_most(top: float, bottom: float, target: int | None) -> list[str]:
    if target is None:
        return ["-", "-"]
    is_met = top <= target * bottom if math.isfinite(bottom) else None
    return [f"at most {target}", _verdict(is_met)]


def under(value: float, target: int) -> list[str]:
    is_met = value < target if math.isfinite(value) else None
    return [f"under {target}", _verdict(is_met)]


def _verdict(is_met: bool | None) -> str:
    return {True: "yes", False: "no", None: "-"}[is_met]
