"""The guards of the race, on stand-in libraries and repositories. Run by `make test-bench`."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from . import commits, libraries
from .runs import BenchError, LeftOut

ROOT = Path(__file__).parents[1]
PROGRAMS = Path(os.environ["BENCH_DIR"])
LIBRARY = Path(os.environ["BENCH_LIBRARY"])

# Matches nothing, and claims the weight 0.
WRONG_LIBRARY = """
int oddcut_max_weight_matching(int n, int m, void *u, void *v, void *w, int cardinality,
                               int *mate, int room, double *weight) {
  while (n--) mate[n] = -1;
  return *weight = 0;
}
"""
CRATE = {
    "Cargo.toml": '[package]\nname = "oddcut"\nversion = "0.0.0"\nedition = "2021"\n'
    '[lib]\ncrate-type = ["cdylib"]\npath = "lib.rs"\n',
    "Cargo.lock": 'version = 3\n[[package]]\nname = "oddcut"\nversion = "0.0.0"\n',
    "lib.rs": '#[no_mangle]\npub extern "C" fn committed_call() {}\n',
}


def compile_c(source: str, output: Path, *options: str | Path) -> Path:
    command = [
        "cc",
        "-x",
        "c",
        "-",
        "-x",
        "none",
        "-o",
        str(output),
        *map(str, options),
    ]
    subprocess.run(command, input=source, text=True, check=True)
    return output


def race(*options: str | Path, root: Path = ROOT) -> subprocess.CompletedProcess[str]:
    driver = [sys.executable, "-B", "-m", "benches", "--tables=race", "--size=100"]
    places = [f"--directory={PROGRAMS}", f"--library={LIBRARY}"]
    return subprocess.run(
        [*driver, *places, "--rows=max-weight/lattice", *map(str, options)],
        cwd=root,
        capture_output=True,
        text=True,
        check=False,
    )


def git(folder: Path, *words: str) -> None:
    author = ["-c", "user.name=Test", "-c", "user.email=test@example.org"]
    # The user's own settings might sign commits or run hooks.
    plain = os.environ | {"GIT_CONFIG_GLOBAL": os.devnull}
    subprocess.run(["git", *author, *words], cwd=folder, env=plain, check=True)


@pytest.fixture
def repository(tmp_path: Path) -> Path:
    root = tmp_path / "repository"
    root.mkdir()
    for name, text in CRATE.items():
        (root / name).write_text(text)
    git(root, "init")
    git(root, "add", ".")
    git(root, "commit", "-m", "First")
    git(root, "commit", "--allow-empty", "-m", "Second")
    return root


def test_different_optima_fail(tmp_path: Path) -> None:
    wrong = compile_c(WRONG_LIBRARY, tmp_path / "wrong.so", "-shared", "-fPIC")
    done = race("--against-library", wrong)
    assert done.returncode == 1
    assert "the costs differ" in done.stderr
    assert "(other) gives 0.0" in done.stderr


def test_a_file_that_is_no_library_fails() -> None:
    assert "does not load" in race("--against-library", __file__).stderr
    assert "cannot copy" in race("--against-library", "absent.so").stderr


def test_a_host_that_keeps_its_own_library_is_caught(tmp_path: Path) -> None:
    own, other = (libraries.install(LIBRARY, tmp_path / n) for n in ("own", "other"))
    rpath = f"-Wl,--no-as-needed,--disable-new-dtags,-rpath,{own.parent}"
    host = compile_c("int main(void) {}", tmp_path / "host", rpath, own)
    assert libraries.load_fault(host, own) is None
    assert str(own) in str(libraries.load_fault(host, other))


def test_the_page_gets_ratios_alone(tmp_path: Path) -> None:
    page = tmp_path / "page.md"
    page.write_text("Before\n<!-- race -->\n<!-- /race -->\nAfter\n")
    assert "Checkout ms" in race("--against-library", LIBRARY, "--page", page).stdout
    text = page.read_text()
    assert text.startswith("Before") and text.endswith("After\n")
    assert "Spread" in text and "Checkout ms" not in text


def test_an_archive_leaves_the_table_out(repository: Path) -> None:
    # It lies in a repository that is not its own.
    archive = repository / "archive"
    archive.mkdir()
    (archive / "benches").symlink_to(ROOT / "benches")
    done = race("--against=HEAD", root=archive)
    assert done.returncode == 0
    assert "left out: there is no git history" in done.stdout


def test_a_shallow_clone_leaves_the_table_out(repository: Path, tmp_path: Path) -> None:
    git(tmp_path, "clone", "--depth=1", repository.as_uri(), "shallow")
    with pytest.raises(LeftOut):
        commits.full_hash(tmp_path / "shallow", "HEAD~")


def test_a_mistyped_commit_fails(repository: Path) -> None:
    with pytest.raises(BenchError, match="no commit"):
        commits.full_hash(repository, "HAED")


def test_a_commit_is_built_once_from_its_own_files(repository: Path) -> None:
    (repository / "lib.rs").write_text("an edit that does not compile")
    commit, cache = commits.full_hash(repository, "HEAD~"), repository / "target"
    library = commits.library(repository, commit, cache)
    assert len(commit) == 40 and library.is_relative_to(cache / commit)
    assert b"committed_call" in library.read_bytes()
    built = library.stat().st_mtime_ns
    assert commits.library(repository, commit, cache).stat().st_mtime_ns == built
