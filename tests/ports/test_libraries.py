"""The C and C++ tests, on the libraries in each archive."""

import shutil

import pytest
from ports import ARM, ROOT, TARGETS, WINDOWS, code_of, output, run

# memory.c lowers RLIMIT_AS, which Windows lacks and qemu ignores.
C_TESTS = [
    pytest.param(target, source, id=f"{target}-{source.stem}")
    for target in TARGETS
    for source in sorted((ROOT / "tests/c").glob("*.c"))
    if not (source.stem == "memory" and target in (ARM, WINDOWS))
]
SQUARE = "cost 3.5: 0-1 2-3\n"


@pytest.mark.parametrize("static", [False, True], ids=["shared", "static"])
@pytest.mark.parametrize(("target", "source"), C_TESTS)
def test_c(ports, target, source, static, tmp_path):
    port = ports[target]
    program = port.compile([source], tmp_path, static=static)
    port.run(program, cwd=tmp_path)
    needs = output(port.tool("objdump"), "--private-headers", program)
    assert ("liboddcut.so.0" in needs or "oddcut.dll" in needs) != static


@pytest.mark.parametrize("target", [ARM, WINDOWS])
def test_cpp(ports, target, tmp_path):
    port = ports[target]
    program = port.compile(sorted((ROOT / "tests/cpp").glob("*.cpp")), tmp_path)
    port.run(program, cwd=tmp_path)


def test_cmake_finds_the_archive(port, tmp_path):
    shutil.copytree(ROOT / "tests/install/project", tmp_path, dirs_exist_ok=True)
    (tmp_path / "square.c").write_text(code_of("c", "docs/start.md"))
    (tmp_path / "square.cpp").write_text(code_of("cpp", "docs/start.md"))
    configure = [
        *("cmake", "-S", tmp_path, "-B", tmp_path / "build"),
        f"-DCMAKE_SYSTEM_NAME={'Windows' if port.target == WINDOWS else 'Linux'}",
        f"-DCMAKE_C_COMPILER={port.tool('gcc')}",
        f"-DCMAKE_CXX_COMPILER={port.tool('g++')}",
        f"-DCMAKE_PREFIX_PATH={port.prefix}",
    ]
    run(*configure)
    run("cmake", "--build", tmp_path / "build")
    for name in ("shared", "static", "cpp"):
        assert port.output(tmp_path / f"build/{name}{port.exe}") == SQUARE
    refusal = run(*configure, "-DPOINTER_BYTES=4", status=1)
    assert b"for pointers of 8 bytes" in refusal.stderr
