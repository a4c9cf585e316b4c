"""Usage: check_links.py PAGE...

Fails unless each relative link in these Markdown pages leads to a file, and its anchor to a heading.
"""

import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

CODE_BLOCK = re.compile(r"^```.*?^```$", re.MULTILINE | re.DOTALL)
CODE_SPAN = re.compile(r"`[^`]*`")
HEADING = re.compile(r"^#+ (.*)", re.MULTILINE)
RELATIVE_LINK = re.compile(r"\]\((?![a-z]+:)([^)#]*)#?([^)]*)\)")


def prose(page: Path) -> str:
    return CODE_BLOCK.sub("", page.read_text("utf-8"))


def anchors(page: Path) -> Iterator[str]:
    """As GitHub makes them. A heading that repeats gets -1, -2 and so on."""
    seen: Counter[str] = Counter()
    for heading in HEADING.findall(prose(page)):
        anchor = re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
        yield f"{anchor}-{seen[anchor]}" if seen[anchor] else anchor
        seen[anchor] += 1


def broken_links(page: Path) -> Iterator[str]:
    for path, anchor in RELATIVE_LINK.findall(CODE_SPAN.sub("", prose(page))):
        target = page.parent / path if path else page
        if not target.exists():
            yield f"{page}: there is no file {path}"
        elif anchor and target.suffix == ".md" and anchor not in anchors(target):
            yield f"{page}: {target.name} has no heading for #{anchor}"


if __name__ == "__main__":
    faults = [fault for name in sys.argv[1:] for fault in broken_links(Path(name))]
    sys.exit("\n".join(faults) or None)
