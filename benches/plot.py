"""SVG pictures: line charts with logarithmic axes, side by side, and bar charts."""

import math
from dataclasses import dataclass
from html import escape

WIDTH, HEIGHT = 300, 380
LEFT, RIGHT, TOP, BOTTOM = 50, 24, 70, 48
INK, GRID = "#222222", "#e4e4e4"


@dataclass(frozen=True)
class Line:
    name: str
    colour: str
    dashes: str
    points: list[tuple[int, float]]


def text(x: float, y: float, words: object, style: str = 'text-anchor="middle"') -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" {style}>{escape(str(words))}</text>'


def path(points: list[tuple[float, float]], colour: str, style: str = "") -> str:
    places = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    return f'<polyline points="{places}" fill="none" stroke="{colour}" {style}/>'


def stroke(line: Line, points: list[tuple[float, float]]) -> str:
    style = f'stroke-width="2" stroke-dasharray="{line.dashes}"'
    return path(points, line.colour, style)


def chart(title: str, lines: list[Line], decades: int) -> list[str]:
    sizes = sorted({n for line in lines for n, _ in line.points})
    right, floor = WIDTH - RIGHT, HEIGHT - BOTTOM

    def place(n: int, value: float) -> tuple[float, float]:
        across = math.log(n / sizes[0]) / math.log(sizes[-1] / sizes[0])
        up = math.log10(value) / decades
        return LEFT + across * (right - LEFT), floor - up * (floor - TOP)

    middle = (LEFT + right) / 2
    parts = [
        text(middle, TOP - 14, title, 'text-anchor="middle" font-weight="bold"'),
        text(middle, HEIGHT - 10, "nodes, n"),
    ]
    for decade in range(decades + 1):
        _, y = place(sizes[0], 10**decade)
        parts.append(path([(LEFT, y), (right, y)], GRID))
        label = 10**decade if decade < 3 else f"10{'⁰¹²³⁴⁵⁶⁷⁸⁹'[decade]}"
        parts.append(text(LEFT - 6, y + 4, label, 'text-anchor="end"'))
    parts += [text(place(n, 1)[0], floor + 18, n) for n in sizes]
    return parts + [stroke(line, [place(*p) for p in line.points]) for line in lines]


def picture(charts: dict[str, list[Line]], quantity: str) -> str:
    """The charts share their vertical axis, which starts at 1, and the legend of the first."""
    top = max(v for lines in charts.values() for line in lines for _, v in line.points)
    width = WIDTH * len(charts)
    parts = [
        (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{HEIGHT}" '
            f'font-family="sans-serif" font-size="12" fill="{INK}">'
        ),
        f"<title>{escape(quantity)} against the number of nodes</title>",
        '<rect width="100%" height="100%" fill="white"/>',
        text(-HEIGHT / 2, 14, quantity, 'text-anchor="middle" transform="rotate(-90)"'),
    ]
    for number, line in enumerate(next(iter(charts.values()))):
        x = LEFT + 130 * number
        parts += [
            stroke(line, [(x, 20), (x + 30, 20)]),
            text(x + 36, 24, line.name, ""),
        ]
    for number, (title, lines) in enumerate(charts.items()):
        parts.append(f'<g transform="translate({number * WIDTH})">')
        parts += [*chart(title, lines, math.ceil(math.log10(top))), "</g>"]
    return "\n".join([*parts, "</svg>\n"])


def bars(groups: dict[str, dict[str, float]], quantity: str) -> str:
    """Bars from zero, each with its value. A group has a bar for each of at most two series."""
    series = list(dict.fromkeys(name for group in groups.values() for name in group))
    colours = dict(zip(series, ("#0072b2", "#e69f00"), strict=False))
    top = max((v for group in groups.values() for v in group.values()), default=1)
    left, length, thickness = 110, 480, 14
    step = thickness * len(series) + 12

    def bar(x: float, y: float, width: float, name: str) -> str:
        style = f'stroke-width="{thickness - 2}"'
        return path([(x, y - 4), (x + width, y - 4)], colours[name], style)

    parts = [
        (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{left + length + 50}" '
            f'height="{TOP + step * len(groups)}" '
            f'font-family="sans-serif" font-size="12" fill="{INK}">'
        ),
        f"<title>{escape(quantity)}</title>",
        '<rect width="100%" height="100%" fill="white"/>',
        text(left, 22, quantity, 'font-weight="bold" font-size="14"'),
    ]
    for number, name in enumerate(series):
        x = left + 180 * number
        parts += [bar(x, 44, 12, name), text(x + 18, 44, name, "")]
    for number, (label, group) in enumerate(groups.items()):
        first = TOP + step * number
        middle = first + thickness * (len(series) - 1) / 2
        parts.append(text(left - 8, middle, label, 'text-anchor="end"'))
        for name, value in group.items():
            y, width = first + thickness * series.index(name), length * value / top
            parts.append(bar(left, y, width, name))
            parts.append(text(left + width + 5, y, f"{value:.1f}", ""))
    return "\n".join([*parts, "</svg>\n"])
