"""Small assignments, and their optima by brute force."""

import itertools
import math

import numpy as np
from scipy import sparse


def draw(seed, most=6):
    """Wide, tall or empty; with ties, fractions, negative costs and inf. All sums are exact."""
    random = np.random.default_rng(seed)
    shape = random.integers(0 if seed % 10 == 0 else 1, most + 1, 2)
    span = random.choice([1, 3, 1000])
    matrix = random.integers(-span, span + 1, shape) / random.choice([1, 8])
    matrix[random.random(shape) < random.choice([0, 0.3, 0.7])] = math.inf
    return matrix


def least(matrix):
    """The optimum, or inf if there is no assignment."""
    rows = (matrix if matrix.shape[0] <= matrix.shape[1] else matrix.T).tolist()
    choices = itertools.permutations(range(max(matrix.shape)), len(rows))
    return min(sum(row[j] for row, j in zip(rows, choice)) for choice in choices)


def entries(matrix):
    row, column = np.nonzero(np.isfinite(matrix))
    return row, column, matrix[row, column]


def stored(matrix):
    row, column, cost = entries(matrix)
    return sparse.coo_matrix((cost, (row, column)), matrix.shape)


def cost_of(matrix, pairs):
    """The cost of (row, column) pairs, which must be an assignment."""
    rows, columns = ({pair[side] for pair in pairs} for side in (0, 1))
    assert len(pairs) == len(rows) == len(columns) == min(matrix.shape)
    assert min(rows | columns, default=0) >= 0
    return math.fsum(matrix[pair] for pair in pairs)


def check_barrier(matrix, barrier):
    """Of the smaller side, more nodes can only take the barrier than it has on the other."""
    rows, columns = matrix.shape
    inside = np.isin(np.arange(rows + columns), barrier)
    views = [(matrix, inside[:rows], inside[rows:])]
    views.append((matrix.T, inside[rows:], inside[:rows]))
    assert any(
        (np.isinf(costs[:, ~other]).all(axis=1) & ~own).sum() > other.sum()
        for costs, own, other in views
        if len(own) <= len(other)
    )
