"""The backend beside NetworkX's own code. `make test` also runs NetworkX's tests on it."""

import math
import os
import random
import subprocess
import sys
import warnings
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

CALLS = [
    (nx.max_weight_matching, {}),
    (nx.max_weight_matching, {"maxcardinality": True}),
    (nx.min_weight_matching, {}),
]


def path(*weights):
    return nx.Graph((i, i + 1, {"weight": w}) for i, w in enumerate(weights))


def run(code):
    environment = os.environ | {"NETWORKX_BACKEND_PRIORITY": "oddcut"}
    subprocess.run([sys.executable, "-c", code], env=environment, check=True)


@pytest.mark.parametrize(("function", "options"), CALLS)
@pytest.mark.parametrize("weight", ["score", None])
def test_the_optimum_is_that_of_networkx(function, options, weight):
    for seed in range(100):
        rng = random.Random(seed)
        graph = nx.gnp_random_graph(rng.randrange(25), rng.random() / 3, seed)
        graph = nx.relabel_nodes(graph, lambda v: (v, "x") if v % 2 else str(v))
        graph.add_edge("0", "0", score=1000)
        for _, _, data in graph.edges(data=True):
            if rng.random() < 0.9:
                data["score"] = rng.choice([int, float, np.int32])(rng.randint(-9, 30))
        ours = function(graph, weight=weight, backend="oddcut", **options)
        theirs = function(graph, weight=weight, backend="networkx", **options)
        assert type(ours) is set and nx.is_matching(graph, ours)
        totals = [
            sum(graph.edges[e].get(weight, 1) for e in pairs)
            for pairs in (ours, theirs)
        ]
        assert totals[0] == totals[1], seed
        if options or function is nx.min_weight_matching:
            assert len(ours) == len(theirs), seed


@pytest.mark.parametrize(("function", "options"), CALLS)
@pytest.mark.parametrize(
    "weight",
    [
        2**53 + 1,
        np.int64(2**53 + 1),
        10**400,
        Fraction(1, 3),
        Decimal("0.1"),
        Decimal("sNaN"),
        math.inf,
        math.nan,
        "1",
        None,
    ],
    ids=lambda weight: type(weight).__name__,
)
def test_it_declines_what_no_double_holds(function, options, weight):
    for other in (1, 0.5):
        with pytest.raises(NotImplementedError):
            function(path(other, weight), backend="oddcut", **options)


def test_it_declines_a_range_that_it_would_round():
    with pytest.raises(NotImplementedError):
        nx.max_weight_matching(path(1e300, 1, 1e-300, 2e-300), backend="oddcut")


def test_a_weight_changed_in_place_is_seen_with_no_warning():
    graph = path(1, 2)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert nx.max_weight_matching(graph, backend="oddcut") == {(1, 2)}
        graph[0][1]["weight"] = 3
        assert nx.max_weight_matching(graph, backend="oddcut") == {(0, 1)}


def test_importing_networkx_loads_no_library():
    run("""
import sys, networkx as nx
assert "oddcut" in nx.max_weight_matching.backends and "oddcut" not in sys.modules
""")


def test_priority_reaches_christofides_and_leaves_networkx_the_rest():
    run("""
import math, random
from decimal import Decimal
from fractions import Fraction
from unittest import mock
import networkx as nx
from oddcut import _networkx

rng = random.Random(1)
points = [(rng.random(), rng.random()) for _ in range(40)]
graph = nx.complete_graph(40)
for u, v, data in graph.edges(data=True):
    data["weight"] = math.dist(points[u], points[v])
with mock.patch.object(_networkx, "heaviest", wraps=_networkx.heaviest) as solve:
    tour = nx.approximation.christofides(graph)
assert solve.call_count == 1
assert tour[0] == tour[-1] and sorted(tour[1:]) == list(graph)

# As doubles, the two weights would tie.
for low, step in ((2**80, 1), (Fraction(1), Fraction(1, 3**50)), (Decimal(1), Decimal("1e-20"))):
    for heavy, light in ((0, 2), (2, 0)):
        graph = nx.path_graph(3)
        graph[1][heavy]["weight"], graph[1][light]["weight"] = low + step, low
        assert set(*nx.max_weight_matching(graph)) == {1, heavy}
        assert set(*nx.min_weight_matching(graph)) == {1, light}
""")


def test_the_backend_warns_of_a_weight_that_counts_for_nothing():
    graph = nx.Graph([(0, 1, {"length": 5})])
    for weight, words in (("lenght", "no edge has"), (lambda *_: 5, "do not call")):
        with pytest.warns(UserWarning, match=words):
            assert nx.max_weight_matching(graph, weight=weight, backend="oddcut")
