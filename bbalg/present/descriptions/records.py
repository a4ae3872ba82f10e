"""Small results that are a few labelled values. One is shown as facts, and several as a table."""

import re
from collections.abc import Callable, Sequence
from typing import Any

from bbalg.algebra.components import Component
from bbalg.algebra.ring import Ring
from bbalg.codes.atlas import TwistedForm
from bbalg.codes.catalog import Entry
from bbalg.codes.modules import CheckModule
from bbalg.codes.multiplicities import LocalZero
from bbalg.codes.presentations import Presentation
from bbalg.codes.symmetries import Family, Verdict
from bbalg.codes.two_block.code import TwoBlockCode
from bbalg.css.gates.monomials import MonomialMap
from bbalg.css.symmetry import Duality
from bbalg.cyclic.certificates import Certificate, Run
from bbalg.design.formulas import FactorGcd
from bbalg.minweight.problem import Rules
from bbalg.present.descriptions.algebra import first_rows
from bbalg.present.descriptions.codes import code_facts
from bbalg.present.descriptions.group_algebras import two_block_facts
from bbalg.present.document import Block, Facts, Math, Options, Paragraph, Table, describe
from bbalg.present.notation import BRACES, formula, listed, matrix, notation, torus
from bbalg.runtime.errors import BBAlgError, BBAlgWarning
from bbalg.spectral import ActiveRegions, Stratum
from bbalg.spectral.lifts import CosetLift, CosetProjection
from bbalg.spectral.zeros import SplittingField
from bbalg.structure.recovery import Recovered

Rows = list[tuple[Any, Any]]


def _set(items: Sequence[int]) -> Any:
    return listed(items, False, BRACES)


def _twisted_form(form: TwistedForm) -> Rows:
    ring = Ring.twisted(*form.lattice)  # the atlas is binary
    return [("torus", torus(ring)), (formula("a"), ring(form.a)), (formula("b"), ring(form.b))]


def _catalog_entry(entry: Entry) -> Rows:
    make: Any = Ring if isinstance(entry.torus[0], int) else Ring.twisted
    ring = make(*entry.torus, q=entry.q)
    polynomials = [(formula("a"), ring(entry.a)), (formula("b"), ring(entry.b))]
    source = [("as published", entry.published), ("source", entry.source)]
    return [("ring", ring), *polynomials, *source]


def _check_module(module: CheckModule) -> Rows:
    return [("generator", (module.first, module.second)), ("dimension", module.dim)]


def _local_zero(zero: LocalZero) -> Rows:
    names = (formula(f"R/<{generators}>") for generators in ("a", "b", "a,b"))
    return [
        ("orbit", zero.orbit),
        ("local ring", zero.component),
        *zip(names, (zero.length_a, zero.length_b, zero.length), strict=True),
        (Math("dim H_1", r"\dim H_1"), zero.homology),
        ("pure", zero.is_pure),
    ]


def _presentation(found: Presentation) -> Rows:
    matrices = formula(found.description).latex
    blocks_apart = re.sub(r"(?<=[AB}]) (?=[AB-])", r" \\mid ", matrices)
    return [
        ("matrices", Math(found.description, blocks_apart)),
        ("inverts the rows", found.inverts_rows),
        ("exchanges X and Z", found.exchanges),
    ]


def _family(family: Family) -> Rows:
    return [
        ("map of the exponents", matrix(family.matrix, False)),
        ("swaps the blocks", family.swap),
        ("relative shifts", _set(family.shifts)),
        ("on the Tanner graph", _set(family.tanner_shifts)),
    ]


def _verdict(verdict: Verdict) -> Rows:
    return list(zip(("multiplier", "plain", "with the swap"), verdict, strict=True))


def _qudit_map(found: Duality | MonomialMap) -> Rows:
    return [("targets", found.targets), ("scales", found.scales)]


def _certificate(found: Certificate) -> Rows:
    return [("weight at least", found.bound), ("by", found.name), ("evidence", found.evidence())]


def _coset_lift(lift: CosetLift) -> Rows:
    cosets = listed(list(map(_set, lift.cosets)), False)
    return [("coset", _set(lift.base)), ("cosets above it", cosets), ("sizes", list(lift.sizes))]


def _coset_projection(found: CosetProjection) -> Rows:
    wrapping = ("wrapping multiplicity", found.wrapping_multiplicity)
    return [("coset", _set(found.coset)), ("image", _set(found.base)), wrapping]


def _active_regions(regions: ActiveRegions) -> Rows:
    labels = ("a and b nonzero", "only a nonzero", "only b nonzero", "both zero")
    return list(zip(labels, vars(regions).values(), strict=True))


def _splitting_field(field: SplittingField) -> Rows:
    size = f"{field.p}^{{{field.degree}}}"
    return [
        ("field", Math(f"F_({field.p}^{field.degree})", rf"\mathbb{{F}}_{{{size}}}")),
        ("generator", formula(f"{field.modulus} = 0")),
        ("roots of unity", listed(field.roots, False)),
    ]


def _stratum(stratum: Stratum) -> Rows:
    return list(zip(("orders", "points", "orbit length", "orbits"), stratum, strict=True))


def _recovered(found: Recovered) -> Rows:
    code = found.code
    facts = two_block_facts(code) if isinstance(code, TwoBlockCode) else code_facts(code)
    rows = [*facts, ("columns", found.columns)]
    return rows if found.scales is None else [*rows, ("scales", found.scales)]


def _component(part: Component) -> Rows:
    return [("orbit", part.orbit), ("component", part), ("dimension", part.dim)]


_RECORDS: dict[type, Callable[[Any], Rows]] = {
    ActiveRegions: _active_regions,
    Certificate: _certificate,
    CheckModule: _check_module,
    CosetLift: _coset_lift,
    CosetProjection: _coset_projection,
    Duality: _qudit_map,
    Entry: _catalog_entry,
    FactorGcd: lambda pair: [("factor", pair.f), ("gcd", pair.g)],
    Family: _family,
    LocalZero: _local_zero,
    MonomialMap: _qudit_map,
    Presentation: _presentation,
    Recovered: _recovered,
    Rules: lambda rules: list(vars(rules).items()),
    Run: lambda run: list(zip(run._fields, run, strict=True)),
    SplittingField: _splitting_field,
    Stratum: _stratum,
    TwistedForm: _twisted_form,
    Verdict: _verdict,
}
_TABLE_ROWS = {**_RECORDS, Component: _component}  # one component alone is a formula


def _labelled(value: Any) -> Rows | None:
    for kind in type(value).__mro__:
        if kind in _TABLE_ROWS:
            return _TABLE_ROWS[kind](value)
    return None


def record_table(items: Sequence[Any], options: Options) -> list[Block] | None:
    """Return small results as a table, or None unless they all have the same labels."""
    shown, note = first_rows(items, options)
    header = None
    rows = []
    for item in shown:
        labelled = _labelled(item)
        if labelled is None:
            return None
        labels, cells = zip(*labelled, strict=True)
        if header not in (None, labels):
            return None
        header = labels
        rows.append(cells)
    return [Table(header or (), rows), *note]


def _describe_record(value: Any, options: Options) -> list[Block] | None:
    if isinstance(value, Certificate) and options.medium == "terminal":
        return None  # it is one line there
    return [Facts(_labelled(value) or [])]


for _kind in _RECORDS:
    describe.register(_kind, _describe_record)


@notation.register(Certificate)
@notation.register(BBAlgError)
@notation.register(BBAlgWarning)
def _(value: Any, shorten: bool) -> str:
    return str(value)


@describe.register(BBAlgError)
@describe.register(BBAlgWarning)
def _(problem: Exception, options: Options) -> list[Block]:
    return [Paragraph(str(problem))]
