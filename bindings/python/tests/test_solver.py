import copy
import math
import pickle
import pydoc
import shutil
from decimal import Decimal
from fractions import Fraction

import numpy as np
import oddcut
import pytest
from oddcut import ArgumentError, Solver, StateError, Status


def test_rounds_and_their_duals(bridge):
    seen = [(status, bridge.objective) for status in bridge.rounds()]
    assert seen == [(Status.FRACTIONAL, 3), (Status.OPTIMAL, 12)]
    bridge.verify()
    assert bridge.pairs().tolist() == [[0, 1], [2, 3], [4, 5]]
    assert bridge.edge_values().tolist() == [1, 0, 0, 0, 1, 0, 1]
    assert (bridge.error_bound, bridge.lower_bound) == (0, 12)
    (u, v, cost), y, (_, z) = bridge.edges(), bridge.node_duals(), bridge.cuts()
    assert y.sum() + z.sum() == 12
    reduced = cost - y[u] - y[v]
    for cut in range(bridge.cut_count):
        assert bridge.cut_nodes(cut).tolist() in ([0, 1, 2], [3, 4, 5])
        reduced[bridge.cut_edges(cut)] -= z[cut]
    assert reduced.tolist() == bridge.reduced_costs().tolist()
    assert bridge.counter("rounds") == 2 and bridge.solve_time > 0


def test_changes_and_copies(bridge):
    bridge.solve()
    twin = copy.deepcopy(bridge)
    bridge.add_nodes(2)
    assert bridge.add_edge(6, 7, 5) == 7
    with pytest.raises(StateError):
        bridge.mates()
    bridge.set_cost(6, 20)
    bridge.set_costs([2, 9])
    bridge.set_costs([3], edges=[4])
    assert bridge.edge(1) == (1, 2, 9)
    assert (bridge.solve(), bridge.objective, twin.objective) == (
        Status.OPTIMAL,
        30,
        12,
    )
    bridge.set_edge_state(6, "forbidden")
    assert bridge.edge_state(6) == oddcut.EdgeState.FORBIDDEN
    assert list(bridge.rounds())[-1] == Status.INFEASIBLE
    with pytest.raises(oddcut.InfeasibleError):
        bridge.result()
    twin.close()
    with pytest.raises(StateError, match="closed"):
        twin.solve()


def test_threads_change_no_result():
    points = np.random.default_rng(1).random((20_000, 2))
    one, two = (oddcut.Solver.from_points(points) for _ in range(2))
    two.set_threads(2)
    assert one.solve() == two.solve() == Status.OPTIMAL
    assert np.array_equal(one.mates(), two.mates())
    assert np.array_equal(one.node_duals(), two.node_duals())
    with pytest.raises(oddcut.ArgumentError, match="count is -1"):
        one.set_threads(-1)


def test_limits(bridge):
    bridge.set_time_limit(0)
    assert bridge.solve() == Status.TIME_LIMIT
    bridge.set_time_limit(math.inf)
    bridge.set_cutoff(11)
    assert bridge.solve() == Status.CUTOFF
    bridge.set_cutoff(12)
    assert bridge.solve() == Status.OPTIMAL


@pytest.mark.parametrize("backend", ["microlp", "glpk", "cbc"])
@pytest.mark.parametrize("method", oddcut.Method)
def test_lp_backends(bridge, backend, method, tmp_path):
    bridge.set_backend(backend)
    bridge.set_method(method)
    bridge.set_tie_break("edge-order")
    bridge.set_lp_program("glpk", shutil.which("glpsol"))
    bridge.keep_lp_files(tmp_path)
    assert (bridge.solve(), bridge.objective) == (Status.OPTIMAL, 12)
    assert len(list(tmp_path.iterdir())) == bridge.lp_count > 0
    assert bridge.lp_time > 0


def test_errors_carry_the_message(bridge, tmp_path):
    with pytest.raises(ArgumentError, match="17"):
        bridge.add_edge(0, 17, 1)
    with pytest.raises(oddcut.LimitError):
        Solver(2**28 + 1)
    with pytest.raises(ArgumentError, match="native, microlp"):
        bridge.set_backend(oddcut.Method.REPAIR)
    with pytest.raises(ArgumentError, match="NUL"):
        bridge.keep_lp_files("a\0b")
    with pytest.raises(ArgumentError, match="lengths"):
        bridge.add_edges([0, 1], [1], [1, 1])
    bridge.set_backend("cbc")
    bridge.set_lp_program("cbc", tmp_path / "absent")
    with pytest.raises(oddcut.BackendError, match="absent"):
        bridge.solve()


BAD_NODES = [
    2**32 + 1,
    -(2**32),
    2**70,
    1.5,
    math.nan,
    math.inf,
    np.uint64(2**63),
    "1",
    None,
    True,
]
BAD_COSTS = [
    *(
        2**53 + 1,
        -(2**53) - 1,
        np.int64(2**63 - 1),
        np.uint64(2**64 - 1),
        2**70 + 1,
        10**400,
    ),
    *(
        Fraction(1, 3),
        Decimal("0.1"),
        np.nextafter(np.longdouble(1), 2),
        math.nan,
        1j,
        "1",
        None,
    ),
]


@pytest.mark.parametrize(
    ("node", "cost"), [(n, 1) for n in BAD_NODES] + [(1, c) for c in BAD_COSTS]
)
def test_values_that_would_change_are_refused(node, cost):
    solver = Solver(4)
    for add in (
        lambda: solver.add_edge(0, node, cost),
        lambda: solver.add_edges([0], [node], [cost]),
        lambda: solver.add_edges([0], np.array([node]), np.array([cost])),
        lambda: solver.add_edges([0, 0], [node, node], [0.5, cost]),
    ):
        with pytest.raises((ArgumentError, TypeError)):
            add()
    assert solver.edge_count == 0


def test_values_that_survive_are_taken():
    costs = [2**53, 2**70, Fraction(1, 4), np.float32(0.1)]
    strided = np.arange(8, dtype=">i4")[::2]
    u, v, cost = Solver(8.0, strided, [1.0, 3, 5, 7], costs).edges()
    assert (u.tolist(), v.tolist(), cost.tolist()) == (
        [0, 2, 4, 6],
        [1, 3, 5, 7],
        costs,
    )
    with pytest.raises(ArgumentError, match="masked"):
        Solver(2, [0], [1], np.ma.array([1.0], mask=[True]))


def test_separate():
    pairs = [(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3), (2, 3)]
    for model in oddcut.Model:
        cuts = oddcut.separate(6, pairs, [0.5] * 6 + [0], model=model)
        assert sorted(cuts) == [[0, 1, 2], [3, 4, 5]]
        assert oddcut.separate(6, pairs, [1, 0, 0, 0, 1, 0, 1], model=model) == []
    assert oddcut.separate(0, [], []) == []
    for bad in [
        (-1, [], []),
        (2, [(0, 1.5)], [1]),
        (2, [0, 1], [1]),
        (2, [(0, 1)], []),
    ]:
        with pytest.raises(ArgumentError):
            oddcut.separate(*bad)


def test_users_see_one_class():
    assert Solver.__mro__ == (Solver, object)
    assert (Solver.__module__, Solver.__qualname__) == ("oddcut._solver", "Solver")
    assert "inherited" not in pydoc.render_doc(Solver)
    assert pickle.loads(pickle.dumps(Solver.solve)) is Solver.solve
    with pytest.raises(TypeError, match=r"^Solver\.add_edge\(\)"):
        Solver().add_edge()


class Doubling(Solver):
    def add_edge(self, u, v, cost):
        return super().add_edge(u, v, 2 * cost)


def test_a_subclass_survives_copies_and_pickles():
    solver = Doubling(2)
    solver.add_edge(0, 1, 3)
    for twin in (solver.copy(), pickle.loads(pickle.dumps(solver))):
        assert type(twin) is Doubling
        assert (twin.solve(), twin.objective) == (Status.OPTIMAL, 6)
    assert type(Doubling.from_points([[0, 0], [1, 1]])) is Doubling
