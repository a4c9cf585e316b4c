"""Solvers whose nodes are rows and columns."""

import gc
import math
import tracemalloc

import assignments
import numpy as np
import oddcut
import pandas as pd
import pytest
from oddcut import ArgumentError, InfeasibleError, Solver, StateError, Status
from scipy import sparse

pytestmark = pytest.mark.filterwarnings("error")

COSTS = np.array([[4.0, 1, 3], [2, 0, 5]])
MAKERS = {
    "dense": Solver.from_assignment,
    "fortran": lambda matrix: Solver.from_assignment(np.asfortranarray(matrix)),
    "frame": lambda matrix: Solver.from_assignment(pd.DataFrame(matrix)),
    "clone": lambda matrix: Solver.from_assignment(matrix).copy(),
    "explicit": lambda matrix: Solver.from_assignment(matrix).to_explicit(),
    "coo": lambda matrix: Solver.from_sparse_assignment(assignments.stored(matrix)),
    "csc": lambda matrix: Solver.from_assignment(assignments.stored(matrix).tocsc()),
    "entries": lambda matrix: Solver.from_sparse_assignment(
        *matrix.shape, *assignments.entries(matrix)
    ),
}


def solved(solver):
    solver.solve()
    solver.verify()
    return solver.result()


@pytest.mark.parametrize("kind", MAKERS)
def test_against_brute_force(kind):
    statuses = set()
    for seed in range(150):
        matrix = assignments.draw(seed)
        solver, best = MAKERS[kind](matrix), assignments.least(matrix)
        rows = len(matrix)
        assert (solver.row_count, solver.node_count) == (rows, sum(matrix.shape))
        if best == math.inf:
            with pytest.raises(InfeasibleError, match="no assignment") as raised:
                solved(solver)
            assignments.check_barrier(matrix, raised.value.barrier)
        else:
            result = solved(solver)
            assert result.row_count == rows
            assert (
                result.cost == assignments.cost_of(matrix, result.named_pairs) == best
            )
            assert result.pairs == [(i, rows + j) for i, j in result.named_pairs]
        statuses.add(solver.status)
    assert statuses == {Status.OPTIMAL, Status.INFEASIBLE}


def test_other_problems_have_no_rows(bridge):
    assert bridge.row_count is solved(bridge).row_count is None


def test_the_matrix_is_borrowed_for_as_long_as_a_clone_lives():
    matrix = np.random.default_rng(1).random((500, 600))
    tracemalloc.start()
    solver = Solver.from_assignment(matrix)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < matrix.nbytes / 100
    twin, cost = solver.copy(), solved(solver).cost
    del matrix, solver
    gc.collect()
    assert solved(twin).cost == cost


def test_each_side_counts_from_0():
    solver = Solver.from_assignment(COSTS)
    assert [solver.node_name(node) for node in range(5)] == list("01012")
    result = solved(solver)
    assert (result.named_pairs, result.pairs) == ([(0, 1), (1, 0)], [(0, 3), (1, 2)])
    assert (result.named_unmatched, result.unmatched) == ([2], [4])
    with pytest.raises(ArgumentError, match="nodes="):
        solver.set_penalties({2: math.inf})
    solver.set_penalties(math.inf, nodes=[4])
    assert solved(solver).named_pairs == [(0, 2), (1, 1)]


@pytest.mark.parametrize("single", [False, True])
def test_the_heaviest_matching_names_rows_and_columns(single):
    problem = oddcut.MaxWeight(Solver.from_assignment(COSTS[:, 1:]), single=single)
    problem.solve()
    assert (problem.weight, problem.result().named_pairs) == (6, [(0, 0), (1, 1)])


def test_a_frame_names_both_sides():
    # The same labels on both sides neither merge nodes nor reorder the columns.
    frame = pd.DataFrame(COSTS.copy(), ["a", "b"], ["b", "a", "c"])
    solver = Solver.from_assignment(frame)
    for each in (solver, solver.copy(), solver.to_explicit()):
        result = solved(each)
        assert result.named_pairs == [("a", "a"), ("b", "b")]
        assert (result.named_unmatched, each.node_name(2)) == (["c"], "b")
    solver.set_penalties({"c": 1})
    assert solved(solver).cost == 3
    half = Solver.from_assignment(pd.DataFrame(COSTS, ["a", "b"]))
    assert solved(half).named_pairs == [("a", 1), ("b", 0)]

    frame.iloc[:, :2] = math.inf
    with pytest.raises(InfeasibleError, match="rows {'a', 'b'} .* column 'c'"):
        solved(Solver.from_assignment(frame))
    frame.loc["b", "c"] = math.nan
    with pytest.raises(ArgumentError, match=r"\['b', 'c'\] is nan"):
        Solver.from_assignment(frame)


def test_the_gaps_of_a_sparse_frame_are_no_edges():
    frame = pd.DataFrame(COSTS[:, 1:]).astype(pd.SparseDtype(float, 0))
    with pytest.warns(UserWarning, match="sparse DataFrame"):
        assert solved(Solver.from_assignment(frame)).cost == 6


@pytest.mark.parametrize("dtype", [np.int16, float])
@pytest.mark.parametrize("form", ["coo", "csr", "csc"])
def test_stored_zeros_count_and_repeats_add_up(form, dtype):
    places = [0, 0, 0, 1, 1], [0, 1, 0, 1, 0]
    matrix = sparse.coo_matrix((np.array([100, 7, 100, 0, 300], dtype), places))
    assert solved(Solver.from_sparse_assignment(matrix.asformat(form))).cost == 200
    assert matrix.nnz == 5


def test_repeats_add_up_without_wrapping():
    matrix = sparse.csr_matrix((np.int8([100, 100]), [0, 0], [0, 2]), (1, 2))
    assert solved(Solver.from_sparse_assignment(matrix)).cost == 200
    assert matrix.nnz == 2


@pytest.mark.parametrize(
    "matrix",
    [
        sparse.bsr_matrix(np.array([[0, 5], [5, 1]]), blocksize=(2, 2)),
        sparse.dia_matrix(([[0, 1], [9, 5], [5, 9]], [0, 1, -1]), (2, 2)),
        sparse.dia_matrix(([[0, 1, 0], [0, 5, 20], [5, 0, 0]], [0, 1, -1]), (2, 3)),
    ],
)
def test_padding_on_the_diagonal_gets_a_warning_too(matrix):
    with pytest.warns(UserWarning, match=r"padded .* \(1\)"):
        assert solved(Solver.from_sparse_assignment(matrix)).cost == 10


def test_a_sparse_assignment_can_change_but_keeps_its_sides():
    solver = Solver.from_sparse_assignment(2, 2, [0, 1], [0, 1], [5, 5])
    assert solved(solver).cost == 10
    solver.add_edges([0, 2], [3, 1], [1, 20])
    solver.set_cost(3, 2)
    assert solved(solver).named_pairs == [(0, 1), (1, 0)]
    with pytest.raises(ArgumentError, match="both rows"):
        solver.add_edge(0, 1, 1)
    with pytest.raises(StateError):
        solver.add_nodes(1)


@pytest.mark.parametrize(
    ("given", "cause"),
    [
        ([1, 2, 3], r"shape \(3,\)"),
        ([[1, math.nan]], r"(?i)\[0, 1\] is nan"),
        ([[1], [-math.inf]], r"\[1, 0\] is -inf"),
        ([[2**53 + 1]], "no double"),
        (np.ma.masked_equal(COSTS, 0), "masked"),
        (sparse.csr_matrix([[0, 0], [math.nan, 1]]), r"\[1, 0\] is nan"),
    ],
)
def test_bad_matrices(given, cause):
    with pytest.raises(ArgumentError, match=cause):
        Solver.from_assignment(given)


@pytest.mark.parametrize(
    ("arguments", "kind", "cause"),
    [
        ((2, 2, [0], [2], [1]), ArgumentError, "column"),
        ((2, 2, [-1], [0], [1]), ArgumentError, "row"),
        ((2, 2, [0], [0], [math.inf]), ArgumentError, "finite"),
        ((2, 2, [0, 1], [0], [1]), ArgumentError, "lengths"),
        ((-1, 2), ArgumentError, "rows"),
        ((COSTS,), TypeError, "from_assignment"),
        ((sparse.eye(2), 2), TypeError, "alone"),
    ],
)
def test_bad_entries(arguments, kind, cause):
    with pytest.raises(kind, match=cause):
        Solver.from_sparse_assignment(*arguments)
