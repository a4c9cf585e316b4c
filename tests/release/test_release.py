"""The Python package, the program that ODDCUT_PROGRAM names, and what users stored with them."""

import dataclasses
import enum
import json
import os
import pickle
import subprocess
from collections import namedtuple

import oddcut
import pytest
import signatures
import stored
import transcript

PROGRAM = os.path.abspath(os.environ["ODDCUT_PROGRAM"])
COMMANDS = dict(transcript.ENTRY.findall(transcript.PATH.read_bytes().decode()))


def test_the_package_keeps_its_names_and_signatures():
    assert signatures.broken(oddcut) == []


@pytest.mark.parametrize(
    ("name", "changed", "lost"),
    [
        ("separate", None, "def separate("),
        ("match_points", lambda points: 0, "def match_points("),
        ("Model", enum.IntEnum("Model", "PERFECT"), "constant Model.PERFECT 0"),
        ("StateError", type("E", (oddcut.Error,), {}), "base StateError RuntimeError"),
        ("Solver", type("S", (oddcut.Solver,), {"status": print}), "property Solver."),
        ("Progress", namedtuple("P", [*oddcut.Progress._fields, "x"]), "tuple Prog"),
        ("Result", dataclasses.make_dataclass("R", ["cost"]), "field Result.cost 1"),
    ],
)
def test_a_changed_name_is_seen(monkeypatch, name, changed, lost):
    monkeypatch.setattr(oddcut, name, changed)
    assert any(line.startswith(lost) for line in signatures.broken(oddcut))


@pytest.mark.parametrize(
    ("parameters", "serves"),
    [
        ("a, b=1, added=0, *, c=2, also=0", True),
        ("a=0, b=1, c=2", True),
        ("renamed, b=1, *, c=2", False),
        ("a, added=0, b=1, *, c=2", False),
        ("a, b=1, *, c=2, added", False),
        ("a, b=1", False),
        ("a, b, *, c=2", False),
        ("a, b=0, *, c=2", False),
        ("a, *, b=1, c=2", False),
        ("a, /, b=1, *, c=2", False),
    ],
)
def test_a_signature_may_only_grow(parameters, serves):
    assert signatures.serves(f"def f({parameters})", "def f(a, b=1, *, c=2)") == serves


@pytest.mark.parametrize("command", COMMANDS)
def test_a_command_answers_as_it_did(command):
    assert transcript.answer(PROGRAM, command) == COMMANDS[command]


def verify(name, text):
    command = [PROGRAM, "verify", stored.RESULTS[name].split()[0], "-"]
    return subprocess.run(
        command, cwd=stored.GRAPHS, input=text, capture_output=True, check=False
    )


@pytest.mark.parametrize("name", stored.RESULTS)
def test_a_stored_result_verifies_and_a_forged_one_does_not(name):
    text = (stored.STORED / f"{name}.json").read_bytes()
    result, run = json.loads(text), verify(name, text)
    assert run.returncode == 0, run.stderr
    verdict = run.stdout
    if result["version"] >= 3:
        verdict, flags = verdict.split(b" for ")
        verdict += b"\n"
        assert flags.startswith(b"--")
    if result["status"] == "infeasible":
        assert verdict == b"verified: infeasible\n"
    elif result["error_bound"] == 0:
        assert verdict.endswith(b" is optimal\n")
    assert verify(name, json.dumps(result | {"value": -7}).encode()).returncode == 1


@pytest.mark.parametrize("name", ["huge", "huge-microlp", "huge-largest"])
def test_null_may_stand_for_the_error_bound_of_an_honest_result(name):
    # Version 1 has null for a bound beyond the doubles, which no small graph reaches.
    result = json.loads((stored.STORED / f"{name}.json").read_bytes())
    run = verify(name, json.dumps(result | {"error_bound": None}).encode())
    assert run.returncode == 0, run.stderr


@pytest.mark.parametrize("name", ["duals", "names-heaviest", "infeasible"])
def test_a_new_result_has_what_readers_of_an_old_one_expect(name):
    old = json.loads((stored.STORED / f"{name}.json").read_bytes())
    new = json.loads(stored.solve(PROGRAM, name))
    for key, value in old.items():
        if isinstance(value, dict):
            assert new[key].keys() >= value.keys()
        else:
            assert new[key] == value


@pytest.mark.parametrize("name", [name for name, _ in stored.samples()])
def test_a_pickle_opens_whole(name):
    for data, promised in pickle.loads((stored.STORED / f"{name}.pickle").read_bytes()):
        thing = pickle.loads(data)
        assert str(thing) and repr(thing)
        for each in (pickle.loads(pickle.dumps(thing)), thing):
            found = stored.facts(each)
            assert {key: found[key] for key in promised} == promised
