"""Builds the library of another commit, without touching the checkout."""

import os
import shlex
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from .runs import BenchError, LeftOut

LAST_RELEASE = "fc33c22"


def _ask_git(root: Path, *question: str) -> str:
    """The answer, which is empty if git has none or is not installed."""
    try:
        done = subprocess.run(
            ["git", "-C", root, *question], capture_output=True, text=True, check=False
        )
    except FileNotFoundError:
        return ""
    return done.stdout.strip() if done.returncode == 0 else ""


def full_hash(root: Path, commit: str) -> str:
    # An unpacked archive may lie inside some other repository.
    if _ask_git(root, "rev-parse", "--show-toplevel") == str(root.resolve()):
        name = f"{commit}^{{commit}}"
        if found := _ask_git(root, "rev-parse", "--verify", "--end-of-options", name):
            return found
        whole = _ask_git(root, "rev-parse", "--is-shallow-repository") == "false"
        if whole and commit != LAST_RELEASE:
            raise BenchError(f"git knows no commit {commit}")
    raise LeftOut(
        f"there is no git history that holds {commit}. "
        "Fetch it, or name a built library with --against-library."
    )


def _run(*command: str | Path, folder: Path) -> None:
    try:
        subprocess.run(command, cwd=folder, check=True)
    except (OSError, subprocess.CalledProcessError) as error:
        raise BenchError(f"cannot build the other commit: {error}") from None


def library(root: Path, commit: str, cache: Path) -> Path:
    """The release build of a commit, which is given by its full hash."""
    folder = cache.resolve() / commit
    source, target = folder / "source", folder / "target"
    if not source.exists():
        folder.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(dir=folder) as partial:
            archive, files = Path(partial, "source.tar"), Path(partial, "source")
            files.mkdir()
            _run("git", "archive", "--output", archive, commit, folder=root)
            _run("tar", "-xf", archive, folder=files)
            files.rename(source)
        print(f"Building {commit} in {folder}", file=sys.stderr)
    # Cargo judges what is fresh, so a new compiler or new flags reach both sides of a race.
    cargo = shlex.split(os.environ.get("CARGO", "cargo"))
    options = ("--quiet", "--release", "--locked", "--lib", "--target-dir", target)
    _run(*cargo, "build", *options, folder=source)
    return target / "release" / "liboddcut.so"
