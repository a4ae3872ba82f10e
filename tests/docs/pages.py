"""Writes docs/theorems.md and docs/api.md from docstrings: python -m tests.docs.pages"""

import functools
import inspect
from pathlib import Path

import bbalg
from bbalg.codes.bounds.colon import ColonBound
from bbalg.codes.ideals import CodeIdeals
from bbalg.codes.logicals import Logicals
from bbalg.codes.metachecks import Metachecks
from bbalg.codes.symmetries import BlockMap, Symmetries
from bbalg.codes.tori import AllTori
from bbalg.explore.searches import SearchResult
from bbalg.theorems.registry import CHECKS
from bbalg.theorems.results import Verification

DOCS = Path(__file__).parents[2] / "docs"

INTRODUCTION = """# Theorems

Each theorem, lemma, proposition and corollary of "Spectral Theory of Semisimple Bivariate Bicycle
Codes" (Sabo, Can and Marquis) has a check, under the paper's number. [Verifying](verifying.md)
says how to run them, and [Errata](errata.md) which are false as printed. Where a hypothesis below
is weaker than the paper's, the statement holds in that generality.

`python -m tests.docs.pages` writes this page from the checks' docstrings.

| No. | Statement | Hypothesis | Implemented by | How it is checked |
|---|---|---|---|---|
"""


def escaped(text):
    return "".join("\\" + c if c in "|<>*_~" else c for c in text)


def theorems():
    lines = []
    for number, check in sorted(CHECKS.items()):
        claim, method = map(escaped, check.paragraphs)
        names = ", ".join(f"`{name}`" for name in check.implemented_by.split(", "))
        cells = number, f"**{check.name}.** {claim}", escaped(check.hypothesis), names, method
        lines.append("| " + " | ".join(map(str, cells)) + " |\n")
    return INTRODUCTION + "".join(lines)


API = """# API reference

The public names, each with the first line of its docstring; `help()` has the rest and examples.
`python -m tests.docs.pages` writes this page.
"""
RESULTS = CodeIdeals, ColonBound, Logicals, Metachecks, Symmetries, BlockMap, Verification


def entry(name, value):
    if callable(value) and inspect.isroutine(value):
        parameters = [p for p in inspect.signature(value).parameters.values() if p.name != "self"]
        name += str(inspect.Signature([p.replace(annotation=p.empty) for p in parameters]))
    summary = (inspect.getdoc(value) or "").partition("\n")[0]
    return f"| `{name}` | {escaped(summary)} |\n"


def table(title, owner, names):
    rows = "".join(entry(name, getattr(owner, name)) for name in sorted(names, key=str.lower))
    return f"\n## {title}\n\n| Name | Meaning |\n|---|---|\n{rows}"


def members(kind):
    kinds = property, functools.cached_property, classmethod, type(members)
    return [n for n, v in vars(kind).items() if not n.startswith("_") and isinstance(v, kinds)]


def classes():
    values = [getattr(bbalg, name) for name in sorted(bbalg.__all__)]
    more = bbalg.spectral.Regions, bbalg.structure.Gate, AllTori, SearchResult
    return [*filter(inspect.isclass, values), *RESULTS, *more]


def api():
    values = {name: getattr(bbalg, name) for name in sorted(bbalg.__all__)}
    modules = {name: value for name, value in values.items() if inspect.ismodule(value)}
    parts = [API, table("`bbalg`", bbalg, set(values) - set(modules))]
    parts += [table(f"`bbalg.{name}`", module, module.__all__) for name, module in modules.items()]
    parts += [table(f"`{k.__name__}`", k, members(k)) for k in classes() if members(k)]
    return "".join(parts)


PAGES = {"theorems.md": theorems, "api.md": api}

if __name__ == "__main__":
    for file, write in PAGES.items():
        (DOCS / file).write_text(write(), "utf-8")
