"""Writes the licences of the other people's code that a build for one platform contains."""

import argparse
import json
import os
import shutil
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from importlib.metadata import distribution
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FILE_STARTS = ("licen", "copying", "copyright", "notice", "unlicense")
DEBIAN_DOCS = Path("/usr/share/doc")


def output(*command: str) -> str:
    return subprocess.check_output(command, cwd=ROOT, encoding="utf-8")


def crates(target: str) -> Iterator[tuple[str, list[Path]]]:
    """Each crate that is linked in, with its licence files."""
    linked = output(
        *f"cargo tree --locked --target {target} --edges normal,no-proc-macro".split(),
        "--prefix=none",
    )
    names = {tuple(line.split()[:2]) for line in linked.splitlines()}
    metadata = output(
        *f"cargo metadata --locked --format-version 1 --filter-platform {target}".split()
    )
    for crate in json.loads(metadata)["packages"]:
        if crate["source"] and (crate["name"], f"v{crate['version']}") in names:
            files = sorted(Path(crate["manifest_path"]).parent.iterdir())
            yield (
                f"{crate['name']} {crate['version']} ({crate['license']})",
                [file for file in files if file.name.lower().startswith(FILE_STARTS)],
            )


def runtimes(target: str) -> Iterator[tuple[str, list[Path]]]:
    """What the linker adds."""
    if "windows" in target:
        yield "The MinGW-w64 runtime", [DEBIAN_DOCS / "mingw-w64-common/copyright"]
    else:
        zig = Path(str(distribution("ziglang").locate_file("ziglang")))
        yield "Zig's compiler runtime", [zig / "LICENSE"]
        yield "LLVM's libunwind", [zig / "lib/libunwind/LICENSE.TXT"]


def copy_for_standard_library(folder: Path) -> None:
    sysroot = output(os.environ.get("RUSTC", "rustc"), "--print", "sysroot").strip()
    docs = Path(sysroot, "share/doc")
    if (page := docs / "rust/COPYRIGHT-library.html").exists():
        shutil.copy(page, folder / "LICENSE-RUST.html")
    else:
        shutil.copy(docs / "rust-web-src/copyright", folder / "LICENSE-RUST")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("target")
    parser.add_argument("folder", type=Path)
    args = parser.parse_args()

    # Many crates have the same text, which then stands once.
    owners = defaultdict(list)
    for owner, files in [*crates(args.target), *runtimes(args.target)]:
        if not files:
            sys.exit(f"{owner} comes with no licence file")
        for file in files:
            owners[file.read_text("utf-8").strip()].append(owner)

    rule = "=" * 80
    parts = [
        "\n".join([rule, *names, rule, "", text]) for text, names in owners.items()
    ]
    (args.folder / "LICENSE-THIRD-PARTY").write_text("\n\n".join(parts) + "\n", "utf-8")
    copy_for_standard_library(args.folder)


if __name__ == "__main__":
    main()
