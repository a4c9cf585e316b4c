"""Line charts with logarithmic axes, side by side in one SVG picture."""

import math
from dataclasses import dataclass
from html import escape

WIDTH, HEIGHT = 300, 380
LEFT, RIGHT, TOP, BOTTOM = 56, 14, 70, 48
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
        parts.append(text(LEFT - 6, y + 4, 10**decade, 'text-anchor="end"'))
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
