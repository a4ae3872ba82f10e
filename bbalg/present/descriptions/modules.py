"""Reports on matrices and modules over a ring."""

from typing import Any

import numpy as np

from bbalg.algebra.modules.matrix import RingMatrix
from bbalg.algebra.modules.module import Columns, Module
from bbalg.algebra.modules.vectors import weight
from bbalg.codes.logical_module import LogicalModule
from bbalg.present.descriptions.algebra import first_rows
from bbalg.present.document import (
    Block,
    Equations,
    Facts,
    Heading,
    Line,
    Options,
    Paragraph,
    Table,
    describe,
)
from bbalg.present.notation import formula, listed, matrix, notation


@notation.register
def _(value: RingMatrix, shorten: bool) -> Any:
    return matrix(value.rows if value.rows else np.empty(value.shape), shorten)


def _span(vectors: Columns, shorten: bool) -> Line:
    return listed(vectors or [0], shorten, (formula("<"), formula(">")))


@notation.register
def _(module: Module, shorten: bool) -> Line:
    if not module.denominator.dim:
        return _span(module.gens, shorten)
    # The generators of a quotient need not generate its relations, so both stand above the bar.
    generated = Module(module.ring, module.length, module.gens)
    above = module.gens if module.denominator <= generated else module.gens + module.relations
    return Line(_span(above, shorten), formula(" / "), _span(module.relations, shorten))


def _sizes(module: Module) -> list[tuple[Any, Any]]:
    rows = [(Line("ring ", formula("R")), module.ring), ("dimension", module.dim)]
    if module.dim and not module.ring.is_semisimple:
        rows.append(("radical layers", listed(module.radical_layers(), shorten=False)))
    return rows


@describe.register
def _(module: Module, options: Options) -> list[Block] | None:
    if not options.shorten:
        return None
    kind = "Quotient of submodules of " if module.denominator.dim else "Submodule of "
    rows = [*_sizes(module), ("generators", _span(module.gens, shorten=True))]
    if module.denominator.dim:
        rows.append(("modulo", _span(module.relations, shorten=True)))
    return [Heading(Line(kind, formula(f"R^{module.length}"))), Facts(rows)]


@describe.register
def _(module: LogicalModule, options: Options) -> list[Block]:
    blocks: list[Block] = [Heading("Logical module"), Facts(_sizes(module))]
    if not module.dim:
        return blocks
    generators, note = first_rows(module.minimal_generators(), options)
    names = [formula(f"g_{i + 1}") for i in range(len(generators))]
    rows = [
        (name, weight(generator), listed(shifts, options.shorten))
        for name, generator, shifts in zip(names, generators, module.shifts(), strict=False)
    ]
    return [
        *blocks,
        Equations(list(zip(names, generators, strict=True))),
        Paragraph("These generators times their shifts are a basis, modulo the stabilizers."),
        Table(("generator", "weight", "shifts"), rows),
        *note,
    ]
