"""Every platform gives the same bytes for the same input, and accepts the others' proofs."""

from dataclasses import replace

import pytest
from inputs import CASES
from ports import ROOT, X86


@pytest.fixture(scope="module")
def others(ports):
    """The last has no AVX2, so it takes the plain version of the vector code."""
    return [*ports.values(), replace(ports[X86], runner="qemu-x86_64 -cpu qemu64")]


def solve(port, flags, threads, folder):
    options = ["--threads", str(threads), "--output", "result.json"]
    port.run(port.program, "solve", "input", *flags.split(), *options, cwd=folder)
    return (folder / "result.json").read_bytes()


@pytest.mark.parametrize("name", CASES)
def test_the_program(host, others, name, tmp_path):
    text, flags = CASES[name]
    (tmp_path / "input").write_text(text)
    expected = solve(host, flags, 1, tmp_path)
    (tmp_path / "stored.json").write_bytes(expected)
    for port in others:
        for threads in (1, 3):
            is_same = solve(port, flags, threads, tmp_path) == expected
            assert is_same, f"{port.runner or port.target} differs on {threads} threads"
        port.run(port.program, "verify", "input", "stored.json", cwd=tmp_path)


def test_re_solves_and_distances(host, others, tmp_path):
    source = [ROOT / "tests/ports/digest.c"]
    expected = host.output(host.compile(source, tmp_path)).splitlines()
    assert len(set(expected)) > 50
    for port in others:
        assert port.output(port.compile(source, tmp_path)).splitlines() == expected


def test_pictures(host, port, tmp_path):
    """The result goes nowhere, under each system's name for that."""

    def picture(port):
        graph, nowhere = (
            ROOT / "examples/nested.dimacs",
            "NUL" if port.exe else "/dev/null",
        )
        options = ["--rounds", "--plot", "-", "--output", nowhere]
        return port.output(port.program, "solve", graph, *options, cwd=tmp_path)

    expected = picture(host)
    assert "<svg" in expected and picture(port) == expected
    assert list(tmp_path.iterdir()) == []


def test_results_that_were_stored_earlier_verify(port):
    pairs = [
        ("geo.tsp", "tsplib-geo"),
        ("globe.csv", "haversine"),
        ("names.csv", "names"),
        ("wide.dimacs", "wide"),
        ("huge.dimacs", "huge-largest"),
    ]
    for graph, result in pairs:
        files = (f"graphs/{graph}", f"stored/{result}.json")
        port.run(port.program, "verify", *files, cwd=ROOT / "tests/release")
