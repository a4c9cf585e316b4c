"""The time to reach the optimum by `oddcut_run_round`, beside that of `oddcut_solve`."""

from ..report import heading, ratio, row
from ..runs import ROUNDS, SOLVE
from ..settings import Settings


def table(settings: Settings) -> None:
    inputs = settings.inputs(dense=True)
    heading("Round by round", ["Family"], ["Times as long"], inputs)
    for family in settings.families:
        graphs = settings.files(family)
        rounds, solve = settings.programs.compare([ROUNDS, SOLVE], graphs)
        row([family], [ratio(rounds.seconds, solve.seconds)])
