"""Holds the binding against include/oddcut.h."""

import ctypes
import re
from enum import IntEnum
from importlib import metadata
from pathlib import Path

import numpy as np
import oddcut
import pytest
from oddcut import _errors, _library, _penalties

C_TYPES = {
    "int32_t": [ctypes.c_int32],
    "int64_t": [ctypes.c_int64],
    "double": [ctypes.c_double],
    "int32_t*": [_library.INT_OUT, _library.INTS],
    "oddcut_status*": [_library.INT_OUT],
    "int64_t*": [_library.LONG_OUT],
    "double*": [_library.REAL_OUT, _library.REALS],
    "uint8_t*": [_library.BYTES],
    "char*": [ctypes.c_char_p],
    "char**": [_library.TEXTS],
    "oddcut_lp*": [ctypes.POINTER(_library.Lp)],
    "oddcut_status": [ctypes.c_int32],
    "oddcut_request_callback": [_library.REQUEST_CALLBACK],
    "void*": [ctypes.c_void_p],
    "oddcut_solver*": [ctypes.c_void_p],
    "oddcut_solver**": [ctypes.POINTER(ctypes.c_void_p)],
    "oddcut_progress_callback": [_library.PROGRESS_CALLBACK],
    "oddcut_distance_callback": [_library.DISTANCE_CALLBACK],
    "oddcut_lp_callback": [_library.LP_CALLBACK],
}


@pytest.fixture
def header(root):
    return re.sub(
        r"/\*.*?\*/", "", (root / "include/oddcut.h").read_text(), flags=re.DOTALL
    )


def declarations(text):
    """The type and name of each parameter or field."""
    found = re.findall(r"(\w+) (\**)(\w+)\s*(?:[,;]|$)", text.replace("*const ", "*"))
    return [(kind + stars, name) for kind, stars, name in found]


def test_every_function_is_declared_with_its_types(header):
    functions = re.findall(r"\b(oddcut_\w+)\(([^)]*)\);", header)
    assert len(functions) == len(_library.FALLIBLE) + 3
    for name, parameters in functions:
        declared = getattr(_library.lib, name).argtypes
        assert declared is not None, f"the binding lacks {name}"
        for (kind, _), given in zip(declarations(parameters), declared, strict=True):
            assert given in C_TYPES[kind], name


def test_every_function_is_offered(header):
    source = "".join(p.read_text() for p in Path(oddcut.__file__).parent.rglob("*.py"))
    unused = set(re.findall(r"\b(oddcut_\w+)\(", header))
    unused -= set(re.findall(r"lib\.(oddcut_\w+)", source))
    assert unused == {
        # Python's calls of these names go through a handle, as they return more.
        "oddcut_max_weight_matching",
        "oddcut_min_cost_perfect_matching",
        # Their forms with requests serve.
        "oddcut_new_distances",
        "oddcut_set_lp_callback",
        "oddcut_set_progress_callback",
        # Their forms with options serve.
        "oddcut_read_bytes",
        "oddcut_read_file",
    }


def test_the_single_calls_of_c_and_python_agree(bridge):
    u, v, cost = bridge.edges()
    mates, total, status = np.empty(6, np.int32), ctypes.c_double(), ctypes.c_int32()
    _library.lib.oddcut_min_cost_perfect_matching(
        6, 7, u, v, cost, mates, 6, total, status
    )
    matrix = np.full((6, 6), np.inf)
    matrix[u, v] = matrix[v, u] = cost
    result = oddcut.min_cost_perfect_matching(matrix)
    assert (result.status, result.cost) == (status.value, total.value)
    assert result.mates.tolist() == mates.tolist()


def test_every_constant_is_there(header):
    constants = {
        k: int(v) for k, v in re.findall(r"#define ODDCUT_(\w+) (\d+)", header)
    }
    codes = {constants.pop(name) for name in list(constants) if name.startswith("ERR_")}
    assert codes == set(_errors.BY_CODE)
    ours = {"OK": 0}
    for name, kind in vars(oddcut).items():
        if isinstance(kind, type) and issubclass(kind, IntEnum):
            prefix = {"EdgeState": "EDGE", "TieBreak": "TIE_BREAK"}.get(
                name, name.upper()
            )
            ours |= {f"{prefix}_{member.name}": member.value for member in kind}
    assert ours == constants
    for name in ("PAIRS_ANY", "PAIRS_MOST"):
        code = re.search(rf"#define ODDCUT_{name} \(?(-\d)", header)[1]
        assert getattr(_penalties, name) == int(code)


@pytest.mark.parametrize("struct", [_library.Lp, _library.Request])
def test_a_struct_has_the_fields_of_the_header(header, struct):
    pattern = r"\{([^{}]*)\} oddcut_" + struct.__name__.lower() + ";"
    fields = declarations(re.search(pattern, header)[1])
    for (kind, name), ours in zip(fields, struct._fields_, strict=True):
        assert ours[0] == name and ours[1] in C_TYPES[kind]


def test_the_package_has_the_version_of_its_library():
    assert metadata.version("oddcut") == oddcut.__version__
