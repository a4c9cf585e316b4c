"""Reads degrees: how many chosen edges the nodes may have."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _by_node, _convert
from ._by_node import Names
from ._convert import Ints
from ._errors import ArgumentError

Degree = ArrayLike | Mapping[Any, float]

# No node has so many edges. It is what inf stands for.
NO_LIMIT = _convert.INT32_END - 1
# The types of integers that need no check. A decoder sets degrees for each shot, so that counts.
NARROW = "bBhHi"


def values(given: Any, what: str) -> int | Ints:
    """One number for all nodes, or an array."""
    if type(given) in (int, float):
        return _one(given, what, what)
    if type(given) is np.ndarray and given.ndim == 1 and given.dtype.char in NARROW:
        return given.astype(np.int32)
    if isinstance(given, Mapping):
        raise TypeError(f"{what} names its own nodes, so nodes must be None")
    if not isinstance(given, np.ndarray) and _by_node.is_one(given):
        return _one(given, what, what)
    found = _convert.array(given, what)
    if found.ndim == 0:
        return _one(found[()], what, what)
    if what == "most" and found.dtype.kind in "fO":
        wide = np.promote_types(found.dtype, float)
        found = np.where(found == math.inf, NO_LIMIT, found.astype(wide))
    return _convert.integers(found, what)


def _one(value: Any, what: str, name: str) -> int:
    if what == "most" and value == math.inf:
        return NO_LIMIT
    return _convert.integer(value, name)


def by_name(given: Any, names: Names, what: str) -> tuple[Ints, Ints]:
    """The nodes that a mapping or a Series names, in rising order, and their values."""
    nodes, keys, numbers = _by_node.items(given, names, what)
    found = [
        _one(value, what, f"{what}[{key!r}]")
        for key, value in zip(keys, numbers, strict=True)
    ]
    order = np.argsort(nodes)
    return nodes[order], np.array(found, np.int32)[order]


def of_some(given: dict[str, Any], names: Names) -> tuple[Ints, dict[str, Any]]:
    """The nodes that the arguments name, and each argument as an array or one number."""
    keyed = {
        what: by_name(each, names, what)
        for what, each in given.items()
        if _by_node.has_keys(each)
    }
    first, (nodes, _) = next(iter(keyed.items()))
    for what, each in given.items():
        fits = (
            np.array_equal(keyed[what][0], nodes)
            if what in keyed
            else _by_node.is_one(each)
        )
        if not fits:
            raise ArgumentError(
                f"{first} names its nodes, so {what} must name the same, or be one number"
            )
    return nodes, given | {what: found for what, (_, found) in keyed.items()}


def of_all(given: Any, names: Names, what: str) -> Ints:
    """A value for each node. None may be missing, as no default would suit everyone."""
    found: int | Ints
    if _by_node.has_keys(given):
        nodes, found = by_name(given, names, what)
        _by_node.require_all(nodes, names, what, "Give each node one")
    else:
        found = values(given, what)
    if isinstance(found, int):
        return np.full(len(names), found, np.int32)
    if len(found) != len(names):
        raise ArgumentError(
            f"{what} has {len(found)} items, but there are {len(names)} nodes"
        )
    return found


def require_ranges(least: Ints, most: Ints, names: Names) -> None:
    """The library refuses the same, but knows only the numbers of the nodes."""
    for node in np.flatnonzero((least < 0) | (most < least))[:1]:
        raise ArgumentError(
            f"the node {names[node]!r} has least {least[node]} and most {most[node]}, "
            "but needs 0 <= least <= most"
        )
