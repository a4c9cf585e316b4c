"""Writes tables into a Markdown page, each between the markers that bear its name."""

from pathlib import Path

from .plot import bars
from .runs import BenchError


def split(page: Path, name: str) -> tuple[str, str]:
    """The text up to the table's place, and the text after it."""
    before, start, rest = page.read_text("utf-8").partition(f"<!-- {name} -->\n")
    _, end, after = rest.partition(f"<!-- /{name} -->\n")
    if not end:
        raise BenchError(f"{page} lacks the markers of the table {name}")
    return before + start, end + after


def rewrite(page: Path, name: str, lines: list[str], method: str) -> None:
    """The speed table is also drawn, in an SVG file of the page's name."""
    before, after = split(page, name)
    page.write_text("\n".join([before, *lines, "", method, "", after]), "utf-8")
    if name == "speed":
        page.with_suffix(".svg").write_text(speed_plot(lines), "utf-8")


def speed_plot(lines: list[str]) -> str:
    head, _, *rows = ([cell.strip() for cell in line.split("|")] for line in lines)
    groups: dict[str, dict[str, float]] = {}
    for row in rows:
        cells = dict(zip(head, row, strict=True))
        if cells["Times as fast"] != "-":
            group = groups.setdefault(cells["Family"], {})
            group[f"{cells['Numbering']} numbering"] = float(cells["Times as fast"])
    return bars(groups, "Times as fast as LEMON")
