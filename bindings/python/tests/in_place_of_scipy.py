"""A pytest plugin that runs SciPy's installed tests on oddcut's linear_sum_assignment."""

from unittest import mock

import oddcut
import pytest


@pytest.fixture(autouse=True)
def _use_oddcut(request):
    with mock.patch.object(
        request.module, "linear_sum_assignment", wraps=oddcut.linear_sum_assignment
    ) as ours:
        yield
    assert ours.called, "this test never reached oddcut"


def pytest_collection_modifyitems(items):
    # SciPy lists some cases in an iterator. If that were used up, pytest would only skip them.
    skipped = [item.name for item in items if item.get_closest_marker("skip")]
    if skipped:
        raise pytest.UsageError(f"these tests would be skipped: {skipped}")
