"""Lets a class be written in several files, and still be one class to its users."""

import inspect
from typing import Any, TypeVar, cast

T = TypeVar("T")


def merged(whole: type[T]) -> type[T]:
    """The class with the members of its bases as its own, and without those bases.

    Otherwise help(), error messages and pickles of methods would name the private parts. As the
    bases are gone, no part may use super().
    """
    members: dict[str, Any] = {}
    for part in reversed(whole.__mro__[:-1]):
        members |= vars(part)
    # These two are bound to the class that had them, and type() makes them anew.
    del members["__dict__"], members["__weakref__"]
    for member in members.values():
        function = member.fget if isinstance(member, property) else member
        if inspect.isfunction(function):
            function.__module__ = whole.__module__
            function.__qualname__ = f"{whole.__name__}.{function.__name__}"
    return cast(type[T], type(whole.__name__, (), members))
