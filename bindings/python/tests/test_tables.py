"""Tables as pandas, NumPy, SciPy and NetworkX write them, judged by NetworkX's matching."""

import io
import math
import warnings

import networkx as nx
import numpy as np
import oddcut
import pandas as pd
import pytest
from scipy import io as scipy_io
from scipy import sparse
from scipy.spatial.distance import cdist

NODES = 12


@pytest.fixture(params=range(4))
def random(request):
    return np.random.default_rng(request.param)


@pytest.fixture
def graph(random):
    """It has a perfect matching, and its first edge is not pandas' default header."""
    graph = nx.gnm_random_graph(NODES, 20, int(random.integers(99)))
    nx.add_cycle(graph, range(NODES))
    for _, _, data in graph.edges(data=True):
        data["weight"] = int(random.integers(20, 400)) / 4
    return graph


def optimum(graph):
    pairs = nx.min_weight_matching(graph)
    assert 2 * len(pairs) == len(graph)
    return sum(graph.edges[pair].get("weight", 1) for pair in pairs)


def solved(data, **options):
    """The optimum of a file that must get no warning."""
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        solver = oddcut.read_bytes(
            data.encode() if isinstance(data, str) else data, **options
        )
    solver.solve()
    solver.verify()
    return solver.objective


def written(write, *arguments, **options):
    file = io.BytesIO()
    write(file, *arguments, **options)
    return file.getvalue()


def test_edges_from_pandas(graph):
    named = nx.relabel_nodes(graph, lambda node: f"Doe, {chr(65 + node)}")
    for each in (graph, named):
        frame = nx.to_pandas_edgelist(each)
        by_pair = frame.set_index(["source", "target"])["weight"].rename(None)
        for text in (
            frame.to_csv(),
            frame.to_csv(index=False),
            frame.sample(frac=1, random_state=1).to_csv(sep="\t"),
            frame.to_csv(sep=";", decimal=","),
            frame.reset_index().to_csv(index=False),
            frame[["weight", "target", "source"]].assign(road="x").to_csv(),
            frame.set_axis(["a", "b", "cost"], axis=1).to_csv(),
            by_pair.to_csv(),
            by_pair.reset_index().to_csv(),
            by_pair.rename_axis([None, None]).to_csv(),
        ):
            assert solved(text) == optimum(graph), text
        assert solved(frame[["source", "target"]].to_csv()) == NODES / 2


def test_default_and_missing_headings_from_pandas(graph):
    frame = pd.DataFrame(list(graph.edges(data="weight")))
    assert solved(frame.to_csv()) == optimum(graph)
    assert solved(frame.to_csv(index=False, header=False)) == optimum(graph)
    assert solved(frame.to_csv(index=False), header=True) == optimum(graph)
    with pytest.warns(UserWarning, match="pandas' default header"):
        oddcut.read_bytes(frame.to_csv(index=False).encode())


def test_missing_costs_from_pandas(graph):
    frame = nx.to_pandas_edgelist(graph)
    absent = [pair for pair in nx.non_edges(graph)][:2]
    gaps = pd.DataFrame(absent, columns=["source", "target"]).assign(weight=math.nan)
    frame = pd.concat([gaps, frame])
    assert solved(frame.fillna(math.inf).to_csv(index=False)) == optimum(graph)
    for options in ({}, {"na_rep": "NA"}, {"sep": "\t"}, {"header": False}):
        with pytest.warns(UserWarning, match="1 more have a cost that is empty or NA"):
            solver = oddcut.read_bytes(frame.to_csv(index=False, **options).encode())
        solver.solve()
        assert solver.objective == optimum(graph)


def test_edges_from_numpy_and_networkx(graph):
    rows = np.array(list(graph.edges(data="weight")))
    turned = rows[:, [2, 0, 1]]
    for data in (
        written(np.savetxt, rows),
        written(np.savetxt, turned, header="cost source target"),
        written(np.savetxt, turned, "%g", ",", header="cost,source,target"),
        written(lambda file: nx.write_edgelist(graph, file)),
        written(lambda file: nx.write_edgelist(graph, file, delimiter=",")),
        written(lambda file: nx.write_weighted_edgelist(graph, file)),
    ):
        assert solved(data) == optimum(graph), data
    for each, data in ((graph, False), (nx.Graph(graph.edges), True)):
        text = "\n".join(nx.generate_edgelist(each, data=data))
        assert solved(text) == NODES / 2


@pytest.mark.parametrize("dimension", [2, 3, 6])
def test_points(random, dimension):
    points = random.random((NODES, dimension)) * 100
    best = pytest.approx(optimum(nx.from_numpy_array(cdist(points, points))))
    frame = pd.DataFrame(points, index=[f"p{node}" for node in range(NODES)])
    for data in (
        written(np.savetxt, points),
        frame.to_csv(),
        frame.to_csv(index=False),
        frame.to_csv(header=False),
        frame.add_prefix("age").rename_axis("patient").to_csv(),
    ):
        assert solved(data, format="points") == best, data
    assert solved(pd.DataFrame(points).to_csv()) == best
    if dimension <= 3:
        axes = list("xyz"[:dimension])
        assert solved(frame.set_axis(axes, axis=1).to_csv()) == best
        assert solved(written(np.savetxt, points, header=" ".join(axes))) == best


def test_latitudes_and_longitudes(random):
    frame = pd.DataFrame(
        {"lon": random.uniform(-180, 180, NODES), "lat": random.uniform(-90, 90, NODES)}
    )
    lon, lat = np.radians(frame.to_numpy().T)
    unit = np.c_[np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)]
    arcs = 2 * 6371.0088 * np.arcsin(cdist(unit, unit) / 2)
    best = pytest.approx(optimum(nx.from_numpy_array(arcs)))
    assert solved(frame.to_csv()) == best
    assert solved(frame[["lat", "lon"]].to_csv(index=False)) == best


def test_matrices(graph):
    matrix = nx.to_numpy_array(graph, range(NODES), nonedge=math.inf)
    names = [f"town {node}" for node in range(NODES)]
    frame = pd.DataFrame(matrix, names, names)
    holes = frame.replace(math.inf, math.nan)
    for data in (
        written(np.savetxt, matrix),
        written(np.savetxt, matrix, delimiter=","),
        frame.to_csv(),
        frame.to_csv(index=False),
        frame[names[::-1]].to_csv(),
        frame.rename_axis("town").to_csv(sep=";", decimal=","),
        holes.to_csv(),
        holes.where(np.tri(NODES, dtype=bool)).to_csv(),
        pd.DataFrame(matrix).to_csv(),
        pd.DataFrame(matrix).to_csv(index=False),
        frame.stack().to_csv(),
    ):
        assert solved(data) == optimum(graph), data
    with pytest.warns(UserWarning, match="took each 0 as an edge"):
        oddcut.read_bytes(nx.to_pandas_adjacency(graph).to_csv().encode())


def test_shortest_paths_are_symmetric_enough(random):
    road = np.diag(random.uniform(1, 9, NODES - 1), 1)
    paths = sparse.csgraph.dijkstra(road, directed=False)
    assert (paths != paths.T).any()
    best = optimum(nx.from_numpy_array(np.triu(paths)))
    assert solved(pd.DataFrame(paths).to_csv()) == pytest.approx(best)


def test_matrix_market_from_scipy(graph):
    u, v, cost = np.array(list(graph.edges(data="weight"))).T
    ends = np.minimum(u, v).astype(int), np.maximum(u, v).astype(int)
    upper = sparse.coo_matrix((4 * cost, ends), (NODES, NODES))
    twice = sparse.coo_matrix((np.tile(2 * cost, 2), np.tile(ends, 2)), upper.shape)
    for matrix in (upper, upper.T, upper + upper.T, upper.astype(np.uint32), twice):
        assert solved(written(scipy_io.mmwrite, matrix)) == 4 * optimum(graph)


@pytest.mark.parametrize("kind", ["GraphML", "GML", "GEXF", "Pajek"])
def test_other_formats_of_networkx_are_refused_by_name(graph, kind):
    write = getattr(nx, f"write_{kind.lower()}")
    with pytest.raises(oddcut.ArgumentError, match=kind):
        oddcut.read_bytes(written(lambda file: write(graph, file)))
