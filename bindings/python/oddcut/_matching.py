"""One call from a graph to its matching."""

from dataclasses import replace

from . import _graphs
from ._constants import Status
from ._errors import InfeasibleError
from ._result import Result
from ._solver import Solver


def min_cost_perfect_matching(
    graph: object, *, weight: _graphs.Weight = "weight"
) -> Result:
    """A perfect matching of least cost, with its duals. Raises InfeasibleError if there is none.

    `graph` is one of these; a cost of infinity is no edge, and loops are ignored:

    - a SciPy sparse matrix, with one triangle or both, where a stored zero is an edge;
    - a symmetric dense matrix or DataFrame, where every zero is an edge;
    - a condensed matrix, as `scipy.spatial.distance.pdist` gives;
    - an `EdgeList` of rows (u, v, cost);
    - an undirected NetworkX graph, whose edges cost their attribute `weight`, or else 1.
      `weight` may be a function of (u, v, attributes), which gives None for no edge.

    Where mirrored entries differ only by rounding, the one in the upper triangle counts.
    """
    nodes, u, v, cost, labels = _graphs.read(graph, weight)
    with Solver(len(nodes), u, v, cost) as solver:
        if solver.solve() == Status.INFEASIBLE:
            solver._labels = labels or (None if isinstance(nodes, range) else nodes)
            barrier = [nodes[i] for i in solver.barrier().tolist()]
            raise InfeasibleError(barrier, solver.explanation)
        return replace(solver.result(), nodes=nodes, _labels=labels)
