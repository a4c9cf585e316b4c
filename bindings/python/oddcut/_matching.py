"""One call from a graph to its matching."""

from collections.abc import Hashable, Sequence
from dataclasses import replace

import numpy as np

from . import _by_node, _graphs, _penalties
from ._constants import Status
from ._edge_list import EdgeList
from ._errors import InfeasibleError, with_hint
from ._penalties import PairCount, Penalty
from ._result import Result
from ._solver import Solver

HINT = (
    "To let nodes stay unmatched, call min_cost_matching: it finds the most pairs, "
    "or takes pairs= and penalty="
)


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
    found = _graphs.read(graph, weight)
    with found.solver() as solver:
        result = optimum(solver, found.nodes, found.labels, HINT)
    if isinstance(found, _graphs.Matrix):
        result._defer_edge_values(*found.matched_edges(result.mates))
    return result


def min_cost_matching(
    graph: object,
    *,
    pairs: PairCount = None,
    penalty: Penalty | None = None,
    weight: _graphs.Weight = "weight",
) -> Result:
    """A matching of least cost in which nodes may stay out. `graph` is as for the perfect one.

    - `pairs` asks for exactly so many pairs, or for the "most" that there can be.
    - `penalty` is the cost of leaving a node out, and counts in the result's `cost`. It is one
      number, an array in the order of the nodes, or a dict or Series by their names. A node with
      inf must be matched. If only `pairs` is given, it is 0.
    - With neither, the result is the cheapest of the largest matchings.

    Raises InfeasibleError if no matching keeps to them. The pairs of a dense matrix are not
    built as edges, so its result's `edge_values` is empty.
    """
    if pairs is None and penalty is None:
        pairs = "most"
    found = _graphs.read(graph, weight)
    with found.solver() as solver:
        allow_unmatched(solver, found.labels or found.nodes, pairs, penalty)
        is_edge_list = isinstance(graph, EdgeList)
        _by_node.doubt_order(penalty, found.nodes, is_edge_list, "penalty")
        return optimum(solver, found.nodes, found.labels)


def allow_unmatched(
    solver: Solver, names: Sequence[Hashable], pairs: PairCount, penalty: Penalty | None
) -> None:
    solver.set_pair_count(pairs)
    solver.set_penalties(0 if penalty is None else _penalties.of_all(penalty, names))


def optimum(
    solver: Solver,
    nodes: Sequence[Hashable],
    labels: Sequence[Hashable] | None,
    hint: str = "",
) -> Result:
    """Solves, and answers in the caller's terms."""
    if solver.solve() == Status.INFEASIBLE:
        solver._labels = labels or (None if isinstance(nodes, range) else nodes)
        barrier = [nodes[i] for i in solver.barrier().tolist()]
        raise InfeasibleError(barrier, with_hint(solver.explanation, hint))
    result = replace(solver.result(), nodes=nodes, _labels=labels)
    # The edges of such a solver are the pairs that it happened to need.
    return replace(result, edge_values=np.empty(0)) if solver.has_all_pairs else result
