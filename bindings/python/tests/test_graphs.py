import math

import networkx as nx
import numpy as np
import pytest
from oddcut import ArgumentError, InfeasibleError, Solver, min_cost_perfect_matching
from scipy import sparse


@pytest.mark.parametrize("seed", range(60))
def test_every_form_agrees_with_networkx(seed):
    random = np.random.default_rng(seed)
    graph = nx.gnm_random_graph(14, 16 + seed // 2, seed)
    u, v = np.array(graph.edges).T
    cost = random.integers(-2, 6, len(u))
    graph.add_weighted_edges_from(
        zip(u.tolist(), v.tolist(), cost.tolist(), strict=True)
    )
    best = nx.min_weight_matching(graph)
    dense = np.full((14, 14), math.inf)
    dense[u, v] = dense[v, u] = cost
    upper = sparse.coo_matrix((cost, (u, v)), (14, 14))
    both = sparse.csr_array((np.r_[cost, cost], (np.r_[u, v], np.r_[v, u])), (14, 14))
    for form in (graph, dense, dense.tolist(), upper, upper.T.tocsc(), both):
        if len(best) == 7:
            result = min_cost_perfect_matching(form)
            assert nx.is_perfect_matching(graph, set(result.pairs))
            assert result.cost == sum(dense[pair] for pair in best)
            assert result.cost == sum(dense[pair] for pair in result.pairs)
            assert result.cost == result.node_duals.sum() + result.cut_duals.sum()
        else:
            with pytest.raises(InfeasibleError) as raised:
                min_cost_perfect_matching(form)
            barrier = raised.value.barrier
            rest = nx.connected_components(nx.restricted_view(graph, barrier, []))
            assert sum(len(part) % 2 for part in rest) > len(barrier)


def test_labels_loops_and_parallel_edges():
    graph = nx.MultiGraph(
        [("a", (1, 2), {"km": 5}), ("a", (1, 2), {"km": 2}), (7, 0.5), (7, 7)]
    )
    result = min_cost_perfect_matching(graph, weight="km")
    assert (result.cost, result.pairs) == (3, [("a", (1, 2)), (7, 0.5)])
    with pytest.raises(InfeasibleError, match="'hub'"):
        min_cost_perfect_matching(nx.star_graph(["hub", 1, 2, 3]))


def test_empty_graphs():
    for graph in (nx.Graph(), np.empty((0, 0)), sparse.csr_matrix((0, 0))):
        assert min_cost_perfect_matching(graph).pairs == []


def test_repeated_entries_add_up_without_wrapping():
    matrix = sparse.coo_matrix((np.int8([100, 100]), ([0, 0], [1, 1])), (2, 2))
    assert min_cost_perfect_matching(matrix).cost == 200
    assert matrix.nnz == 2


def test_a_result_lists_nested_cuts_as_the_library_does():
    points = np.random.default_rng(1).random((100, 2))
    u, v = np.triu_indices(100, 1)
    solver = Solver(100, u, v, np.linalg.norm(points[u] - points[v], axis=1))
    solver.solve()
    result = solver.result()
    assert result.cut_parents.max() >= 0
    for cut in range(solver.cut_count):
        assert result.cut_nodes(cut) == solver.cut_nodes(cut).tolist()


@pytest.mark.parametrize(
    ("graph", "cause"),
    [
        ([[0, 1], [2, 0]], "not symmetric"),
        ([[0, math.inf], [2, 0]], "not symmetric"),
        (sparse.csr_matrix([[0, 1], [2, 0]]), "not symmetric"),
        ([[0, math.nan], [math.nan, 0]], "is nan"),
        ([[0, -math.inf], [-math.inf, 0]], "is -inf"),
        ([[math.inf, 2**53 + 1], [2**53 + 1, math.inf]], "no double"),
        (sparse.csr_matrix([[0, 2**53 + 1], [0, 0]]), "no double"),
        (nx.Graph([(0, 1, {"weight": 2**53 + 1})]), "no double"),
        (nx.DiGraph([(0, 1)]), "directed"),
        (np.zeros((2, 3)), "square"),
    ],
)
def test_bad_graphs(graph, cause):
    with pytest.raises(ArgumentError, match=cause):
        min_cost_perfect_matching(graph)
