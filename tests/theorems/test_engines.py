import functools

import pytest
from hypothesis import given, settings

import bbalg
from bbalg.theorems.examples import code_on
from tests.support import GROSS, codes
from tests.theorems.engine_faults import FAULTS, findings, injected

REPEATED_ROOTS = (6, 2), "1+x+xy+x3", "1+x2+x4"
SEMISIMPLE = (3, 3), "1+x+y", "1+x+x2"

# The other steps are taken only where there are repeated roots.
ALSO_SEMISIMPLE = [
    "a slice loses a generator",
    "an intersection is a sum",
    "an ideal holds everything",
    "a codimension is too large",
    "a projection loses a term",
    "an idempotent is shifted",
    "a value loses a term",
]


@settings(max_examples=10)
@given(codes(size=30))
def test_random_codes(code):
    assert [r for r in bbalg.verify(code) if r.status == "fails"] == []
    unchecked = [r.name for r in bbalg.crosscheck(code) if r.status != "holds"]
    assert unchecked == ([] if code.ring.is_semisimple else ["slopes"])


@functools.cache
def without_a_fault(definition):
    return findings(code_on(*definition))


@pytest.mark.parametrize(
    ("definition", "fault"),
    [(REPEATED_ROOTS, fault) for fault in FAULTS] + [(SEMISIMPLE, f) for f in ALSO_SEMISIMPLE],
)
def test_every_result_that_a_fault_changes_fails(definition, fault):
    clean = without_a_fault(definition)
    with injected(fault):
        faulty = findings(code_on(*definition))
    statuses = {name: faulty.get(name, ["left out"])[0] for name in clean}
    changed = {name: statuses[name] for name in clean if faulty.get(name) != clean[name]}
    assert changed
    assert {name: status for name, status in changed.items() if status != "fails"} == {}


def test_a_lost_generator_is_noticed_on_the_gross_code():
    with injected("a local ideal loses a generator"):
        code = code_on((12, 6), *GROSS)
        assert code.k == 16
        assert bbalg.crosscheck(code)[1].evidence[0] == "k: 16 against 12"
        assert bbalg.verify(code, 81)[81].extension.status == "fails"


def test_a_ring_may_have_its_own_letters():
    ring = bbalg.Ring(6, 1, names="u, v")
    code = bbalg.BBCode(ring("1 + u + u^2"), ring("1 + u^2 + u^4"))
    plain = bbalg.BBCode(code.a.renamed(), code.b.renamed())
    statuses = [[status for status, _ in findings(c).values()] for c in (code, plain)]
    assert statuses[0] == statuses[1]
    assert "fails" not in statuses[0]
