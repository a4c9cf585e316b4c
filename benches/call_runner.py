"""Usage: python -m benches.call_runner PACKAGE...

Prints the versions of the packages. Then it answers each line "KIND FAMILY SIZE COUNT SEED CALL
LIMIT" with "COST SECONDS MEGABYTES" or "timed out". SECONDS is the mean over COUNT inputs, and
MEGABYTES is how far the resident memory rose during the calls; for a tour, it is the peak itself.

Each answer comes from a fork, so a call can be ended after LIMIT seconds, and has a peak of its own.
"""

import ctypes
import os
import re
import signal
import sys
import time
import traceback
from functools import lru_cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

import numpy as np

from .calls import CALLS, cost_of
from .inputs import INPUTS

WARM_UP_SIZE = 32


# The calls of one row take turns on at most two inputs.
@lru_cache(maxsize=2)
def make(kind: str, family: str, size: int, count: int, seed: int) -> list[Any]:
    rng = np.random.default_rng(seed)
    return [INPUTS[kind][family](size, rng) for _ in range(count)]


def megabytes(field: str) -> float:
    status = Path("/proc/self/status").read_text()
    return int(re.findall(rf"{field}:\s*(\d+) kB", status)[0]) * 1024 / 1e6


def measure(kind: str, family: str, call: str, inputs: list[Any], limit: int) -> str:
    prepare = CALLS[kind][call]
    signal.alarm(limit)
    # A first call also pays for imports, and for loading its code.
    prepare(INPUTS[kind][family](WARM_UP_SIZE, np.random.default_rng(0)))()
    timed = [prepare(given) for given in inputs]
    before = 0 if kind == "tour" else megabytes("VmRSS")
    signal.alarm(limit)
    start = time.perf_counter()
    answers = [run() for run in timed]
    seconds = time.perf_counter() - start
    signal.alarm(0)
    growth = megabytes("VmHWM") - before
    cost = sum(cost_of(kind, *each) for each in zip(inputs, answers, strict=True))
    return f"{cost!r} {seconds / len(inputs)} {growth}"


def answer(request: str) -> None:
    kind, family, size, count, seed, call, limit = request.split()
    inputs = make(kind, family, int(size), int(count), int(seed))
    # Free memory that is still resident would hide what the calls take. The peak starts at the fork.
    ctypes.CDLL(None).malloc_trim(0)
    child = os.fork()
    if child == 0:
        try:
            print(measure(kind, family, call, inputs, int(limit)), flush=True)
            os._exit(0)
        finally:
            traceback.print_exc()
            os._exit(1)
    code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    if code == -signal.SIGALRM:
        print("timed out", flush=True)
    elif code != 0:
        sys.exit(f"the call ended with the status {code}")


def main() -> None:
    print(", ".join(f"{name} {version(name)}" for name in sys.argv[1:]), flush=True)
    for request in sys.stdin:
        answer(request)


if __name__ == "__main__":
    main()
