"""Symmetric matrices from Python, and how time and memory grow with a matrix."""

from ..jobs import Job, runner
from ..report import at_most, figure, heading, ratio, row, under
from ..settings import Settings
from ..yardstick import tables

# Times as long as SciPy's uniform assignment.
SYMMETRIC_TARGET = 2
# Times as long for five times the rows, and the megabytes beside the matrix.
GROWTH_TARGET, MEMORY_TARGET = 40, 100


def symmetric(settings: Settings) -> None:
    size = settings.dense_size
    yardstick = Job("assignment", "uniform", size, call="scipy")
    with runner(settings, ["scipy"]) as calls:
        heading(
            "Symmetric matrices",
            ["Matrix", "Given as"],
            ["Seconds", "Times as long", "Target", "Met"],
            f"{size:,} nodes. With {calls.versions}.",
        )
        for family in settings.chosen("symmetric"):
            job = Job("symmetric", family, size)
            *forms, peer = calls.compare(
                [job, job.by("edges"), yardstick], [job.by("check")]
            )
            target = SYMMETRIC_TARGET if family in tables.SYMMETRIC else None
            for form, ours in zip(("matrix", "edges"), forms, strict=True):
                row(
                    [family, form],
                    [
                        figure(ours.seconds, 4),
                        ratio(ours.seconds, peer.seconds),
                        *at_most(ours.seconds, peer.seconds, target),
                    ],
                )


def large(settings: Settings) -> None:
    size = settings.dense_size
    with runner(settings) as calls:
        heading(
            "Large matrices",
            ["Matrix", "Kind"],
            ["Seconds", "Times as long", "Target", "Met"]
            + ["Added MB", "Target MB", "MB met"],
            f"{5 * size:,} rows, beside {size:,}.",
        )
        for kind, family in (("assignment", "uniform"), ("symmetric", "covariates")):
            if family not in settings.chosen(kind):
                continue
            jobs = [Job(kind, family, 5 * size), Job(kind, family, size)]
            ours, smaller = calls.compare(jobs, [job.by("check") for job in jobs])
            row(
                [family, kind],
                [
                    figure(ours.seconds, 3),
                    ratio(ours.seconds, smaller.seconds),
                    *at_most(ours.seconds, smaller.seconds, GROWTH_TARGET),
                    figure(ours.megabytes, 1),
                    *under(ours.megabytes, MEMORY_TARGET),
                ],
            )
