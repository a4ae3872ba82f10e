"""Writes docs/theorems.md from the checks' docstrings: python -m tests.theorems.page"""

from pathlib import Path

from bbalg.theorems.registry import CHECKS

PAGE = Path(__file__).parents[2] / "docs" / "theorems.md"

INTRODUCTION = """# Theorems

Each theorem, lemma, proposition and corollary of "Spectral Theory of Semisimple Bivariate Bicycle
Codes" (Sabo, Can and Marquis) has a check, under the paper's number. [Verifying](verifying.md)
says how to run them, and [Errata](errata.md) which are false as printed. Where a hypothesis below
is weaker than the paper's, the statement holds in that generality.

`python -m tests.theorems.page` writes this page from the checks' docstrings.

| No. | Statement | Hypothesis | Implemented by | How it is checked |
|---|---|---|---|---|
"""


def escaped(text):
    return "".join("\\" + c if c in "|<>*_~" else c for c in text)


def page():
    lines = []
    for number, check in sorted(CHECKS.items()):
        claim, method = map(escaped, check.paragraphs)
        names = ", ".join(f"`{name}`" for name in check.implemented_by.split(", "))
        cells = number, f"**{check.name}.** {claim}", escaped(check.hypothesis), names, method
        lines.append("| " + " | ".join(map(str, cells)) + " |\n")
    return INTRODUCTION + "".join(lines)


if __name__ == "__main__":
    PAGE.write_text(page(), "utf-8")
