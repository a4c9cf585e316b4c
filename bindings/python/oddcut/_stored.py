"""The format of pickles. It holds plain values only, so it does not depend on NumPy's version."""

from collections.abc import Hashable, Sequence
from pickle import UnpicklingError
from typing import Any

import numpy as np
from numpy.typing import NDArray

FORMAT = 1
# Only a solver that has all pairs needs this one.
ALL_PAIRS = 2
# Only what has the labels of a DataFrame or a file needs this one.
LABELS = 3
# Only penalties, a count of pairs or its dual need this one.
UNMATCHED = 4
# Only an assignment or its result needs this one.
SIDES = 5
# Only degrees, chosen edges and tours need this one.
DEGREES = 6


def with_labels(
    state: dict[str, Any], labels: Sequence[Hashable] | None
) -> dict[str, Any]:
    return state | {"format": LABELS, "labels": tuple(labels)} if labels else state


def with_unmatched(state: dict[str, Any], **values: object) -> dict[str, Any]:
    """Adds the values that are not None. An earlier oddcut must refuse them, and not drop them."""
    given = {name: value for name, value in values.items() if value is not None}
    return state | given | {"format": UNMATCHED} if given else state


def with_sides(state: dict[str, Any], rows: int | None) -> dict[str, Any]:
    return state if rows is None else state | {"format": SIDES, "rows": rows}


def check_format(state: dict[str, Any]) -> None:
    if state.get("format") not in range(FORMAT, DEGREES + 1):
        raise UnpicklingError(
            f"this pickle has format {state.get('format')}, and this oddcut reads "
            f"up to format {DEGREES}: upgrade oddcut"
        )


def pack(values: NDArray[Any]) -> tuple[str, bytes]:
    """The type, with its byte order, and the bytes."""
    return values.dtype.str, values.tobytes()


def unpack(packed: tuple[str, bytes]) -> NDArray[Any]:
    dtype = np.dtype(packed[0])
    return np.frombuffer(packed[1], dtype).astype(dtype.newbyteorder("="))
