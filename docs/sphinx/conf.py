"""Settings of the rendered manual: ``make docs``."""

import sys
from pathlib import Path

from sphinx.application import Sphinx

import bbalg

HERE = Path(__file__).parent
sys.path[:0] = [str(HERE), str(HERE.parents[1])]

project = "bbalg"
release = bbalg.__version__
extensions = [
    "myst_nb",
    "sphinx.ext.autodoc",
    "sphinx.ext.mathjax",
    "sphinx-mathjax-offline",
    "contents",
    "reference",
]

root_doc = "docs/index"
include_patterns = ["README.md", "docs/*.md", "notebooks/*.ipynb", "tests/data/README.md"]
exclude_patterns = [".*", "bbalg", "build"]

myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
myst_update_mathjax = False
nb_execution_mode = "off"
smartquotes = False  # they would turn the hyphens of an option into a dash

add_module_names = False
autodoc_member_order = "groupwise"
maximum_signature_line_length = 90
toc_object_entries = False  # each section starts with links to its names

html_theme = "furo"
html_title = f"bbalg {release}"
html_static_path = ["static"]
html_css_files = ["manual.css"]
html_extra_path = ["index.html"]
html_copy_source = False
html_show_copyright = False


def setup(app: Sphinx) -> None:
    """Load MathJax on every page: Sphinx sees no formula in the HTML of a notebook's output."""
    app.set_html_assets_policy("always")
