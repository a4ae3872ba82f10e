"""Each clause about purity, local homology and metachecks notices a fault."""

from dataclasses import replace

import numpy as np
import pytest

from bbalg import BBCode, Distance, spectral, verify
from bbalg.codes import homology
from bbalg.codes.metachecks import Metachecks
from bbalg.codes.multiplicities import Multiplicities
from bbalg.codes.operators import as_pair
from bbalg.theorems.examples import code_on
from bbalg.theorems.statements import homology as section
from tests.theorems.statements import faults as known
from tests.theorems.statements.clauses import assert_guarded, numbers


def subjects():
    return [
        code_on((7, 1), "1+x+x3", "1+x2+x3+x4"),
        code_on((3, 6), "1+x+x2", "1+y+y2"),
        code_on((3, 3), "1+x+y", "x-y2", 3),
        code_on((4, 2), "1+x", "1+x"),
    ]


def other_purity(found, _):
    return replace(found, zeros=tuple(replace(z, is_pure=not z.is_pure) for z in found))


PRINCIPAL = [
    known.FAULTS[74],
    known.FAULTS[76],
    (BBCode, "is_principal", known.negated),
    (BBCode, "k", known.plus_one),
]

FAULTS = {
    72: [(BBCode, "multiplicities", other_purity), (homology.PureClasses, "dim", known.plus_one)],
    74: PRINCIPAL,
    76: PRINCIPAL,
    77: [(homology, "semi_periodic_generator", known.plus_one)],
    84: [
        (Multiplicities, "weighted", known.plus_one),
        (homology, "local_complex", lambda *_: homology.LocalComplex(99, 99)),
        (BBCode, "check_matrices", lambda pair, _: tuple(np.roll(h, 1, 0) for h in pair)),
    ],
    85: [(spectral.Regions, "common_zeros", known.drop_orbit)],
    86: [(BBCode, "on_common_zeros", lambda _, code, operator: as_pair(code.ring, operator))],
    100: [
        (BBCode, "metachecks", lambda meta, code: replace(meta, x_generators=(code.ring.one,))),
        (Metachecks, "distance", lambda *_: Distance(99, 99)),
    ],
}


@pytest.mark.parametrize("number", numbers(section))
def test_each_clause_notices_a_fault(number, tmp_path):
    assert_guarded(number, [known.FAULTS[number], *FAULTS[number]], subjects, tmp_path)


def test_each_side_shows_its_own_metachecks():
    code = subjects()[0]
    shown = {c.label: c.about.get("generators") for c in verify(code, 100)[100].comparisons}
    (x,), (z,) = shown["rank M_X = k/2"], shown["rank M_Z = k/2"]
    assert z == x.involution() != x
    assert not x * code.a
    assert not z * code.a.involution()


def test_nothing_is_compared_off_the_common_zeros_if_every_orbit_is_one():
    report = verify(code_on((4, 4), "1+x", "1+y"), only=[85, 86])
    assert [(r.status, len(r.comparisons)) for r in report] == [("holds", 1), ("holds", 1)]


def test_an_impure_code_is_not_said_to_have_its_purity_verified():
    code = code_on((6, 6), "x3+y+y2", "y3+x+x2")
    assert not code.is_pure
    assert verify(code, 72).verified == ("The criterion for purity",)
