"""Points from Python where the nearest neighbours say little: many ties, or many coordinates."""

from dataclasses import replace

from ..jobs import Job, runner
from ..report import at_least, at_most, figure, heading, ratio, row, under
from ..runs import middle
from ..settings import Settings
from ..sides import installed
from ..yardstick.tables import POINTS
from .matrices import MEMORY_TARGET

HOST = "unmatched"
# Times as long as the other commit on uniform points.
CROWDS_TARGET = 3


def crowds(settings: Settings) -> None:
    size, once = settings.size, replace(settings.programs, repeats=1)
    with installed(settings, {HOST}) as (name, (_, other)), runner(settings) as calls:
        heading(
            "Points at few places",
            ["Points"],
            ["Seconds", "Times as long", "Target", "Met"],
            f"{size:,} points. Against {name}.",
        )
        for family in ("few-places", "ages"):
            if family not in settings.chosen("points"):
                continue
            job, by_seed = Job("points", family, size), []
            for seed in settings.seeds:
                file = settings.graphs.table(
                    "uniform-points", POINTS["uniform"], size, seed
                )
                # The other commit runs under a C host, so the two take their turns here.
                turns = [
                    calls.alternate([job], [job.by("check")], seed, range(1))
                    + once.race((HOST, "points", "perfect"), [other], [file])[0][0]
                    for _ in range(settings.programs.repeats)
                ]
                by_seed.append([middle(runs) for runs in zip(*turns, strict=True)])
            ours, theirs = (middle(runs).seconds for runs in zip(*by_seed, strict=True))
            row(
                [family],
                [
                    figure(ours, 3),
                    ratio(ours, theirs),
                    *at_most(ours, theirs, CROWDS_TARGET),
                ],
            )


def coordinates(settings: Settings) -> None:
    job = Job("points", "covariates", 10 * settings.dense_size)
    with runner(settings, ["scipy"]) as calls:
        heading(
            "Points with eight coordinates",
            ["Points"],
            ["Points s", "Matrix s", "Times as fast", "Target", "Met"]
            + ["Added MB", "Target MB", "MB met"],
            f"{job.size:,} points. With {calls.versions}.",
        )
        if job.family not in settings.chosen("points"):
            return
        ours, matrix = calls.compare([job, job.by("pdist")])
        row(
            [job.family],
            [
                figure(ours.seconds, 3),
                figure(matrix.seconds, 3),
                ratio(matrix.seconds, ours.seconds),
                *at_least(matrix.seconds, ours.seconds, 1),
                figure(ours.megabytes, 1),
                *under(ours.megabytes, MEMORY_TARGET),
            ],
        )
