"""Warnings about inputs that have two readings."""

import sys
import warnings
from types import FrameType


def _is_ours(frame: FrameType) -> bool:
    package = frame.f_globals.get("__package__")
    return f"{package}.".startswith(f"{__package__}.")


def warn(message: str) -> None:
    """Issues a UserWarning at the caller's own line."""
    level, frame = 1, sys._getframe()
    while frame.f_back and _is_ours(frame):
        level, frame = level + 1, frame.f_back
    warnings.warn(message, stacklevel=level)
