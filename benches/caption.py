"""The line under a table, which says how its figures came about."""

import os
import platform
import re
from pathlib import Path

from .settings import Settings


def processor() -> str:
    model = re.search(r"model name\s*: (.+)", Path("/proc/cpuinfo").read_text())
    return f"{model[1].strip() if model else platform.machine()}, {os.cpu_count()} hardware threads"


def caption(name: str, inputs: str, settings: Settings) -> str:
    seeds = ", ".join(map(str, settings.seeds))
    return (
        f"`--tables {name}`. {inputs} Seeds: {seeds}. "
        f"Repeats: {settings.programs.repeats}. {processor()}."
    )
