"""The checkout's library and another build's, ready to go under the host programs."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from . import commits, libraries
from .runs import BenchError
from .settings import Settings

ROOT = Path(__file__).parents[1]


def _other(settings: Settings) -> tuple[str, Path]:
    """The name of the other build, and its library."""
    if library := settings.against_library:
        return f"the library {library.name}", library
    commit = commits.full_hash(ROOT, settings.against)
    cache = settings.programs.directory / "commits"
    return f"commit {commit[:7]}", commits.library(ROOT, commit, cache)


def _install(library: Path, folder: Path, hosts: set[Path]) -> Path:
    try:
        copy = libraries.install(library, folder)
    except OSError as error:
        raise BenchError(f"cannot copy {library}: {error.strerror}") from None
    for host in sorted(hosts):
        if (fault := libraries.load_fault(host, copy)) is not None:
            raise BenchError(f"{host.name} does not load {library}:\n{fault}")
    return copy


@contextmanager
def installed(settings: Settings, hosts: set[str]) -> Iterator[tuple[str, list[Path]]]:
    """The name of the other build, and both libraries: the checkout's first."""
    name, other = _other(settings)
    directory = settings.programs.directory
    paths = {directory / host for host in hosts}
    with TemporaryDirectory(prefix="race-", dir=directory) as folder:
        checkout = _install(settings.library, Path(folder, "checkout"), paths)
        yield name, [checkout, _install(other, Path(folder, "other"), paths)]
