"""Writes tables into a Markdown page, each between the markers that bear its name."""

from pathlib import Path

from .plot import bars
from .report import Table
from .runs import BenchError


def split(page: Path, name: str) -> tuple[str, str]:
    """The text up to the table's place, and the text after it."""
    before, start, rest = page.read_text("utf-8").partition(f"<!-- {name} -->\n")
    _, end, after = rest.partition(f"<!-- /{name} -->\n")
    if not end:
        raise BenchError(f"{page} lacks the markers of the table {name}")
    return before + start, end + after


def rewrite(page: Path, name: str, table: Table, method: str) -> None:
    """The speed table is also drawn, in an SVG file of the page's name."""
    before, after = split(page, name)
    lines = [before, *table.page_lines(), "", method, "", after]
    page.write_text("\n".join(lines), "utf-8")
    if name == "speed":
        page.with_suffix(".svg").write_text(speed_plot(table), "utf-8")


def speed_plot(table: Table) -> str:
    groups: dict[str, dict[str, float]] = {}
    for row in table.rows:
        for column, cell in row.items():
            quantity, _, numbering = column.partition(", ")
            if quantity == "Times as fast" and cell != "-":
                group = groups.setdefault(row["Family"], {})
                group[f"{numbering} numbering"] = float(cell)
    return bars(groups, "Times as fast as LEMON")
