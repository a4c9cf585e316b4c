"""Puts the plain C library into the package, which loads it with ctypes.

cargo builds it, unless ODDCUT_BUILT_LIBRARY names a finished one, which may be for another platform.
"""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.bdist_wheel import bdist_wheel
from setuptools.command.build_ext import build_ext
from setuptools.errors import CompileError

BUILT = os.environ.get("ODDCUT_BUILT_LIBRARY")
OWN_SUFFIX = {"win32": ".dll", "darwin": ".dylib"}.get(sys.platform, ".so")
SUFFIX = Path(BUILT).suffix if BUILT else OWN_SUFFIX
BUILD = "rustc --release --locked --lib --crate-type cdylib --no-default-features"


def compile_library() -> Path:
    cargo = shutil.which(os.environ.get("CARGO", "cargo"))
    if cargo is None:
        raise CompileError("building oddcut needs Rust, but cargo is not on PATH")
    command = [cargo, *BUILD.split(), "--message-format=json-render-diagnostics"]
    run = subprocess.run(command, check=False, stdout=subprocess.PIPE)
    if run.returncode != 0:
        raise CompileError("cargo failed to build oddcut")
    return next(
        Path(file)
        for message in map(json.loads, reversed(run.stdout.splitlines()))
        for file in message.get("filenames", [])
        if file.endswith(SUFFIX)
    )


class BuildLibrary(build_ext):
    def get_ext_filename(self, fullname: str) -> str:
        return fullname.replace(".", os.sep) + SUFFIX

    def build_extension(self, extension: Extension) -> None:
        path = Path(self.get_ext_fullpath(extension.name))
        path.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(BUILT or compile_library(), path)


class WheelForAnyPython(bdist_wheel):
    """The library does not link to Python, so one wheel serves every version and build of it."""

    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


setup(
    ext_modules=[Extension("oddcut._native", sources=[])],
    cmdclass={"build_ext": BuildLibrary, "bdist_wheel": WheelForAnyPython},
)
