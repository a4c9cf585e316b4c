"""Reads what lets nodes stay unmatched: their penalties, and a count of pairs."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _by_node, _convert
from ._convert import Ints, Reals
from ._errors import ArgumentError

Penalty = ArrayLike | Mapping[Any, float]
PairCount = int | Literal["most"] | None

# The library's codes for a count that is no number.
PAIRS_ANY, PAIRS_MOST = -1, -2


def count_code(pairs: object) -> int:
    if pairs is None:
        return PAIRS_ANY
    if isinstance(pairs, str):
        if pairs.lower() == "most":
            return PAIRS_MOST
    elif (count := _convert.integer(pairs, "pairs")) >= 0:
        return count
    raise ArgumentError(f'pairs is {pairs!r}, but must be 0 or more, "most" or None')


def count_of(code: int) -> PairCount:
    return None if code == PAIRS_ANY else "most" if code == PAIRS_MOST else code


def values(penalty: Any, count: int) -> Reals:
    """`penalty` as doubles, of which a single one is repeated `count` times."""
    if isinstance(penalty, Mapping):
        raise TypeError("penalty names its own nodes, so nodes must be None")
    if not _by_node.is_one(penalty):
        return _convert.reals(penalty, "penalty")
    if isinstance(penalty, np.ndarray):
        penalty = _convert.array(penalty, "penalty")[()]
    value = _convert.real(penalty, "penalty")
    if not value > -np.inf:
        raise _refusal("penalty", value)
    return np.full(count, value)


def by_name(penalty: Any, names: Sequence[Hashable]) -> tuple[Ints, Reals]:
    """The nodes that a mapping or a Series names, and their penalties."""
    nodes, keys, given = _by_node.items(penalty, names, "penalty")
    found = [
        _convert.real(value, f"the penalty of {key!r}")
        for key, value in zip(keys, given, strict=True)
    ]
    for key, value in zip(keys, found, strict=True):
        if not value > -np.inf:
            raise _refusal(f"the penalty of {key!r}", value)
    return nodes, np.array(found, float)


def of_all(penalty: Any, names: Sequence[Hashable]) -> Reals:
    """A penalty for each node. None may be missing, as no default would suit everyone."""
    if _by_node.has_keys(penalty):
        nodes, found = by_name(penalty, names)
        advice = "Give each node one: inf if it must be matched"
        _by_node.require_all(nodes, names, "penalty", advice)
        found = found[np.argsort(nodes)]
    else:
        found = values(penalty, len(names))
    if len(found) != len(names):
        raise ArgumentError(
            f"penalty has {len(found)} items, but there are {len(names)} nodes"
        )
    return found


def _refusal(name: str, value: float) -> ArgumentError:
    return ArgumentError(
        f"{name} is {value}, but must be finite, or inf for a node that must be matched"
    )
