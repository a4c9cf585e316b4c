"""The handle of the C ABI as a class. This file makes and copies solvers; its parts do the rest."""

import math
from collections.abc import Hashable, Sequence

from numpy.typing import ArrayLike

from .. import _coordinates, _matrices, _sources
from .._callbacks import DistanceCallback
from .._constants import Metric
from .._library import Handle, lib
from .merging import merged
from .pickling import Pickling
from .results import Results
from .solving import Solving


@merged
class Solver(Pickling, Results, Solving):
    """A graph with its costs, and the last result. Nodes, edges and cuts count from 0.

    A change discards the result. After a few, the next solve goes on from the last one's state.
    Solvers run in parallel on different threads; threads that share one take turns.
    """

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

    def copy(self) -> "Solver":
        """A clone, with the options, the warm state and the result."""
        twin = object.__new__(type(self))
        with self._lock:
            twin._adopt(Handle(lib.oddcut_clone, self._handle))
            twin._handle.source = self._handle.source
            twin._handle.is_negated = self._handle.is_negated
            twin._labels, twin._is_from_file = self._labels, self._is_from_file
            twin._options.update(self._options)
            twin._restricted.update(self._restricted)
        return twin

    __copy__ = copy

    def __deepcopy__(self, memo: object) -> "Solver":
        return self.copy()

    def __enter__(self) -> "Solver":  # noqa: PYI034 - Python 3.10 has no Self.
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
