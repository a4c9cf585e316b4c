"""The separation of blossom and parity inequalities, against a list of them all."""

from itertools import chain, combinations

import numpy as np
import pytest
from oddcut import ArgumentError, separate_blossoms, separate_parities

TRIANGLE = 3, [(0, 1), (1, 2), (0, 2)], [0.5] * 3


def subsets(items):
    return chain.from_iterable(combinations(items, k) for k in range(len(items) + 1))


def compare(found, pairs, violation):
    """`violation` takes the nodes, the edges inside, F, and the other edges that leave."""
    violated = set()
    for nodes in subsets(range(5)):
        ends = np.isin(pairs, nodes).sum(axis=1)
        leaving = np.flatnonzero(ends == 1).tolist()
        for some in subsets(leaving):
            others = [e for e in leaving if e not in some]
            if violation(list(nodes), ends == 2, list(some), others) > 1e-6:
                violated.add((nodes, some))
    assert {(tuple(nodes), tuple(some)) for nodes, some in found} <= violated
    assert bool(found) == bool(violated)
    return bool(found)


def draw(seed):
    random = np.random.default_rng(seed)
    return random, random.permutation(list(combinations(range(5), 2)))[:7]


def has_blossoms(seed):
    random, pairs = draw(seed)
    capacity = random.integers(1, 3, 7) if seed % 2 else np.ones(7, int)
    x = random.integers(0, 2 * capacity + 1) / 2
    degree = np.ceil(np.bincount(pairs.ravel(), x.repeat(2), 5))

    def violation(nodes, inside, some, _):
        total = degree[nodes].sum() + capacity[some].sum()
        return total % 2 * (x[inside].sum() + x[some].sum() - (total - 1) / 2)

    options = {"capacity": capacity} if seed % 2 else {}
    return compare(separate_blossoms(5, pairs, x, degree, **options), pairs, violation)


def has_parities(seed):
    random, pairs = draw(seed)
    x = random.choice([0, 0.25, 0.5, 0.5, 0.5, 1], 7)
    mask = np.isin(range(5), random.permutation(5)[: seed % 3 * 2])

    def violation(nodes, _, some, others):
        is_odd = (mask[nodes].sum() + len(some)) % 2
        return is_odd * (1 - len(some) - x[others].sum() + x[some].sum())

    odd = mask if seed % 2 else np.flatnonzero(mask)
    return compare(separate_parities(5, pairs, x, odd), pairs, violation)


@pytest.mark.parametrize("has_some", [has_blossoms, has_parities])
def test_against_enumeration(has_some):
    assert set(map(has_some, range(80))) == {False, True}


def test_one_degree_for_all_and_the_tolerance():
    assert separate_blossoms(*TRIANGLE, 1) == [([0, 1, 2], [])]
    assert separate_blossoms(*TRIANGLE, 1, tolerance=2) == []
    assert separate_parities(*TRIANGLE) == separate_parities(0, [], []) == []


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: separate_blossoms(*TRIANGLE, [1, 1]), "degree has 2 items"),
        (lambda: separate_blossoms(*TRIANGLE, -1), "degree"),
        (lambda: separate_blossoms(*TRIANGLE, 1, capacity=[1]), "capacity has 1"),
        (lambda: separate_blossoms(-1, [], [], 1), "-1"),
        (lambda: separate_parities(*TRIANGLE, [3]), "3, which is no node"),
        (lambda: separate_parities(*TRIANGLE, [1, 1, 0]), "must hold bools"),
        (lambda: separate_parities(2, [(0, 1)], [2.0]), "2"),
        (lambda: separate_parities(2, [(0, 2)], [1.0]), "2"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(ArgumentError, match=words):
        call()
