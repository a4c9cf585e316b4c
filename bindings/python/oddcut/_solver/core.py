"""The state of a solver, and the calls into the library that its lock guards."""

import threading
from collections.abc import Hashable, Sequence
from ctypes import c_int32, create_string_buffer
from typing import Any

import numpy as np

from .._callbacks import Run
from .._errors import StateError
from .._library import Handle


class Core:
    def _adopt(self, handle: Handle) -> None:
        self._owned: Handle | None = handle
        self._lock = threading.RLock()
        # For pickles: what the library has no getter for, and the edges that may not be free.
        self._options: dict[str, Any] = {}
        self._restricted: set[int] = set()
        # The user's names for the nodes. Those of a file are fetched when they are needed.
        self._labels: Sequence[Hashable] | None = None
        self._is_from_file = False

    @property
    def _handle(self) -> Handle:
        handle = self._owned
        if handle is None:
            raise StateError("the solver is closed")
        return handle

    def _call(self, function: Any, *arguments: object) -> None:
        with self._lock:
            handle = self._handle
            if callable(handle.source):
                # Not only a solve asks for distances.
                Run(handle.source).call(function, handle, *arguments)
            else:
                function(handle, *arguments)

    def _get(self, function: Any, kind: Any, *arguments: object) -> Any:
        out = kind()
        self._call(function, *arguments, out)
        return out.value

    def _fill(self, function: Any, dtype: type, counter: Any) -> Any:
        with self._lock:
            out: Any = np.empty(self._get(counter, c_int32), dtype)
            self._call(function, out, len(out))
        return out

    def _text(self, function: Any, *arguments: object) -> str:
        size = self._get(function, c_int32, *arguments, None, 0)
        text = create_string_buffer(size)
        self._get(function, c_int32, *arguments, text, size)
        return text.value.decode()

    def close(self) -> None:
        """Frees the memory now, or as a running solve ends. Dropping the solver does the same."""
        self._owned = None
