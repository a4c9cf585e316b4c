"""The rules that give nodes other numbers of edges than 1, and the postman's tour."""

from ctypes import c_double, c_int32
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _by_node, _convert, _degrees, _names
from .._chosen import Tour
from .._convert import Ints, integer, integers
from .._degrees import Degree
from .._errors import ArgumentError
from .._library import lib
from .problem import Problem


class Degrees(Problem):
    def set_degrees(
        self,
        least: Degree,
        most: Degree | None = None,
        step: Degree = 1,
        *,
        nodes: ArrayLike | None = None,
    ) -> None:
        """Lets `nodes[i]` have `least[i]`, `least[i] + step[i]`, ... up to `most[i]` chosen edges.

        A step is 1 or 2. For `most`, None means exactly `least`, and inf no limit. The nodes, single
        numbers, dicts and Series are as in `set_penalties`. All nodes start with exactly 1.

        With other degrees, a solve chooses a set of edges, which `edge_values` marks. Mates, duals,
        cuts, barriers, rounds and `result` are then a StateError, as are penalties and a count.
        """
        given: dict[str, Any] = {
            "least": least,
            "most": least if most is None else most,
            "step": step,
        }
        with self._lock:
            if nodes is not None:
                nodes = integers(nodes, "nodes")
            elif keyed := [what for what in given if _by_node.has_keys(given[what])]:
                nodes, given = _degrees.of_some(given, self._names_for(keyed[0]))
            found = {what: _degrees.values(given[what], what) for what in given}
            arrays = {k: v for k, v in found.items() if not isinstance(v, int)}
            if nodes is not None:
                arrays["nodes"] = nodes
            count = _convert.common_length(**arrays) if arrays else self.node_count
            # One block has one address to look up, which takes longer than to fill it.
            table = np.empty((4, count), np.int32)
            table[0] = np.arange(count) if nodes is None else nodes
            table[1], table[2], table[3] = found.values()
            first, row = table.ctypes.data, count * table.itemsize
            rows = first, first + row, first + 2 * row, first + 3 * row
            function: Any = lib.oddcut_set_degrees
            self._call(function.by_address, count, *rows)

    def degrees(self) -> tuple[Ints, Ints, Ints]:
        """By node: the least, the most and the step that it was last given. Inf is 2**31 - 1."""
        with self._lock:
            least, most, step = np.empty((3, self.node_count), np.int32)
            self._call(lib.oddcut_get_degrees, least, most, step, len(least))
        return least, most, step

    @property
    def has_degrees(self) -> bool:
        """Whether some node may have another number of edges than 1."""
        return bool(self._get(lib.oddcut_has_degrees, c_int32))

    def set_postman_degrees(self) -> None:
        """Sets the degrees for a shortest closed walk over all edges. Then solve, and call `tour`.

        It is an ArgumentError if a cost is negative or the edges are not connected.
        """
        with self._lock:
            try:
                self._call(lib.oddcut_set_postman_degrees, None)
                return
            except ArgumentError:
                labels = None if self._is_from_file else self._all_labels()
                if not labels:
                    raise
            # Only the message needs the names, and they are slow to convert.
            self._call(lib.oddcut_set_postman_degrees, _names.for_messages(labels))

    def tour(self, start: int | None = None) -> Tour:
        """The closed walk that takes each edge once, and each chosen edge twice.

        Its nodes and edges are numbers. By default it starts at the first end of edge 0.
        """
        first = -1 if start is None else integer(start, "start")
        if start is not None and first < 0:
            raise ArgumentError(f"start is {start}, but must be a node or None")
        count, cost = c_int32(), c_double()
        with self._lock:
            room = 2 * self.edge_count + 1
            nodes, edges = np.full(room, -1, np.int32), np.empty(room, np.int32)
            self._call(lib.oddcut_get_tour, first, nodes, edges, room, count, cost)
            error_bound = self._get(lib.oddcut_get_error_bound, c_double)
            names = range(self.node_count)
        steps = count.value
        walk = nodes[: steps + (nodes[0] >= 0)].copy()
        return Tour(
            cost.value, error_bound, edges[:steps].copy(), _names=names, _walk=walk
        )
