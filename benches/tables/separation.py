"""The time to separate the first relaxation, beside that of a whole solve."""

from ..report import figure, heading, ratio, row
from ..runs import SOLVE
from ..settings import Settings

SEPARATIONS = [("runner", "separate-perfect"), ("runner", "separate-at-most-one")]


def table(settings: Settings) -> None:
    heading(
        "Separation",
        ["Family"],
        ["Perfect s", "At most one s", "Times as fast"],
        settings.inputs(dense=True),
    )
    for family in settings.families:
        graphs = settings.files(family)
        usages = settings.programs.compare([*SEPARATIONS, SOLVE], graphs)
        *models, solve = (usage.seconds for usage in usages)
        times = [figure(seconds, 4) for seconds in models]
        row([family], [*times, ratio(solve, max(models))])
