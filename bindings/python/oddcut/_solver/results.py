"""What the last round or solve found: x and its proof."""

from ctypes import POINTER, c_double, c_int32
from typing import Any

import numpy as np

from .. import _names
from .._constants import Status
from .._convert import Ints, Reals, integer
from .._errors import InfeasibleError, StateError, with_hint
from .._library import lib
from .._result import Result, pairs_of
from .degrees import Degrees
from .unmatched import Unmatched


class Results(Unmatched, Degrees):
    @property
    def status(self) -> Status:
        """The status of the last round or solve, or UNSOLVED after a change."""
        return Status(self._get(lib.oddcut_get_status, c_int32))

    @property
    def objective(self) -> float:
        """The cost of x, with the penalties paid: a lower bound while FRACTIONAL."""
        return float(self._get(lib.oddcut_get_objective, c_double))

    @property
    def error_bound(self) -> float:
        """How far the result can be from exact: 0 unless the costs span a huge range."""
        return float(self._get(lib.oddcut_get_error_bound, c_double))

    @property
    def lower_bound(self) -> float:
        """No matching that is allowed costs less. It is known after a stop too."""
        return float(self._get(lib.oddcut_get_lower_bound, c_double))

    def mates(self) -> Ints:
        """By node: its mate, or -1 if it is left out or on an odd cycle."""
        mates: Ints = self._fill(
            lib.oddcut_get_mates, np.int32, lib.oddcut_get_node_count
        )
        return mates

    def pairs(self) -> Ints:
        """One row for each matched pair, with the lower node first."""
        return pairs_of(self.mates())

    def edge_values(self) -> Reals:
        """By edge: x, which is 0, 0.5 or 1. Under degrees, the chosen edges have 1."""
        x: Reals = self._fill(
            lib.oddcut_get_edge_values, float, lib.oddcut_get_edge_count
        )
        return x

    def node_duals(self) -> Reals:
        """By node: its dual. All duals sum to the objective, with `count_dual` once for each pair."""
        duals: Reals = self._fill(
            lib.oddcut_get_node_duals, float, lib.oddcut_get_node_count
        )
        return duals

    @property
    def count_dual(self) -> float:
        """The dual of the count of pairs, or 0 if there is no count."""
        return float(self._get(lib.oddcut_get_count_dual, c_double))

    def reduced_costs(self) -> Reals:
        """By edge: its cost less `count_dual` and the duals of the nodes and cuts that it leaves."""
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
        """The edges that leave one cut. A matching holds one, or leaves out a node of the cut."""
        return self._list(lib.oddcut_get_cut_edges, cut)

    def barrier(self) -> Ints:
        """When INFEASIBLE: nodes whose removal leaves more odd components than their number.

        With penalties, only the components in which every node must be matched count. With a count
        of pairs, the components may show instead that it is too high or too low. At an optimum with
        the "most" pairs, they show that no matching has more.
        """
        member = self._fill(lib.oddcut_get_barrier, np.uint8, lib.oddcut_get_node_count)
        return np.flatnonzero(member).astype(np.int32)

    @property
    def explanation(self) -> str:
        """When INFEASIBLE: why, in words that name the nodes at fault."""
        with self._lock:
            labels = None if self._is_from_file else self._all_labels()
            names = _names.for_messages(labels) if labels else None
            return self._text(lib.oddcut_get_explanation, names)

    def _hint(self) -> str:
        if self._has_penalties():
            return ""
        if self.pair_count is not None:
            return "A count of pairs lets no node stay out: call set_penalties(0) too"
        return (
            "To let nodes stay unmatched, call set_penalties; for the most pairs, "
            'set_penalties(0) and set_pair_count("most")'
        )

    def result(self) -> Result:
        """A copy of the optimum or the round. Raises InfeasibleError when INFEASIBLE."""
        with self._lock:
            if self.status == Status.INFEASIBLE:
                if self.has_degrees:
                    raise InfeasibleError([], self.explanation)
                why = with_hint(self.explanation, self._hint())
                raise InfeasibleError(self.barrier().tolist(), why)
            if self.has_degrees:
                raise StateError(
                    "no result: with degrees other than 1 the answer is no matching, "
                    "but a set of edges. Read objective and edge_values()"
                )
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
                count_dual=self.count_dual,
                row_count=self.row_count,
                _labels=self._all_labels(),
            )
