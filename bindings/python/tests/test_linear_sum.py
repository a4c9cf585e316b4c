"""linear_sum_assignment against brute force and SciPy. `make test-scipy` runs SciPy's own tests."""

import math
import sys
import tracemalloc
from fractions import Fraction

import assignments
import numpy as np
import pandas as pd
import pytest
from oddcut import (
    ArgumentError,
    InfeasibleError,
    _assignment,
    _callbacks,
    linear_sum_assignment,
)
from scipy import optimize, sparse
from scipy.sparse.csgraph import min_weight_full_bipartite_matching

pytestmark = pytest.mark.filterwarnings("error")


def unaligned(matrix):
    data = np.frombuffer(b"." + matrix.tobytes(), float, offset=1)
    return data.reshape(matrix.shape)


DENSE = {
    "plain": np.array,
    "fortran": np.asfortranarray,
    "strided": lambda matrix: np.repeat(matrix, 2, axis=1)[:, ::2],
    "reversed": lambda matrix: matrix[::-1].copy()[::-1],
    "unaligned": unaligned,
    "unaligned fortran": lambda matrix: unaligned(matrix.T).T,
    "read-only": lambda matrix: np.broadcast_to(matrix, matrix.shape),
    "swapped": lambda matrix: matrix.astype(matrix.dtype.newbyteorder()),
    "single": lambda matrix: matrix.astype(np.float32),
    "frame": lambda matrix: pd.DataFrame(matrix).rename(index=str),
}
FORMS = DENSE | {
    "coo": assignments.stored,
    "csr": lambda matrix: sparse.csr_array(assignments.stored(matrix)),
    "csc": lambda matrix: assignments.stored(matrix).tocsc(),
}


@pytest.fixture(params=["one call", "solver"])
def _both_ways(request, monkeypatch):
    if request.param == "solver":
        monkeypatch.setattr(_assignment, "SMALL", 0)


def total(matrix, answer):
    assert type(answer) is tuple
    rows, columns = answer
    assert rows.dtype == columns.dtype == np.intp
    assert (np.diff(rows) > 0).all()
    return assignments.cost_of(matrix, list(zip(rows, columns, strict=True)))


@pytest.mark.usefixtures("_both_ways")
@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("form", FORMS)
def test_against_brute_force(form, sign):
    failures = 0
    for seed in range(100):
        matrix = assignments.draw(seed, 5)
        given, best = FORMS[form](sign * matrix), assignments.least(matrix)
        if best == math.inf:
            with pytest.raises(InfeasibleError, match="matrix is infeasible") as raised:
                linear_sum_assignment(given, maximize=sign < 0)
            assignments.check_barrier(matrix, raised.value.barrier)
            failures += 1
        else:
            assert total(matrix, linear_sum_assignment(given, sign < 0)) == best
        if form in DENSE:
            assert np.array_equal(given, sign * matrix)
    assert 5 < failures < 50


@pytest.mark.parametrize("maximize", [False, True])
@pytest.mark.parametrize("shape", [(60, 60), (20, 90), (90, 20), (510, 500)])
@pytest.mark.parametrize("dtype", [bool, np.int8, np.uint8, np.int64, np.uint64, float])
def test_against_scipy(dtype, shape, maximize):
    random = np.random.default_rng(1)
    matrix = random.normal(size=shape) * 1000
    if dtype is bool:
        matrix = matrix > 0
    elif dtype is not float:
        limits = np.iinfo(dtype)
        low, high = max(limits.min, -(10**9)), min(limits.max, 10**9)
        matrix = random.integers(low, high, shape, dtype, endpoint=True)
    best = total(matrix, optimize.linear_sum_assignment(matrix, maximize))
    for given in (matrix, np.asfortranarray(matrix), matrix.tolist()):
        assert total(matrix, linear_sum_assignment(given, maximize)) == best


@pytest.mark.parametrize("shape", [(100, 100), (3, 50), (50, 3), (600, 600)])
def test_a_constant_matrix_gives_the_diagonal_as_in_scipy(shape):
    matrix = np.full(shape, 2.5)
    expected = optimize.linear_sum_assignment(matrix)
    assert np.array_equal(linear_sum_assignment(matrix), expected)
    matrix[1, 2] = math.nan
    with pytest.raises(ArgumentError, match="row 1 and column 2"):
        linear_sum_assignment(matrix)
    with pytest.raises(InfeasibleError):
        linear_sum_assignment(np.full((2, 2), math.inf))


@pytest.mark.parametrize("bar", [1e9, 1e18, 1e100, sys.float_info.max])
def test_huge_entries_that_bar_pairs_blur_no_others(bar):
    for seed in range(10):
        random = np.random.default_rng(seed)
        matrix = random.random((30, 30 + seed % 2))
        matrix[random.random(matrix.shape) < 0.5] = bar
        barred = np.where(matrix == bar, math.inf, matrix)
        best = total(barred, optimize.linear_sum_assignment(barred))
        assert total(matrix, linear_sum_assignment(matrix)) == best


@pytest.mark.parametrize("shape", [(300, 300), (300, 400), (400, 300)])
def test_a_sparse_matrix_against_scipy(shape):
    matrix = sparse.random(*shape, 0.05, random_state=1)
    matrix.data = np.ceil(matrix.data * 1000)
    dense = matrix.toarray()
    best = dense[min_weight_full_bipartite_matching(matrix.tocsr())].sum()
    for form in ("coo", "csr", "csc", "lil", "dok"):
        assert total(dense, linear_sum_assignment(matrix.asformat(form))) == best


def test_repeated_sparse_entries_add_up_and_infinite_ones_are_barred():
    repeated = sparse.coo_matrix((np.int8([100, 120, 100]), ([0, 0, 0], [0, 1, 0])))
    assert linear_sum_assignment(repeated)[1].tolist() == [1]
    barred = sparse.csr_matrix([[math.inf, 1], [1, 1]])
    assert linear_sum_assignment(barred)[1].tolist() == [1, 0]
    assert linear_sum_assignment(-barred, maximize=True)[1].tolist() == [1, 0]


@pytest.mark.parametrize(
    "given",
    [
        [[Fraction(1, 3), Fraction(1, 4)]],
        ((2, 1), (1, 2)),
        [[]],
        [[2**70, 1]],
        [[1e18, 0.5, math.inf]],
        np.array([[10**18, 1]]),
        pd.DataFrame({"a": [True, False], "b": [0.5, 2]}),
        [],
        3,
        np.ones((1, 1, 1)),
        [[None]],
        [["a"]],
        [[1j]],
        [[2**2000]],
        np.ones((1, 1), object),
        np.ones((1, 1), complex),
    ],
)
def test_it_takes_and_refuses_what_scipy_does(given):
    try:
        expected = optimize.linear_sum_assignment(given)
    except (TypeError, ValueError, OverflowError) as error:
        with pytest.raises(type(error), match=str(error)[:17].split("(")[0]):
            linear_sum_assignment(given)
    else:
        assert np.array_equal(linear_sum_assignment(given), expected)


@pytest.mark.parametrize(
    ("given", "doubt"),
    [
        (np.array([[2**53 + 1, 1]]), "rounded"),
        (np.array([[sys.maxsize, 1]]), "rounded"),
        (np.array([[2**64 - 1, 1]], np.uint64), "rounded"),
        (np.array([[1, -(2**53) - 1]]), "rounded"),
        ([[0.5, -(2**53) - 1]], "rounded"),
        (np.ma.masked_equal([[2, 1]], 1), "mask"),
        (pd.DataFrame([[2, 0]]).astype(pd.SparseDtype(int, 0)), "sparse DataFrame"),
    ],
)
def test_what_scipy_does_in_silence_gets_a_warning(given, doubt):
    with pytest.warns(UserWarning, match=doubt) as caught:
        assert linear_sum_assignment(given)[1].tolist() == [1]
    assert [each.filename for each in caught] == [__file__]


@pytest.mark.usefixtures("_both_ways")
@pytest.mark.parametrize("form", [np.array, np.asfortranarray, sparse.csc_matrix])
def test_errors_name_the_callers_rows_and_columns(form):
    for value, maximize in [(math.nan, False), (-math.inf, False), (math.inf, True)]:
        matrix = np.ones((3, 4))
        matrix[1, 2] = value
        cause = f"invalid numeric entries: .* row 1 and column 2 is {value}"
        with pytest.raises(ArgumentError, match=cause):
            linear_sum_assignment(form(matrix), maximize)
    matrix = np.ones((3, 4))
    matrix[1:, :3] = math.inf
    with pytest.raises(InfeasibleError, match=r"rows \{1, 2\} .* column 3"):
        linear_sum_assignment(form(matrix))
    with pytest.raises(InfeasibleError, match=r"columns \{1, 2\} .* row 3"):
        linear_sum_assignment(form(matrix.T))


@pytest.mark.parametrize("order", "CF")
@pytest.mark.parametrize("shape", [(300, 400), (600, 500)])
def test_a_matrix_of_doubles_is_not_copied(shape, order):
    matrix = np.asarray(np.random.default_rng(1).random(shape), order=order)
    tracemalloc.start()
    linear_sum_assignment(matrix)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < matrix.nbytes / 20


@pytest.mark.parametrize("form", [np.array, sparse.csr_matrix])
def test_ctrl_c_stops_a_large_solve(form, ctrl_c, monkeypatch):
    # The library reports as a solve runs, which is when Python can handle a signal.
    monkeypatch.setattr(_callbacks, "_report", lambda *_: ctrl_c())
    with pytest.raises(KeyboardInterrupt):
        linear_sum_assignment(form(np.random.default_rng(1).random((600, 600))))


@pytest.mark.parametrize("huge", [1e40, -1e40, sys.float_info.max / 8])
@pytest.mark.parametrize("form", [np.asarray, sparse.csr_matrix])
def test_a_huge_entry_that_is_needed_does_not_hide_the_others(huge, form):
    matrix = np.random.default_rng(1).random((30, 30))
    matrix[0] = 1
    wanted = matrix[optimize.linear_sum_assignment(matrix)][1:]
    matrix[0] = huge
    assert (matrix[linear_sum_assignment(form(matrix))][1:] == wanted).all()


def test_rounding_that_cannot_be_helped_gets_a_warning():
    matrix = np.random.default_rng(1).random((5, 5))
    matrix[:2] = [[1e60], [1.1e60]]
    with pytest.warns(UserWarning, match="small ones were rounded"):
        linear_sum_assignment(matrix)
