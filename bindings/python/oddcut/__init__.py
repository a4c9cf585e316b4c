"""Fast, exact minimum-cost perfect matching, with proofs.

`min_cost_perfect_matching` solves a graph in one call, and `min_cost_matching` lets nodes stay
unmatched. `linear_sum_assignment` replaces SciPy's. `b_matching`, `t_join` and `postman_tour`
choose edges under other degrees than 1. `Solver` has rounds, re-solves and options.
"""

from ._assignment import linear_sum_assignment
from ._callbacks import LinearProgram, Progress
from ._chosen import Subgraph, Tour
from ._constants import (
    Backend,
    Cardinality,
    Counter,
    EdgeState,
    Method,
    Metric,
    Model,
    Status,
    TieBreak,
)
from ._edge_list import EdgeList
from ._errors import (
    ArgumentError,
    BackendError,
    CertificateError,
    Error,
    InfeasibleError,
    InternalError,
    LimitError,
    OutOfMemoryError,
    StateError,
)
from ._files import read_bytes, read_file
from ._library import lib as _lib
from ._matching import min_cost_matching, min_cost_perfect_matching
from ._max_weight import MaxWeight, WeightResult, max_weight_matching
from ._points import match_points
from ._result import Result
from ._separation import separate, separate_blossoms, separate_parities
from ._solver import Solver
from ._subgraphs import b_matching, postman_tour, t_join

__all__ = [
    "ArgumentError",
    "Backend",
    "BackendError",
    "Cardinality",
    "CertificateError",
    "Counter",
    "EdgeList",
    "EdgeState",
    "Error",
    "InfeasibleError",
    "InternalError",
    "LimitError",
    "LinearProgram",
    "MaxWeight",
    "Method",
    "Metric",
    "Model",
    "OutOfMemoryError",
    "Progress",
    "Result",
    "Solver",
    "StateError",
    "Status",
    "Subgraph",
    "TieBreak",
    "Tour",
    "WeightResult",
    "b_matching",
    "linear_sum_assignment",
    "match_points",
    "max_weight_matching",
    "min_cost_matching",
    "min_cost_perfect_matching",
    "postman_tour",
    "read_bytes",
    "read_file",
    "separate",
    "separate_blossoms",
    "separate_parities",
    "t_join",
]

__version__: str = _lib.oddcut_version().decode()
