"""Turn the lists of names in docs/api.md into links, and have autodoc describe each name."""

import inspect
import re
import sys
from functools import cached_property

from docutils import nodes
from signatures import show_as_written
from sphinx.addnodes import pending_xref
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.ext.napoleon import GoogleDocstring

import bbalg
from tests.public import HEADING, LIST, NAME, entries, names_in, owner_of

PAGE = "docs/api"
OPERATORS = ("__call__", "__add__", "__matmul__", "__pow__")  # shown if they have a docstring


def _paths() -> dict[int, str]:
    """Return the public path of each listed object, by its id; the first listing counts."""
    paths = {id(bbalg): "bbalg"}
    for owner, name in entries():
        if inspect.ismodule(owner):
            paths.setdefault(id(getattr(owner, name)), f"{paths[id(owner)]}.{name}")
    return paths


class _Reference:
    """Writes the directives for the sections of the page."""

    def __init__(self) -> None:
        self.paths = _paths()
        self.with_section = {owner for owner, _ in entries()}
        self.described: set[object] = set()  # an owner may have a second section

    def path(self, value: object) -> str:
        return self.paths.get(id(value)) or f"{value.__module__}.{value.__name__}"

    def link(self, owner: object, name: str) -> str:
        if inspect.ismodule(owner):
            return f"{{py:obj}}`{name} <{self.path(getattr(owner, name))}>`"
        return f"{{py:obj}}`{name} <{self.path(owner)}.{name}>`"

    def of_class(self, kind: type, names: list[str]) -> str:
        if kind in self.described:
            return "".join(self.of_member(kind, name) for name in names)
        show_as_written(kind)
        declared = {*vars(kind), *inspect.get_annotations(kind)}
        own = [name for name in names if name in declared]
        others = [name for name in names if name not in declared]  # inherited, or set in __init__
        special = [name for name in OPERATORS if name in vars(kind) and vars(kind)[name].__doc__]
        text = f".. autoclass:: {self.path(kind)}\n"
        if own:
            text += f"   :members: {', '.join(own)}\n   :undoc-members:\n"
        text += f"   :special-members: {', '.join(special)}\n" if special else ""
        return "\n".join([text, *(self.of_member(kind, name) for name in others)])

    def of_member(self, kind: type, name: str) -> str:
        member = getattr(kind, name, None)
        if callable(member):
            directive = "automethod"
        elif isinstance(member, property | cached_property):
            directive = "autoproperty"
        elif member is None:
            directive = "py:attribute"
        else:
            directive = "autoattribute"
        return f".. {directive}:: {self.path(kind)}.{name}\n\n"

    def of_module(self, module: object, names: list[str]) -> str:
        path = self.path(module)
        sys.modules.setdefault(path, module)  # bbalg.plot is only an attribute
        directive = "currentmodule" if module in self.described else "automodule"
        directives = [f".. {directive}:: {path}\n"]
        for name in names:
            value = getattr(module, name)
            if self.path(value) == f"{path}.{name}":
                directives.append(self.of_name(value))
        return "\n".join(directives)

    def of_name(self, value: object) -> str:
        if not callable(value) and not inspect.ismodule(value):
            return f".. autodata:: {self.path(value)}\n   :no-value:\n"
        if value in self.with_section:
            return ""
        show_as_written(value)
        if inspect.isclass(value):
            kind = "exception" if issubclass(value, Exception) else "class"
            return f".. auto{kind}:: {self.path(value)}\n"
        return f".. autofunction:: {self.path(value)}\n"

    def section(self, text: str) -> str:
        owner = owner_of(text)
        if owner is None:
            aliases = re.findall(r"^\| `(\w+)` \|", text, re.MULTILINE)
            targets = "".join(f".. py:type:: {name}\n   :no-typesetting:\n" for name in aliases)
            return _rst(f".. currentmodule:: None\n{targets}") + text
        write = self.of_module if inspect.ismodule(owner) else self.of_class
        linked = LIST.sub(lambda item: NAME.sub(lambda m: self.link(owner, m[1]), item[0]), text)
        directives = write(owner, names_in(text))
        self.described.add(owner)
        return linked + _rst(directives)


def _rst(text: str) -> str:
    return f"\n```{{eval-rst}}\n{text}```\n\n"


def _expand(app: Sphinx, page: str, source: list[str]) -> None:
    if page == PAGE:
        source[0] = "".join(map(_Reference().section, HEADING.split(source[0])))


def _drop_stock_docstrings(*event: object) -> None:
    lines = event[-1]
    if lines and lines[0].startswith("Alias for field number"):
        lines.clear()


def _render_sections(app: Sphinx, what: str, name: str, *rest: object) -> None:
    """Render ``Args:``. Properties are left out, since napoleon reads a colon there as a type."""
    lines = rest[-1]
    if what in ("class", "exception", "function", "method"):
        lines[:] = GoogleDocstring(lines, what=what, name=name).lines()


def _link_bare_name(
    app: Sphinx, env: BuildEnvironment, node: pending_xref, content: nodes.Element
) -> nodes.reference | None:
    """Link a class in a signature, which names no module."""
    if node.get("refdomain") != "py" or node["reftype"] != "class":
        return None
    node["refspecific"] = True
    return env.domains.python_domain.resolve_xref(
        env, node["refdoc"], app.builder, "class", node["reftarget"], node, content
    )


def setup(app: Sphinx) -> None:
    """Register the extension."""
    app.connect("source-read", _expand)
    app.connect("autodoc-process-docstring", _drop_stock_docstrings)
    app.connect("autodoc-process-docstring", _render_sections)
    app.connect("missing-reference", _link_bare_name)
