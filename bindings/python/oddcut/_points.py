"""One call from points to their matching."""

from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from ._constants import Metric
from ._coordinates import EUCLIDEAN
from ._result import Result
from ._solver import Solver


def match_points(points: ArrayLike, metric: Metric | str = EUCLIDEAN) -> Result:
    """The pairs of least total distance among the rows of `points`, as for `Solver.from_points`.

    Raises InfeasibleError if their number is odd. The result's `edge_values` is empty, as the
    caller numbered no edges.
    """
    with Solver.from_points(points, metric) as solver:
        solver.solve()
        return replace(solver.result(), edge_values=np.empty(0))
