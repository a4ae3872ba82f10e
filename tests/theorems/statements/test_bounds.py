import math
from dataclasses import replace

import pytest

from bbalg import CyclicCode, Distance, Ring, cyclic, verify
from bbalg.algebra.components import Idempotents
from bbalg.cyclic.certificates import Certificate, Independent, Shift
from bbalg.theorems.evidence import ONLY_SAMPLES
from bbalg.theorems.examples import code_on
from bbalg.theorems.statements import bounds
from tests.theorems.statements.clauses import assert_guarded, inject, numbers
from tests.theorems.statements.faults import FAULTS, raised


def padded(certificate, *_):
    if not isinstance(certificate, Shift):
        return certificate
    return replace(certificate, cases=Independent(((0,),) * 99, ()))


IDEMPOTENT = (Idempotents, "__getitem__", lambda e, *_: 1 - e)
BCH = (cyclic, "bch_bound", raised)
PADDED = (cyclic, "shift_bound", padded)
EMPTIED = (CyclicCode, "from_defining_set", lambda code, *_: CyclicCode(code.ring.ideal()))
MORE = {17: [], 18: [], 23: [BCH], 24: [BCH], 25: [PADDED], 26: [], 58: [EMPTIED]}
MORE[61] = [PADDED, EMPTIED]


def subjects():
    return [code_on((7, 1), "1+x+x3", "1+x"), code_on((10, 1), "1+x", "1+x2")]


@pytest.mark.parametrize("number", numbers(bounds))
def test_each_clause_notices_a_fault(number, tmp_path):
    assert_guarded(number, [FAULTS[number], IDEMPOTENT, *MORE[number]], subjects, tmp_path)


@pytest.mark.parametrize(
    ("number", "exercise", "sides"), [(23, 0, (5, 4)), (23, 1, (6, 5)), (24, 1, (8, 5))]
)
def test_the_exercises_beat_bch(monkeypatch, number, exercise, sides):
    monkeypatch.setattr(bounds, "FINDER_SECONDS", 30)
    result = verify(bounds.EXERCISES[exercise], number)[number]
    assert result.status == "holds"
    assert [(c.left, c.right) for c in result.comparisons if c.given and "BCH" in c.label] == [
        sides
    ]


@pytest.mark.parametrize("number", [17, 18, 23, 24, 25, 58, 61])
def test_an_undecided_own_code_leaves_the_check_undecided(monkeypatch, number):
    def cut_short(found, case, *_):
        return Distance(1, math.inf) if case.given else found

    inject(monkeypatch, bounds, "search", cut_short)
    assert verify(CyclicCode.bch(15, 5), number)[number].status == "undecided"


@pytest.mark.parametrize("number", [25, 61])
def test_a_trivial_certificate_proves_nothing(monkeypatch, number):
    inject(monkeypatch, cyclic, "shift_bound", lambda *_: Certificate(1))
    assert verify(CyclicCode.bch(15, 5), number)[number].status == "undecided"


def test_a_code_with_no_strip_is_not_checked():
    ring = Ring(3, 3)
    result = verify(CyclicCode.from_defining_set(ring, ring.orbits([(1, 1)])), 58)[58]
    assert result.status == "holds"
    assert ONLY_SAMPLES in result.evidence
