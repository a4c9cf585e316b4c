"""b_matching, t_join and postman_tour, on each form of graph."""

import math
import sys
from collections import Counter
from itertools import pairwise

import networkx as nx
import numpy as np
import oddcut
import pandas as pd
import pytest
import subgraphs
from oddcut import ArgumentError, EdgeList, b_matching, postman_tour, t_join
from scipy import sparse
from subgraphs import by_brute_force, by_mip

pytestmark = pytest.mark.filterwarnings("error")

PATH = [("a", "b", 1), ("b", "c", 2), ("c", "d", 4)]


def forms(problem):
    """A graph with no parallel edges, with the names that each form gives its nodes."""
    n, u, v, cost = problem[:4]
    numbers, words = list(range(n)), [f"n{9 - i}" for i in range(n)]
    gaps = [10**12 * i - 5 for i in range(n)]
    matrix = np.full((n, n), math.inf)
    matrix[u, v] = matrix[v, u] = cost
    graph = nx.empty_graph(words)
    graph.add_weighted_edges_from(
        zip(np.take(words, u).tolist(), np.take(words, v).tolist(), cost)
    )
    once = sparse.coo_array((cost, (u, v)), shape=(n, n))
    finite = np.nonzero(matrix < math.inf)
    yield graph, words
    yield matrix, numbers
    yield pd.DataFrame(matrix, words, words), words
    yield once, numbers
    yield once.tocsc(), numbers
    yield sparse.csr_array((matrix[finite], finite), shape=(n, n)), numbers
    yield EdgeList(np.column_stack((u, v, cost))), numbers
    yield EdgeList(np.column_stack((3 * u, 3 * v, cost))), [3 * i for i in numbers]
    for names in (gaps, words):
        ends = {"source": np.take(names, u), "target": np.take(names, v)}
        yield EdgeList(pd.DataFrame({"weight": cost} | ends)), names


def draw_simple(random):
    """A connected graph with 6 nodes and 10 edges, each from either end."""
    others = [(a, b) for a in range(6) for b in range(a + 2, 6)]
    pairs = [*pairwise(range(6)), *random.permutation(others)[:5]]
    u, v = random.permuted(np.array(pairs), axis=1).T
    least = random.integers(0, 3, 6)
    most = least + random.choice([0, 0, 1, math.inf], 6)
    cost = random.integers(-4, 12, 10) / 2
    return subgraphs.Problem(6, u, v, cost, least, most, 1)


def check(problem, names, call, *arguments, **options):
    best = by_brute_force(problem)
    if best == math.inf:
        with pytest.raises(oddcut.InfeasibleError):
            call(*arguments, **options)
        return
    result = call(*arguments, **options)
    chosen = Counter(map(frozenset, result.edges))
    x = np.array(
        [chosen[frozenset((names[a], names[b]))] for a, b in zip(*problem[1:3])]
    )
    assert problem.allows(x) and x.sum() == len(result.edges)
    assert x @ problem.cost == result.cost == best


@pytest.mark.parametrize("seed", range(25))
def test_each_form_against_brute_force(seed):
    random = np.random.default_rng(seed)
    problem = draw_simple(random)
    odd, boundary = random.permutation(6)[: seed % 5], [5] * (seed % 3 == 0)
    ones = problem._replace(least=1, most=1)
    for graph, names in forms(problem):
        least, most = (dict(zip(names[::-1], each[::-1])) for each in problem[4:6])
        check(problem, names, b_matching, graph, least, most)
        check(ones, names, b_matching, graph, 1)
        check(
            subgraphs.as_join(problem, odd, boundary),
            names,
            t_join,
            graph,
            {names[i] for i in odd},
            boundary=[names[i] for i in boundary],
        )


def shortest_tour(problem):
    odd = np.flatnonzero(problem.incidence().sum(axis=1) % 2)
    return problem.cost.sum() + by_mip(subgraphs.as_join(problem, odd))


@pytest.mark.parametrize("seed", range(8))
def test_a_tour_of_each_form(seed):
    n, u, v, cost, *rest = draw_simple(np.random.default_rng(seed))
    u, v, cost = np.append(u, 2), np.append(v, 2), np.append(abs(cost), 3)
    problem = subgraphs.Problem(n, u, v, cost, *rest)
    best = shortest_tour(problem)
    for graph, names in forms(problem):
        length = {frozenset((names[a], names[b])): c for a, b, c in zip(u, v, cost)}
        tour = postman_tour(graph, start=names[3])
        assert tour.nodes[0] == tour.nodes[-1] == names[3]
        assert tour.edges == list(pairwise(tour.nodes))
        steps = list(map(frozenset, tour.edges))
        assert set(steps) == set(length)
        assert sum(map(length.get, steps)) == tour.cost == best


@pytest.mark.parametrize("seed", range(15))
def test_multigraphs_keep_their_keys(seed):
    problem = subgraphs.draw(np.random.default_rng(seed), 7, 30)
    problem = problem._replace(cost=abs(problem.cost), step=np.ones(7))
    graph = nx.empty_graph(7, nx.MultiGraph)
    graph.add_edge(0, 1, "closed", km=None)
    for e, (a, b, cost) in enumerate(np.transpose(problem[1:4]).tolist()):
        graph.add_edge(int(a), int(b), f"e{e}", km=cost)
    listed = list(graph.edges(keys=True))

    def km(a, b, data):
        return data["km"]

    result = b_matching(graph, problem.least, problem.most, weight=km)
    assert result.edges == [listed[e] for e in result.edge_numbers]
    x = np.isin([f"e{e}" for e in range(30)], [key for *_, key in result.edges]) * 1
    assert problem.allows(x) and x @ problem.cost == result.cost == by_mip(problem)

    tour = postman_tour(graph, weight=km)
    assert [step[:2] for step in tour.edges] == list(pairwise(tour.nodes))
    assert [key for *_, key in tour.edges] == [listed[e][2] for e in tour.edge_numbers]
    assert len({key for *_, key in tour.edges}) == 30
    assert sum(graph.edges[step]["km"] for step in tour.edges) == tour.cost
    assert tour.cost == shortest_tour(problem)


def test_edge_numbers_are_the_rows():
    rows = EdgeList([(0, 1, math.inf), (1, 1, 2), (0, 1, 5), (0, 1, 3), (0, 1, 4)])
    assert b_matching(rows, 2).edge_numbers.tolist() == [3, 4]
    assert sorted(postman_tour(rows).edge_numbers) == [1, 2, 3, 3, 4]
    assert b_matching([[0, 1], [1, 0]], 1).edge_numbers is None


def test_a_condensed_matrix():
    assert b_matching([1, 2, 9, 9, 3, 4], 2).edges == [(0, 1), (0, 2), (1, 3), (2, 3)]


def test_the_forms_of_odd():
    rows = EdgeList([(0, 1, 1), (1, 2, 2), (2, 3, 4)])
    mask = np.array([False, True, False, True])
    for graph in (rows, EdgeList(np.array([[0, 1, 1], [1, 2, 2], [2, 3, 4]]))):
        for odd in (
            *(mask, mask.tolist(), list(mask), pd.Series(mask), pd.Series(mask)[::-1]),
            *(
                np.array([3, 1], np.uint8),
                range(1, 4, 2),
                iter((1, 3)),
                pd.Series([1, 3]),
            ),
        ):
            assert t_join(graph, odd).edges == [(1, 2), (2, 3)]


def test_graphs_with_no_edges():
    assert b_matching(nx.Graph(), 2).edges == t_join(nx.empty_graph(2), []).edges == []
    for graph, start in ((nx.Graph(), None), (nx.empty_graph("ab"), "b")):
        tour = postman_tour(graph, start=start)
        assert (tour.cost, tour.edges, tour.nodes) == (0, [], [start] if start else [])


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda g: b_matching(g, {"a": 1}), ArgumentError, "no value for the node 'b'"),
        (lambda g: b_matching(g, {"z": 1}), ArgumentError, "'z', which is no node"),
        (lambda g: b_matching(g, [1, 1]), ArgumentError, "2 items, but there are 4"),
        (lambda g: b_matching(g, 2, 1), ArgumentError, "'a' has least 2 and most 1"),
        (lambda g: b_matching(g, -1, 1), ArgumentError, "'a' has least -1"),
        (lambda g: b_matching(g, {"a": 0.5}), ArgumentError, r"least\['a'\] is 0.5"),
        (lambda g: b_matching(g, 2), oddcut.InfeasibleError, "'[ad]'"),
        (lambda g: t_join(g, ["c"]), oddcut.InfeasibleError, "'c'"),
        (lambda g: t_join(g, ["a", "a"]), ArgumentError, "'a' twice"),
        (lambda g: t_join(g, [], boundary=[0]), ArgumentError, "boundary names 0"),
        (lambda g: t_join(g, [True]), ArgumentError, "mask of 1 bools"),
        (lambda g: t_join(g, "ab"), TypeError, "not str"),
        (lambda g: t_join(g, {"a": False}), TypeError, "not dict"),
        (lambda g: t_join(g, [], boundary=0), TypeError, "not int"),
        (lambda g: postman_tour(g, start="z"), ArgumentError, "start names 'z'"),
    ],
)
def test_bad_arguments(call, error, words):
    with pytest.raises(error, match=words):
        call(EdgeList(PATH))


@pytest.mark.parametrize(
    ("odd", "words"),
    [
        ([0, 1, 1], "must hold bools"),
        ([-1, 0], "-1"),
        ([3], "3"),
        ([[0, 1]], "dimension"),
    ],
)
def test_bad_numbers_of_nodes(odd, words):
    with pytest.raises(ArgumentError, match=words):
        t_join(np.ones((3, 3)), np.array(odd))


@pytest.mark.parametrize(
    ("graph", "words"),
    [
        (EdgeList([*PATH, ("x", "x", 1)]), "not connected.*'a' to 'x'"),
        (EdgeList([*PATH, ("d", "e", -1)]), "'d' to 'e' has the negative length"),
        (EdgeList([*PATH, ("d", "d", math.nan)]), r"\('d', 'd'\) is nan"),
        (nx.MultiDiGraph([(0, 1)]), "directed.*osmnx.convert.to_undirected"),
        (nx.DiGraph([(0, 1)]), r"directed.*graph.to_undirected\(\)"),
        ([[0, 1], [2, 0]], "not symmetric"),
    ],
)
def test_streets_that_have_no_tour(graph, words):
    with pytest.raises(ArgumentError, match=words):
        postman_tour(graph)


def test_a_corner_with_no_street():
    graph = nx.empty_graph("zab")
    graph.add_edge("a", "b")
    assert postman_tour(graph).nodes == ["a", "b", "a"]
    with pytest.raises(ArgumentError, match="'z', which has no street"):
        postman_tour(graph, start="z")


def test_two_readings_get_a_warning():
    both_ways = EdgeList(PATH + [(b, a, cost) for a, b, cost in PATH])
    with pytest.warns(UserWarning, match="3 of the 6 rows repeat"):
        assert b_matching(both_ways, 2).cost == 10
    with pytest.warns(UserWarning, match="as if they were directed"):
        postman_tour(sparse.csr_array([[0, 1, 0], [1, 0, 1], [0, 0, 0]]))
    with pytest.warns(UserWarning, match="They have 'length'"):
        postman_tour(nx.Graph([(0, 1, {"length": 5})]))
    with pytest.warns(UserWarning, match="least was taken in the order"):
        b_matching(nx.Graph([(1, 0)]), [1, 1])
    with pytest.warns(UserWarning, match="odd was taken in the order"):
        t_join(EdgeList(PATH), [True, True, False, False])
    with pytest.warns(UserWarning, match="loop at 'a' costs -1"):
        assert t_join(EdgeList([("a", "a", -1)]), []).cost == 0


def test_an_array_of_rows_is_copied_and_checked():
    rows = np.array([[0, 1, 5.0]])
    graph = EdgeList(rows)
    rows[0] = 0.5, 1, 7
    assert b_matching(graph, 1).cost == 5
    with pytest.raises(ArgumentError, match="row 0 has the node 0.5"):
        EdgeList(rows)
    with pytest.raises(ArgumentError, match=r"cost of \(0, 1\)"):
        EdgeList(np.array([[0, 1, 2**53 + 1]]))
    huge = np.array([[2**63 + 1, 1, 1]], np.uint64)
    assert b_matching(EdgeList(huge), 1).edges == [(2**63 + 1, 1)]


def test_arrays_take_no_python_for_each_edge():
    u = np.arange(20_000)
    v, cost, lines = (u + 1) % len(u), np.ones(len(u)), Counter()
    matrix = sparse.coo_array((cost, (u, v)))

    def trace(frame, event, argument):
        lines[event] += 1
        return trace

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        for graph in (
            EdgeList(np.column_stack((u, v, cost))),
            matrix,
            matrix + matrix.T,
        ):
            assert len(t_join(graph, u).edges) == len(u) // 2
            assert len(postman_tour(graph, start=7).edges) == len(u)
    finally:
        sys.settrace(before)
    assert 0 < lines["line"] < len(u)
