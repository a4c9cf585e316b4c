"""T-joins from Python, beside PyMatching."""

from ..jobs import Job, Runner, runner
from ..networks import data_file
from ..report import at_least, figure, heading, ratio, row
from ..settings import Settings
from ..shots import FOLDER

PEER = "pymatching"
# How many times as fast as the peer oddcut should be.
TARGETS = {"50%": 5, "5%": 1, "0.5%": 1}
MOST_SHOTS = 1000


def _peers(settings: Settings) -> list[str]:
    return [PEER] if PEER in settings.peers else []


def _company(settings: Settings, calls: Runner) -> str:
    absent = "" if _peers(settings) else " Left out by `--peers`: PyMatching."
    return f"With {calls.versions}.{absent}"


def _seconds(settings: Settings, calls: Runner, job: Job) -> list[float]:
    """Ours, and the peer's if it runs."""
    peers = [job.by(peer) for peer in _peers(settings)]
    usages = calls.compare([job, *peers], [] if peers else [job.by("check")])
    return [usage.seconds for usage in usages]


def streets(settings: Settings) -> None:
    size = round((0.9 * settings.size) ** 0.5) ** 2
    with runner(settings, _peers(settings)) as calls:
        heading(
            "T-joins",
            ["Odd nodes"],
            ["oddcut s", "PyMatching s", "Times as fast", "Target", "Met"],
            f"{size:,} nodes. {_company(settings, calls)}",
        )
        for family in settings.chosen("join"):
            ours, *peers = _seconds(settings, calls, Job("join", family, size))
            cells = ["-"] * 4
            for theirs in peers:
                cells = [figure(theirs, 4), ratio(theirs, ours)]
                cells += at_least(theirs, ours, TARGETS[family])
            row([family], [figure(ours, 4), *cells])


def shots(settings: Settings) -> None:
    count = min(MOST_SHOTS, max(1, settings.size // 100))
    family = "published" if data_file(FOLDER) else "generated"
    with runner(settings, _peers(settings)) as calls:
        heading(
            "Shots of a surface code",
            ["Shots"],
            ["oddcut µs", "PyMatching µs", "Times as long"],
            f"{count:,} shots. {_company(settings, calls)}",
        )
        ours, *peers = _seconds(settings, calls, Job("shots", family, count))
        cells = ["-"] * 2
        for theirs in peers:
            cells = [figure(theirs * 1e6 / count, 0), ratio(ours, theirs)]
        row([family], [figure(ours * 1e6 / count, 0), *cells])
