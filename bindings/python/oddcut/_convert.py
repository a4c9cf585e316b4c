"""Python values as C values: exactly, or not at all."""

import math
import os
from decimal import Decimal
from enum import IntEnum
from numbers import Integral, Real
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._errors import ArgumentError, LimitError

Ints = NDArray[np.int32]
Reals = NDArray[np.float64]
Choice = TypeVar("Choice", bound=IntEnum)

INT32_END = 2**31
# Doubles hold every integer below this.
EXACT_END = 2.0**53


def _number(value: Any, name: str) -> Any:
    """`value` in a type that compares exactly with a float, which NumPy's integers do not."""
    if isinstance(value, (Integral, np.bool_)):
        return int(value)
    if not isinstance(value, (Real, Decimal)):
        raise TypeError(f"{name} is {value!r}, but must be a real number")
    return value


def integer(value: Any, name: str) -> int:
    if isinstance(value, (bool, np.bool_)):
        raise TypeError(f"{name} is {value}, but must be an integer")
    number = _number(value, name)
    if not -INT32_END <= number < INT32_END or number != int(number):
        raise ArgumentError(
            f"{name} is {value}, but must be an integer that fits int32"
        )
    return int(number)


def real(value: Any, name: str) -> float:
    number = _number(value, name)
    try:
        double = float(number)
    except OverflowError:
        raise ArgumentError(f"{name} is too large for a double") from None
    if double != number and not math.isnan(double):
        raise ArgumentError(f"{name} is {value!s}, which no double holds exactly")
    return double


def cost(value: Any, u: object, v: object) -> float:
    """As `real`, but it spells out the edge's name only where that may be needed."""
    if type(value) is float or type(value) is int and abs(value) < EXACT_END:
        return value
    return real(value, f"the cost of ({u!r}, {v!r})")


def array(values: Any, name: str) -> NDArray[Any]:
    """`values` as an array, in whatever type keeps them as they are."""
    if isinstance(values, np.ma.MaskedArray) and np.any(values.mask):
        raise ArgumentError(f"{name} has masked entries, which have no value")
    found = np.asarray(values)
    if found.dtype.kind not in "biufO":
        raise TypeError(f"{name} must hold real numbers, not {found.dtype}")
    # NumPy rounds the large integers in a list that also has floats.
    if found.dtype.kind == "f" and not isinstance(values, np.ndarray):
        size = np.abs(found)
        if np.any((size >= EXACT_END) & np.isfinite(size)):
            return np.asarray(values, dtype=object)
    return found


def _vector(values: Any, name: str) -> NDArray[Any]:
    found = array(values, name)
    if found.ndim != 1:
        raise ArgumentError(
            f"{name} must have one dimension, but has the shape {found.shape}"
        )
    if len(found) >= INT32_END:
        raise LimitError(f"{name} has {len(found)} items, more than int32 can count")
    return found


def integers(values: Any, name: str) -> Ints:
    found = _vector(values, name)
    if found.dtype.kind in "bO":
        return np.array(
            [integer(x, f"{name}[{i}]") for i, x in enumerate(found)], np.int32
        )
    with np.errstate(invalid="ignore"):
        converted: Ints = np.require(found, np.int32, ("C", "A"))
    if found.dtype != np.int32:
        changed = converted != found
        if changed.any():
            first = changed.argmax()
            integer(found[first].item(), f"{name}[{first}]")
    return converted


def reals(values: Any, name: str) -> Reals:
    return doubles(_vector(values, name), name)


def doubles(found: NDArray[Any], name: str) -> Reals:
    """An array of any shape as doubles."""
    if found.dtype.kind == "O":
        doubtful = np.ones(found.shape, bool)
        converted: Reals = np.empty(found.shape)
    else:
        with np.errstate(over="ignore"):
            converted = np.require(found, np.float64, ("C", "A"))
        if found.dtype.kind in "iu":
            doubtful = (converted >= EXACT_END) | (converted <= -EXACT_END)
        elif found.itemsize > 8:
            doubtful = converted != found
        else:
            return converted
    for place in zip(*np.nonzero(doubtful), strict=True):
        converted[place] = real(found[place], f"{name}[{', '.join(map(str, place))}]")
    return converted


def common_length(**arrays: NDArray[Any]) -> int:
    lengths = {len(values) for values in arrays.values()}
    if len(lengths) > 1:
        found = ", ".join(
            f"{name} has {len(values)}" for name, values in arrays.items()
        )
        raise ArgumentError(f"the lengths must be equal, but {found}")
    return lengths.pop()


def choice(kind: type[Choice], value: Choice | str, name: str) -> Choice:
    try:
        if isinstance(value, str):
            return kind[value.upper().replace("-", "_")]
        if isinstance(value, kind) or not isinstance(value, IntEnum):
            return kind(value)
    except (KeyError, ValueError):
        pass
    allowed = ", ".join(member.name.lower() for member in kind)
    raise ArgumentError(f"{name} is {value!r}, but must be one of {allowed}")


def path(value: str | bytes | os.PathLike[str] | None, name: str) -> bytes | None:
    if value is None:
        return None
    encoded = os.fsencode(value)
    if b"\0" in encoded:
        raise ArgumentError(f"{name} is {value!r}, but must hold no NUL")
    return encoded
