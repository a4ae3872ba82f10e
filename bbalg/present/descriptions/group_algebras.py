"""Group algebras and two-block codes, as formulas and as reports."""

import re
import unicodedata
from typing import Any

from bbalg.codes.two_block.code import TwoBlockCode
from bbalg.codes.two_block.dimension import BlockDimensions
from bbalg.formats import group_algebras as _json_forms  # noqa: F401 (the import registers them)
from bbalg.group_algebras.algebra import GroupAlgebra
from bbalg.group_algebras.blocks import AlgebraBlock, CentralIdempotents
from bbalg.group_algebras.element import GroupAlgebraElement, written_term, written_terms
from bbalg.group_algebras.group import NAME, FiniteGroup
from bbalg.group_algebras.ideals import OneSidedIdeal
from bbalg.group_algebras.relators import spell
from bbalg.present.descriptions.algebra import first_rows
from bbalg.present.descriptions.code_tables import definition
from bbalg.present.document import (
    Block,
    Equations,
    Facts,
    Heading,
    Line,
    Math,
    Options,
    Paragraph,
    Table,
    describe,
)
from bbalg.present.notation import MAX_TERMS, formula, listed, notation, parameters

_MAX_DEFINITION = 200  # characters of a group's definition that a formula shows

_CARET = r"\^(?:[-+]?[0-9]+|(?=\w|\([^()]*\)))"  # before a number, a name or a word in brackets
_PRESENTATION = re.compile(rf"(?:{NAME.pattern}|{_CARET}|[0-9*()\[\],=| ])*+")
_PART = re.compile(
    rf"\^(?P<exponent>[-+]?[0-9]+|{NAME.pattern})|\^\((?P<word>[^()]*)\)"
    rf"|(?P<name>{NAME.pattern})|\*"
)


def _name_latex(name: str) -> str:
    letters = name.rstrip("0123456789")
    index = name.removeprefix(letters)
    if not letters.isascii():
        letters = "\\" + unicodedata.name(letters).split()[-1].lower().replace("lamda", "lambda")
    elif len(letters) > 1:
        letters = rf"\mathit{{{letters}}}"
    return f"{letters}_{{{index}}}" if index else letters


def words_formula(text: str, w_is_scalar: bool = False) -> Math:
    """Return sums and products of generators, as the package writes them, with their LaTeX."""

    def written(match: re.Match[str]) -> str:
        if exponent := match["exponent"] or match["word"]:
            return f"^{{{_PART.sub(written, exponent)}}}"
        if match["name"] == "w" and w_is_scalar:
            return r"\omega"
        return _name_latex(match["name"]) if match["name"] else " "

    return Math(text, _PART.sub(written, text))


def _sum(algebra: GroupAlgebra, terms: list[str], shorten: bool) -> Math | Line:
    w_is_scalar = algebra.field.e > 1
    if not shorten or len(terms) <= MAX_TERMS:
        return words_formula(" + ".join(terms) or "0", w_is_scalar)
    start = words_formula(" + ".join(terms[: MAX_TERMS // 2]), w_is_scalar)
    cut = Math(f"{start.text} + ...", rf"{start.latex} + \cdots")
    return Line(cut, f" (shortened: {len(terms)} terms in all)")


@notation.register
def _(value: GroupAlgebraElement, shorten: bool) -> Math | Line:
    return _sum(value.algebra, written_terms(value), shorten)


@notation.register
def _(value: FiniteGroup, shorten: bool) -> Math | str:
    """A saved group's title may be any text, so only a well-formed one becomes a formula."""
    text = str(value)
    if shorten and len(text) > _MAX_DEFINITION:
        return f"a group of order {value.order}"
    if not _PRESENTATION.fullmatch(text) or text.startswith("SmallGroup("):
        return text
    latex = words_formula(text).latex.replace("|", r"\mid")
    return Math(f"<{text}>", rf"\langle {latex} \rangle")


@notation.register
def _(value: GroupAlgebra, shorten: bool) -> Line:
    field = Math(f"{value.field}[G]", rf"\mathbb{{F}}_{{{value.q}}}[G]")
    return Line(field, ", ", Math("G = ", "G ={}"), value.group)


@notation.register
def _(value: AlgebraBlock, shorten: bool) -> Math | str:
    if value.degree is None:
        return repr(value)
    power = f"^{{{value.degree}}}" if value.degree > 1 else ""
    latex = rf"\mathbb{{F}}_{{{value.idempotent.algebra.q}{power}}}"
    if value.matrix_size != 1:
        latex = f"M_{{{value.matrix_size}}}({latex})"
    return Math(repr(value), latex)


@notation.register
def _(value: OneSidedIdeal, shorten: bool) -> Line:
    generators = listed(value.gens or [0], shorten, (formula("<"), formula(">")))
    return Line(f"{value.side} ideal ", generators)


@notation.register
def _(value: TwoBlockCode, shorten: bool) -> Line:
    return Line(Math("TwoBlock", r"\mathrm{TwoBlock}"), (value.a, value.b))


def two_block_facts(code: TwoBlockCode) -> list[tuple[Any, Any]]:
    """Return the rows that say which code this is."""
    return [("algebra", code.algebra), (formula("a"), code.a), (formula("b"), code.b)]


@describe.register
def _(code: TwoBlockCode, options: Options) -> list[Block]:
    return [Heading(Line(parameters(code), " two-block code")), Facts(two_block_facts(code))]


@definition.register
def _(code: TwoBlockCode) -> dict[Any, Any]:
    return {"group": code.algebra.group, formula("a"): code.a, formula("b"): code.b}


def _class_sum_name(algebra: GroupAlgebra) -> str:
    """Return a letter for class sums that no generator has."""
    taken = {name.rstrip("0123456789") for name in algebra.names}
    return next(letter for letter in "KCSTUVWXYZABDEFHIJLMN" if letter not in taken)


def _by_class_sums(element: GroupAlgebraElement) -> dict[int, str]:
    """Return the term of each class that occurs. A class of one element is written as that."""
    algebra = element.algebra
    letter = _class_sum_name(algebra)
    terms = {}
    for place, members in enumerate(algebra.group.classes):
        if coefficient := int(element.vector[members[0]]):
            word = spell(algebra.names, algebra.group.words[members[0]])
            name = word if len(members) == 1 else f"{letter}{place}"
            terms[place] = written_term(algebra.field.format(coefficient), name)
    return terms


def _class_sums(algebra: GroupAlgebra, places: list[int], options: Options) -> list[Block]:
    """Say what the class sums at some places of the list of classes are."""
    classes = algebra.group.classes
    shown, note = first_rows([place for place in places if len(classes[place]) > 1], options)
    if not shown:
        return []
    letter = _class_sum_name(algebra)
    rows = [
        (words_formula(f"{letter}{i}"), algebra.monomial(classes[i][0]), len(classes[i]))
        for i in shown
    ]
    meaning = Paragraph("A class sum is the sum of all conjugates of one group element.")
    return [meaning, Table(("class sum", "conjugates of", "terms"), rows), *note]


@describe.register
def _(table: CentralIdempotents, options: Options) -> list[Block]:
    algebra = table.algebra
    blocks, note = first_rows(table.blocks, options)
    equations = []
    used: set[int] = set()
    for block in blocks:
        terms = _by_class_sums(block.idempotent)
        used.update(terms)
        total = _sum(algebra, list(terms.values()), options.shorten)
        equations.append((formula(f"e_{block.label}"), total))
    header = ["idempotent", "dimension"]
    rows: list[list[Any]] = [[formula(f"e_{block.label}"), block.dim] for block in blocks]
    if algebra.is_semisimple:
        header.append("factor")
        rows = [[*row, block] for row, block in zip(rows, blocks, strict=True)]
    return [
        Heading("Primitive central idempotents"),
        Facts([("algebra", algebra), ("dimension", algebra.dim)]),
        Table(header, rows),
        Equations(equations),
        *note,
        *_class_sums(algebra, sorted(used), options),
    ]


@describe.register
def _(found: BlockDimensions, options: Options) -> list[Block]:
    blocks, note = first_rows(found.blocks, options)
    k = formula("k")
    rows: list[tuple[Any, ...]]
    if found.ranks is None:
        header: tuple[Any, ...] = "block", "dimension", k
        rows = [(block.label, block.dim, found[block.label]) for block in blocks]
    else:
        ranks = (Line("rank of ", formula(name)) for name in "ab")
        header = "block", "factor", *ranks, k
        rows = [
            (block.label, block, *found.ranks[block.label], found[block.label]) for block in blocks
        ]
    total = Paragraph(Line("In all, ", formula(f"k = {sum(found.shares)}"), "."))
    return [Table(header, rows), *note, total]
