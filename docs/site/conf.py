"""Sphinx's settings. The pages are plain Markdown, so that they also read well in the repository."""

import re
from importlib.metadata import version as version_of

from sphinx.application import Sphinx

project = "oddcut"
release = version_of("oddcut")
extensions = ["breathe", "myst_parser", "sphinx.ext.autodoc"]

root_doc = "README"
include_patterns = ["*.md", "docs/*.md", "docs/site/*.rst", "tests/release/README.md"]
exclude_patterns = ["target", ".git"]
myst_heading_anchors = 4
smartquotes = False
# In a docstring, as in Markdown, backticks mean code.
default_role = "code"

autodoc_member_order = "bysource"
# Written out, NumPy's ArrayLike would fill three lines.
autodoc_typehints = "none"
autodoc_preserve_defaults = True
autoclass_content = "both"
toc_object_entries_show_parents = "hide"
maximum_signature_line_length = 90

breathe_default_project = "oddcut"
breathe_domain_by_extension = {"h": "c"}
breathe_show_define_initializer = True
breathe_show_include = False

html_theme = "furo"
html_title = f"oddcut {release}"
html_show_copyright = False
# So that lines of 100 characters fit.
html_theme_options = {"light_css_variables": {"code-font-size": "11.5px"}}


def add_menu(_: Sphinx, page: str, source: list[str]) -> None:
    """The README's table of pages is the site's menu."""
    if page != root_doc:
        return
    table = source[0].split("\n## Documentation\n")[1]
    for caption, links in re.findall(
        r"^\| ([\w ]+) \| (\[.*) \|$", table, re.MULTILINE
    ):
        entries = re.findall(r"\[(.*?)\]\((.*?)\)", links)
        if caption == "Languages":
            entries += [
                (f"{name} reference", f"docs/site/{name.lower()}")
                for name in ("Python", "C")
            ]
        lines = "".join(f"{title} <{path}>\n" for title, path in entries)
        source[0] += f"\n```{{toctree}}\n:hidden:\n:caption: {caption}\n{lines}```\n"


def setup(app: Sphinx) -> None:
    app.connect("source-read", add_menu)
