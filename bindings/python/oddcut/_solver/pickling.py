"""A solver as plain values, and back."""

from pickle import PicklingError
from typing import Any

from .. import _sides, _sources, _stored
from .._constants import Backend
from .degrees import Degrees
from .options import Options
from .problem import Problem
from .unmatched import Unmatched


class Pickling(Unmatched, Degrees, Options):
    def _stored_edges(self) -> dict[str, Any]:
        return {
            "format": _stored.FORMAT,
            "nodes": self.node_count,
            "edges": [_stored.pack(column) for column in self.edges()],
            "states": {e: int(self.edge_state(e)) for e in sorted(self._restricted)},
        }

    def _stored_pairs(self) -> dict[str, Any]:
        if self._handle.is_negated:
            raise PicklingError(
                "this solver belongs to a MaxWeight on all pairs: pickle the graph that it "
                "was made from, or its to_explicit()"
            )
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
            rows = self.row_count
            # An assignment may start with penalties, so to have none is a fact to keep too.
            keeps_penalties = rows is not None or self._has_penalties()
            state = _stored.with_unmatched(
                _stored.with_labels(state, self._all_labels()),
                penalties=_stored.pack(self.penalties()) if keeps_penalties else None,
                pair_count=self.pair_count,
            )
            state = _stored.with_sides(state, rows)
            if self.has_degrees:
                degrees = [_stored.pack(column) for column in self.degrees()]
                state |= {"format": _stored.DEGREES, "degrees": degrees}
            return state

    def __setstate__(self, state: dict[str, Any]) -> None:
        _stored.check_format(state)
        nodes, rows, states = state["nodes"], state.get("rows"), state["states"]
        if "source" in state:
            self._adopt(_sources.unpack(nodes, rows, *state["source"]))
            states = {self.pair_edge(*pair): states[pair] for pair in states}
        elif rows is not None:
            self._adopt(_sides.on_entries(rows, nodes - rows, (), (), ()))
            self.add_edges(*map(_stored.unpack, state["edges"]))
        else:
            Problem.__init__(self, nodes, *map(_stored.unpack, state["edges"]))
        self._labels = state.get("labels")
        if "penalties" in state:
            self.set_penalties(_stored.unpack(state["penalties"]))
        self.set_pair_count(state.get("pair_count"))
        if "degrees" in state:
            least, most, step = map(_stored.unpack, state["degrees"])
            self.set_degrees(least, most, step)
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
