"""Writes the generated pages from docstrings and data: python -m tests.docs.pages"""

import itertools
from pathlib import Path

from bbalg.theorems import markup
from bbalg.theorems.families.registry import FAMILIES
from bbalg.theorems.numbering import KINDS, topic
from bbalg.theorems.registry import CHECKS, EXTENSIONS, FURTHER
from tests.docs import published_page

DOCS = Path(__file__).parents[2] / "docs"

THEOREMS = r"""# Theorems

This page says how bbalg checks the statements of "Spectral Theory of Semisimple Bivariate
Bicycle Codes" (Sabo, Can and Marquis). Each theorem, lemma, proposition and corollary has a check
under the paper's number. For example, `bbalg verify gross --only 69` checks Theorem 69 on the
[[144,12,12]] code. [Verifying](verifying.md) explains the report, and [Errata](errata.md) lists the
statements that are false as printed.

An entry gives the statement, its hypothesis, its
[scope](verifying.md#what-was-verified-of-your-code), the functions that implement it, and how it
is checked. Where a hypothesis is weaker than the paper's, the statement holds in that generality.
Throughout, $R = \mathbb{F}_q[x, y] / (x^\ell - 1, y^m - 1)$ has the characteristic $p$.

A check computes two sides by different methods and compares them. A side is *symbolic* if it is
computed from ideals, with no roots of unity. The *subject* is the code or ring that you gave, and a
*drawn* instance is a random one. The [glossary](glossary.md) defines the other terms.

`python -m tests.docs.pages` writes this page from the checks' docstrings.
"""

EXTENDED = r"""# Extensions

Most [statements of the paper](theorems.md) assume a semisimple ring. Most published codes lack one.
This page gives forms of the statements that hold more generally, with proofs. Where the printed
hypothesis fails, `verify` checks that form instead. For example, `bbalg verify gross --only 81`
counts the common zeros of the [[144,12,12]] code with their multiplicities. Some statements have
further forms, which are checked whenever they apply. The
[scope](verifying.md#what-was-verified-of-your-code) of a form says what its check examines.

Let $p$ be the characteristic, and $\ell = p^s \ell'$ and $m = p^t m'$ with $p \nmid \ell' m'$.
The *reduced ring* has the orders $\ell'$ and $m'$, and the same orbits $O$ as $R$. Its pairs of
roots form the *reduced grid*. The ring $R$ is the product of the local rings $R_O = e_O R$, where
$e_O$ is the primitive idempotent of $O$. An *axis ring* is the quotient in which all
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
    hypothesis = escaped(check.hypothesis)
    if number in EXTENSIONS or number in FURTHER:
        hypothesis += f" ([extension](extensions.md#{KINDS[number].lower()}-{number}))"
    facts = [
        f"- Hypothesis: {hypothesis}",
        f"- Scope: {check.scope}",
        f"- Implemented by: {names}",
        f"- Check: {method}",
    ]
    return [f"**{escaped(check.name)}.** {claim}", "\n".join(facts)]


def proved(form, known_method=None):
    proof = escaped(form.proof or "Conjecture. This form has no proof.")
    paragraphs = [
        f"**{escaped(form.title)}** (scope: {form.scope}). {escaped(form.statement)}",
        proof.replace("Proof.", "*Proof.*"),
    ]
    if form.method != known_method:
        paragraphs.append(f"*Check.* {escaped(form.method)}")
    return paragraphs


def extended(number):
    _, printed_method = CHECKS[number].paragraphs
    forms = [EXTENSIONS[number]] if number in EXTENSIONS else []
    forms += FURTHER.get(number, [])
    return [paragraph for form in forms for paragraph in proved(form, printed_method)]


def of_family(family):
    blocks = [f"## {family.title}", family.introduction.strip()]
    for number, form in sorted(family.checks.items()):
        blocks += [f"### {KINDS[number]} {number} for `{family.kind.__name__}`", *proved(form)]
    return "\n" + "\n\n".join(blocks) + "\n"


def extensions_page():
    families = sorted(FAMILIES.values(), key=lambda family: family.title)
    return page(EXTENDED, {*EXTENSIONS, *FURTHER}, extended) + "".join(map(of_family, families))


PAGES = {
    "theorems.md": lambda: page(THEOREMS, CHECKS, printed),
    "extensions.md": extensions_page,
    "published-distances.md": published_page.page,
}


def write_pages():
    for file, write in PAGES.items():
        (DOCS / file).write_text(write(), "utf-8")


if __name__ == "__main__":
    write_pages()
