"""Writes the generated pages from docstrings and data: python -m tests.docs.pages"""

import itertools
from pathlib import Path

from bbalg.theorems import markup
from bbalg.theorems.numbering import KINDS, topic
from bbalg.theorems.registry import CHECKS, EXTENSIONS
from tests.docs import published_page

DOCS = Path(__file__).parents[2] / "docs"

THEOREMS = """# Theorems

Each theorem, lemma, proposition and corollary of "Spectral Theory of Semisimple Bivariate Bicycle
Codes" (Sabo, Can and Marquis) has a check, under the paper's number. [Verifying](verifying.md)
says how to run them, and [Errata](errata.md) which are false as printed. Where a hypothesis below
is weaker than the paper's, the statement holds in that generality.

`python -m tests.docs.pages` writes this page from the checks' docstrings.
"""

EXTENDED = r"""# Extensions

Where the hypothesis of a [statement](theorems.md) fails, `verify` checks the form below instead.

Let $p$ be the characteristic, and $\ell = p^s \ell'$ and $m = p^t m'$ with $p \nmid \ell' m'$.
The *reduced ring* has the orders $\ell'$ and $m'$, and the same orbits $O$ as $R$. The ring $R$
is the product of the local rings $R_O = e_O R$. An *axis ring* is the quotient in which all
variables but one are 1.

`python -m tests.docs.pages` writes this page from the checks' docstrings.
"""


def escaped(text):
    return "".join(
        f"${latex}$" if latex else "".join("\\" + c if c in "|<>*_~" else c for c in plain)
        for plain, latex in markup.parts(text)
    )


def page(opening, numbers, paragraphs):
    blocks = [opening.strip()]
    for name, group in itertools.groupby(sorted(numbers), topic):
        blocks.append(f"## {name}")
        for number in group:
            blocks += [f"### {KINDS[number]} {number}", *paragraphs(number)]
    return "\n\n".join(blocks) + "\n"


def printed(number):
    check = CHECKS[number]
    claim, method = map(escaped, check.paragraphs)
    names = ", ".join(f"`{name}`" for name in check.implemented_by.split(", "))
    link = f" ([extension](extensions.md#{KINDS[number].lower()}-{number}))"
    facts = [
        f"- Hypothesis: {escaped(check.hypothesis)}{link * (number in EXTENSIONS)}",
        f"- Implemented by: {names}",
        f"- Check: {method}",
    ]
    return [f"**{escaped(check.name)}.** {claim}", "\n".join(facts)]


def extended(number):
    form = EXTENSIONS[number]
    proof = escaped(form.proof or "Conjecture. This form has no proof.").replace(
        "Proof.", "*Proof.*"
    )
    claim = f"**{escaped(CHECKS[number].name)}.** {escaped(form.statement)}"
    same = form.method == CHECKS[number].paragraphs[1]
    return [claim, proof, *([] if same else [f"*Check.* {escaped(form.method)}"])]


PAGES = {
    "theorems.md": lambda: page(THEOREMS, CHECKS, printed),
    "extensions.md": lambda: page(EXTENDED, EXTENSIONS, extended),
    "published-distances.md": published_page.page,
}


def write_pages():
    for file, write in PAGES.items():
        (DOCS / file).write_text(write(), "utf-8")


if __name__ == "__main__":
    write_pages()
