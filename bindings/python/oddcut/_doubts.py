"""Warnings about inputs that have two readings."""

import sys
import warnings


def warn(message: str) -> None:
    """Issues a UserWarning at the caller's own line."""
    level, frame = 1, sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, stacklevel=level)
