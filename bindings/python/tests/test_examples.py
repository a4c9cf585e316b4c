import os
import re
import runpy
import signal
import subprocess
import sys

import oddcut
import psutil
import pytest
from distributed import Client


@pytest.fixture
def example(root):
    return lambda name: runpy.run_path(str(root / "examples/python" / name))


def output(*arguments):
    return subprocess.check_output([sys.executable, *arguments], text=True, timeout=300)


@pytest.mark.parametrize(
    "page", ["README.md", "docs/start.md", "docs/python.md", "docs/degrees.md"]
)
def test_the_docs_print_what_their_comments_say(root, page):
    code = "".join(
        re.findall(r"```python\n(.*?)```", (root / page).read_text(), re.DOTALL)
    )
    promised = re.findall(r"print\(.*\)  # (.*)", code)
    assert promised and output("-c", code).splitlines() == promised


@pytest.mark.parametrize(
    ("name", "last_line"),
    [
        ("lend_highs.py", r"optimal 12 after [1-9]\d* LPs"),
        ("dask_batch.py", r"graph 7: cost \d+"),
    ],
)
def test_the_examples_run(root, name, last_line):
    assert re.fullmatch(
        last_line, output(root / "examples/python" / name).splitlines()[-1]
    )


def test_highs_agrees_with_the_native_engine(example):
    solve_lp, problem = (
        example("lend_highs.py")["solve_lp"],
        example("dask_batch.py")["problem"],
    )
    for solver in [*(problem(seed, 60) for seed in range(5)), problem(0, 61)]:
        lent = solver.copy()
        lent.set_lp_callback(solve_lp)
        assert (lent.solve(), lent.lower_bound) == (solver.solve(), solver.lower_bound)
        lent.verify()


def test_a_killed_worker_loses_no_result(example, tmp_path):
    batch = example("dask_batch.py")
    problems = [batch["problem"](seed) for seed in range(12)]
    expected = [batch["solve"](problem.copy()).cost for problem in problems]
    killed = tmp_path / "killed"

    def die_once(_):
        if not killed.exists():
            killed.touch()
            os.kill(os.getpid(), signal.SIGKILL)

    def solve(solver):
        solver.solve()
        return solver.result()

    problems[6].set_progress_callback(die_once)
    with batch["local_cluster"]() as cluster, Client(cluster) as client:
        ours = psutil.Process()
        sockets = [s for p in [ours, *ours.children(True)] for s in p.net_connections()]
        assert {s.laddr.ip for s in sockets if s.status == "LISTEN"} == {"127.0.0.1"}
        results = client.gather(client.map(solve, problems, pure=False))
    assert killed.exists()
    assert all(isinstance(result, oddcut.Result) for result in results)
    assert [result.cost for result in results] == expected
