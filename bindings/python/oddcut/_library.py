"""Loads the C library and declares its functions. A call that fails raises."""

import ctypes
import sys
from ctypes import CFUNCTYPE, POINTER, c_char_p, c_double, c_int32, c_int64, c_void_p
from functools import partial
from operator import attrgetter
from pathlib import Path
from typing import Any

import numpy as np

from ._errors import BY_CODE, Error


class Lp(ctypes.Structure):
    _fields_ = (
        ("columns", c_int32),
        ("rows", c_int32),
        ("cost", POINTER(c_double)),
        ("column_lower", POINTER(c_double)),
        ("column_upper", POINTER(c_double)),
        ("row_lower", POINTER(c_double)),
        ("row_upper", POINTER(c_double)),
        ("row_start", POINTER(c_int32)),
        ("entry_column", POINTER(c_int32)),
        ("entry_value", POINTER(c_double)),
    )


class Request(ctypes.Structure):
    _fields_ = (
        ("data", c_void_p),
        ("u", c_int32),
        ("v", c_int32),
        ("lp", POINTER(Lp)),
        ("x", POINTER(c_double)),
        ("lower_bound", c_double),
        ("seconds", c_double),
        ("remaining", c_int32),
        ("stop", c_int32),
        ("distance", c_double),
        ("status", c_int32),
    )


REQUEST_CALLBACK = CFUNCTYPE(None, POINTER(Request))
PROGRESS_CALLBACK = CFUNCTYPE(c_int32, c_void_p, c_double, c_int32, c_double)
LP_CALLBACK = CFUNCTYPE(c_int32, c_void_p, POINTER(Lp), POINTER(c_double))
DISTANCE_CALLBACK = CFUNCTYPE(c_double, c_void_p, c_int32, c_int32)

SOLVER, INT, REAL = c_void_p, c_int32, c_double
INT_OUT, LONG_OUT, REAL_OUT = POINTER(c_int32), POINTER(c_int64), POINTER(c_double)
TEXTS = POINTER(c_char_p)
INTS, REALS, BYTES = (
    np.ctypeslib.ndpointer(dtype, flags=("C_CONTIGUOUS", "ALIGNED"))
    for dtype in (np.int32, np.float64, np.uint8)
)
ARRAYS = (INTS, REALS, BYTES)
# What the separation of blossoms and of parities takes first, and what it gives.
POINT = (INT, INT, INTS, INTS, REALS)
INEQUALITIES = (INT_OUT, INTS, INTS, INT, INTS, INT, INTS, INT)

# The arguments of each function that returns an oddcut_result.
FALLIBLE: dict[str, list[Any]] = {
    "new": [INT, POINTER(SOLVER)],
    "clone": [SOLVER, POINTER(SOLVER)],
    "add_nodes": [SOLVER, INT],
    "add_edge": [SOLVER, INT, INT, REAL, INT_OUT],
    "add_edges": [SOLVER, INT, INTS, INTS, REALS],
    "set_cost": [SOLVER, INT, REAL],
    "set_costs": [SOLVER, INT, INTS, REALS],
    "get_node_count": [SOLVER, INT_OUT],
    "get_edge_count": [SOLVER, INT_OUT],
    "get_edge": [SOLVER, INT, INT_OUT, INT_OUT, REAL_OUT],
    "get_edges": [SOLVER, INTS, INTS, REALS, INT],
    "new_points": [INT, INT, REALS, INT, POINTER(SOLVER)],
    "new_distances": [INT, DISTANCE_CALLBACK, c_void_p, POINTER(SOLVER)],
    "new_matrix": [INT, REALS, POINTER(SOLVER)],
    "new_assignment": [INT, INT, REALS, POINTER(SOLVER)],
    "new_sparse_assignment": [INT, INT, INT, INTS, INTS, REALS, POINTER(SOLVER)],
    "get_row_count": [SOLVER, INT_OUT],
    "min_cost_assignment": [INT, INT, REALS, INTS, INT, REAL_OUT, INT_OUT],
    "to_explicit": [SOLVER, POINTER(SOLVER)],
    "has_all_pairs": [SOLVER, INT_OUT],
    "get_dimension": [SOLVER, INT_OUT],
    "get_points": [SOLVER, REALS, INT],
    "get_distance": [SOLVER, INT, INT, REAL_OUT],
    "get_pair_edge": [SOLVER, INT, INT, INT_OUT],
    "run_round": [SOLVER, INT_OUT],
    "solve": [SOLVER, INT_OUT],
    "set_tie_break": [SOLVER, INT],
    "get_status": [SOLVER, INT_OUT],
    "verify": [SOLVER],
    "set_method": [SOLVER, INT],
    "get_objective": [SOLVER, REAL_OUT],
    "get_error_bound": [SOLVER, REAL_OUT],
    "get_mates": [SOLVER, INTS, INT],
    "get_edge_values": [SOLVER, REALS, INT],
    "get_node_duals": [SOLVER, REALS, INT],
    "get_cut_count": [SOLVER, INT_OUT],
    "get_cuts": [SOLVER, INTS, REALS, INT],
    "get_node_cuts": [SOLVER, INTS, INT],
    "get_cut_nodes": [SOLVER, INT, INT_OUT, INT, INT_OUT],
    "get_cut_edges": [SOLVER, INT, INT_OUT, INT, INT_OUT],
    "get_reduced_costs": [SOLVER, REALS, INT],
    "get_barrier": [SOLVER, BYTES, INT],
    "max_weight_matching": [INT, INT, INTS, INTS, REALS, INT, INTS, INT, REAL_OUT],
    "new_max_weight": [SOLVER, INT, POINTER(SOLVER)],
    "new_max_weight_single": [SOLVER, INT, POINTER(SOLVER)],
    "get_weight": [SOLVER, REAL_OUT],
    "get_weight_error_bound": [SOLVER, REAL_OUT],
    "get_weight_upper_bound": [SOLVER, REAL_OUT],
    "get_weight_mates": [SOLVER, INTS, INT],
    "get_weight_node_edges": [SOLVER, INTS, INT],
    "read_file": [c_char_p, c_char_p, POINTER(SOLVER)],
    "read_bytes": [c_char_p, c_char_p, c_int64, c_char_p, POINTER(SOLVER)],
    "read_file_with": [c_char_p, TEXTS, POINTER(SOLVER)],
    "read_bytes_with": [c_char_p, c_char_p, c_int64, TEXTS, POINTER(SOLVER)],
    "get_reading": [SOLVER, c_char_p, INT, INT_OUT],
    "get_explanation": [SOLVER, TEXTS, c_char_p, INT, INT_OUT],
    "get_node_name": [SOLVER, INT, c_char_p, INT, INT_OUT],
    "get_read_warnings": [SOLVER, c_char_p, INT, INT_OUT],
    "set_edge_state": [SOLVER, INT, INT],
    "get_edge_state": [SOLVER, INT, INT_OUT],
    "set_penalties": [SOLVER, INT, INTS, REALS],
    "get_penalties": [SOLVER, REALS, INT],
    "set_pair_count": [SOLVER, INT],
    "get_pair_count": [SOLVER, INT_OUT],
    "get_count_dual": [SOLVER, REAL_OUT],
    "set_degrees": [SOLVER, INT, INTS, INTS, INTS, INTS],
    "get_degrees": [SOLVER, INTS, INTS, INTS, INT],
    "has_degrees": [SOLVER, INT_OUT],
    "set_postman_degrees": [SOLVER, TEXTS],
    "get_tour": [SOLVER, INT, INTS, INTS, INT, INT_OUT, REAL_OUT],
    "set_cutoff": [SOLVER, REAL],
    "get_lower_bound": [SOLVER, REAL_OUT],
    "set_time_limit": [SOLVER, REAL],
    "set_threads": [SOLVER, INT],
    "interrupt": [SOLVER],
    "set_progress_callback": [SOLVER, PROGRESS_CALLBACK, c_void_p],
    "get_counter": [SOLVER, INT, LONG_OUT],
    "get_solve_time": [SOLVER, REAL_OUT],
    "set_backend": [SOLVER, INT],
    "get_backend": [SOLVER, INT_OUT],
    "set_lp_program": [SOLVER, INT, c_char_p],
    "keep_lp_files": [SOLVER, c_char_p],
    "get_lp_count": [SOLVER, LONG_OUT],
    "get_lp_time": [SOLVER, REAL_OUT],
    "set_lp_callback": [SOLVER, LP_CALLBACK, c_void_p],
    "new_distance_requests": [INT, REQUEST_CALLBACK, c_void_p, POINTER(SOLVER)],
    "set_progress_requests": [SOLVER, REQUEST_CALLBACK, c_void_p],
    "set_lp_requests": [SOLVER, REQUEST_CALLBACK, c_void_p],
    "separate": [INT, INT, INTS, INTS, REALS, INT, REAL, INT_OUT, INTS, INT, INTS, INT],
    "separate_blossoms": [*POINT, INTS, INTS, REAL, *INEQUALITIES],
    "separate_parities": [*POINT, INTS, REAL, *INEQUALITIES],
    "min_cost_perfect_matching": [
        INT,
        INT,
        INTS,
        INTS,
        REALS,
        INTS,
        INT,
        REAL_OUT,
        INT_OUT,
    ],
}


def _check(code: Any, *_: object) -> Any:
    if code:
        raise BY_CODE.get(code, Error)(lib.oddcut_last_error().decode(errors="replace"))


class _TakingArrays:
    """A function whose arrays become addresses before ctypes sees them.

    NumPy converts them in Python code, and ctypes would replace what a signal handler raises there
    by an error of its own.
    """

    def __init__(self, function: Any) -> None:
        self.by_address = function
        self.argtypes = kinds = function.argtypes
        self._places = [i for i, kind in enumerate(kinds) if kind in ARRAYS]
        function.argtypes = [c_void_p if kind in ARRAYS else kind for kind in kinds]

    def __call__(self, *arguments: object) -> None:
        plain = list(arguments)
        for i in self._places:
            plain[i] = self.argtypes[i].from_param(arguments[i]).data
        self.by_address(*plain)


def _load() -> ctypes.CDLL:
    suffix = {"win32": ".dll", "darwin": ".dylib"}.get(sys.platform, ".so")
    path = Path(__file__).with_name(f"_native{suffix}")
    if not path.exists():
        raise ImportError(f"no library in {path.parent}: install oddcut with pip")
    # CDLL lets go of the GIL during each call.
    library = ctypes.CDLL(str(path))
    library.oddcut_version.argtypes = library.oddcut_last_error.argtypes = []
    library.oddcut_version.restype = library.oddcut_last_error.restype = c_char_p
    library.oddcut_free.argtypes = [SOLVER]
    library.oddcut_free.restype = None
    for name, arguments in FALLIBLE.items():
        function = getattr(library, f"oddcut_{name}")
        function.argtypes = arguments
        function.restype = c_int32
        function.errcheck = _check
        if any(kind in ARRAYS for kind in arguments):
            setattr(library, f"oddcut_{name}", _TakingArrays(function))
    return library


lib = _load()


class Handle:
    """Owns an oddcut_solver. Each call holds a reference, so none is freed while in use."""

    # Where the distances of all pairs come from. The library may hold a pointer into it.
    source: Any = None
    # Whether the costs are the source's distances negated, as for maximum weight.
    is_negated = False

    # Python drops what a finalizer raises, so this one runs no Python code for a signal handler to
    # raise in. `int` does nothing, for a handle that was never made.
    _free: Any = int
    __del__: Any = property(attrgetter("_free"))

    def __init__(self, make: Any, *arguments: object) -> None:
        self._as_parameter_ = c_void_p()
        self._free = partial(lib.oddcut_free, self._as_parameter_)
        make(*arguments, self._as_parameter_)
