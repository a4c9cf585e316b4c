"""The tests run on the installed package; only the examples and docs come from the checkout."""

import os
import signal
from pathlib import Path

import oddcut
import pytest


@pytest.fixture
def root():
    return Path(__file__).parents[3]


@pytest.fixture
def data():
    """The public files. CI must have them."""
    if "ODDCUT_DATA" not in os.environ:
        assert os.environ.get("CI") != "true", "ODDCUT_DATA is not set"
        pytest.skip("ODDCUT_DATA is not set")
    return Path(os.environ["ODDCUT_DATA"])


@pytest.fixture
def bridge():
    """Two triangles and a dear bridge: the first round costs 3, and the optimum 12."""
    return oddcut.Solver(
        6, [0, 1, 2, 3, 4, 5, 2], [1, 2, 0, 4, 5, 3, 3], [1] * 6 + [10]
    )


@pytest.fixture
def ctrl_c():
    """A job in the background starts with SIGINT ignored."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield lambda: os.kill(os.getpid(), signal.SIGINT)
    assert signal.signal(signal.SIGINT, before) is signal.default_int_handler
