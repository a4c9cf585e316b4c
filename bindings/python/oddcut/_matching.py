"""One call from a graph to its matching."""

from dataclasses import replace

from . import _graphs
from ._constants import Status
from ._errors import InfeasibleError
from ._result import Result
from ._solver import Solver


def min_cost_perfect_matching(
    graph: object, *, weight: str | None = "weight"
) -> Result:
    """A perfect matching of least cost, with its duals. Raises InfeasibleError if there is none.

    `graph` is one of these; a cost of infinity is no edge, and loops are ignored:

    - a SciPy sparse matrix, with one triangle or both, where a stored zero is an edge;
    - a symmetric dense matrix;
    - an undirected NetworkX graph, whose edges cost their attribute `weight`, or else 1.
    """
    nodes, u, v, cost = _graphs.read(graph, weight)
    with Solver(len(nodes), u, v, cost) as solver:
        if solver.solve() == Status.INFEASIBLE:
            raise InfeasibleError([nodes[i] for i in solver.barrier().tolist()])
        return replace(solver.result(), nodes=nodes)
