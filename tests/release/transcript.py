"""Runs commands.txt. Given the program, this records the answer of each command that has none."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

PATH = Path(__file__).with_name("commands.txt")
# A command, and then its output and exit status if they are recorded.
ENTRY = re.compile(r"^\$ (.*)\n((?:(?!\$ ).*\n)*?\[exit \d+\]\n)?", re.MULTILINE)


def answer(program: str, command: str) -> str:
    """Standard error is for people, and may change."""
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(PATH.with_name("graphs"), folder, dirs_exist_ok=True)
        run = subprocess.run(
            [
                "bash",
                "-o",
                "pipefail",
                "-c",
                f'oddcut() {{ "$0" "$@"; }}; {command}',
                program,
            ],
            cwd=folder,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            check=False,
        )
    return f"{run.stdout.decode()}[exit {run.returncode}]\n"


def main(program: str) -> None:
    def complete(entry: re.Match[str]) -> str:
        return entry[0] if entry[2] else entry[0] + answer(program, entry[1])

    PATH.write_bytes(ENTRY.sub(complete, PATH.read_bytes().decode()).encode())


if __name__ == "__main__":
    main(os.path.abspath(sys.argv[1]))
