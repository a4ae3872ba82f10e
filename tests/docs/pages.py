"""Writes docs/theorems.md from docstrings: python -m tests.docs.pages"""

from pathlib import Path

from bbalg.theorems.registry import CHECKS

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


PAGES = {"theorems.md": theorems}

if __name__ == "__main__":
    for file, write in PAGES.items():
        (DOCS / file).write_text(write(), "utf-8")
