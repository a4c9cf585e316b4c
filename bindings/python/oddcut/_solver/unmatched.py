"""The rules that let nodes stay unmatched."""

from ctypes import c_int32

import numpy as np
from numpy.typing import ArrayLike

from .. import _by_node, _convert, _penalties
from .._convert import Reals, integers
from .._library import lib
from .._penalties import PairCount, Penalty
from .problem import Problem


class Unmatched(Problem):
    def set_penalties(
        self, penalty: Penalty, *, nodes: ArrayLike | None = None
    ) -> None:
        """Lets `nodes[i]` stay unmatched at the cost `penalty[i]`. With inf, it must be matched.

        The nodes are 0, 1, ... unless they are named. One number stands for all of `nodes`, or
        for all that the solver has now. A dict or a Series names its own nodes, as `named_pairs`
        does. The other nodes keep their penalties, which are inf at first.
        """
        with self._lock:
            if nodes is not None:
                nodes = integers(nodes, "nodes")
                found = _penalties.values(penalty, len(nodes))
            elif _by_node.has_keys(penalty):
                names = self._names_for("penalty")
                nodes, found = _penalties.by_name(penalty, names)
            else:
                found = _penalties.values(penalty, self.node_count)
                nodes = np.arange(len(found), dtype=np.int32)
            count = _convert.common_length(nodes=nodes, penalty=found)
            self._call(lib.oddcut_set_penalties, count, nodes, found)

    def penalties(self) -> Reals:
        """By node: the cost of leaving it out, or inf if it must be matched."""
        penalties: Reals = self._fill(
            lib.oddcut_get_penalties, float, lib.oddcut_get_node_count
        )
        return penalties

    def set_pair_count(self, pairs: PairCount) -> None:
        """Asks for exactly so many pairs, for the "most" that there can be, or with None for any.

        The count is among the matchings that the penalties allow, so set those too:
        `set_penalties(0)` lets any node stay out for free.
        """
        self._call(lib.oddcut_set_pair_count, _penalties.count_code(pairs))

    @property
    def pair_count(self) -> PairCount:
        """What `set_pair_count` was last given. For the number that was found, see `pairs`."""
        return _penalties.count_of(self._get(lib.oddcut_get_pair_count, c_int32))

    def _has_penalties(self) -> bool:
        return bool(np.isfinite(self.penalties()).any())
