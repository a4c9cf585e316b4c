"""The guards of the tables that run from Python. Run by `make test-bench`."""

import math
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from scipy.sparse import csr_matrix  # type: ignore[import-untyped, unused-ignore]

from .calls import cost_of
from .networks import Network, town
from .report import at_least, at_most, under

ROOT = Path(__file__).parents[1]


def with_stand_in(
    folder: Path, name: str, body: str, *options: str
) -> subprocess.CompletedProcess[str]:
    """One row of assignments, where a function of `matrix` with this body stands in for a call."""
    python = folder / "python"
    python.write_text(
        f"#!{sys.executable} -B\n"
        "import sys, time, numpy as np\n"
        "sys.path.insert(0, '')\n"
        "from benches import call_runner, calls\n"
        f"calls.CALLS['assignment'][{name!r}] = lambda matrix: lambda: {body}\n"
        "sys.argv[1:] = ['numpy']\n"
        "call_runner.main()\n"
    )
    python.chmod(0o755)
    driver = [sys.executable, "-B", "-m", "benches", f"--python={python}"]
    small = ["--matrices=uniform", "--dense-size=16", "--repeats=1"]
    return subprocess.run(
        [*driver, *small, "--tables=assignment", *options],
        cwd=ROOT,
        capture_output=True,
        text=True,
        check=False,
    )


def test_different_costs_fail(tmp_path: Path) -> None:
    diagonal = "(np.arange(len(matrix)),) * 2"
    done = with_stand_in(tmp_path, "oddcut", diagonal, "--peers=scipy")
    assert done.returncode == 1 and "the costs differ" in done.stderr


def test_a_call_that_raises_fails(tmp_path: Path) -> None:
    done = with_stand_in(tmp_path, "lap", "1 / 0")
    assert done.returncode == 1 and "ZeroDivisionError" in done.stderr
    assert "lap on assignment uniform of 16 failed" in done.stderr


def test_a_slow_peer_is_cut_short_but_one_must_finish(tmp_path: Path) -> None:
    slow = (tmp_path, "lap", "time.sleep(600)", "--peer-timeout=2")
    done = with_stand_in(*slow)
    assert done.returncode == 0 and "over 2" in done.stdout
    done = with_stand_in(*slow, "--peers=lap")
    assert done.returncode == 1 and "timed out: lap" in done.stderr
    assert "Left out by `--peers`: SciPy" in done.stdout


@pytest.mark.parametrize(
    ("kind", "partners"),
    [
        ("assignment", [0, 0, 1, 2]),
        ("assignment", [0, 1, 2]),
        ("assignment", [0, 1, 2, -1]),
        ("symmetric", [1, 2, 3, 0]),
        ("symmetric", [0, 1, 3, 2]),
        ("sparse", [0, 1, 2, 3]),
    ],
)
def test_a_broken_answer_has_no_cost(kind: str, partners: list[int]) -> None:
    matrix = 1 - np.eye(4)
    given = csr_matrix(matrix) if kind == "sparse" else matrix
    with pytest.raises(RuntimeError):
        cost_of(kind, given, (np.arange(len(partners)), np.array(partners)))


@pytest.mark.parametrize(
    ("kind", "good", "bad"),
    [
        ("join", "01 12", "01"),
        ("join", "01 12", "03 13 12"),
        ("factor", "01 12 23 30", "01 12 20"),
        ("factor", "01 12 23 30", "01 01 23 23"),
        ("tour", "01 12 23 30 02 20", "01 12 23 30"),
        ("tour", "01 12 23 30 02 20", "01 12 23 30 02"),
        ("bound", "01 12 23 30", "01 01 23 23"),
    ],
)
def test_edges_that_break_the_degrees_have_no_cost(
    kind: str, good: str, bad: str
) -> None:
    """On a unit square with one diagonal."""
    u, v = np.array([[0, 1, 2, 3, 0], [1, 2, 3, 0, 2]])
    square = Network(4, u, v, np.ones(5), np.array([[1, 0, 1, 0]]))
    given = np.array([[0, 0], [0, 1], [1, 1], [1, 0]]) if kind == "bound" else square

    def cost(edges: str) -> float:
        ends = np.array([[int(a), int(b)] for a, b in map(tuple, edges.split())])
        return cost_of(kind, given, lambda: [ends])

    assert cost(good) == len(good.split())
    with pytest.raises(RuntimeError):
        cost(bad)


def test_about_half_of_a_towns_corners_are_odd() -> None:
    streets = town(10_000, np.random.default_rng(1))
    assert 0.45 < np.mean(np.bincount(np.r_[streets.u, streets.v]) % 2) < 0.55


def test_a_timeout_meets_no_target() -> None:
    assert [at_least(6, t, 3)[1] for t in (2, 2.1, math.inf)] == ["yes", "no", "no"]
    assert [at_most(t, 3, 2)[1] for t in (6, 6.1, math.inf)] == ["yes", "no", "no"]
    assert at_least(math.inf, 1, 3)[1] == at_most(1, math.inf, 2)[1] == "-"
    assert [under(size, 100)[1] for size in (99, 100, math.inf)] == ["yes", "no", "-"]
