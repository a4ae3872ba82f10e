"""Make the sidebar from the links of the index page, which so needs no directive."""

import re

from sphinx.application import Sphinx


def _toctree(part: str) -> str:
    caption = part.partition("\n")[0]
    pages = "".join(
        f"{title} <{path}>\n" for title, path in re.findall(r"\[(.+?)\]\((.+?)\)", part)
    )
    return f"\n```{{toctree}}\n:hidden:\n:caption: {caption}\n\n{pages}```\n"


def _add_toctrees(app: Sphinx, page: str, source: list[str]) -> None:
    if page == app.config.root_doc:
        source[0] += "".join(map(_toctree, source[0].split("\n## ")[1:]))


def setup(app: Sphinx) -> None:
    """Register the extension."""
    app.connect("source-read", _add_toctrees)
