"""Reads arguments that name nodes, or give a value for each. `what` is the argument's name."""

from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np

from . import _frames
from ._convert import Ints
from ._doubts import warn
from ._errors import ArgumentError

Names = Sequence[Hashable]


def has_keys(given: object) -> bool:
    if type(given) in (int, float, np.ndarray):
        return False
    return isinstance(given, Mapping) or _frames.is_series(given)


def is_one(given: Any) -> bool:
    """Whether it is a single value, which stands for all nodes."""
    return not has_keys(given) and np.ndim(given) == 0


def items(given: Any, names: Names, what: str) -> tuple[Ints, list[Any], list[Any]]:
    """The nodes that a mapping or a Series names, its keys and its values."""
    if isinstance(given, Mapping):
        keys, values = list(given), list(given.values())
    else:
        keys, values = given.index.tolist(), given.tolist()
        if _goes_by_place(given.index, names, what):
            return np.arange(len(keys), dtype=np.int32), keys, values
    return numbers(keys, names, what), keys, values


def require_all(nodes: Ints, names: Names, what: str, advice: str) -> None:
    for node in np.setdiff1d(np.arange(len(names)), nodes)[:1]:
        raise ArgumentError(
            f"{what} has no value for the node {names[node]!r}. {advice}"
        )


def numbers(keys: Sequence[Any], names: Names, what: str, twice: str = "") -> Ints:
    """The nodes with these names. `twice` is the advice for a name that is repeated."""
    number: dict[Hashable, int | None] = dict(zip(names, range(len(names))))
    if len(number) < len(names):
        for node, name in enumerate(names):
            if number[name] != node:
                number[name] = None
    nodes: dict[int, None] = {}
    for key in keys:
        if key not in number:
            example = f" The first node is {names[0]!r}" if names else ""
            raise ArgumentError(f"{what} names {key!r}, which is no node.{example}")
        found = number[key]
        if found is None:
            raise ArgumentError(
                f"{what} names {key!r}, but several nodes have that name: pass an array"
            )
        if found in nodes:
            raise ArgumentError(f"{what} names {key!r} twice{twice}")
        nodes[found] = None
    return np.array(list(nodes), np.int32)


def subset(given: Any, names: Names, is_edge_list: bool, what: str) -> Ints:
    """The nodes of a collection of names, or of a mask with a bool for each node."""
    if isinstance(given, Mapping | str | bytes) or not bool(np.iterable(given)):
        raise TypeError(
            f"{what} must be a list or a set of nodes, not {type(given).__name__}"
        )
    if _frames.is_series(given) and given.dtype.kind == "b":
        doubt_order(given, names, is_edge_list, what)
        nodes, _, values = items(given, names, what)
        require_all(nodes, names, what, "Give each node True or False")
        _require_mask(len(nodes), names, what)
        return nodes.compress(values)
    if type(given) is np.ndarray and given.ndim != 1:
        raise ArgumentError(
            f"{what} must have one dimension, but has the shape {given.shape}"
        )
    if type(given) is not np.ndarray or given.dtype.kind not in "biu":
        given = given.tolist() if hasattr(given, "tolist") else list(given)
        kinds = set(map(type, given))
        if kinds <= {bool, np.bool_} or kinds == {int} and isinstance(names, range):
            given = np.array(given)
    if not len(given):
        return np.empty(0, np.int32)
    if isinstance(given, np.ndarray):
        if given.dtype.kind == "b":
            _require_mask(len(given), names, what)
            doubt_order(given, names, is_edge_list, what)
            return np.flatnonzero(given).astype(np.int32)
        if isinstance(names, range) and _are_numbers(given, len(names)):
            return given.astype(np.int32)
        given = given.tolist()
    advice = ". It lists nodes; a mask must hold bools, not 0 and 1"
    return numbers(given, names, what, advice)


def _are_numbers(keys: Any, count: int) -> bool:
    """Whether an array holds different numbers of nodes."""
    if keys.dtype.kind not in "iu" or keys.min() < 0 or keys.max() >= count:
        return False
    named = np.zeros(count, bool)
    named[keys] = True
    return bool(np.count_nonzero(named) == len(keys))


def _require_mask(length: int, names: Names, what: str) -> None:
    if length != len(names):
        raise ArgumentError(
            f"{what} is a mask of {length} bools, but there are {len(names)} nodes"
        )


def doubt_order(given: Any, nodes: Names, is_edge_list: bool, what: str) -> None:
    """Warns of an array for nodes whose order the caller may not have in mind."""
    if given is None or isinstance(nodes, range):
        return
    if isinstance(given, Mapping) or is_one(given):
        return
    is_doubtful = is_edge_list and not all(type(node) is int for node in nodes)
    if _frames.is_series(given):
        is_doubtful = is_doubtful and not _frames.labels_of(given.index)
    else:
        is_doubtful = is_doubtful or _are_shuffled(nodes)
    if is_doubtful:
        shown = ", ".join(map(repr, nodes[:3])) + (", ..." if len(nodes) > 3 else "")
        form = "list of them" if np.asarray(given).dtype.kind == "b" else "dict"
        warn(
            f"{what} was taken in the order in which the graph has its nodes: {shown}. "
            f"To name the nodes, pass a {form}"
        )


def _are_shuffled(names: Names) -> bool:
    """Whether the names are the numbers of the nodes, but not their own."""
    numbers = range(len(names))
    return set(names) == set(numbers) and list(names) != list(numbers)


def _goes_by_place(index: Any, names: Names, what: str) -> bool:
    """Whether a Series lists the nodes in their order, so its index need not be looked up."""
    if _frames.labels_of(index):
        return bool(index.tolist() == list(names))
    if not _are_shuffled(names):
        return True
    warn(
        f"the index of {what} was taken as the names of the nodes, which are in another "
        "order. Pass to_dict() to confirm that, or to_numpy() for their order"
    )
    return False
