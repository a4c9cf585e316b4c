"""The handle of the C ABI as a class. This file makes and copies solvers; its parts do the rest."""

import math
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _coordinates, _matrices, _sides, _sources, _sparse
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
        return cls._around(
            _matrices.lend(found.symmetric(), found.labels), found.labels
        )

    @classmethod
    def from_assignment(cls, matrix: ArrayLike) -> "Solver":
        """The assignment of rows to columns with these costs, where inf is no edge.

        Row i is node i, and column j is node `row_count + j`. The larger side has the penalty 0,
        so each node of the smaller gets a partner. A DataFrame's labels name both sides. As in
        `from_matrix`, the solver has all pairs, and a C-contiguous array of doubles is not copied.
        A sparse matrix goes to `from_sparse_assignment`.
        """
        if _sparse.is_sparse(matrix):
            return cls.from_sparse_assignment(matrix)
        return cls._around(*_sides.on_dense(matrix))

    @classmethod
    def from_sparse_assignment(
        cls,
        matrix_or_rows: Any,
        /,
        columns: int | None = None,
        row: ArrayLike = (),
        column: ArrayLike = (),
        cost: ArrayLike = (),
    ) -> "Solver":
        """As `from_assignment`, where only some entries are allowed, and each is an edge.

        - `from_sparse_assignment(matrix)` allows what a SciPy sparse matrix stores, zeros too.
        - `from_sparse_assignment(rows, columns, row, column, cost)` takes the counts of the two
          sides. Edge e joins `row[e]` and `column[e]`, which both count from 0.

        Costs can be changed, and edges can be added from the node of a row to that of a column.
        """
        is_matrix = _sparse.is_sparse(matrix_or_rows)
        if is_matrix and columns is None and not any(map(np.size, (row, column, cost))):
            return cls._around(_sides.on_sparse(matrix_or_rows))
        if is_matrix or columns is None:
            raise TypeError(
                "from_sparse_assignment takes a SciPy sparse matrix alone, or (rows, columns, "
                "row, column, cost). For a dense matrix, use from_assignment"
            )
        return cls._around(
            _sides.on_entries(matrix_or_rows, columns, row, column, cost)
        )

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
