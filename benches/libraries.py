"""Makes a host program load a chosen build of the library, and checks that it does."""

import os
import shutil
import subprocess
from pathlib import Path

SONAME = "liboddcut.so.0"


def install(library: Path, folder: Path) -> Path:
    """A copy under the name that hosts ask for, which a rebuild cannot change in mid-race."""
    folder.mkdir()
    return Path(shutil.copy(library, folder.resolve() / SONAME))


def environment(library: Path) -> dict[str, str]:
    """LD_LIBRARY_PATH goes before a host's RUNPATH, though not before an RPATH."""
    search = [str(library.parent), os.environ.get("LD_LIBRARY_PATH")]
    return os.environ | {"LD_LIBRARY_PATH": ":".join(filter(None, search))}


def load_fault(host: Path, library: Path) -> str | None:
    """What the loader says, unless it gives the host that library."""
    listing = environment(library) | {"LD_TRACE_LOADED_OBJECTS": "1"}
    done = subprocess.run(
        [host], env=listing, capture_output=True, text=True, check=False
    )
    if f"{SONAME} => {library} (" in done.stdout:
        return None
    return (done.stdout + done.stderr).strip()
