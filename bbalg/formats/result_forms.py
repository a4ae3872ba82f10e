"""The JSON forms of analyses, gates, symmetries and other results on codes."""

import contextlib
import dataclasses
from typing import Any

import numpy as np
from flint import fmpz

from bbalg.codes.analysis import Analysis
from bbalg.codes.atlas import SCOPE, Atlas, AtlasRow
from bbalg.codes.blocks.analysis import CSSAnalysis
from bbalg.codes.blocks.code import BlockCode
from bbalg.codes.blocks.colon import BlockColonBound
from bbalg.codes.blocks.metachecks import SideMetachecks
from bbalg.codes.bounds.colon import ColonBound
from bbalg.codes.catalog import Catalog
from bbalg.codes.covers import Cover, CoverList
from bbalg.codes.homology import PureClasses
from bbalg.codes.ideals import NAMES
from bbalg.codes.metachecks import Metachecks
from bbalg.codes.multiplicities import Multiplicities
from bbalg.codes.symmetries import BlockMap, Symmetries
from bbalg.codes.tori import AllTori
from bbalg.css.automorphisms import Automorphism, Automorphisms
from bbalg.css.light.bases import LightestBasis
from bbalg.css.light.counts import LightLogicals
from bbalg.formats.plain import attributes, definition, plain
from bbalg.runtime.errors import HypothesisError, LimitError
from bbalg.structure.cup_products.gate import CupProductGate
from bbalg.structure.gates import Gate, GateSet

LONG_NUMBER = 10**4000  # Python's JSON reader refuses integers of 4300 digits


@plain.register
def _(bound: ColonBound) -> Any:
    return attributes(bound, "lower", "conservative", "upper", "N", "N_star")


@plain.register
def _(code: BlockCode) -> Any:
    return plain(code.ring) | attributes(code) | {"n": code.n, "k": code.k}


@plain.register
def _(side: SideMetachecks) -> Any:
    return {name: plain(getattr(side, name)) for name in ("matrix", "rank", "weight", "is_exact")}


@plain.register
def _(bound: BlockColonBound) -> Any:
    return attributes(bound, "lower")


@plain.register
def _(analysis: CSSAnalysis) -> Any:
    code = analysis.code
    definition = {"q": code.q, "n": code.n, "k": None} if analysis.k is None else plain(code)
    single_shot = None
    if analysis.single_shot is not None:
        single_shot = dict(zip("xz", analysis.single_shot, strict=True))
    facts = {
        "distance": analysis.distances,
        "d_X": analysis.distances.x,
        "d_Z": analysis.distances.z,
        "homology": analysis.homology,
        "radical_layers": analysis.radical_layers,
        "metachecks": analysis.metachecks,
        "single_shot": single_shot,
        "skipped": dict(analysis.skipped),
    }
    return definition | plain(facts)


@plain.register
def _(gate: CupProductGate) -> Any:
    facts = {name: getattr(gate, name) for name in ("name", "depth", "layers")}
    splits = [split._asdict() for split in gate.splits]
    logical_gates = np.argwhere(gate.logical_tensor())
    return plain(facts | {"splits": splits, "logical_gates": logical_gates})


@plain.register
def _(found: LightestBasis) -> Any:
    names = ("x", "z", "weight", "lower_bound", "optimal", "stopped")
    return {name: plain(getattr(found, name)) for name in names}


@plain.register
def _(found: LightLogicals) -> Any:
    """Keep counts and bounds apart: ``counts`` has only the weights that are complete."""
    exact = {weight: count for weight, count in found.counts.items() if weight <= found.proved_to}
    names = ("side", "up_to", "complete", "proved_to", "stopped", "symmetries", "orbits")
    facts = {name: getattr(found, name) for name in names}
    return plain({"counts": exact, "counts_at_least": found.counts, **facts})


@plain.register
def _(cover: Cover) -> Any:
    names = ("base", "code", "degree", "new_dimension", "k_preserved")
    sources = [{"orbit": o[0], "dimension": d} for o, d in cover.new_dimension_by_orbit().items()]
    more = {"new_basis": cover.new_basis(), "new_dimension_by_orbit": sources}
    return plain({name: getattr(cover, name) for name in names} | more)


@plain.register
def _(analysis: Analysis) -> Any:
    code = analysis.code
    names = [f.name for f in dataclasses.fields(analysis) if f.name != "code"]
    fields = {name: getattr(analysis, name) for name in names}
    known = analysis.has("ideals")
    standing = analysis.standing
    facts = {
        "k": code.k if analysis.has("k") else None,
        "semisimple": code.ring.is_semisimple,
        "pure": code.is_pure if known else None,
        "copies": analysis.copies,
        **{f"dim_{name}": getattr(code.ideals, name).dim if known else None for name in NAMES},
        **fields,
        "skipped": dict(analysis.skipped),
        "atlas": None if standing is None else standing._asdict(),
    }
    return definition(code) | plain(facts)


@plain.register
def _(catalog: Catalog) -> Any:
    codes = []
    for name, code in catalog.items():
        entry = catalog.entry(name)
        publication = {"published": entry.published, "source": entry.source}
        codes.append({"name": name, **plain(code), **publication, "d_proved": catalog.proved(name)})
    return {"codes": codes}


@plain.register
def _(row: AtlasRow) -> Any:
    twisted = None if row.twisted is None else row.twisted._asdict()
    return attributes(row) | plain({"twisted": twisted, "optimal": row.optimal})


@plain.register
def _(table: Atlas) -> Any:
    return {"scope": SCOPE, "max_n": table.max_n, "min_k": table.min_k, "rows": plain(table.rows)}


@plain.register
def _(covers: CoverList) -> Any:
    return {"covers": list(map(plain, covers))}


@plain.register
def _(classes: PureClasses) -> Any:
    names = ("dim", "horizontal_dim", "vertical_dim", "is_principal")
    return {name: getattr(classes, name) for name in names}


@plain.register
def _(meta: Metachecks) -> Any:
    names = ("x_generators", "z_generators", "rank", "weight", "proved_sparsest")
    return {name: plain(getattr(meta, name)) for name in names}


@plain.register
def _(symmetry: BlockMap) -> Any:
    shifts = [symmetry.ring.monomial(t) for t in symmetry.shifts]
    fields = {"images": symmetry.images, "shifts": shifts, "swap": symmetry.swap}
    return plain({**fields, "is_tanner": symmetry.is_tanner})


@plain.register
def _(group: Symmetries) -> Any:
    names = ("order", "tanner_order", "full", "generators")
    verdicts = [verdict._asdict() for verdict in group.verdicts]
    return plain({**{name: getattr(group, name) for name in names}, "multipliers": verdicts})


@plain.register
def _(gate: Gate) -> Any:
    return {"name": gate.name, "logical_matrix": plain(gate.logical_matrix())}


@plain.register
def _(found: GateSet) -> Any:
    nothing = dict.fromkeys(("order", "tanner_order", "full", "generators", "multipliers"))
    names = ("gates", "logical_order", "stopped")
    group = nothing if found.symmetries is None else plain(found.symmetries)
    return group | {name: plain(getattr(found, name)) for name in names}


@plain.register
def _(gate: Automorphism) -> Any:
    circuit = gate.stim_text() if gate.stabilizers.field.q == 2 else None
    return plain({"permutation": gate.permutation, "cliffords": gate.cliffords, "stim": circuit})


def _orders(exact: bool, **orders: int | None) -> dict[str, Any]:
    """Keep orders and bounds apart. A number too long for JSON readers is given as text."""
    found: dict[str, Any] = {}
    for name, order in orders.items():
        is_long = order is not None and order >= LONG_NUMBER
        value = str(fmpz(order)) if is_long else order
        found[name] = value if exact else None
        found[f"{name}_at_least"] = value
    return found


@plain.register
def _(group: Automorphisms) -> Any:
    def orders(of: Any) -> dict[str, Any]:
        return _orders(group.complete, order=of.order, logical_order=of.logical_order)

    names = ("local_clifford", "complete", "weight", "stopped", "logical_stopped", "generators")
    factors = [{"copies": p.copies, "n": p.n, "k": p.k, **orders(p)} for p in group.parts]
    size = {"q": group.stabilizers.field.q, "n": group.stabilizers.n}
    facts = {name: plain(getattr(group, name)) for name in names}
    return size | orders(group) | facts | {"factors": factors}


@plain.register
def _(found: Multiplicities) -> Any:
    names = ("length_a", "length_b", "length", "homology", "is_pure")
    return [
        {"orbit": list(z.orbit[0]), "size": len(z.orbit), "local_ring": str(z.component)}
        | {name: getattr(z, name) for name in names}
        for z in found
    ]


@plain.register
def _(tori: AllTori) -> Any:
    smallest = None
    with contextlib.suppress(HypothesisError, LimitError):
        smallest = tori.smallest_torus
    sizes = [{"orders": size, "k": tori.k(*size)} for size in tori.sizes]
    facts = {"finite": tori.is_finite, "largest_k": tori.largest_k, "smallest_torus": smallest}
    return plain({"q": tori.a.field.q, "a": tori.a, "b": tori.b, **facts, "tori": sizes})
