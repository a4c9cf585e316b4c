"""Markdown tables, printed row by row as the figures come."""

import math
from collections.abc import Iterable

WIDTH = 13

# The lines of the latest table.
lines: list[str] = []


def heading(title: str, labels: list[str], figures: list[str]) -> None:
    """Starts a table with columns of labels, then columns of figures."""
    print(f"\n## {title}\n")
    lines.clear()
    row(labels, figures)
    row(["-" * WIDTH for _ in labels], [":".rjust(WIDTH, "-") for _ in figures])


def row(labels: Iterable[str], figures: Iterable[str]) -> None:
    cells = [label.ljust(WIDTH) for label in labels] + [
        text.rjust(WIDTH) for text in figures
    ]
    lines.append(f"| {' | '.join(cells)} |")
    print(lines[-1], flush=True)


def figure(value: float, decimals: int) -> str:
    return f"{value:.{decimals}f}" if math.isfinite(value) else "timed out"


def ratio(top: float, bottom: float) -> str:
    known = math.isfinite(top) and 0 < bottom < math.inf
    return f"{top / bottom:.2f}" if known else "-"
