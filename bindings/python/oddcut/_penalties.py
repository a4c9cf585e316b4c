"""Reads what lets nodes stay unmatched: their penalties, and a count of pairs."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _convert, _frames
from ._convert import Ints, Reals
from ._doubts import warn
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


def has_keys(penalty: object) -> bool:
    return isinstance(penalty, Mapping) or _frames.is_series(penalty)


def is_one(penalty: Any) -> bool:
    """Whether it is a single value, which stands for all nodes."""
    return not has_keys(penalty) and np.ndim(penalty) == 0


def values(penalty: Any, count: int) -> Reals:
    """`penalty` as doubles, of which a single one is repeated `count` times."""
    if isinstance(penalty, Mapping):
        raise TypeError("penalty names its own nodes, so nodes must be None")
    if not is_one(penalty):
        return _convert.reals(penalty, "penalty")
    if isinstance(penalty, np.ndarray):
        penalty = _convert.array(penalty, "penalty")[()]
    value = _convert.real(penalty, "penalty")
    if not value > -np.inf:
        raise _refusal("penalty", value)
    return np.full(count, value)


def by_name(penalty: Any, names: Sequence[Hashable]) -> tuple[Ints, Reals]:
    """The nodes that a mapping or a Series names, and their penalties."""
    if isinstance(penalty, Mapping):
        keys, given = list(penalty), list(penalty.values())
    else:
        keys, given = penalty.index.tolist(), penalty.tolist()
    if _frames.is_series(penalty) and _goes_by_place(penalty.index, names):
        nodes = np.arange(len(keys), dtype=np.int32)
    else:
        nodes = _numbers(keys, names)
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
    if has_keys(penalty):
        nodes, found = by_name(penalty, names)
        missing = np.setdiff1d(np.arange(len(names)), nodes)
        if len(missing):
            raise ArgumentError(
                f"penalty has no value for the node {names[missing[0]]!r}. "
                "Give each node one: inf if it must be matched"
            )
        found = found[np.argsort(nodes)]
    else:
        found = values(penalty, len(names))
    if len(found) != len(names):
        raise ArgumentError(
            f"penalty has {len(found)} items, but there are {len(names)} nodes"
        )
    return found


def doubt_order(penalty: Any, nodes: Sequence[Hashable], is_edge_list: bool) -> None:
    """Warns of an array for nodes whose order the caller may not have in mind."""
    if penalty is None or isinstance(penalty, Mapping) or is_one(penalty):
        return
    is_doubtful = is_edge_list and not all(type(node) is int for node in nodes)
    if _frames.is_series(penalty):
        is_doubtful = is_doubtful and not _frames.labels_of(penalty.index)
    else:
        is_doubtful = is_doubtful or _are_shuffled(nodes)
    if is_doubtful:
        shown = ", ".join(map(repr, nodes[:3])) + (", ..." if len(nodes) > 3 else "")
        warn(
            f"penalty was taken in the order in which the graph has its nodes: {shown}. "
            "To name the nodes, pass a dict"
        )


def _are_shuffled(names: Sequence[Hashable]) -> bool:
    """Whether the names are the numbers of the nodes, but not their own."""
    numbers = range(len(names))
    return set(names) == set(numbers) and list(names) != list(numbers)


def _goes_by_place(index: Any, names: Sequence[Hashable]) -> bool:
    """Whether a Series lists the nodes in their order, so its index need not be looked up."""
    if _frames.labels_of(index):
        return bool(index.tolist() == list(names))
    if not _are_shuffled(names):
        return True
    warn(
        "the index of penalty was taken as the names of the nodes, which are in another "
        "order. Pass to_dict() to confirm that, or to_numpy() for their order"
    )
    return False


def _numbers(keys: list[Hashable], names: Sequence[Hashable]) -> Ints:
    number: dict[Hashable, int | None] = {}
    for node, name in enumerate(names):
        number[name] = None if name in number else node
    nodes: dict[int, None] = {}
    for key in keys:
        if key not in number:
            example = f" The first node is {names[0]!r}" if names else ""
            raise ArgumentError(f"penalty names {key!r}, which is no node.{example}")
        found = number[key]
        if found is None:
            raise ArgumentError(
                f"penalty names {key!r}, but several nodes have that name: pass an array"
            )
        if found in nodes:
            raise ArgumentError(f"penalty names {key!r} twice")
        nodes[found] = None
    return np.array(list(nodes), np.int32)


def _refusal(name: str, value: float) -> ArgumentError:
    return ArgumentError(
        f"{name} is {value}, but must be finite, or inf for a node that must be matched"
    )
