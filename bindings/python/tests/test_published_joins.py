"""A postman's tour and the joins of a surface code, against their published values."""

import math
import re
from collections import defaultdict

import networkx as nx
import numpy as np
import oddcut
import pandas as pd
import pytest

DETECTORS = 2184


@pytest.fixture
def joins(data):
    return data / "joins"


@pytest.mark.filterwarnings("ignore:.*Both were taken as edges")
def test_the_trails_of_sleeping_giant(joins):
    trails = pd.read_csv(joins / "sleeping-giant.csv").query("required == 1")
    graph = nx.from_pandas_edgelist(trails, "node1", "node2", "distance", nx.MultiGraph)
    tour = oddcut.postman_tour(graph, start="b_end_east", weight="distance")
    assert tour.cost == pytest.approx(33.25)
    assert sum(graph.edges[step]["distance"] for step in tour.edges) == pytest.approx(
        33.25
    )
    assert len(set(tour.edge_numbers)) == len(trails)
    rows = oddcut.EdgeList(trails[["node1", "node2", "distance"]])
    assert oddcut.postman_tour(rows).cost == tour.cost


def edges_of(model):
    """The rows (u, v, weight) of a stim error model. The node after the detectors is the boundary."""
    unrolled = re.sub(r"repeat (\d+) \{([^{}]*)\}", lambda m: m[2] * int(m[1]), model)
    chance, shift = defaultdict(float), 0
    for line in map(str.strip, unrolled.splitlines()):
        if line.startswith("shift_detectors"):
            shift += int(line.split()[-1])
        elif error := re.fullmatch(r"error\((.*)\)(.*)", line):
            p = float(error[1])
            for part in error[2].split("^"):
                ends = sorted(shift + int(d) for d in re.findall(r"D(\d+)", part))
                pair = (*ends, DETECTORS)[:2]
                # The edge flips if just one of its errors happens.
                chance[pair] += p - 2 * p * chance[pair]
    return np.array([(*pair, math.log((1 - p) / p)) for pair, p in chance.items()])


def test_all_shots_of_the_surface_code(joins):
    folder = joins / "surface-code"
    rows = edges_of((folder / "d13.dem").read_text())
    packed = np.fromfile(folder / "d13_1000_shots.b8", np.uint8).reshape(1000, -1)
    shots = np.unpackbits(packed, axis=1, count=DETECTORS, bitorder="little")
    published = np.loadtxt(folder / "d13_exact_weights.txt")
    graph, solver = oddcut.EdgeList(rows), oddcut.Solver(DETECTORS + 1, *rows.T)
    solver.set_degrees(0, math.inf, nodes=[DETECTORS])
    for number, (shot, weight) in enumerate(zip(shots, published, strict=True)):
        solver.set_degrees(shot, math.inf, 2)
        assert solver.solve() == oddcut.Status.OPTIMAL
        assert solver.objective == pytest.approx(weight, rel=1e-12)
        if number % 50 == 0:
            solver.verify()
            join = oddcut.t_join(graph, np.flatnonzero(shot), boundary=[DETECTORS])
            degrees = np.bincount(np.ravel(join.edges), minlength=DETECTORS)
            assert np.array_equal(degrees[:DETECTORS] % 2, shot)
            assert join.cost == pytest.approx(weight, rel=1e-12)
