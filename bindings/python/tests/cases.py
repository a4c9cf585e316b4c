"""Problems in which nodes may stay out, and three judges that share no code with oddcut."""

import math
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, partial

import networkx as nx
import numpy as np
import oddcut
import pandas as pd
from oddcut import Solver, Status
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.spatial.distance import cdist


@dataclass
class Case:
    """Costs and penalties are quarters, so sums of doubles are exact."""

    matrix: np.ndarray
    penalty: np.ndarray
    pairs: int | str | None = None
    points: np.ndarray | None = None
    states: dict = field(default_factory=dict)

    @property
    def n(self):
        return len(self.matrix)

    def edges(self):
        u, v = np.nonzero(np.triu(self.matrix < math.inf, 1))
        return list(zip(u.tolist(), v.tolist(), strict=True))

    def forced(self):
        return [pair for pair, state in self.states.items() if state == "forced"]

    def usable(self):
        forced = self.forced()
        return [
            pair
            for pair in self.edges()
            if self.states.get(pair) != "forbidden"
            and not any(other != pair and {*other} & {*pair} for other in forced)
        ]

    def prices(self):
        """The penalties, which the ends of a forced edge cannot pay."""
        prices = self.penalty.copy()
        prices[[node for pair in self.forced() for node in pair]] = math.inf
        return prices


def draw_penalties(random, n):
    top = random.choice([1, 3, 40])
    penalty = random.integers(-(top // 3), top, n) / random.choice([1, 4])
    penalty[random.random(n) < random.choice([0, 0, 0.3, 0.7, 1])] = math.inf
    return penalty


def draw_count(random, n):
    return [None, "most", int(random.integers(n // 2 + 2))][random.integers(3)]


def draw(random, n, on_points=False):
    top, points = random.choice([2, 5, 60]), None
    if on_points:
        points = random.integers(top, size=(n, 2)).astype(float)
        matrix = cdist(points, points, "cityblock")
    else:
        cost = random.integers(-(top // 2), top, (n, n)) / random.choice([1, 4])
        cost[random.random((n, n)) > random.choice([2 / max(n, 1), 0.5, 1])] = math.inf
        matrix = np.triu(cost, 1) + np.triu(cost, 1).T
    return Case(matrix, draw_penalties(random, n), draw_count(random, n), points)


# The kinds of input


def entry(matrix, u, v):
    return matrix[u, v]


def columns(case):
    u, v = np.array(case.edges(), int).reshape(-1, 2).T
    return u, v, case.matrix[u, v]


def as_sparse(case):
    u, v, cost = columns(case)
    return sparse.coo_matrix((cost, (u, v)), case.matrix.shape)


def names(case):
    return [f"n{node}" for node in range(case.n)]


def as_frame(case):
    return pd.DataFrame(case.matrix, names(case), names(case))


def as_networkx(case, kind=nx.Graph):
    graph = nx.empty_graph(names(case), kind)
    for u, v in case.edges():
        graph.add_edge(f"n{u}", f"n{v}", weight=case.matrix[u, v] + 1)
        # This replaces that edge, or lies beside it.
        graph.add_edge(f"n{v}", f"n{u}", weight=case.matrix[u, v])
    return graph


def as_edge_list(case):
    loops = [(node, node, -9) for node in range(case.n)]
    return oddcut.EdgeList([*zip(*columns(case), strict=True), *loops])


def from_dimacs(case):
    lines = [f"e {u + 1} {v + 1} {case.matrix[u, v]}\n" for u, v in case.edges()]
    return oddcut.read_bytes(f"p edge {case.n} {len(lines)}\n{''.join(lines)}".encode())


def from_tsplib(case):
    lines = [f"{node + 1} {x} {y}\n" for node, (x, y) in enumerate(case.points)]
    head = f"DIMENSION: {case.n}\nEDGE_WEIGHT_TYPE: MAN_2D\nNODE_COORD_SECTION\n"
    return oddcut.read_bytes((head + "".join(lines)).encode())


SOLVERS = {
    "edges": lambda case: Solver(case.n, *columns(case)),
    "dimacs": from_dimacs,
    "matrix": lambda case: Solver.from_matrix(case.matrix.copy()),
    "sparse": lambda case: Solver.from_matrix(as_sparse(case)),
    "frame": lambda case: Solver.from_matrix(as_frame(case)),
    "function": lambda case: Solver.from_distances(case.n, partial(entry, case.matrix)),
    "points": lambda case: Solver.from_points(case.points, "manhattan"),
    "tsplib": from_tsplib,
}


def draw_for(kind, random, n):
    return draw(random, n, on_points=kind in ("points", "tsplib"))


def solver_for(kind, case):
    solver = SOLVERS[kind](case)
    solver.set_penalties(case.penalty)
    solver.set_pair_count(case.pairs)
    return solver


def edge_of(solver, pair):
    if solver.has_all_pairs:
        return solver.pair_edge(*pair)
    ends = np.sort(np.column_stack(solver.edges()[:2]))
    return ends.tolist().index(list(pair))


def restrict(solver, case, random, states=("forced", "forbidden", "free")):
    """Gives a random edge a random state, in both."""
    if edges := case.edges():
        pair = edges[random.integers(len(edges))]
        case.states[pair] = str(random.choice(states))
        solver.set_edge_state(edge_of(solver, pair), case.states[pair])


# The judges. The first two give the least cost, or None.


def by_brute_force(case):
    usable, prices = set(case.usable()), case.prices()

    @cache
    def least(nodes):
        """By the number of pairs among `nodes`."""
        if not nodes:
            return {0: 0}
        u, *rest = nodes
        found = {k: cost + prices[u] for k, cost in least(tuple(rest)).items()}
        for v in rest:
            if (u, v) in usable:
                for k, cost in least(tuple(w for w in rest if w != v)).items():
                    cost += case.matrix[u, v]
                    found[k + 1] = min(cost, found.get(k + 1, math.inf))
        return {k: cost for k, cost in found.items() if cost < math.inf}

    costs = least(tuple(range(case.n)))
    if case.pairs is None:
        return min(costs.values(), default=None)
    return costs.get(max(costs, default=0) if case.pairs == "most" else case.pairs)


def by_mip(case):
    edges, prices = case.usable(), case.prices()
    rows = np.hstack([np.zeros((case.n, len(edges))), np.eye(case.n)])
    for e, pair in enumerate(edges):
        rows[pair, e] = 1
    may_stay = np.isfinite(prices)
    is_edge = np.r_[np.ones(len(edges)), np.zeros(case.n)]
    cost = np.r_[[case.matrix[pair] for pair in edges], np.where(may_stay, prices, 0)]

    def least(objective, count):
        limits = (0, case.n) if count is None else (count, count)
        found = milp(
            objective,
            integrality=np.ones(len(cost)),
            bounds=Bounds(0, np.r_[np.ones(len(edges)), may_stay]),
            constraints=[
                LinearConstraint(rows, 1, 1),
                LinearConstraint(is_edge, *limits),
            ],
            # With its presolve, SciPy 1.11 now and then gives a node two mates.
            options={"mip_rel_gap": 0, "presolve": False},
        )
        assert found.status in (0, 2), found.message
        return None if found.status else math.fsum(objective * found.x.round())

    if case.pairs != "most":
        return least(cost, case.pairs)
    most = least(-is_edge, None)
    return None if most is None else least(cost, -most)


def check_duals(case, result, count):
    """The duals are feasible and sum to the cost, in fractions."""
    place = {node: i for i, node in enumerate(result.nodes)}
    y, price = list(map(Fraction, result.node_duals)), Fraction(result.count_dual)
    cuts = [
        ({place[node] for node in result.cut_nodes(cut)}, Fraction(z))
        for cut, z in enumerate(result.cut_duals)
    ]
    assert all(len(nodes) % 2 and z >= 0 for nodes, z in cuts)
    assert case.pairs is not None or price == 0
    for u, v in case.usable():
        leaving = sum(z for nodes, z in cuts if (u in nodes) != (v in nodes))
        assert y[u] + y[v] + leaving + price <= Fraction(case.matrix[u, v])
    for v, penalty in enumerate(case.prices().tolist()):
        assert y[v] + sum(z for nodes, z in cuts if v in nodes) <= penalty
    assert sum(y) + sum(z for _, z in cuts) + count * price == Fraction(result.cost)


def check_optimum(case, result):
    """The pairs keep to the rules, and cost what the duals say that any such matching does."""
    mates = result.mates.tolist()
    pairs = [(u, v) for u, v in enumerate(mates) if u < v]
    out = [u for u, v in enumerate(mates) if v == -1]
    assert sorted([*out, *(node for pair in pairs for node in pair)]) == [
        *range(case.n)
    ]
    assert all(mates[v] == u for u, v in pairs) and {*pairs} <= {*case.usable()}
    assert result.unmatched == [result.nodes[u] for u in out]
    assert case.pairs in (None, "most", len(pairs))
    paid = [*(case.matrix[pair] for pair in pairs), *case.prices()[out]]
    assert (result.status, result.error_bound) == (Status.OPTIMAL, 0)
    assert result.cost == math.fsum(paid)
    check_duals(case, result, len(pairs))


def odd_components(case, barrier):
    graph = nx.empty_graph(case.n)
    graph.add_edges_from(case.usable())
    graph.remove_nodes_from(barrier)
    return [nodes for nodes in nx.connected_components(graph) if len(nodes) % 2]


def check_barrier(case, barrier):
    must = set(np.flatnonzero(np.isinf(case.prices())).tolist())
    odd = odd_components(case, barrier)
    needy = sum(nodes <= must for nodes in odd)
    if needy <= len(barrier):
        assert isinstance(case.pairs, int)
        least = len(must) + needy - len(must & {*barrier})
        assert not least <= 2 * case.pairs <= case.n + len(barrier) - len(odd)


def check_solve(case, solver, judge=by_brute_force):
    status, best = solver.solve(), judge(case)
    assert status == (Status.INFEASIBLE if best is None else Status.OPTIMAL)
    solver.verify()
    if best is None:
        check_barrier(case, solver.barrier().tolist())
        assert solver.explanation.startswith(("no matching", "no perfect matching"))
        return
    assert solver.objective == solver.lower_bound == best
    check_optimum(case, solver.result())
    if case.pairs == "most":
        barrier = solver.barrier().tolist()
        left_out = len(odd_components(case, barrier)) - len(barrier)
        assert case.n - 2 * len(solver.pairs()) == left_out
