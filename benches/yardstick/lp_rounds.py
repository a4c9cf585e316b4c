"""C-P-Matching in plain Python on SciPy's HiGHS: the peer of the LP backends.

Usage: lp_rounds.py GRAPH.dimacs
Prints "COST SECONDS", or "infeasible SECONDS". Reading is left out of SECONDS.
"""

import sys
import time
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linprog  # type: ignore[import-untyped]
from scipy.sparse import csr_array, hstack, vstack  # type: ignore[import-untyped]
from scipy.sparse.csgraph import connected_components  # type: ignore[import-untyped]

Array = NDArray[Any]

ZERO = 1e-7


class Broken(Exception):
    """A guarantee of the method did not hold."""


class Infeasible(Exception):
    """The graph has no perfect matching."""


def solve_lp(
    objective: Array, rows: Any, rhs: Array, equal: Array, lower: Array, upper: Array
) -> Array:
    """Minimise under rows = rhs where `equal`, else rows <= rhs."""
    result = linprog(
        objective,
        rows[~equal],
        rhs[~equal],
        rows[equal],
        rhs[equal],
        np.c_[lower, upper],
        method="highs-ds",
    )
    if result.status == 2:
        raise Infeasible
    if result.status:
        raise Broken(result.message)
    return np.asarray(result.x)


def halves(values: Array, what: str) -> Array:
    snapped: Array = np.rint(2 * values) / 2
    if np.abs(snapped - values).max(initial=0) > 1e-3:
        raise Broken(f"{what} is not half-integral")
    return snapped


def solve_round(
    crossing: Any, size: Array, levels: list[Array], gamma: Array
) -> tuple[Array, Array, Array]:
    """One relaxation. crossing[s, e] is 1 where edge e leaves set s; nodes are sets of size 1."""
    # The edges that were tight at every earlier level.
    live: Array = np.arange(crossing.shape[1])
    # The sets that are equalities, so that their dual has any sign.
    free = size == 1
    # The way each dual moved at the first level that moved it.
    sign: Array = np.zeros(len(size))
    pi = gamma.copy()
    for k, cost in enumerate(levels):
        a = crossing[:, live]
        x = solve_lp(
            cost[live],
            -a,
            -np.ones(len(size)),
            free,
            np.zeros(len(live)),
            np.full(len(live), np.inf),
        )
        loose = a @ x > 1 + ZERO

        # The extremal dual, as a step d = up - down from gamma. Where an earlier level fixed the
        # sign of d, |d| is linear: `up` alone stands for d, and may be negative.
        slack = cost[live] - a.T @ gamma[k]
        floor = np.where(free, -np.inf, -gamma[k])
        ceiling = np.where(loose, -gamma[k], np.inf)
        fixed = sign != 0
        step = solve_lp(
            np.r_[np.where(fixed, sign, 1) / size, 1 / size],
            hstack([a.T, -a.T], format="csr"),
            slack,
            x > ZERO,
            np.r_[
                np.where(fixed, floor, np.maximum(floor, 0)),
                np.where(fixed, 0, np.maximum(-ceiling, 0)),
            ],
            np.r_[
                np.where(fixed, ceiling, np.maximum(ceiling, 0)),
                np.where(fixed, 0, np.maximum(-floor, 0)),
            ],
        )
        step = halves(step[: len(size)] - step[len(size) :], "the dual")
        pi[k] += step

        slack -= a.T @ step
        if (slack < 0).any() or slack[x > ZERO].any() or (pi[k][~free] < 0).any():
            raise Broken("the dual is not optimal")
        full = np.zeros(crossing.shape[1])
        full[live] = x
        live, free, sign = (
            live[slack == 0],
            free | (pi[k] > 0),
            np.where(fixed, sign, np.sign(step)),
        )
    return halves(full, "x"), pi, free


def cycles_of(n: int, u: Array, v: Array) -> list[set[int]]:
    _, label = connected_components(
        csr_array((np.ones(len(u)), (u, v)), shape=(n, n)), directed=False
    )
    return [set(np.flatnonzero(label == c).tolist()) for c in np.unique(label[u])]


def optimum(n: int, u: Array, v: Array, costs: Array) -> float:
    """Runs rounds until x is integral. One seeded level breaks ties."""
    ties = np.random.default_rng(0).integers(2**20, size=len(costs))
    levels = [costs.astype(float), ties.astype(float)]
    ids = np.arange(len(costs))
    degrees = csr_array(
        (np.ones(2 * len(costs)), (np.r_[u, v], np.r_[ids, ids])), shape=(n, len(costs))
    )
    cuts: list[frozenset[int]] = []
    gamma: Array = np.zeros((len(levels), n))
    before = n
    for _ in range(n * n):
        rows = [
            csr_array([np.isin(u, list(s)) != np.isin(v, list(s))], dtype=float)
            for s in cuts
        ]
        size = np.array([1] * n + [len(s) for s in cuts])
        x, pi, positive = solve_round(
            vstack([degrees, *rows], format="csr"), size, levels, gamma
        )
        cycles = cycles_of(n, u[x == 0.5], v[x == 0.5])
        if any(len(c) % 2 == 0 for c in cycles) or len(cycles) > before:
            raise Broken("an even cycle, or more odd cycles than before")
        if not cycles:
            return float(x @ costs)
        kept = [s for s, keep in zip(cuts, positive[n:], strict=True) if keep]
        new = [frozenset(c.union(*(s for s in kept if s & c))) for c in cycles]
        if sum(map(len, new)) != len(frozenset[int]().union(*new)):
            raise Broken("new cuts overlap")
        cuts, before = kept + new, len(cycles)
        gamma = np.c_[pi[:, positive], np.zeros((len(levels), len(new)))]
    raise Broken("no convergence")


def main() -> None:
    with open(sys.argv[1]) as graph:
        nodes = int(graph.readline().split()[2])
        u, v, costs = np.loadtxt(graph, dtype=np.int64, usecols=(1, 2, 3), ndmin=2).T
    start = time.perf_counter()
    try:
        cost = repr(optimum(nodes, u - 1, v - 1, costs))
    except Infeasible:
        cost = "infeasible"
    print(f"{cost} {time.perf_counter() - start:.6f}")


if __name__ == "__main__":
    main()
