"""Holds a header and a library against the list of what the C ABI has promised."""

import argparse
import re
import subprocess
import sys
from pathlib import Path


def output(*command: str) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def declarations(header: str) -> list[str]:
    """The constants, types and functions, one a line and without the names of parameters."""
    code = re.sub(r"/\*.*?\*/|//[^\n]*", "", header, flags=re.DOTALL)
    code = re.sub(r"#define ODDCUT_API.*|ODDCUT_API", "", code)
    constants = re.findall(r"^#define (\w+) +(\S.*?) *$", code, flags=re.MULTILINE)
    found = [f"constant {name} {value}" for name, value in constants]
    code = re.sub(r"#ifdef __cplusplus.*?#endif|#[^\n]*", "", code, flags=re.DOTALL)
    for statement in re.findall(r"((?:[^;{]|\{[^}]*\})+);", code):
        text = " ".join(statement.split())
        text = re.sub(r"(?:(?<=\w) |(?<=\*))\w+(?=,|\)$)", "", text)
        found.append(text if text.startswith("typedef") else f"function {text}")
    return found


def exports(library: str) -> list[str]:
    sonames = re.findall(
        r"SONAME +(\S+)", output("objdump", "--private-headers", library)
    )
    symbols = output(
        "nm", "--dynamic", "--defined-only", "--format=just-symbols", library
    )
    return [f"soname {name}" for name in sonames] + [
        f"symbol {s}" for s in symbols.split()
    ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("list", type=Path)
    parser.add_argument("header", type=Path)
    parser.add_argument("library")
    parser.add_argument(
        "--append", action="store_true", help="add what is new to the list"
    )
    args = parser.parse_args()

    promised = [
        line for line in args.list.read_text().splitlines() if line and line[0] != "#"
    ]
    present = exports(args.library) + declarations(args.header.read_text())
    if broken := [line for line in promised if line not in present]:
        sys.exit(
            "\n  ".join(
                ["Programs rely on these, which are gone or have changed:", *broken]
            )
        )

    new = [line for line in present if line not in promised]
    if args.append:
        with args.list.open("a") as file:
            file.writelines(f"{line}\n" for line in new)
    elif new:
        print("\n  ".join([f"`make abi` adds these to {args.list}:", *new]))


if __name__ == "__main__":
    main()
