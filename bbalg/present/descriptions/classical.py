"""Reports on cyclic codes, certificates and designs."""

from typing import Any

from bbalg.codes.bounds.certified import CertifiedBound
from bbalg.codes.ideals import NAMES
from bbalg.cyclic import CodeLattice, CyclicCode
from bbalg.cyclic.certificates import RepeatedRoots
from bbalg.design.designer import Design
from bbalg.design.sparsifier import Sparsified
from bbalg.present.descriptions.algebra import first_rows, section
from bbalg.present.descriptions.distances import at_least
from bbalg.present.document import (
    Block,
    Facts,
    Fold,
    Heading,
    Line,
    Math,
    Options,
    Paragraph,
    Table,
    describe,
)
from bbalg.present.notation import formula, listed, parameters


@describe.register
def _(code: CyclicCode, options: Options) -> list[Block]:
    rows: list[tuple[Any, Any]] = [("ring", code.ring)]
    if len(code.ring.orders) == 1:
        rows += [(formula("g"), code.generator_polynomial), (formula("h"), code.check_polynomial)]
    else:
        rows.append(("ideal", code.ideal))
    if code.ring.is_semisimple and code.n <= 4096:
        rows.append(("defining set", code.defining_set))
    return [Heading(Line(formula(f"[{code.n}, {code.k}]"), " cyclic code")), Facts(rows)]


@describe.register
def _(lattice: CodeLattice, options: Options) -> list[Block]:
    codes, note = first_rows(lattice.codes, options)
    rows = [
        (
            i,
            code.k,
            listed(code.generators or [0], options.shorten),
            listed([high for low, high in lattice.edges if low == i], options.shorten),
        )
        for i, code in enumerate(codes)
    ]
    title = Heading(Line(f"The {len(lattice)} cyclic codes of ", lattice.ring))
    return [title, Table(("no.", "dimension", "generators", "covered by"), rows), *note]


LAYERED_BOUND = Math("d(C) >= min w_i d(C_i) >= ", r"d(C) \ge \min_i w_i \, d(C_i) \ge{}")
FACTOR = Math("w_i", "w_i")
LAYER_HEADER = (
    formula("i"),
    FACTOR,
    Line("zeros of ", formula("C_i")),
    Math("d(C_i) >=", r"d(C_i) \ge{}"),
    "by",
)


def _layers(certificate: RepeatedRoots, options: Options) -> list[Block]:
    layers, note = first_rows(certificate.layers, options)
    rows = [
        (
            formula(f"({', '.join(map(str, layer.exponents))})"),
            layer.factor,
            layer.zeros,
            layer.certificate.bound,
            layer.certificate.name,
        )
        for layer in layers
    ]
    return [Table(LAYER_HEADER, rows), *note]


def _other_layers(certificate: RepeatedRoots) -> Paragraph:
    rest = Line("Every other layer is zero, or lies within one of no larger ", FACTOR, ".")
    if len(certificate.axes) == 1:
        return Paragraph(rest)
    order = ", then ".join(str(axis + 1) for axis in certificate.axes)
    return Paragraph(Line(f"The layers are ordered by axis {order}. ", rest))


@describe.register
def _(certificate: RepeatedRoots, options: Options) -> list[Block]:
    claim = Facts([(certificate.name, Line(LAYERED_BOUND, certificate.bound))])
    return [claim, *_layers(certificate, options), _other_layers(certificate)]


@describe.register
def _(bound: CertifiedBound, options: Options) -> list[Block]:
    rows = [
        (formula(NAMES[name]), c.bound, c.name, c.evidence()) for name, c in vars(bound).items()
    ]
    header = ("ideal", "at least", "by", "evidence")
    blocks: list[Block] = [Table(header, rows), Facts([("certified", at_least(bound.lower))])]
    for name, certificate in vars(bound).items():
        if isinstance(certificate, RepeatedRoots):
            title = Line("The layers of ", formula(NAMES[name]))
            blocks.append(Fold(title, describe(certificate, options) or []))
    return blocks


@describe.register
def _(design: Design, options: Options) -> list[Block]:
    if design.code is None:
        wanted = f"k >= {design.wanted_k} and a certificate for d >= {design.wanted_d}"
        return [Paragraph(Line(f"No code with {wanted} was found over ", design.ring, "."))]
    return [
        *(describe(design.code, options) or []),
        *section("Regions", design.code.regions(), options),
        *section("Certificates", design.certificate, options),
    ]


@describe.register
def _(result: Sparsified, options: Options) -> list[Block]:
    old = result.original
    new = result.code
    rows = [
        ("a", old.a.weight, new.a.weight, new.a, result.unit_a),
        ("b", old.b.weight, new.b.weight, new.b, result.unit_b),
    ]
    title = Heading(Line("Lightest generators found for the ", parameters(old), " code"))
    return [title, Table(("", "old weight", "new weight", "generator", "unit"), rows)]
