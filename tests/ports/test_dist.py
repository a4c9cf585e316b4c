"""The files that `make dist` leaves."""

import json
import re
import sys
import tarfile
import zipfile

import pytest
from ports import ARM, DIST, ROOT, VERSION, X86, code_of, output, run


def test_each_file_has_its_checksum():
    checked = output("sha256sum", "--check", "--strict", "SHA256SUMS", cwd=DIST)
    files = sorted(f"{file.name}: OK" for file in DIST.glob("oddcut-*"))
    assert sorted(checked.splitlines()) == files and len(files) == 7


def test_a_wheel_is_the_sdists_package_with_the_archives_library(port):
    with tarfile.open(DIST / f"oddcut-{VERSION}.tar.gz") as sdist:
        expected = {
            name[1]: sdist.extractfile(member).read()
            for member in sdist
            if member.isfile()
            and (name := re.search(r"bindings/python/(.*\.py|.*typed)$", member.name))
        }
    expected[f"oddcut/_native{port.library.suffix}"] = port.library.read_bytes()
    with zipfile.ZipFile(port.wheel) as wheel:
        files = {name: wheel.read(name) for name in wheel.namelist()}
    info = f"oddcut-{VERSION}.dist-info/"
    assert {n: data for n, data in files.items() if not n.startswith(info)} == expected
    tag = port.wheel.stem.split("-", 2)[2]
    assert f"Root-Is-Purelib: false\nTag: {tag}\n" in files[f"{info}WHEEL"].decode()
    for licence in (port.prefix / "share/doc/oddcut").iterdir():
        assert files[f"{info}licenses/{licence.name}"] == licence.read_bytes()


def test_the_licences_name_the_dependencies(port):
    folder = port.prefix / "share/doc/oddcut"
    names = sorted(file.stem.removeprefix("LICENSE-") for file in folder.iterdir())
    assert names == ["APACHE", "MIT", "RUST", "THIRD-PARTY"]
    text = (folder / "LICENSE-THIRD-PARTY").read_text()
    # Panic messages tell which crates the program has code of.
    crates = re.findall(
        rb"cargo/registry/src/[^/]+/([\w-]+?)-\d+\.", port.program.read_bytes()
    )
    of_rust = next(folder.glob("LICENSE-RUST*")).read_text()
    assert b"microlp" in crates
    for crate in {name.decode() for name in crates}:
        assert f"\n{crate} " in text or crate in of_rust


def test_the_binaries_are_stripped(port):
    for file in (port.program, port.library, port.prefix / "lib/liboddcut.a"):
        sections = output(port.tool("objdump"), "--section-headers", file)
        assert ".text" in sections and not re.search(r"\.debug_|\.llvmbc", sections)
        assert bytes(ROOT) + b"/target" not in file.read_bytes()


@pytest.mark.parametrize("target", [X86, ARM])
def test_linux_needs_only_an_old_glibc(ports, target):
    port = ports[target]
    verdict = json.loads(output("auditwheel", "show", "--json", port.wheel))
    assert port.wheel.stem.endswith(verdict["overall_tag"])
    needs = output(port.tool("objdump"), "--private-headers", port.program)
    assert max(map(int, re.findall(r"GLIBC_2\.(\d+)", needs))) <= 17


@pytest.mark.parametrize("target", [X86, ARM])
def test_linux_libraries_show_only_the_c_functions(ports, target):
    port = ports[target]
    run(ROOT / "tests/c/check-exports", port.library, port.prefix / "include/oddcut.h")
    nm = [port.tool("nm"), "--defined-only", "--extern-only", "--format=just-symbols"]
    static = output(*nm, port.prefix / "lib/liboddcut.a")
    assert static.split() == output(*nm, "--dynamic", port.library).split()


def test_windows_needs_only_its_own_dlls(windows):
    own = "api-ms-win-|bcryptprimitives|kernel32|msvcrt|ntdll|userenv|ws2_32"
    for file in (windows.program, windows.library):
        headers = output(windows.tool("objdump"), "--private-headers", file)
        needs = re.findall(r"DLL Name: (.*)", headers)
        assert needs and [dll for dll in needs if not re.match(own, dll.lower())] == []


def test_pip_takes_the_wheel_for_this_machine(tmp_path):
    options = ["--quiet", "--no-deps", "--no-index", "--only-binary", ":all:"]
    places = ["--find-links", DIST, "--target", tmp_path]
    run(sys.executable, "-m", "pip", "install", *options, *places, "oddcut")
    code = code_of("python", "README.md")
    promised = re.findall(r"print\(.*\)  # (.*)", code)
    printed = output(
        sys.executable, "-c", code + "print(oddcut.__file__)", cwd=tmp_path
    )
    assert printed.splitlines() == [*promised, str(tmp_path / "oddcut/__init__.py")]
