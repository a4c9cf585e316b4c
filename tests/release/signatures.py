"""Holds the Python package against the list of what it has promised."""

import ast
import dataclasses
import enum
import inspect
import sys
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

import oddcut

LIST = Path(__file__).parents[2] / "packaging/python.txt"
PROTOCOLS = {"__copy__", "__deepcopy__", "__enter__", "__exit__"}


def signature(function: Any) -> str:
    """Without annotations, and with an enum's member as its number."""
    parameters = [
        each.replace(
            annotation=each.empty, default=getattr(each.default, "value", each.default)
        )
        for each in inspect.signature(function).parameters.values()
    ]
    return str(inspect.Signature(parameters))


def members(name: str, kind: Any) -> Iterator[str]:
    for base in kind.__mro__[1:]:
        if base in (int, tuple, enum.Enum) or issubclass(base, Exception):
            yield f"base {name} {base.__name__}"
    if issubclass(kind, enum.Enum):
        for label, member in kind.__members__.items():
            yield f"constant {name}.{label} {member.value}"
        return
    if issubclass(kind, tuple):
        # Programs unpack it, so it can get no further field.
        yield f"tuple {name} {' '.join(vars(kind)['_fields'])}"
        return
    if inspect.isfunction(kind.__init__):
        yield f"def {name}{signature(kind)}"
    if dataclasses.is_dataclass(kind):
        for place, field in enumerate(dataclasses.fields(kind)):
            if field.name[0] != "_":
                yield f"field {name}.{field.name} {place}"
    for label in dir(kind):
        if label[0] == "_" and label not in PROTOCOLS or hasattr(Exception, label):
            continue
        value = getattr(kind, label)
        if isinstance(value, property | cached_property):
            yield f"property {name}.{label}"
        elif callable(value):
            yield f"def {name}.{label}{signature(value)}"


def present(package: Any) -> Iterator[str]:
    if hasattr(package, "__version__"):
        yield "name __version__"
    for name in package.__all__:
        value = getattr(package, name)
        if isinstance(value, type):
            yield f"class {name}"
            yield from members(name, value)
        elif callable(value):
            yield f"def {name}{signature(value)}"
        else:
            yield f"name {name}"


def calls(line: str) -> tuple[set[tuple[object, str]], set[str]]:
    """The ways to pass or leave out the parameters of a `def` line, and those that it needs."""
    function: Any = ast.parse(f"def f{line[line.index('(') :]}: ...").body[0]
    found = function.args
    by_place = [each.arg for each in found.posonlyargs + found.args]
    by_name = [each.arg for each in found.args + found.kwonlyargs]
    defaults = dict(zip(reversed(by_place), reversed(found.defaults)))
    defaults |= {k.arg: d for k, d in zip(found.kwonlyargs, found.kw_defaults) if d}
    ways: set[tuple[object, str]] = set(enumerate(by_place))
    ways |= {("keyword", name) for name in by_name}
    ways |= {(f"default {ast.unparse(value)}", k) for k, value in defaults.items()}
    ways |= {("any", star) for star in ("vararg", "kwarg") if getattr(found, star)}
    return ways, {*by_place, *by_name} - set(defaults)


def serves(line: str, promise: str) -> bool:
    """Whether every use of `promise` means the same with `line`."""
    if not promise.startswith("def ") or line.split("(")[0] != promise.split("(")[0]:
        return line == promise
    (ways, needs), (old_ways, old_needs) = calls(line), calls(promise)
    return ways >= old_ways and needs <= old_needs


def broken(package: Any) -> list[str]:
    found = list(present(package))
    promised = [line for line in LIST.read_text().splitlines() if line[0] != "#"]
    return [old for old in promised if not any(serves(new, old) for new in found)]


def main() -> None:
    """Appends what is new to the list."""
    if lost := broken(oddcut):
        sys.exit("\n  ".join(["These are gone or have changed:", *lost]))
    listed = LIST.read_text().splitlines()
    with LIST.open("a") as file:
        file.writelines(f"{line}\n" for line in present(oddcut) if line not in listed)


if __name__ == "__main__":
    main()
