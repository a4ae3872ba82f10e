"""Statements 107 to 114: each clause notices a fault, and the extensions hold."""

from dataclasses import replace

import numpy as np
import pytest

from bbalg import BBCode, Ideal, Ring, catalog, spectral, verify
from bbalg.codes.modules import CheckModule
from bbalg.codes.operators import MonomialMap
from bbalg.codes.symmetries import Symmetries
from bbalg.structure import gates
from bbalg.theorems.examples import code_on
from bbalg.theorems.statements import symmetries
from tests.theorems.statements.clauses import assert_guarded, inject, numbers


def identity_map(d, *_):
    return MonomialMap.scaling(d.field, len(d.targets))


def identity_gate(gate, *_):
    return replace(gate, layers=())


def no_shift(found, *_):
    return found[:0]


def every_shift(found, module, f, g):
    return f.ring.group.all


def negated(value, *_):
    return not value


def values_of_x(slopes, a, b):
    return {orbit: a.ring.gens[0].evaluate(*orbit[0]) for orbit in slopes}


MULTIPLIER_FAULTS = [
    (CheckModule, "shifts", every_shift),
    (MonomialMap, "__call__", lambda _, d, rows: np.asarray(rows)),
    (symmetries, "matching_shifts", no_shift),
    (spectral, "slopes", values_of_x),
    (spectral, "reduced_zero_set", lambda zeros, f: zeros.grid.closure([int(f.support[-1])])),
    (Symmetries, "families", lambda found, _: found[1:]),
]
FAULTS = {
    107: [
        (CheckModule, "shifts", lambda *_: np.arange(1)),
        (CheckModule, "dim", lambda dim, _: dim + 1),
        (BBCode, "check_modules", lambda modules, _: modules[::-1]),
    ],
    108: MULTIPLIER_FAULTS,
    109: MULTIPLIER_FAULTS,
    112: [
        (gates, "canonical_duality", lambda d, _: replace(d, scales=(1,) * len(d.scales))),
        (gates, "canonical_duality", identity_map),
        (gates, "fourier_gate", identity_gate),
        (gates, "fourier_gate", lambda gate, code: gate @ gates.scaling_gate(code, -1)),
        (gates.Gate, "__call__", lambda rows, *_: np.roll(rows, 1, axis=-1)),
        (gates.Gate, "logical_matrix", lambda m, _: np.eye(len(m), dtype=int)),
    ],
    114: [
        (gates, "is_phase_gate", lambda _, code, d: d.is_symmetric),
        (gates.Gate, "matrix", lambda m, _: np.eye(len(m), dtype=int)),
        (MonomialMap, "is_symmetric", negated),
        (CheckModule, "__contains__", negated),
        (Ideal, "dim", lambda dim, _: dim + 1),
    ],
}


def multiplier_subjects():
    return [
        code_on((7,), "1+x", "1+x3+x4+x5"),  # the multiplier 2 is a symmetry
        code_on((7,), "1+x+x2", "1+x+x2"),  # every multiplier is one
        code_on((6,), "1+x", "1+x+x2"),  # pure, and the blocks can be exchanged
        code_on((4,), "1+x2", "1+x2"),  # impure
    ]


def subjects(number):
    if number in (108, 109):
        return [*multiplier_subjects(), code_on((3, 2), "1+x+x2", "1+x+x2")]
    return [
        code_on((7,), "1+x+x3", "1+x2+x3+x4"),
        code_on((4,), "1-x", "1+x+x3", 3),
        code_on((3,), "1+wx", "w+x2", 4),
    ]


@pytest.mark.parametrize("number", numbers(symmetries))
def test_each_clause_notices_a_fault(number, tmp_path):
    assert_guarded(number, FAULTS[number], lambda: subjects(number), tmp_path)


def test_the_identity_is_no_duality_even_where_it_exchanges_the_checks(monkeypatch):
    inject(monkeypatch, gates, "canonical_duality", identity_map)
    code = code_on((3,), "x+x2", "x+x2")
    assert gates.is_duality(code, gates.canonical_duality(code))
    assert verify(code, 112)[112].status == "fails"


def test_the_identity_of_the_paper_is_not_enough_for_an_impure_code():
    """Here ab = 0, so every t meets the identity; but (a, x b) is no multiple of (a, b)."""
    code = code_on((4,), "1+x2", "1+x2")
    result = verify(code, 108)[108].extension
    assert (result.status, code.is_pure) == ("holds", False)
    assert result.comparisons[0].left == (code.ring("1"), code.ring("x2"))
    assert verify(code, 108, force=True)[108].status == "fails"


@pytest.mark.parametrize(
    ("ring", "a", "b"),
    [
        (catalog["gross"].ring, "x3+y+y2", "y3+x+x2"),
        (Ring(4, 4), "1+x", "0"),
        (Ring(3, 3, q=3), "1+x+y", "1-xy"),
        (Ring(3, 2, q=9), "1-x", "w-wy"),
        (Ring(2, 2, 3), "1+xz", "y+z"),
        (Ring.twisted((4, 2), (0, 6)), "1+x+y", "1+xy"),
        (Ring.twisted((3, 1), (0, 9)), "1+x+x2", "1+y+y2"),
        (Ring(5, 3, q=4), "1+wx+y", "x+y2"),
        (Ring(1), "0", "0"),
    ],
    ids=str,
)
def test_they_hold_in_every_ring(ring, a, b):
    for result in verify(BBCode(ring(a), ring(b)), sorted(FAULTS)):
        found = result.extension or result
        if ring.dim == 1 and result.number == 109:
            assert found.evidence == ("needs a multiplier other than the identity",)
            continue
        assert (found.status, found.conjecture) == ("holds", False)
        assert any(c.given for c in found.comparisons)
