"""The exceptions: one for each error code of the library, with its message."""

from collections.abc import Hashable


class Error(Exception):
    """The base of oddcut's exceptions."""


class ArgumentError(Error, ValueError):
    """A bad index or cost, or a value that would not survive its conversion."""


class StateError(Error, RuntimeError):
    """The solver, as it stands, does not have what was asked for."""


class LimitError(Error):
    """The graph is too large, or the repair method has reached its round limit."""


class OutOfMemoryError(Error, MemoryError):
    """Memory ran out. The problem is intact."""


class BackendError(Error):
    """An LP solver is missing, failed or gave a wrong answer."""


class CertificateError(Error):
    """The exact checker rejected the result."""


class InternalError(Error):
    """A bug in oddcut."""


class InfeasibleError(Error, ValueError):
    """There is no perfect matching, or none that the penalties and the count of pairs allow.

    The nodes in `barrier` prove it, as for `Solver.barrier`. The message is the `explanation`,
    which names the nodes at fault. If it is degrees that cannot be met, `barrier` is empty.
    """

    def __init__(self, barrier: list[Hashable], explanation: str = "") -> None:
        super().__init__(barrier)
        self.barrier = barrier
        self.explanation = explanation or _in_words(barrier)

    def __str__(self) -> str:
        return self.explanation


def with_hint(explanation: str, hint: str) -> str:
    return f"{explanation.removesuffix('.')}. {hint}" if hint else explanation


def _in_words(barrier: list[Hashable]) -> str:
    size = len(barrier)
    if size == 0:
        return "no perfect matching: a component has an odd number of nodes"
    shown = ", ".join(map(repr, barrier[:10])) + (", ..." if size > 10 else "")
    return (
        f"no perfect matching: removing the barrier [{shown}] leaves at least "
        f"{size + 1} components with an odd number of nodes"
    )


BY_CODE: dict[int, type[Error]] = {
    1: ArgumentError,
    2: ArgumentError,
    3: StateError,
    4: LimitError,
    5: OutOfMemoryError,
    6: BackendError,
    7: CertificateError,
    8: InternalError,
}
