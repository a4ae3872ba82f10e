"""The reports on k over all tori: the theorem, the quotient and the smallest tori."""

import contextlib
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from bbalg.algebra.field import Array, Field
from bbalg.algebra.names import latex_letters
from bbalg.algebra.polynomial import Polynomial
from bbalg.algebra.short_vectors import shortest_basis
from bbalg.codes.tori import AllTori, SmallestTori, ToriQuotient, ToriTheorem, Torus, ZeroOrbit
from bbalg.formats.plain import plain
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
from bbalg.present.notation import MAX_TERMS, formula, listed, matrix, notation, times
from bbalg.runtime.errors import LimitError

MAX_SUMMANDS = 12  # of a sum for k; a longer one is given by a table of its terms
MAX_SUMMAND_DIGITS = 20  # of the two periods in a term that fits one column
MAX_MATRIX_SIDE = 24  # a larger matrix does not fit one column


def _plain(text: str) -> Math:
    """Return a formula that is spelled alike in text and in LaTeX."""
    return Math(text, text)


def _letter(name: str) -> Math:
    """Return the name of a side or a variable. The side l is set as in the paper."""
    if name == "l":
        return Math("l", r"\ell ")
    head, underscore, index = name.partition("_")
    letter = latex_letters([name])[head]
    return Math(name, f"{letter}_{{{index}}}" if underscore else letter)


def _filled(text: str, latex: str, *parts: Math) -> Math:
    """Return a formula from two patterns, with the parts in the places of {} or {0}, {1}, ..."""
    return Math(text.format(*(p.text for p in parts)), latex.format(*(p.latex for p in parts)))


def _brackets(periods: Sequence[Any], sides: Sequence[Math]) -> Math:
    """Return [u | l][v | m], without a bracket that is always 1."""
    pairs = [(n, side) for n, side in zip(periods, sides, strict=True) if n != 1]
    text = "".join(f"[{n} | {side.text}]" for n, side in pairs)
    return Math(text, "".join(rf"\,[{n} \mid {side.latex}]" for n, side in pairs))


def _cases(theorem: ToriTheorem, sides: list[Math]) -> list[Block]:
    """Return k as a table over the two greatest common divisors."""
    table = theorem.table or {}
    rows = sorted({i for i, _ in table})
    columns = sorted({j for _, j in table})
    first, second = (
        _filled(f"gcd({{}}, {period})", rf"\gcd({{}}, {period})", side)
        for side, period in zip(sides, theorem.periods, strict=True)
    )
    note = ["The value of ", formula("k"), ", by ", first, " in the rows and ", second]
    note.append(" in the columns.")
    if (1, 1) not in table:
        note += [" In all other cases ", _plain("k = 0"), "."]
    body = [(i, *(table[i, j] for j in columns)) for i in rows]
    claim = Line("depends only on ", first, " and ", second, ".")
    return [
        _statement(theorem, sides, claim),
        Table(("gcd", *columns), body, main=True, note=Line(*note)),
    ]


def _sum(theorem: ToriTheorem, sides: list[Math]) -> list[Block]:
    """Return k as a sum over the common zeros."""
    terms = theorem.terms
    bracket = _plain("[P]")
    legend = Line("Here ", bracket, " is 1 if ", formula("P"), " is true, and 0 otherwise.")
    statement = _statement(theorem, sides, "is a sum over the common zeros of the two polynomials:")
    digits = max(len(f"{u}{v}") for _, u, v in terms)
    if len(terms) > MAX_SUMMANDS or digits > MAX_SUMMAND_DIGITS:
        c, u, v = map(formula, ("c_i", "r_i", "s_i"))
        summand = _brackets((u.text, v.text), sides)
        total = _filled("sum of c_i {}", r"\sum_i c_i{}", summand)
        table = Table((c, u, v), terms, main=True, note=Line("The terms of ", formula("k"), "."))
        return [statement, Equations([(formula("k"), total)]), Paragraph(legend), table]
    summands = [_filled(f"{c} {{}}", f"{c}{{}}", _brackets((u, v), sides)) for c, u, v in terms]
    text = " + ".join(summand.text.strip() for summand in summands)
    latex = " + ".join(summand.latex for summand in summands)
    return [statement, Equations([(formula("k"), Math(text, latex))]), Paragraph(legend)]


def _statement(theorem: ToriTheorem, sides: list[Math], claim: Any) -> Paragraph:
    torus = _filled("{} x {}", r"{} \times {}", *sides)
    qudits = "qubits" if theorem.a.field.q == 2 else "qudits"
    start = ["On the ", torus, " torus, the number ", formula("k"), f" of logical {qudits} "]
    return Paragraph(Line(*start, claim))


def _formula(theorem: ToriTheorem) -> list[Block]:
    sides = list(map(_letter, theorem.sides))
    if theorem.periods == (1, 1):
        constant = sum(c for c, _, _ in theorem.terms)
        return [_statement(theorem, sides, f"is always {constant}.")]
    return _sum(theorem, sides) if theorem.table is None else _cases(theorem, sides)


def _field(field: Field) -> Math:
    return Math(str(field), rf"\mathbb{{F}}_{{{field.q}}}")


@describe.register
def _(theorem: ToriTheorem, options: Options) -> list[Block]:
    a = Line(Math("a = ", "a ={}"), theorem.a)
    b = Line(Math("b = ", "b ={}"), theorem.b)
    setting = Line("Let ", a, " and ", b, " over ", _field(theorem.a.field), ".")
    return [Heading("Theorem"), Paragraph(setting), *_formula(theorem)]


@describe.register
def _(tori: AllTori, options: Options) -> list[Block]:
    rows: list[tuple[Any, Any]] = [(formula("a"), tori.a), (formula("b"), tori.b)]
    rows.append(("field", _field(tori.a.field)))
    theorem: list[Block] = []
    if tori.is_finite:
        try:
            found = _theorem(tori)
            smallest: Any = times(found.periods)  # the same as smallest_torus, at no further cost
            theorem = [Heading("Theorem"), *_formula(found)]
        except LimitError as error:
            smallest = f"not computed: {error}"
        rows += [("largest k", tori.largest_k), ("smallest torus with it", smallest)]
    else:
        rows.append(
            ("largest k", "none: the common zeros are not finite, so k grows without bound")
        )
    blocks = [Facts(rows), *theorem]
    if tori.sizes:
        table = [(times(size), tori.k(*size)) for size in tori.sizes]
        blocks += [Heading("The given tori"), Table(("torus", formula("k")), table)]
    return blocks


def _theorem(tori: AllTori) -> ToriTheorem:
    """Return the theorem, in the first letters for the sides that no variable has."""
    choices = (("l", "m"), ("L", "M"), ("N_1", "N_2"))
    sides = next(pair for pair in choices if set(pair).isdisjoint(tori.a.names))
    return tori.theorem(*sides)


def _ideal(generators: Sequence[Polynomial]) -> Line:
    return listed(generators, False, (formula("<"), formula(">")))


def _zeros(zeros: Sequence[ZeroOrbit]) -> list[Block]:
    """Return the table of orbits, and the ideal of each."""
    if not zeros:
        return [Paragraph("There are no common zeros.")]
    orders = [Line("order of ", _letter(name)) for name in zeros[0].ideal[0].names]
    labels = [formula(f"P_{i + 1}") for i in range(len(zeros))]
    rows = [
        (label, zero.size, *(zero.orders or ["not computed"] * 2), zero.length)
        for label, zero in zip(labels, zeros, strict=True)
    ]
    note = "The orbits of common zeros, each named by the ideal that vanishes on it."
    ideals = [(label, _ideal(zero.ideal)) for label, zero in zip(labels, zeros, strict=True)]
    return [Table(("orbit", "size", *orders, "length"), rows, note=note), Equations(ideals)]


@describe.register
def _(zero: ZeroOrbit, options: Options) -> list[Block]:
    return _zeros([zero])


def _matrix(field: Field, entries: Array) -> Any:
    return matrix([[formula(field.format(entry)) for entry in row] for row in entries], False)


def _matrices(quotient: ToriQuotient, options: Options) -> list[Block]:
    first = quotient.groebner_basis[0]
    if quotient.dim > MAX_MATRIX_SIDE:
        size = times((quotient.dim, quotient.dim))
        where = " matrices are too large to print; they are in the attribute and JSON key matrices."
        return [Paragraph(Line("The two ", size, where))]
    named = list(zip(map(_letter, first.names), quotient.matrices, strict=True))
    legend = "In the matrix of a variable, each column is that variable times a basis monomial."
    blocks: list[Block] = [Paragraph(legend)]
    if options.medium != "terminal":
        return blocks + [Equations([(name, _matrix(first.field, rows))]) for name, rows in named]
    for name, rows in named:
        words = [[first.field.format(entry).replace(" ", "") for entry in row] for row in rows]
        width = max(len(word) for row in words for word in row)
        lines = [" ".join(word.rjust(width) for word in row) for row in words]
        labels = [name, *[""] * (len(lines) - 1)]
        blocks.append(Facts(list(zip(labels, lines, strict=True))))
    return blocks


@describe.register
def _(quotient: ToriQuotient, options: Options) -> list[Block]:
    first = quotient.groebner_basis[0]
    x, y = map(_letter, first.names)
    definition = _filled(
        "Q = {0}[{1}, {2}, 1/{1}, 1/{2}]/(a, b)",
        r"Q = {0}[{{{1}}}^{{\pm 1}}, {{{2}}}^{{\pm 1}}]/\langle a, b\rangle",
        *(_field(first.field), x, y),
    )
    summary = Line(
        *(definition, f" has dimension {quotient.dim}. Its reduced Groebner basis, in the "),
        *(f"{quotient.order} order with ", _filled("{} > {}", "{} > {}", x, y), ", is"),
    )
    relations = [(formula(f"g_{i + 1}"), g) for i, g in enumerate(quotient.groebner_basis)]
    blocks: list[Block] = [Heading("The quotient"), Paragraph(summary), Equations(relations)]
    if quotient.dim:
        basis = listed(quotient.basis, options.shorten)
        blocks += [Paragraph(Line("Its monomial basis is ", basis, "."))]
        blocks += _matrices(quotient, options)
    return [*blocks, Heading("Common zeros"), *_zeros(quotient.zeros)]


def _shape(torus: Torus) -> Any:
    """Return the sides of a plain torus, and the shortest vectors of a twisted one."""
    if torus.is_twisted:
        return listed([notation(vector, False) for vector in shortest_basis(torus.lattice)], False)
    (first, _), (_, second) = torus.lattice
    return times((first, second))


def _tori(tori: Sequence[Torus], note: Any = None) -> Table:
    rows = [(_shape(torus), torus.n, torus.k) for torus in tori]
    return Table(("torus", formula("n"), formula("k")), rows, note=note)


@describe.register
def _(torus: Torus, options: Options) -> list[Block]:
    return [_tori([torus])]


@describe.register
def _(found: SmallestTori, options: Options) -> list[Block]:
    kind = "plain or twisted" if found.twisted else "plain"
    wish = Math(f"k >= {found.at_least}", rf"k \ge {found.at_least}")
    if not found.tori:
        return [Paragraph(Line(f"No {kind} torus has ", wish, "."))]
    shown = found.tori[:MAX_TERMS] if options.shorten else found.tori
    note: list[Any] = [f"The smallest {kind} tori with ", wish, "."]
    if any(torus.is_twisted for torus in shown):
        note.append(" A twisted torus is given by the exponents of two monomials equal to 1.")
    if len(shown) < len(found):
        note.append(f" (shortened: {len(found)} in all)")
    return [Heading(f"The smallest {kind} tori"), _tori(shown, Line(*note))]


@dataclass(frozen=True)
class ToriReport:
    """What ``bbalg tori`` prints: the family, and the parts that were asked for."""

    tori: AllTori
    quotient: ToriQuotient | None = None
    smallest: tuple[SmallestTori, ...] = ()


@describe.register
def _(report: ToriReport, options: Options) -> list[Block]:
    parts = [report.tori, *([report.quotient] if report.quotient else []), *report.smallest]
    return [block for part in parts for block in describe(part, options) or []]


@plain.register
def _(theorem: ToriTheorem) -> Any:
    terms = [{"coefficient": c, "periods": [u, v]} for c, u, v in theorem.terms]
    return {"periods": list(theorem.periods), "terms": terms}


@plain.register
def _(quotient: ToriQuotient) -> Any:
    names = ("dim", "order", "groebner_basis", "basis", "matrices", "zeros")
    return {name: plain(getattr(quotient, name)) for name in names}


@plain.register
def _(torus: Torus) -> Any:
    return {"lattice": plain(torus.lattice), "n": torus.n, "k": torus.k}


@plain.register
def _(found: SmallestTori) -> Any:
    return {name: plain(getattr(found, name)) for name in ("at_least", "twisted", "n", "tori")}


@plain.register
def _(report: ToriReport) -> Any:
    tori = report.tori
    content = plain(tori) | {"names": list(tori.a.names), "formula": None}
    if tori.is_finite:
        with contextlib.suppress(LimitError):
            content["formula"] = plain(_theorem(tori))
    if report.quotient:
        content["quotient"] = plain(report.quotient)
    if report.smallest:
        content["smallest"] = plain(report.smallest)
    return content
