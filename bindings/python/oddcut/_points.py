"""One call from points to their matching."""

from numpy.typing import ArrayLike

from ._constants import Metric
from ._coordinates import EUCLIDEAN
from ._matching import allow_unmatched, optimum
from ._penalties import PairCount, Penalty
from ._result import Result
from ._solver import Solver

HINT = 'To let points stay unmatched, pass pairs="most", a number of pairs, or penalty='


def match_points(
    points: ArrayLike,
    metric: Metric | str = EUCLIDEAN,
    *,
    pairs: PairCount = None,
    penalty: Penalty | None = None,
) -> Result:
    """The pairs of least total distance among the rows of `points`, as for `Solver.from_points`.

    `pairs` and `penalty` let points stay out, as in `min_cost_matching`. With neither, all must be
    matched, and an odd number raises InfeasibleError. The result's `edge_values` is empty, as the
    caller numbered no edges.
    """
    with Solver.from_points(points, metric) as solver:
        nodes, labels = range(solver.node_count), solver._all_labels()
        if pairs is None and penalty is None:
            return optimum(solver, nodes, labels, HINT)
        allow_unmatched(solver, labels or nodes, pairs, penalty)
        return optimum(solver, nodes, labels)
