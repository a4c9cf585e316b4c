"""Random sequences of calls on one solver, judged after each solve."""

import math
import pickle

import cases
import numpy as np
import pytest
from oddcut import ArgumentError, StateError, Status


def set_penalties(solver, case, random):
    nodes = random.permutation(case.n)[: random.choice([1, 2, case.n])]
    case.penalty[nodes] = cases.draw_penalties(random, len(nodes))
    solver.set_penalties(case.penalty[nodes], nodes=nodes)


def set_one_penalty(solver, case, random):
    case.penalty[:] = random.choice([0, 0, -1, 2.5, math.inf])
    solver.set_penalties(case.penalty[0])


def set_pair_count(solver, case, random):
    case.pairs = cases.draw_count(random, case.n)
    solver.set_pair_count(case.pairs)


def free_edges(solver, case, random):
    while case.states:
        solver.set_edge_state(cases.edge_of(solver, case.states.popitem()[0]), "free")


def set_or_add_edge(solver, case, random):
    if not solver.has_all_pairs:
        u, v = sorted(random.permutation(case.n)[:2].tolist())
        cost = int(random.integers(-3, 9))
        if case.matrix[u, v] == math.inf:
            solver.add_edge(u, v, cost)
        else:
            solver.set_cost(cases.edge_of(solver, (u, v)), cost)
        case.matrix[u, v] = case.matrix[v, u] = cost


def add_node(solver, case, random):
    if not solver.has_all_pairs and case.n < 11:
        solver.add_nodes(1)
        case.matrix = np.pad(case.matrix, (0, 1), constant_values=math.inf)
        case.penalty = np.r_[case.penalty, math.inf]


def set_backend(solver, case, random):
    solver.set_backend(str(random.choice(["native", "native", "microlp"])))


def run_round(solver, case, random):
    if case.pairs is None:
        solver.run_round()
        solver.verify()
    else:
        with pytest.raises(StateError):
            solver.run_round()


def stop_early(solver, case, random):
    bound, best = int(random.integers(-10, 30)), cases.by_brute_force(case)
    solver.set_cutoff(bound)
    status = solver.solve()
    solver.set_cutoff(math.inf)
    if best is not None:
        assert status == (Status.CUTOFF if best > bound else Status.OPTIMAL)


def fail(solver, case, random):
    status = solver.status
    with pytest.raises(ArgumentError):
        solver.set_penalties([1, math.nan])
    with pytest.raises(ArgumentError):
        solver.set_penalties(1, nodes=[0, case.n])
    with pytest.raises(ArgumentError):
        solver.set_pair_count(-1)
    assert solver.status == status


def clone(solver, case, random):
    return solver.copy()


def send(solver, case, random):
    return pickle.loads(pickle.dumps(solver))


STEPS = [
    *(set_penalties, set_pair_count) * 3,
    *(set_one_penalty, cases.restrict, free_edges, set_or_add_edge, add_node),
    *(set_backend, run_round, stop_early, fail, clone, send),
]


@pytest.mark.parametrize("kind", ["edges", "dimacs", "frame", "function", "points"])
@pytest.mark.parametrize("seed", range(8))
@pytest.mark.filterwarnings("ignore:the zeros in")
def test_any_sequence_of_calls_ends_at_the_optimum(kind, seed):
    random = np.random.default_rng(seed)
    case = cases.draw_for(kind, random, int(random.integers(4, 11)))
    solver = cases.solver_for(kind, case)
    for _ in range(150):
        solver = STEPS[random.integers(len(STEPS))](solver, case, random) or solver
        assert solver.penalties().tolist() == case.penalty.tolist()
        assert solver.pair_count == case.pairs
        if random.random() < 0.5:
            cases.check_solve(case, solver)
