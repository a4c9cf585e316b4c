"""The time to separate the first relaxation, beside that of a whole solve."""

from ..report import figure, heading, ratio, row
from ..runs import SOLVE
from ..settings import Settings

SEPARATIONS = [("runner", "separate-perfect"), ("runner", "separate-at-most-one")]


def table(settings: Settings) -> None:
    heading(
        "Separation",
        ["Family", "Numbering"],
        ["Perfect s", "At most one s", "Solve s", "Times as fast"],
    )
    for family, numbering, graphs in settings.cases():
        usages = settings.programs.compare([*SEPARATIONS, SOLVE], graphs)
        *models, solve = (usage.seconds for usage in usages)
        times = [figure(seconds, 4) for seconds in (*models, solve)]
        row([family, numbering], [*times, ratio(solve, max(models))])
