"""The handle of the C ABI as a class."""

import math
import os
import threading
from collections.abc import Hashable, Iterator, Sequence
from ctypes import POINTER, c_double, c_int32, c_int64, create_string_buffer
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _convert, _coordinates, _matrices, _names, _sources, _stored
from ._callbacks import DistanceCallback, LpCallback, ProgressCallback, Run, on_request
from ._constants import Backend, Counter, EdgeState, Method, Metric, Status, TieBreak
from ._convert import Ints, Reals, choice, integer, integers, real, reals
from ._errors import InfeasibleError, StateError
from ._library import Handle, lib
from ._result import Result, pairs_of


class Solver:
    """A graph with its costs, and the last result. Nodes, edges and cuts count from 0.

    A change discards the result, and the next solve goes on from the last one's state. Solvers
    run in parallel on different threads; threads that share one take turns.
    """

    def __init__(
        self, nodes: int = 0, u: ArrayLike = (), v: ArrayLike = (), cost: ArrayLike = ()
    ) -> None:
        """Makes `nodes` nodes, and edges as `add_edges` does."""
        self._adopt(Handle(lib.oddcut_new, integer(nodes, "nodes")))
        self.add_edges(u, v, cost)

    def _adopt(self, handle: Handle) -> None:
        self._owned: Handle | None = handle
        self._lock = threading.RLock()
        # For pickles: what the library has no getter for, and the edges that may not be free.
        self._options: dict[str, Any] = {}
        self._restricted: set[int] = set()
        # The user's names for the nodes. Those of a file are fetched when they are needed.
        self._labels: Sequence[Hashable] | None = None
        self._is_from_file = False

    @property
    def _handle(self) -> Handle:
        handle = self._owned
        if handle is None:
            raise StateError("the solver is closed")
        return handle

    def _call(self, function: Any, *arguments: object) -> None:
        with self._lock:
            handle = self._handle
            if callable(handle.source):
                # Not only a solve asks for distances.
                Run(handle.source).call(function, handle, *arguments)
            else:
                function(handle, *arguments)

    def _get(self, function: Any, kind: Any, *arguments: object) -> Any:
        out = kind()
        self._call(function, *arguments, out)
        return out.value

    def _fill(self, function: Any, dtype: type, counter: Any) -> Any:
        with self._lock:
            out: Any = np.empty(self._get(counter, c_int32), dtype)
            self._call(function, out, len(out))
        return out

    def _text(self, function: Any, *arguments: object) -> str:
        size = self._get(function, c_int32, *arguments, None, 0)
        text = create_string_buffer(size)
        self._get(function, c_int32, *arguments, text, size)
        return text.value.decode()

    def _set(self, name: str, value: object, function: Any, *arguments: object) -> None:
        with self._lock:
            self._call(function, *arguments, value)
            self._options[name] = value

    # The problem

    def add_nodes(self, count: int) -> None:
        """Adds nodes, which take the next numbers."""
        self._call(lib.oddcut_add_nodes, integer(count, "count"))

    def add_edge(self, u: int, v: int, cost: float) -> int:
        """Adds an edge and returns its number. Parallel edges are fine; a loop is never used."""
        edge = integer(u, "u"), integer(v, "v"), real(cost, "cost")
        return int(self._get(lib.oddcut_add_edge, c_int32, *edge))

    def add_edges(self, u: ArrayLike, v: ArrayLike, cost: ArrayLike) -> None:
        """Adds an edge from each `u[i]` to `v[i]`: all of them, or none if it raises."""
        u, v, cost = integers(u, "u"), integers(v, "v"), reals(cost, "cost")
        count = _convert.common_length(u=u, v=v, cost=cost)
        self._call(lib.oddcut_add_edges, count, u, v, cost)

    def set_cost(self, edge: int, cost: float) -> None:
        """Gives an edge another finite cost."""
        self._call(lib.oddcut_set_cost, integer(edge, "edge"), real(cost, "cost"))

    def set_costs(self, cost: ArrayLike, *, edges: ArrayLike | None = None) -> None:
        """Gives `edges[i]` the cost `cost[i]`. The edges are 0, 1, ... unless they are named."""
        cost = reals(cost, "cost")
        edges = (
            np.arange(len(cost), dtype=np.int32)
            if edges is None
            else integers(edges, "edges")
        )
        count = _convert.common_length(edges=edges, cost=cost)
        self._call(lib.oddcut_set_costs, count, edges, cost)

    def set_edge_state(self, edge: int, state: EdgeState | str) -> None:
        """Forces, forbids or frees an edge. Forcing rules out the others at its ends."""
        edge, state = integer(edge, "edge"), choice(EdgeState, state, "state")
        with self._lock:
            self._call(lib.oddcut_set_edge_state, edge, state)
            self._restricted.add(edge)

    @property
    def node_count(self) -> int:
        """The number of nodes."""
        return int(self._get(lib.oddcut_get_node_count, c_int32))

    @property
    def edge_count(self) -> int:
        """The number of edges, loops included."""
        return int(self._get(lib.oddcut_get_edge_count, c_int32))

    def node_name(self, node: int) -> str:
        """What the solver's file or DataFrame calls a node, or else its number."""
        node = integer(node, "node")
        with self._lock:
            name = self._text(lib.oddcut_get_node_name, node)
            labels = self._labels or ()
        return str(labels[node]) if node < len(labels) else name

    def _all_labels(self) -> Sequence[Hashable] | None:
        with self._lock:
            if self._labels is None and not self._is_from_file:
                return None
            known = self._labels or ()
            if missing := range(len(known), self.node_count):
                more = (
                    _names.fetch(self._handle, missing)
                    if self._is_from_file
                    else missing
                )
                self._labels = (*known, *more)
            return self._labels

    @property
    def reading(self) -> str:
        """How the solver's file was read: its shape, and which column became what. Else ""."""
        return self._text(lib.oddcut_get_reading)

    def edge(self, edge: int) -> tuple[int, int, float]:
        """The ends and the present cost of an edge."""
        u, v, cost = c_int32(), c_int32(), c_double()
        self._call(lib.oddcut_get_edge, integer(edge, "edge"), u, v, cost)
        return u.value, v.value, cost.value

    def edges(self) -> tuple[Ints, Ints, Reals]:
        """By edge: its two ends and its present cost."""
        with self._lock:
            count = self.edge_count
            u, v = np.empty(count, np.int32), np.empty(count, np.int32)
            cost = np.empty(count)
            self._call(lib.oddcut_get_edges, u, v, cost, count)
        return u, v, cost

    def edge_state(self, edge: int) -> EdgeState:
        """The state that an edge was last given."""
        return EdgeState(
            self._get(lib.oddcut_get_edge_state, c_int32, integer(edge, "edge"))
        )

    # All pairs

    @classmethod
    def _around(
        cls, handle: Handle, labels: Sequence[Hashable] | None = None
    ) -> "Solver":
        solver = object.__new__(cls)
        solver._adopt(handle)
        solver._labels = labels
        return solver

    @classmethod
    def from_points(
        cls, points: ArrayLike, metric: Metric | str = _coordinates.EUCLIDEAN
    ) -> "Solver":
        """The complete graph on the rows of `points`, in any dimension.

        It is never built: the edges are the pairs that have been needed so far. Solves, bounds
        and `verify` speak of all pairs. A DataFrame's index or id column names the points, and
        its headings tell latitude from longitude.
        """
        coordinates, metric, labels = _coordinates.read(points, metric)
        return cls._around(_sources.on_points(coordinates, metric), labels)

    @classmethod
    def from_distances(cls, nodes: int, distance: DistanceCallback) -> "Solver":
        """As `from_points`, where `distance(u, v)` is asked a few times for each u < v.

        It must give the same value each time. Infinity is no edge.
        """
        return cls._around(_sources.on_function(nodes, distance))

    @classmethod
    def from_matrix(cls, matrix: ArrayLike) -> "Solver":
        """As `from_points`, for any matrix that `min_cost_perfect_matching` takes.

        A C-contiguous array of doubles is not copied, so do not change it while the solver lives.
        """
        found = _matrices.read(matrix, "matrix", math.inf)
        return cls._around(_sources.on_matrix(found.symmetric()), found.labels)

    def to_explicit(self) -> "Solver":
        """An ordinary solver, with default options, in which every pair is an edge."""
        twin = object.__new__(type(self))
        with self._lock:
            twin._adopt(Handle(self._call, lib.oddcut_to_explicit))
            twin._labels = self._all_labels()
            twin._restricted.update(self._restricted)
        return twin

    @property
    def has_all_pairs(self) -> bool:
        """Whether the solver was made from points, a distance function or a matrix."""
        return bool(self._get(lib.oddcut_has_all_pairs, c_int32))

    def points(self) -> Reals | None:
        """One row for each point, or None if the solver was not made from points."""
        dimension = self._get(lib.oddcut_get_dimension, c_int32)
        if not dimension:
            return None
        points: Reals = np.empty((self.node_count, dimension))
        self._call(lib.oddcut_get_points, points, points.size)
        return points

    def distance(self, u: int, v: int) -> float:
        """The distance of two different nodes, on a solver that has all pairs."""
        pair = integer(u, "u"), integer(v, "v")
        return float(self._get(lib.oddcut_get_distance, c_double, *pair))

    def pair_edge(self, u: int, v: int) -> int:
        """The edge for a pair, to force or forbid it. If it must be added, that is a change."""
        pair = integer(u, "u"), integer(v, "v")
        return int(self._get(lib.oddcut_get_pair_edge, c_int32, *pair))

    # Options

    def set_cutoff(self, bound: float) -> None:
        """Stops with CUTOFF once no matching can cost `bound` or less. Infinity is no cutoff."""
        self._set("cutoff", real(bound, "bound"), lib.oddcut_set_cutoff)

    def set_time_limit(self, seconds: float) -> None:
        """Stops each round or solve with TIME_LIMIT after so long. Infinity is no limit."""
        self._set("time_limit", real(seconds, "seconds"), lib.oddcut_set_time_limit)

    def set_progress_callback(self, callback: ProgressCallback | None) -> None:
        """Has `callback` called about 50 times a second. A true answer stops the solve."""
        if callback is not None and not callable(callback):
            raise TypeError(f"callback is {callback!r}, but must be callable or None")
        with self._lock:
            self._options["progress_callback"] = callback

    def set_backend(self, backend: Backend | str) -> None:
        """Chooses what solves the relaxations."""
        self._call(lib.oddcut_set_backend, choice(Backend, backend, "backend"))

    @property
    def backend(self) -> Backend:
        """What solves the relaxations."""
        return Backend(self._get(lib.oddcut_get_backend, c_int32))

    def set_method(self, method: Method | str) -> None:
        """Says how the cuts are chosen. REPAIR and CLASSIC need an LP backend."""
        self._set(
            "method", int(choice(Method, method, "method")), lib.oddcut_set_method
        )

    def set_tie_break(self, tie_break: TieBreak | str) -> None:
        """Chooses how the LP backends break ties."""
        value = int(choice(TieBreak, tie_break, "tie_break"))
        self._set("tie_break", value, lib.oddcut_set_tie_break)

    def set_lp_program(
        self, backend: Backend | str, path: str | os.PathLike[str] | None
    ) -> None:
        """Says where glpsol or cbc is. None looks for it on PATH."""
        backend = choice(Backend, backend, "backend")
        name = f"{backend.name.lower()}_program"
        self._set(name, _convert.path(path, "path"), lib.oddcut_set_lp_program, backend)

    def keep_lp_files(self, folder: str | os.PathLike[str] | None) -> None:
        """Keeps each LP from now on as a file in `folder`. None keeps no more."""
        self._set(
            "lp_folder", _convert.path(folder, "folder"), lib.oddcut_keep_lp_files
        )

    def set_lp_callback(self, callback: LpCallback) -> None:
        """Lends an LP solver, which returns an optimal vertex, or None if the LP is infeasible."""
        if not callable(callback):
            raise TypeError(f"callback is {callback!r}, but must be callable")
        with self._lock:
            self._call(lib.oddcut_set_lp_requests, on_request, None)
            self._options["lp_callback"] = callback

    # Solving

    def _run(self, step: Any) -> Status:
        with self._lock:
            handle, option, status = self._handle, self._options.get, c_int32()
            run = Run(handle.source, option("progress_callback"), option("lp_callback"))
            run.listen(handle)
            run.call(step, handle, status)
            return Status(status.value)

    def solve(self) -> Status:
        """Solves to the end, from wherever the solver stands: after Ctrl-C or a limit too."""
        return self._run(lib.oddcut_solve)

    def run_round(self) -> Status:
        """Solves one relaxation. FRACTIONAL means: call again."""
        return self._run(lib.oddcut_run_round)

    def rounds(self) -> Iterator[Status]:
        """Runs a round at each step and yields its status, up to the first that is not FRACTIONAL.

        Read the round from the solver, or keep it with `result`.
        """
        status = Status.FRACTIONAL
        while status == Status.FRACTIONAL:
            status = self.run_round()
            yield status

    def interrupt(self) -> None:
        """Ends the running round or solve, or else the next, with INTERRUPTED. From any thread."""
        lib.oddcut_interrupt(self._handle)

    def verify(self) -> None:
        """Checks the round, optimum or barrier exactly, and raises CertificateError if it fails."""
        self._call(lib.oddcut_verify)

    # The result

    @property
    def status(self) -> Status:
        """The status of the last round or solve, or UNSOLVED after a change."""
        return Status(self._get(lib.oddcut_get_status, c_int32))

    @property
    def objective(self) -> float:
        """The cost of x: a lower bound while FRACTIONAL."""
        return float(self._get(lib.oddcut_get_objective, c_double))

    @property
    def error_bound(self) -> float:
        """How far the result can be from exact: 0 unless the costs span a huge range."""
        return float(self._get(lib.oddcut_get_error_bound, c_double))

    @property
    def lower_bound(self) -> float:
        """No perfect matching costs less. It is known after a stop too."""
        return float(self._get(lib.oddcut_get_lower_bound, c_double))

    def mates(self) -> Ints:
        """By node: its mate, or -1 on an odd cycle."""
        mates: Ints = self._fill(
            lib.oddcut_get_mates, np.int32, lib.oddcut_get_node_count
        )
        return mates

    def pairs(self) -> Ints:
        """One row for each matched pair, with the lower node first."""
        return pairs_of(self.mates())

    def edge_values(self) -> Reals:
        """By edge: x, which is 0, 0.5 or 1."""
        x: Reals = self._fill(
            lib.oddcut_get_edge_values, float, lib.oddcut_get_edge_count
        )
        return x

    def node_duals(self) -> Reals:
        """By node: its dual. The duals of all nodes and cuts sum to the objective."""
        duals: Reals = self._fill(
            lib.oddcut_get_node_duals, float, lib.oddcut_get_node_count
        )
        return duals

    def reduced_costs(self) -> Reals:
        """By edge: its cost less the duals of the nodes and cuts that it leaves."""
        costs: Reals = self._fill(
            lib.oddcut_get_reduced_costs, float, lib.oddcut_get_edge_count
        )
        return costs

    @property
    def cut_count(self) -> int:
        """The number of cuts in the relaxation just solved."""
        return int(self._get(lib.oddcut_get_cut_count, c_int32))

    def cuts(self) -> tuple[Ints, Reals]:
        """By cut: the smallest cut around it, which has a higher number, or -1; and its dual."""
        with self._lock:
            count = self.cut_count
            parents, duals = np.empty(count, np.int32), np.empty(count)
            self._call(lib.oddcut_get_cuts, parents, duals, count)
        return parents, duals

    def node_cuts(self) -> Ints:
        """By node: the smallest cut that holds it, or -1."""
        cuts: Ints = self._fill(
            lib.oddcut_get_node_cuts, np.int32, lib.oddcut_get_node_count
        )
        return cuts

    def _list(self, function: Any, cut: int) -> Ints:
        cut = integer(cut, "cut")
        with self._lock:
            out = np.empty(self._get(function, c_int32, cut, None, 0), np.int32)
            self._get(
                function, c_int32, cut, out.ctypes.data_as(POINTER(c_int32)), len(out)
            )
        return out

    def cut_nodes(self, cut: int) -> Ints:
        """The nodes of one cut, in rising order."""
        return self._list(lib.oddcut_get_cut_nodes, cut)

    def cut_edges(self, cut: int) -> Ints:
        """The edges that leave one cut. Every perfect matching holds one of them."""
        return self._list(lib.oddcut_get_cut_edges, cut)

    def barrier(self) -> Ints:
        """When INFEASIBLE: nodes whose removal leaves more odd components than their number."""
        member = self._fill(lib.oddcut_get_barrier, np.uint8, lib.oddcut_get_node_count)
        return np.flatnonzero(member).astype(np.int32)

    @property
    def explanation(self) -> str:
        """When INFEASIBLE: why, in words that name the nodes at fault."""
        with self._lock:
            labels = None if self._is_from_file else self._all_labels()
            names = _names.for_messages(labels) if labels else None
            return self._text(lib.oddcut_get_explanation, names)

    def result(self) -> Result:
        """A copy of the optimum or the round. Raises InfeasibleError when INFEASIBLE."""
        with self._lock:
            if self.status == Status.INFEASIBLE:
                raise InfeasibleError(self.barrier().tolist(), self.explanation)
            cost = self.objective
            parents, duals = self.cuts()
            return Result(
                status=self.status,
                cost=cost,
                error_bound=self.error_bound,
                nodes=range(self.node_count),
                mates=self.mates(),
                edge_values=self.edge_values(),
                node_duals=self.node_duals(),
                node_cuts=self.node_cuts(),
                cut_parents=parents,
                cut_duals=duals,
                _labels=self._all_labels(),
            )

    # Totals over all rounds and solves

    def counter(self, which: Counter | str) -> int:
        """How often a step was taken."""
        return int(
            self._get(lib.oddcut_get_counter, c_int64, choice(Counter, which, "which"))
        )

    @property
    def solve_time(self) -> float:
        """The seconds that all rounds and solves took."""
        return float(self._get(lib.oddcut_get_solve_time, c_double))

    @property
    def lp_count(self) -> int:
        """The number of LPs that LP solvers have solved."""
        return int(self._get(lib.oddcut_get_lp_count, c_int64))

    @property
    def lp_time(self) -> float:
        """The seconds that LP solvers took."""
        return float(self._get(lib.oddcut_get_lp_time, c_double))

    # Copies, pickles and the end

    def copy(self) -> "Solver":
        """A clone, with the options, the warm state and the result."""
        twin = object.__new__(type(self))
        with self._lock:
            twin._adopt(Handle(lib.oddcut_clone, self._handle))
            twin._handle.source = self._handle.source
            twin._labels, twin._is_from_file = self._labels, self._is_from_file
            twin._options.update(self._options)
            twin._restricted.update(self._restricted)
        return twin

    __copy__ = copy

    def __deepcopy__(self, memo: object) -> "Solver":
        return self.copy()

    def _stored_edges(self) -> dict[str, Any]:
        return {
            "format": _stored.FORMAT,
            "nodes": self.node_count,
            "edges": [_stored.pack(column) for column in self.edges()],
            "states": {e: int(self.edge_state(e)) for e in sorted(self._restricted)},
        }

    def _stored_pairs(self) -> dict[str, Any]:
        return {
            "format": _stored.ALL_PAIRS,
            "nodes": self.node_count,
            "source": _sources.pack(self._handle.source, self.points()),
            "states": {
                self.edge(e)[:2]: int(self.edge_state(e))
                for e in sorted(self._restricted)
            },
        }

    def __getstate__(self) -> dict[str, Any]:
        """The problem and the options. The result travels as a `Result`."""
        with self._lock:
            state = {
                **(
                    self._stored_pairs() if self.has_all_pairs else self._stored_edges()
                ),
                "backend": int(self.backend),
                "options": dict(self._options),
            }
            return _stored.with_labels(state, self._all_labels())

    def __setstate__(self, state: dict[str, Any]) -> None:
        _stored.check_format(state)
        nodes, states = state["nodes"], state["states"]
        if "source" in state:
            self._adopt(_sources.unpack(nodes, *state["source"]))
            states = {self.pair_edge(*pair): states[pair] for pair in states}
        else:
            Solver.__init__(self, nodes, *map(_stored.unpack, state["edges"]))
        self._labels = state.get("labels")
        for edge, edge_state in states.items():
            self.set_edge_state(edge, edge_state)
        setters: dict[str, Any] = {
            "cutoff": self.set_cutoff,
            "time_limit": self.set_time_limit,
            "method": self.set_method,
            "tie_break": self.set_tie_break,
            "glpk_program": lambda path: self.set_lp_program(Backend.GLPK, path),
            "cbc_program": lambda path: self.set_lp_program(Backend.CBC, path),
            "lp_folder": self.keep_lp_files,
            "lp_callback": self.set_lp_callback,
            "progress_callback": self.set_progress_callback,
        }
        for name, value in state["options"].items():
            setters[name](value)
        self.set_backend(state["backend"])

    def close(self) -> None:
        """Frees the memory now, or as a running solve ends. Dropping the solver does the same."""
        self._owned = None

    def __enter__(self) -> "Solver":  # noqa: PYI034 - Python 3.10 has no Self.
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
