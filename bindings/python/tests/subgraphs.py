"""Small problems with degrees, and two judges that share nothing with oddcut."""

import math
from typing import NamedTuple

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp


class Problem(NamedTuple):
    """Each field but the first is an array: by edge, and then by node."""

    n: int
    u: np.ndarray
    v: np.ndarray
    cost: np.ndarray
    least: np.ndarray
    most: np.ndarray
    step: np.ndarray

    def incidence(self):
        nodes = np.arange(self.n)[:, None]
        return ((self.u == nodes) ^ (self.v == nodes)).astype(int)

    def allows(self, x):
        """For a choice of edges, or for each row of them."""
        degree = x @ self.incidence().T
        fits = (self.least <= degree) & (degree <= self.most)
        fits &= (degree - self.least) % self.step == 0
        return fits.all(axis=-1) & (x @ (self.u == self.v) == 0)


def draw(random, n, m):
    """With loops and parallel edges. The degrees are near those of some choice, so most can be met."""
    u, v = random.integers(0, n, (2, m))
    cost = random.integers(-6, 20, m) / 2
    problem = Problem(n, u, v, cost, None, None, None)
    degree = problem.incidence() @ random.integers(0, 2, m)
    degree[0] += random.random() < 0.3
    step = random.integers(1, 3, n)
    least = degree - step * np.minimum(random.integers(0, 2, n), degree // step)
    most = degree + random.choice([0, 0, 1, 2, math.inf], n)
    return problem._replace(least=least, most=most, step=step)


def choices(m):
    return np.arange(2**m)[:, None] >> np.arange(m) & 1


def by_brute_force(problem, states=()):
    """The least cost, or inf. `states` has pairs of an edge and its value."""
    x = choices(len(problem.u))
    for edge, value in states:
        x = x[x[:, edge] == value]
    return (x[problem.allows(x)] @ problem.cost).min(initial=math.inf)


def by_mip(problem):
    """Each node has a whole number k of steps, and the degree least + step * k."""
    n, u, v, cost, least, most, step = problem
    rows = np.hstack([problem.incidence(), -np.diag(step)])
    steps = (np.minimum(most, len(u) + least) - least) // step
    found = milp(
        np.append(cost, np.zeros(n)),
        constraints=LinearConstraint(rows, least, least),
        integrality=np.ones(len(u) + n),
        bounds=Bounds(0, np.append(u != v, steps)),
        options={"presolve": False, "mip_rel_gap": 0},
    )
    assert found.status in (0, 2)
    return cost @ found.x[: len(u)].round() if found.success else math.inf


def as_join(problem, odd, boundary=()):
    nodes = np.arange(problem.n)
    is_free = np.isin(nodes, boundary)
    least = (np.isin(nodes, odd) & ~is_free).astype(int)
    most = np.full(problem.n, math.inf)
    return problem._replace(least=least, most=most, step=2 - is_free)
