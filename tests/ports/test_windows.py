"""What is different on Windows: paths, child processes, Ctrl-C, and MSVC's way of linking."""

import os
import shutil
import subprocess
import sys
import time

import pytest
from ports import ROOT, WARNINGS, WINE_TOOLS, code_of, output, run

NESTED = ROOT / "examples/nested.dimacs"
# No code page holds all of these letters.
AWKWARD = "Zürich & Łódź 東京"


@pytest.fixture
def folder(tmp_path):
    (tmp_path / AWKWARD).mkdir()
    shutil.copy(NESTED, tmp_path / AWKWARD / "données.dimacs")
    return tmp_path / AWKWARD


def test_wine_reports_every_crash(windows, tmp_path):
    source = tmp_path / "crash.c"
    source.write_text("int main(void) { return *(volatile int *)0; }\n")
    program = windows.compile([source], tmp_path)
    for _ in range(30):
        # The last byte of STATUS_ACCESS_VIOLATION.
        windows.run(program, status=5)


def test_the_program_takes_accents(windows, folder):
    (folder / "vías.csv").write_text("from,to,km\r\nGenève,Łódź,7\r\n", "utf-8")
    graph, result = f"{AWKWARD}\\vías.csv", f"{AWKWARD}\\résultat.json"
    for _ in ("new", "replaced"):
        windows.run(windows.program, "solve", graph, "-o", result, cwd=folder.parent)
    assert "Genève" in (folder / "résultat.json").read_text("utf-8")
    windows.run(windows.program, "verify", graph, result, cwd=folder.parent)
    printed = windows.output(windows.program, "solve", graph, cwd=folder.parent)
    assert printed == "s 7\nm Genève Łódź\n"


def test_the_library_takes_utf_8(windows, folder):
    program = windows.compile([ROOT / "tests/ports/paths.c"], folder.parent)
    windows.run(program, cwd=folder.parent)
    assert list((folder / "gardés").glob("lp-*.lp"))


def test_another_spelling_of_the_input_is_not_replaced(windows, folder):
    files = ["données.dimacs", "--output", "DONNÉES.dimacs"]
    refusal = windows.run(windows.program, "solve", *files, cwd=folder, status=2)
    assert b"would replace" in refusal.stderr
    assert (folder / "données.dimacs").read_bytes() == NESTED.read_bytes()


@pytest.mark.parametrize("backend", ["glpk", "cbc"])
def test_a_child_solver_leaves_nothing_in_a_folder_with_accents(
    windows, folder, backend
):
    temporary = folder / "éphémère"
    temporary.mkdir()
    os.utime(temporary, (0, 0))
    # Wine takes TMP from its registry, whatever the environment says.
    solve = f"set TMP={temporary.name}&& oddcut solve {NESTED} --backend {backend}"
    printed = windows.output("cmd", "/c", solve, cwd=folder)
    assert printed.startswith("s 40\n")
    assert temporary.stat().st_mtime > 0 and list(temporary.iterdir()) == []


def test_a_solver_is_found_by_its_path(windows, folder):
    shutil.copy(WINE_TOOLS / "glpsol.exe", folder / "résous.exe")
    solve = [windows.program, "solve", NESTED, "--backend", "glpk", "--lp-program"]
    for path in (f"{AWKWARD}\\résous.exe", f"{AWKWARD}/résous"):
        assert windows.output(*solve, path, cwd=folder.parent).startswith("s 40\n")
    assert b"was not found" in windows.run(*solve, "absent", status=1).stderr


def test_msvcs_way_of_linking(windows, tmp_path):
    """By clang and lld in their MSVC modes, with no C library, as that is Microsoft's."""
    zig = [sys.executable, "-m", "ziglang"]
    headers = output(*zig, "env").split('lib_dir = "')[1].split('"')[0] + "/include"
    compiler = [*zig, "clang", "--target=x86_64-pc-windows-msvc", "-ffreestanding"]
    flags = [
        *WARNINGS,
        "-DODDCUT_DLL",
        "-isystem",
        headers,
        "-I",
        windows.prefix / "include",
    ]
    run(
        *compiler,
        *flags,
        "-c",
        ROOT / "tests/ports/bare.c",
        "-o",
        tmp_path / "bare.obj",
    )
    assert "__imp_oddcut_min_cost" in output(windows.tool("nm"), tmp_path / "bare.obj")
    library = windows.prefix / "lib/oddcut.dll.lib"
    run(
        *zig,
        "lld-link",
        "-entry:main",
        "-nodefaultlib",
        "bare.obj",
        library,
        cwd=tmp_path,
    )
    windows.run(tmp_path / "bare.exe", status=42)


def test_the_headers_follow_windows_h(windows, tmp_path):
    """It defines macros such as min, max, near and small."""
    source = tmp_path / "square.cpp"
    source.write_text("#include <windows.h>\n" + code_of("cpp", "docs/start.md"))
    assert windows.output(windows.compile([source], tmp_path)) == "cost 3.5: 0-1 2-3\n"


def test_ctrl_c_ends_the_solver_and_tidies_up(windows, wine, tmp_path):
    """Wine can hang at a Ctrl-C while it starts a process, so the solver must stay running."""
    solver = windows.compile([ROOT / "tests/ports/endless.c"], tmp_path)
    keyboard, terminal = os.openpty()
    command = ["setsid", "--ctty", "wine", windows.program, "solve", NESTED]
    command += ["--backend", "glpk", "--lp-program", solver]
    outputs = "drive_c/users/**/.oddcut-*/*/output.txt"
    with subprocess.Popen(
        command,
        env=windows.environment(),
        stdin=terminal,
        stdout=terminal,
        stderr=subprocess.PIPE,
    ) as solve:
        try:
            deadline = time.monotonic() + 60
            while not any(file.stat().st_size for file in wine.glob(outputs)):
                assert solve.poll() is None and time.monotonic() < deadline
                time.sleep(0.05)
            os.write(keyboard, b"\x03")
            # Unix sees the last byte of STATUS_CONTROL_C_EXIT.
            assert solve.wait(timeout=30) == 0x3A
        finally:
            solve.kill()
        assert b"interrupted" in solve.stderr.read1()
    # The file of a solver that still runs cannot be removed.
    assert not list(wine.glob("drive_c/users/**/.oddcut-*"))
