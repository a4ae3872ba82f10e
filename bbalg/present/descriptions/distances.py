"""Reports on distances and bounds. A bound never looks like an exact value."""

import math
from typing import Any

import numpy as np

from bbalg.codes.bounds.colon import ColonBound, OneBlockBounds
from bbalg.codes.bounds.inherited import InheritedBound
from bbalg.minweight.distance import Distance
from bbalg.present.document import Block, Facts, Line, Math, Options, Paragraph, Table, describe
from bbalg.present.notation import formula, listed, notation


@notation.register
def bounds(distance: Distance, shorten: bool = True) -> Math:
    """Return an exact value as a number, and bounds as a range."""
    if distance.exact:
        return Math(str(distance), r"\infty" if distance.lower == math.inf else str(distance))
    low = distance.lower
    high = distance.upper
    if high == math.inf:
        return Math(f">={low}", rf"{{\ge}}{low}")
    return Math(f"{low}..{high}", rf"{low}\text{{--}}{high}")


def at_least(bound: float) -> Line:
    """Return d >= bound."""
    return Line(Math("d >= ", r"d \ge{}"), bound)


def at_most(bound: float) -> Line:
    """Return d <= bound."""
    return Line(Math("d <= ", r"d \le{}"), bound)


def certainty(distance: Distance) -> str:
    """Return "exact", or why there are only bounds."""
    return "exact" if distance.exact else f"bounds only: {distance.stopped}"


@describe.register
def _(distance: Distance, options: Options) -> list[Block]:
    low = distance.lower
    high = distance.upper
    if distance.exact:
        claim = Line(Math("d = ", "d ={}"), bounds(distance))
    elif high == math.inf:
        claim = at_least(low)
    else:
        claim = Line(Math(f"{low} <= d <= {high}", rf"{low} \le d \le {high}"))
    rows: list[tuple[Any, Any]] = [
        ("distance", Line(claim, f" ({certainty(distance)})")),
        ("lower bound", distance.lower_proof),
        ("upper bound", distance.upper_proof),
    ]
    if distance.witness is not None:
        support = np.flatnonzero(distance.witness)
        rows.append(("witness at", listed(support.tolist(), options.shorten)))
        if distance.witness.max() > 1:
            rows.append(("its values", listed(distance.witness[support].tolist(), options.shorten)))
    return [Facts(rows)]


def _terms(terms: list[tuple[Any, Distance | None]]) -> Table:
    rows = [(name, term, certainty(term)) for name, term in terms if term is not None]
    return Table(("term", "value", "status"), rows)


@describe.register
def _(bound: ColonBound, options: Options) -> list[Block]:
    star = Math("N*", "N^*")
    terms = [(formula(name), getattr(bound, name)) for name in ("E_a", "E_b", "N")]
    blocks: list[Block] = [
        _terms([*terms, (star, bound.N_star)]),
        Facts(
            [
                ("certified", at_least(bound.lower)),
                ("conservative", at_least(bound.conservative)),
                ("one block", at_most(bound.upper)),
            ]
        ),
    ]
    if bound.pure is False:
        blocks.append(Paragraph(Line("The code is not pure, so ", star, " certifies nothing.")))
    if isinstance(bound.inherited, InheritedBound) and bound.lower > bound.own:
        blocks.append(_inheritance(bound.inherited))
    return blocks


def _inheritance(bound: InheritedBound) -> Paragraph:
    claim = Line("The bound ", at_least(bound.lower), " is the conservative one of a code over ")
    return Paragraph(Line(claim, bound.a.ring, f", which this one covers {bound.degree} times."))


@describe.register
def _(bound: InheritedBound, options: Options) -> list[Block]:
    terms = [(formula(name), getattr(bound, name)) for name in ("d_a", "d_b", "N")]
    base = Facts([("base ring", bound.a.ring), (formula("a"), bound.a), (formula("b"), bound.b)])
    cover = Facts([(f"a cover of degree {bound.degree}", at_least(bound.lower))])
    return [base, _terms(terms), cover]


@describe.register
def _(bound: OneBlockBounds, options: Options) -> list[Block]:
    names = map(formula, ("d(H_L)", "d(H_R)", "d(H'_L)", "d(H'_R)"))
    upper = at_most(bound.upper)
    return [_terms(list(zip(names, vars(bound).values(), strict=True))), Facts([("bound", upper)])]
