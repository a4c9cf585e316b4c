"""The examples for HiGHS and SCIP lose no exception, and fail on a wrong answer."""

import sys

import highs
import oddcut
import pytest
import scip

import model


@pytest.mark.parametrize("host", [highs, scip])
def test_an_exception_from_oddcut_ends_the_solve(host, monkeypatch):
    calls = []

    def separate(*arguments, **options):
        calls.append(arguments)
        raise MemoryError("from oddcut")

    monkeypatch.setattr(oddcut, "separate", separate)
    with pytest.raises(MemoryError, match="from oddcut"):
        host.solve(model.generate(50, 1, 35, 1), True)
    assert len(calls) == 1


def compare(monkeypatch, first, second, gap=0):
    """Reports two answers on a cycle of four edges. Its matchings are {0, 2} and {1, 3}."""
    pairs = [(0, 1), (1, 2), (2, 3), (3, 0)]
    m = model.Instance(4, pairs, [5000, 5000, 4998, 4999], [[1, 1, 1, 1]], 2)
    monkeypatch.setattr(model, "read_arguments", lambda: (m, ["without", "with"]))
    model.compare(lambda _, cuts: model.Answer(second if cuts else first, 0, 0), gap)


@pytest.mark.parametrize(
    ("x", "why"),
    [
        ([0, 1, 0, 1], "costs differ"),
        (None, "costs differ"),
        ([1, 1, 0, 0], "not a perfect matching"),
    ],
)
def test_a_wrong_answer_fails(x, why, monkeypatch):
    with pytest.raises(SystemExit, match=why):
        compare(monkeypatch, [1, 0, 1, 0], x, gap=1e-4)


def test_costs_may_differ_within_the_gap(monkeypatch):
    compare(monkeypatch, [1, 0, 1, 0], [0, 1, 0, 1], gap=2e-4)


def test_an_answer_over_a_budget_fails():
    with pytest.raises(SystemExit, match="over a budget"):
        model.checked_cost(model.generate(2, 1, 0, 1), [1])


@pytest.mark.parametrize("arguments", ["3 1 40 1", "4 5 40 1", "4 1 40", "4 1 40 1 x"])
def test_bad_arguments_are_refused(arguments, monkeypatch):
    monkeypatch.setattr(sys, "argv", ["host", *arguments.split()])
    with pytest.raises(SystemExit, match="2"):
        model.read_arguments()
