import os
import shutil
from pathlib import Path

import pytest
from ports import DIST, TARGETS, VERSION, WINDOWS, X86, Port, install, run


@pytest.fixture(scope="session")
def wine(tmp_path_factory):
    """A Windows of our own, which stays up between programs."""
    os.environ |= {
        "WINEPREFIX": str(tmp_path_factory.mktemp("wine")),
        "WINEDEBUG": "-all",
        # It would offer to download .NET and a browser, and add entries to the user's menu.
        # With its debugger, a program that crashes sometimes exits with 0.
        "WINEDLLOVERRIDES": "mscoree,mshtml,winemenubuilder.exe,winedbg.exe=",
        "LC_ALL": "C.UTF-8",
    }
    # Its services must not inherit a pipe that a test waits on.
    run(
        "sh",
        "-c",
        "{ wineserver --persistent && wine wineboot --init; } >/dev/null 2>&1",
    )
    yield Path(os.environ["WINEPREFIX"])
    run("wineserver", "--kill")
    run("wineserver", "--wait")
    shutil.rmtree(os.environ["WINEPREFIX"])


@pytest.fixture(scope="session")
def ports(tmp_path_factory, wine):
    folder = tmp_path_factory.mktemp("archives")
    for target in TARGETS:
        (archive,) = DIST.glob(f"oddcut-{VERSION}-{target}.*")
        shutil.unpack_archive(archive, folder)
    return {
        target: Port(target, folder / f"oddcut-{VERSION}-{target}", runner)
        for target, (_, runner, _) in TARGETS.items()
    }


@pytest.fixture(params=TARGETS)
def port(ports, request):
    return ports[request.param]


@pytest.fixture
def windows(ports):
    return ports[WINDOWS]


@pytest.fixture(scope="session")
def host(tmp_path_factory):
    """What `make` builds, which the other tests judge."""
    prefix = tmp_path_factory.mktemp("host")
    install(Path(os.environ["ODDCUT_RELEASE"]), prefix)
    return Port(X86, prefix, "")
