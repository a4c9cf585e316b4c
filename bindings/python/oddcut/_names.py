"""The names of nodes, on their way to and from the library."""

from collections.abc import Hashable, Iterator, Sequence
from ctypes import c_char_p, c_int32, create_string_buffer
from typing import Any

from ._errors import ArgumentError
from ._library import Handle, lib


def fetch(handle: Handle, nodes: range) -> Iterator[Hashable]:
    """What the solver's file calls each node, mostly in one call for each."""
    get, size, text = lib.oddcut_get_node_name, c_int32(), create_string_buffer(64)
    for node in nodes:
        try:
            get(handle, node, text, len(text), size)
        except ArgumentError:
            try:
                get(handle, node, None, 0, size)
            except ArgumentError:
                # It was added later, and has only its number.
                yield node
                continue
            text = create_string_buffer(2 * size.value)
            get(handle, node, text, len(text), size)
        yield text.value.decode()


def for_messages(labels: Sequence[Hashable]) -> Any:
    """A C array of the labels. Strings get quotes, which tell "1" from 1."""
    shown = (repr(str(each)) if isinstance(each, str) else str(each) for each in labels)
    texts = [each.replace("\0", r"\0").encode(errors="replace") for each in shown]
    return (c_char_p * len(texts))(*texts)
