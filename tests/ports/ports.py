"""A platform's archive, unpacked, with what compiles for it and what runs the result."""

import os
import shlex
import subprocess
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import tomllib

ROOT = Path(__file__).resolve().parents[2]
DIST = ROOT / "dist"
PORTS_OUT = Path(os.environ["ODDCUT_PORTS"])
WINE_TOOLS = PORTS_OUT / "wine-tools"
VERSION = tomllib.loads((ROOT / "Cargo.toml").read_text())["package"]["version"]
WARNINGS = ["-pedantic", "-Wall", "-Wextra", "-Werror"]

X86, ARM = "x86_64-unknown-linux-gnu", "aarch64-unknown-linux-gnu"
WINDOWS = "x86_64-pc-windows-gnu"
# By target: the prefix of its GNU tools, what runs its programs, and the tag of its wheel.
TARGETS = {
    X86: ("x86_64-linux-gnu", "", "manylinux_2_17_x86_64"),
    ARM: (
        "aarch64-linux-gnu",
        "qemu-aarch64 -L /usr/aarch64-linux-gnu",
        "manylinux_2_17_aarch64",
    ),
    WINDOWS: ("x86_64-w64-mingw32", "wine", "win_amd64"),
}


def run(*command, status=0, **options):
    """The finished process, which must have ended with `status` unless that is None."""
    options.setdefault("stdin", subprocess.DEVNULL)
    done = subprocess.run(
        command, capture_output=True, timeout=300, check=False, **options
    )
    assert status in (None, done.returncode), (command, done.stdout, done.stderr)
    return done


def output(*command, **options):
    return run(*command, **options).stdout.decode().replace("\r\n", "\n")


def install(built, prefix):
    folders = {"PREFIX": "", "BINDIR": "bin", "LIBDIR": "lib", "INCLUDEDIR": "include"}
    env = {name: str(prefix / folder) for name, folder in folders.items()}
    run(ROOT / "packaging/install", built, env=os.environ | env | {"DESTDIR": ""})


def code_of(language, page):
    """The first block of code in that language."""
    text = (ROOT / page).read_text()
    return text.split(f"```{language}\n")[1].split("```")[0]


@dataclass(frozen=True)
class Port:
    target: str
    prefix: Path
    runner: str

    @property
    def exe(self):
        return ".exe" if self.target == WINDOWS else ""

    @property
    def program(self):
        return self.prefix / f"bin/oddcut{self.exe}"

    @property
    def library(self):
        windows = self.target == WINDOWS
        return self.prefix / ("bin/oddcut.dll" if windows else "lib/liboddcut.so")

    @property
    def wheel(self):
        return DIST / f"oddcut-{VERSION}-py3-none-{TARGETS[self.target][2]}.whl"

    def tool(self, name):
        # Of MinGW's two compilers, only this one has std::thread.
        posix = self.target == WINDOWS and name in ("gcc", "g++")
        return f"{TARGETS[self.target][0]}-{name}{'-posix' * posix}"

    def flags(self, static):
        """From the archive's own pkg-config file."""
        env = os.environ | {"PKG_CONFIG_LIBDIR": str(self.prefix / "lib/pkgconfig")}
        options = ["--cflags", "--libs", *["--static"] * static]
        flags = shlex.split(output("pkg-config", *options, "oddcut", env=env))
        if static:
            return [flag.replace("-loddcut", "-l:liboddcut.a") for flag in flags]
        return [*flags, "-DODDCUT_DLL"]

    def compile(self, sources, folder, *, static=False):
        cpp = sources[0].suffix == ".cpp"
        compiler = (
            [self.tool("g++"), "-std=c++17"] if cpp else [self.tool("gcc"), "-std=c99"]
        )
        program = folder / f"{sources[0].stem}{self.exe}"
        flags = [*self.flags(static), "-pthread", "-lm"]
        run(*compiler, *WARNINGS, *sources, "-o", program, *flags)
        return program

    @cached_property
    def wine_path(self):
        tools = [self.prefix / "bin"]
        for dll in ("libstdc++-6.dll", "libwinpthread-1.dll"):
            found = output(self.tool("g++"), f"-print-file-name={dll}")
            tools.append(Path(found.strip()).resolve().parent)
        # Last, as CBC comes with another compiler's DLLs of those names.
        tools.append(WINE_TOOLS)
        return ";".join(map(str, tools))

    def environment(self):
        if self.target == WINDOWS:
            return os.environ | {"WINEPATH": self.wine_path}
        return os.environ | {"LD_LIBRARY_PATH": str(self.prefix / "lib")}

    def run(self, *command, **options):
        return run(*self.runner.split(), *command, env=self.environment(), **options)

    def output(self, *command, **options):
        return output(*self.runner.split(), *command, env=self.environment(), **options)
