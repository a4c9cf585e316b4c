"""The time to reach the optimum by `oddcut_run_round`, beside that of `oddcut_solve`."""

from ..report import figure, heading, ratio, row
from ..runs import ROUNDS, SOLVE
from ..settings import Settings


def table(settings: Settings) -> None:
    heading(
        "Round by round",
        ["Family", "Numbering"],
        ["Rounds s", "Solve s", "Times as long"],
    )
    for family, numbering, graphs in settings.cases():
        rounds, solve = settings.programs.compare([ROUNDS, SOLVE], graphs)
        row(
            [family, numbering],
            [
                figure(rounds.seconds, 4),
                figure(solve.seconds, 4),
                ratio(rounds.seconds, solve.seconds),
            ],
        )
