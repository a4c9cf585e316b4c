"""Matrices as SciPy and NumPy make them."""

import dataclasses
import math
import pickle
import tracemalloc

import numpy as np
import oddcut
import pandas as pd
import pytest
from judge import best_cost, best_pairs
from oddcut import ArgumentError, Solver, max_weight_matching, min_cost_perfect_matching
from scipy import sparse
from scipy.sparse.csgraph import shortest_path
from scipy.spatial.distance import pdist, squareform

pytestmark = pytest.mark.filterwarnings("error")

FORMATS = ["bsr", "coo", "csc", "csr", "dia", "dok", "lil"]


def by_solver(matrix):
    solver = Solver.from_matrix(matrix)
    solver.solve()
    return solver.result()


WAYS = pytest.mark.parametrize("solve", [min_cost_perfect_matching, by_solver])


def path(costs, kind=sparse.csr_matrix):
    u = np.arange(len(costs))
    return kind((np.r_[costs, costs], (np.r_[u, u + 1], np.r_[u + 1, u])))


@WAYS
@pytest.mark.parametrize("kind", [sparse.csr_matrix, sparse.csr_array])
@pytest.mark.parametrize("name", FORMATS)
def test_each_sparse_format_holds_the_same_path(solve, kind, name):
    matrix = path([5, 1, 5], kind)
    matrix = matrix.tobsr((1, 1)) if name == "bsr" else matrix.asformat(name)
    assert solve(matrix).cost == 10


@WAYS
@pytest.mark.parametrize("blocks", [(2, 2), (4, 4), (1, 2), (4, 1)])
def test_the_zeros_in_blocks_are_padding(solve, blocks):
    with pytest.warns(UserWarning, match="BSR matrix is padded") as caught:
        assert solve(path([5, 1, 5]).tobsr(blocks)).cost == 10
    assert [each.filename for each in caught] == [__file__]


def test_padding_is_no_edge_for_the_largest_matching_or_in_a_product():
    star = sparse.csr_matrix(([1, 2, 3], ([0, 0, 0], [1, 2, 3])), (4, 4))
    with pytest.warns(UserWarning, match="padded"):
        result = max_weight_matching(star.tobsr((4, 4)), cardinality="largest")
    assert result.pairs == [(0, 3)]
    product = sparse.kron(path([5, 1, 5]), [[1, 0], [0, 2]])
    assert product.format == "bsr"
    with pytest.warns(UserWarning, match="padded"):
        assert min_cost_perfect_matching(product).cost == 30
    # Its only zeros are on the diagonal.
    full = sparse.bsr_matrix(1 - np.eye(4), blocksize=(2, 2))
    assert min_cost_perfect_matching(full).cost == 2


@pytest.mark.parametrize("name", FORMATS)
def test_a_stored_zero_is_an_edge_or_a_warning(name):
    free = path([0, 1, 5])
    if name == "dia":
        with (
            pytest.warns(UserWarning, match=r"DIA .* zeros \(2\)"),
            pytest.raises(oddcut.InfeasibleError),
        ):
            min_cost_perfect_matching(free.todia())
    else:
        matrix = free.tobsr((1, 1)) if name == "bsr" else free.asformat(name)
        assert min_cost_perfect_matching(matrix).cost == 5


@WAYS
@pytest.mark.parametrize("dtype", [np.float64, np.float32])
@pytest.mark.parametrize("form", [np.array, np.asfortranarray, sparse.csr_matrix])
def test_of_entries_that_differ_by_rounding_the_upper_counts(solve, dtype, form):
    upper = dtype(0.3)
    lower = np.nextafter(upper, dtype(1))
    matrix = form(np.array([[0, upper], [lower, 0]], dtype))
    assert (solve(matrix).cost, solve(matrix.T).cost) == (upper, lower)
    assert matrix[1, 0] == lower


@WAYS
def test_shortest_paths_are_symmetric_enough(solve):
    lengths = shortest_path(path(np.random.default_rng(1).random(19)))
    assert (lengths != lengths.T).any()
    assert solve(lengths).cost == best_cost(lengths)


@WAYS
@pytest.mark.parametrize("form", [np.array, sparse.csr_matrix])
@pytest.mark.parametrize(
    "pair",
    [
        np.array([1e12, 1e12 + 1]),
        np.array([1.5, 1.5 + 1e-8]),
        np.array([1.5, math.inf]),
        np.array([1e-20, -1e-20]),
        np.float32([1.5, 1.5001]),
    ],
)
def test_a_true_difference_is_refused(solve, form, pair):
    with pytest.raises(ArgumentError, match="not symmetric"):
        solve(form(np.diag(pair)[::-1]))


@WAYS
def test_a_condensed_matrix(solve):
    distances = pdist(np.random.default_rng(2).random((12, 5)))
    assert solve(distances).pairs == best_pairs(squareform(distances))
    assert max_weight_matching(9 - distances).pairs == solve(distances).pairs
    with pytest.raises(ArgumentError, match="65 items"):
        solve(distances[1:])


@WAYS
def test_rows_of_edges_are_not_taken_for_a_matrix_in_silence(solve):
    with pytest.raises(ArgumentError, match="EdgeList"):
        solve([(0, 1, 5), (2, 3, 5)])
    with pytest.raises(ArgumentError, match="EdgeList"):
        solve([(0, 1, 5), (1, 2, 1), (2, 3, 5)])


def test_three_rows_that_are_symmetric_too():
    rows = np.array([(0, 1, 2), (1, 2, 3), (2, 3, 4)])
    with pytest.warns(UserWarning, match="matrix of 3 nodes.*EdgeList"):
        assert max_weight_matching(rows).weight == 3
    assert max_weight_matching(oddcut.EdgeList(rows)).weight == 6
    assert max_weight_matching(squareform([1, 2, 3])).weight == 3


@pytest.mark.parametrize("share", [0, 0.4])
@pytest.mark.parametrize("order", [0, 2, 12, 300])
def test_edge_values_follow_the_upper_triangle(order, share):
    random = np.random.default_rng(order)
    matrix = np.triu(random.random((order, order)), 1)
    matrix[np.triu(random.random(matrix.shape) < share, 2)] = math.inf
    matrix += matrix.T
    np.fill_diagonal(matrix, math.nan)
    u, v = np.nonzero(np.triu(np.isfinite(matrix), 1))
    edges = Solver(order, u, v, matrix[u, v])
    edges.solve()
    results = [min_cost_perfect_matching(matrix) for _ in range(3)]
    # A result no longer depends on the caller's array.
    matrix[:] = math.inf
    results[1] = pickle.loads(pickle.dumps(results[1]))
    results[2] = dataclasses.replace(results[2])
    for result in results:
        assert result.cost == edges.objective
        assert np.array_equal(result.edge_values, edges.edge_values())
        assert result.edge_values is result.edge_values
        assert not hasattr(result, "edge_value")


@pytest.mark.parametrize("gap", [1, math.inf])
@pytest.mark.parametrize("solve", [min_cost_perfect_matching, oddcut.min_cost_matching])
def test_one_call_takes_little_memory_beside_the_matrix(solve, gap):
    matrix = squareform(pdist(np.random.default_rng(1).normal(size=(1200, 8))))
    matrix[3, 900] = matrix[900, 3] = gap
    tracemalloc.start()
    solve(matrix)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    # Even one byte for each entry would be more.
    assert peak < matrix.nbytes / 16


def test_a_bad_cost_far_down_is_named():
    matrix = np.ones((400, 400))
    matrix[399, 5] = math.nan
    with pytest.raises(ArgumentError, match=r"\(399, 5\) is nan"):
        min_cost_perfect_matching(matrix)


@pytest.mark.parametrize("form", [np.array, np.float32, pd.DataFrame, sparse.csr_array])
@pytest.mark.parametrize("shape", [(4, 4), (3, 3), (4, 5), (4, 3)])
@pytest.mark.parametrize(
    "solve",
    [
        min_cost_perfect_matching,
        oddcut.min_cost_matching,
        max_weight_matching,
        by_solver,
    ],
)
def test_two_sides_are_pointed_to_the_calls_for_them(solve, shape, form):
    matrix = form(np.random.default_rng(1).random(shape))
    with pytest.raises(ArgumentError, match="linear_sum_assignment .*from_assignment"):
        solve(matrix)
