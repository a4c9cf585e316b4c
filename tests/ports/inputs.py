"""Seeded files for each kind of problem. Ties and fractions are where platforms would part."""

import numpy as np

rng = np.random.default_rng(1)


def table(header, rows):
    lines = (",".join(map(str, row)) for row in rows)
    return "\n".join([header] * bool(header) + list(lines)) + "\n"


def dimacs(nodes, ends, costs):
    lines = (f"e {u + 1} {v + 1} {cost}\n" for (u, v), cost in zip(ends, costs))
    return f"p edge {nodes} {len(ends)}\n" + "".join(lines)


def lattice(side):
    return [
        (y * side + x, (y + down) * side + x + right)
        for y in range(side)
        for x in range(side)
        for right, down in ((1, 0), (0, 1), (1, 1))
        if x + right < side and y + down < side
    ]


def on_lattice(side, costs):
    ends = lattice(side)
    return dimacs(side * side, ends, costs(len(ends)))


def at_random(nodes, costs):
    rings = [rng.permutation(nodes) for _ in range(3)]
    ends = sorted(
        {tuple(sorted(pair)) for r in rings for pair in zip(r, np.roll(r, 1))}
    )
    return dimacs(nodes, ends, costs(len(ends)))


def ties(shape):
    return rng.integers(0, 4, shape)


def signed_zeros(shape):
    return rng.choice([-0.0, 0.0, -1.0, 1.0], shape)


def wide(shape):
    return rng.random(shape) * 10.0 ** rng.integers(-200, 200, shape)


def with_gaps(shape):
    return np.where(rng.random(shape) < 0.3, np.inf, rng.random(shape))


def symmetric(matrix):
    upper = np.triu(matrix, 1)
    return upper + upper.T


def places(count):
    return rng.uniform([-89, -179], [89, 179], (count, 2))


def geo(count):
    minutes = rng.integers(0, 60, (count, 2)) / 100
    rows = np.abs(places(count)).astype(int) + minutes
    lines = (f"{n} {north:.2f} {east:.2f}\n" for n, (north, east) in enumerate(rows, 1))
    head = f"TYPE: TSP\nDIMENSION: {count}\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n"
    return head + "".join(lines) + "EOF\n"


ASSIGN = "--problem assignment"
# The lattice has regions, which threads share.
LARGE = on_lattice(150, ties)
SMALL = on_lattice(30, rng.random)
GLOBE = table("lat,lon", places(3000))

# By name: the file's text, and the flags to solve it with.
CASES = {
    "lattice": (LARGE, ""),
    "fractions": (on_lattice(150, rng.random), ""),
    "random": (at_random(5000, ties), ""),
    "zeros": (at_random(2000, signed_zeros), ""),
    "wide": (at_random(500, wide), ""),
    "rounds": (SMALL, "--rounds"),
    "microlp": (on_lattice(12, ties), "--backend microlp"),
    "repair": (on_lattice(10, rng.random), "--backend microlp --method repair"),
    "heaviest": (LARGE, "--problem max-weight"),
    "count": (SMALL, "--pairs 300"),
    "penalty": (SMALL, "--penalty 0.1"),
    "degrees": (SMALL, "--degree 2"),
    "postman": (on_lattice(60, rng.random), "--problem postman"),
    "points": (table("x,y", rng.random((20000, 2))), ""),
    "grid": (table("x,y", rng.integers(0, 60, (3000, 2))), ""),
    "space": (table("x,y,z", rng.random((3000, 3))), ""),
    "haversine": (GLOBE, ""),
    "haversine-count": (GLOBE, "--pairs 1000"),
    "geo": (geo(2000), ""),
    "matrix": (table("", symmetric(with_gaps((500, 500)))), ""),
    "matrix-ties": (table("", symmetric(ties((500, 500)) + 1)), ""),
    "assignment": (table("", with_gaps((500, 500))), ASSIGN),
    "assignment-zeros": (table("", signed_zeros((400, 400))), ASSIGN),
    "assignment-wide": (table("", ties((200, 450))), ASSIGN),
    "assignment-product": (table("", np.outer(*rng.random((2, 300)))), ASSIGN),
}
