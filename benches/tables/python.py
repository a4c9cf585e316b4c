"""A cold solve from Python, beside the same from C."""

import sys
from pathlib import Path

from ..report import heading, ratio, row
from ..runs import SOLVE
from ..settings import Settings

PYTHON = (sys.executable, str(Path(__file__).parents[1] / "python_runner.py"))


def table(settings: Settings) -> None:
    heading("Python", ["Family"], ["Times as long"], settings.inputs())
    for family in settings.sparse_families():
        graphs = settings.files(family, settings.size)
        python, c = settings.programs.compare([PYTHON, SOLVE], graphs)
        row([family], [ratio(python.seconds, c.seconds)])
