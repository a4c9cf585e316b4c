"""What it costs to solve a graph again after a change, and to clone a solver."""

from ..report import figure, heading, ratio, row
from ..settings import Settings

CHANGES = {"10 costs": "costs", "1 edge state": "states"}
CHANGES_IN_A_ROW = 200
MEMORY_NODES = 200


def small_changes(settings: Settings) -> None:
    heading(
        "Re-solves",
        ["Family", "Change"],
        ["Median ms", "Worst ms", "Cold / median", "Worst / cold"],
        settings.inputs(),
    )
    for family in settings.sparse_families():
        graphs = settings.files(family, settings.size)
        for change, mode in CHANGES.items():
            command = ("resolves", mode, str(CHANGES_IN_A_ROW))
            cold, median, worst = settings.programs.figures(command, graphs)
            times = [figure(1e3 * seconds, 3) for seconds in (median, worst)]
            row([family, change], [*times, ratio(cold, median), ratio(worst, cold)])


def restarts(settings: Settings) -> None:
    heading(
        "All costs changed, and clones",
        ["Family"],
        ["Re-solve / new handle", "Clone ms", "Cold / clone"],
        settings.inputs(),
    )
    programs = settings.programs
    for family in settings.sparse_families():
        graphs = settings.files(family, settings.size)
        command = ("resolves", "all-costs", str(programs.repeats))
        new, again = programs.figures(command, graphs)
        cold, clone = programs.figures(("resolves", "clone", "9"), graphs)
        row([family], [ratio(again, new), figure(1e3 * clone, 2), ratio(cold, clone)])


def memory(settings: Settings) -> None:
    count = settings.resolves
    heading(
        "Resident kB over re-solves",
        ["Family"],
        [f"After {count // part:,}" for part in (100, 10, 1)],
        settings.inputs(MEMORY_NODES),
    )
    for family in settings.sparse_families():
        graphs = settings.files(family, MEMORY_NODES)
        sizes = settings.programs.figures(("resolves", "memory", str(count)), graphs)
        row([family], [figure(size / 1e3, 0) for size in sizes])
