"""The format of pickles. It holds plain values only, so it does not depend on NumPy's version."""

from pickle import UnpicklingError
from typing import Any

import numpy as np
from numpy.typing import NDArray

FORMAT = 1
# Only a solver that has all pairs needs this one.
ALL_PAIRS = 2


def check_format(state: dict[str, Any], latest: int = FORMAT) -> None:
    if state.get("format") not in range(FORMAT, latest + 1):
        raise UnpicklingError(
            f"this pickle has format {state.get('format')}, and this oddcut reads "
            f"up to format {latest}: upgrade oddcut"
        )


def pack(values: NDArray[Any]) -> tuple[str, bytes]:
    """The type, with its byte order, and the bytes."""
    return values.dtype.str, values.tobytes()


def unpack(packed: tuple[str, bytes]) -> NDArray[Any]:
    dtype = np.dtype(packed[0])
    return np.frombuffer(packed[1], dtype).astype(dtype.newbyteorder("="))
