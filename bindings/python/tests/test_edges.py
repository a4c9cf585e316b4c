"""Rows of edges, and the weights of NetworkX graphs."""

import math

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from oddcut import (
    ArgumentError,
    EdgeList,
    max_weight_matching,
    min_cost_perfect_matching,
)

pytestmark = pytest.mark.filterwarnings("error")

ROWS = [(3, 2, 2.5), (2, 1, 1), (1, 0, 2), (0, 3, 7)]


@pytest.fixture
def square():
    graph = nx.Graph()
    graph.add_weighted_edges_from(ROWS, "length")
    return graph


def test_rows_in_every_holder(square):
    frame = nx.to_pandas_edgelist(square)
    holders = [ROWS, iter(ROWS), np.array(ROWS), square.edges(data="length"), frame]
    for rows in [*holders, frame[["length", "source", "target"]], pd.DataFrame(ROWS)]:
        result = min_cost_perfect_matching(EdgeList(rows))
        assert (result.cost, result.mates.tolist()) == (4.5, [1, 0, 3, 2])
        assert result.pairs == result.named_pairs == [(0, 1), (2, 3)]


def test_the_nodes_of_rows_are_labels():
    rows = [("a", 10, 1), (10, (1, 2), 5), ((1, 2), "d", 2), ("a", "d", math.inf)]
    assert min_cost_perfect_matching(EdgeList(rows)).pairs == [("a", 10), ((1, 2), "d")]
    assert max_weight_matching(EdgeList(rows[:3])).pairs == [(10, (1, 2))]
    assert min_cost_perfect_matching(EdgeList([(7, 1, 3)])).pairs == [(1, 7)]
    assert min_cost_perfect_matching(EdgeList([])).pairs == []


def test_a_pair_both_ways_at_two_costs_is_doubted():
    EdgeList([(0, 1, 0.1 + 0.2), (1, 0, 0.3), (2, 3, 1), (2, 3, 2)])
    with pytest.warns(UserWarning, match=r"\('a', 'b'\) costs 4.0 but"):
        rows = EdgeList([("a", "b", 4), ("b", "a", 3)])
    assert min_cost_perfect_matching(rows).cost == 3


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([(0, 1)], "must be .u, v, cost."),
        ([(2.5, 0, 1)], "node 2.5"),
        ([(0, 1, 2**53 + 1)], "no double"),
        ([("a", "b", math.nan)], "'a', 'b'. is nan"),
        (pd.DataFrame([("a", None, 1)]), "node None"),
        (pd.DataFrame([(0, 1, 1), (2, None, 1)]).convert_dtypes(), "node <NA>"),
        (pd.DataFrame([(0, 1, 2, 3)]), "must have three"),
    ],
)
def test_bad_rows(rows, words):
    with pytest.raises(ArgumentError, match=words):
        min_cost_perfect_matching(EdgeList(rows))


@pytest.mark.parametrize("solve", [min_cost_perfect_matching, max_weight_matching])
def test_a_weight_that_no_edge_has(square, solve):
    with pytest.warns(UserWarning, match="'lenght'.* They have 'length'"):
        solve(square, weight="lenght")
    with pytest.warns(UserWarning, match="'weight'.* They have 'length'"):
        solve(square)
    with pytest.warns(UserWarning, match="'km'"):
        solve(nx.path_graph(4), weight="km")
    with pytest.warns(UserWarning, match="only for NetworkX"):
        solve([[0, 1], [1, 0]], weight="km")
    with pytest.warns(UserWarning, match="They have 'length'"):
        solve(nx.MultiGraph(square))
    solve(nx.MultiGraph(square), weight="length")
    solve(square, weight=None)
    solve(nx.Graph([(0, 1, {"colour": "red"})]))
    solve(nx.Graph(), weight="km")


def test_a_function_as_weight(square):
    def squared(u, v, data):
        assert data is square[u][v]
        return None if {u, v} == {0, 1} else data["length"] ** 2

    assert min_cost_perfect_matching(square, weight=squared).cost == 50
    assert max_weight_matching(square, weight=squared).weight == 50


def test_a_function_sees_parallel_edges_as_in_dijkstra():
    graph = nx.MultiGraph([(0, 1, {"km": 5}), (1, 0, {"km": 2})])

    def total(u, v, edges):
        return sum(data["km"] for data in edges.values())

    cost = min_cost_perfect_matching(graph, weight=total).cost
    assert cost == nx.dijkstra_path_length(graph, 0, 1, total) == 7
