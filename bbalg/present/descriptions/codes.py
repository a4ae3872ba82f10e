"""Reports on BB codes, their ideals, their covers and their analyses."""

from collections.abc import Sequence
from typing import Any

from bbalg.algebra.ideals.ideal import Ideal
from bbalg.codes.analysis import Analysis
from bbalg.codes.code import BBCode
from bbalg.codes.covers import Cover
from bbalg.codes.ideals import NAMES, CodeIdeals
from bbalg.present.descriptions.algebra import basis_equations, orbit_labelling, section
from bbalg.present.descriptions.distances import bounds
from bbalg.present.document import (
    Block,
    Facts,
    Heading,
    Line,
    Math,
    Options,
    Paragraph,
    Table,
    describe,
)
from bbalg.present.notation import formula, listed, notation, parameters, triple

FEW_TERMS = 12  # in generators that are shown as they are
MAX_BASIS_MONOMIALS = 1024  # of a ring in which a Groebner basis is computed only to be shown


@notation.register
def _(value: BBCode, shorten: bool) -> Line:
    return Line(Math("BB", r"\mathrm{BB}"), (value.a, value.b))


@describe.register
def _(ideals: CodeIdeals, options: Options) -> list[Block]:
    named = {"<a, b>": ideals.checks, "<a>": ideals.of_a, "<b>": ideals.of_b}
    named |= {NAMES[name]: ideal for name, ideal in ideals.by_name().items()}
    generators: dict[Ideal, Any] = {}  # equal ideals are written alike, as the first of them is
    for ideal in named.values():
        if ideal not in generators:
            generators[ideal] = _generated(ideal)
    rows = [(formula(name), ideal.dim, generators[ideal]) for name, ideal in named.items()]
    return [Table(("ideal", "dimension", "generators"), rows)]


def _generated(ideal: Ideal) -> Any:
    """Return an ideal by its own generators or its Groebner basis, whichever has fewer terms."""
    generators: Sequence[Any] = ideal.gens or [0]
    terms = sum(g.weight for g in ideal.gens)
    if terms > FEW_TERMS and ideal.ring.dim <= MAX_BASIS_MONOMIALS:
        basis = [g for g in map(ideal.ring, ideal.groebner_basis("degrevlex")) if g]
        if sum(g.weight for g in basis) < terms:
            generators = basis
    return listed(generators, False, (formula("<"), formula(">")))


def code_facts(code: BBCode) -> list[tuple[Any, Any]]:
    """Return the rows that say which code this is."""
    return [("ring", code.ring), (formula("a"), code.a), (formula("b"), code.b)]


@describe.register
def _(code: BBCode, options: Options) -> list[Block]:
    return [Heading(Line(parameters(code), " code")), Facts(code_facts(code))]


@describe.register
def _(cover: Cover, options: Options) -> list[Block]:
    growth = [
        ("base", Line(parameters(cover.base), " over ", cover.base.ring)),
        (Math("dim K_new", r"\dim K_{\mathrm{new}}"), cover.new_dimension),
        ("k preserved", cover.k_preserved),
    ]
    if cover.new_dimension:
        growth.append(("by orbit", cover.new_dimension_by_orbit()))
        growth.append(("basis", listed(cover.new_basis(), options.shorten)))
    title = Line(f"Cover of degree {cover.degree}: ", parameters(cover.code))
    return [Heading(title), Facts(code_facts(cover.code) + growth)]


@describe.register
def _(analysis: Analysis, options: Options) -> list[Block]:
    code = analysis.code
    facts: list[tuple[Any, Any]] = [("semisimple", code.ring.is_semisimple)]
    dimensions = []
    if analysis.has("ideals"):
        facts.append(("pure", code.is_pure))
        named = {"<a, b>": code.ideals.checks} | {
            NAMES[n]: i for n, i in code.ideals.by_name().items()
        }
        dimensions = [(formula(name), ideal.dim) for name, ideal in named.items()]
    if analysis.has("k") and analysis.copies > 1:
        part = triple(code.n // analysis.copies, code.k // analysis.copies, None, code.q)
        facts.append(("consists of", Line(f"{analysis.copies} copies of a ", part, " code")))
    title = Line(f"Code of length {code.n}")
    if analysis.has("k"):
        title = Line(parameters(code, bounds(analysis.distance) if code.k else None), " code")
    blocks: list[Block] = [
        Heading(title),
        Facts(code_facts(code) + facts),
        *section("Distance", analysis.distance, options),
        *section("Atlas", analysis.standing, options),
        *section("Colon-ideal bounds", None if options.brief else analysis.colon_bound, options),
    ]
    if dimensions:
        blocks += [Heading("Ideals"), Table(("ideal", "dimension"), dimensions)]
    if analysis.groebner_basis is not None:
        blocks.append(Heading(Line("Reduced lex Groebner basis of ", formula("<a, b>"))))
        blocks += basis_equations(analysis.groebner_basis, options)
    skipped: list[Block] = [Paragraph(f"Left out: {n}; {why}.") for n, why in analysis.skipped]
    if options.brief:
        return blocks + skipped
    if analysis.regions is not None:
        blocks += [Heading("Regions"), orbit_labelling(code.ring)]
        blocks += describe(analysis.regions, options) or []
    if analysis.multiplicities is not None:
        blocks += [Heading("Zeros with multiplicity"), orbit_labelling(code.ring)]
        blocks += describe(analysis.multiplicities, options) or []
    blocks += section("Logical operators", analysis.pure_classes, options)
    blocks += section("Metachecks", analysis.metachecks, options)
    blocks += section("Symmetries", analysis.symmetries, options)
    return blocks + skipped
