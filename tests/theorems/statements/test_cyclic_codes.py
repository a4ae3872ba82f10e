import pytest

from bbalg import CyclicCode, Ideal, Ring, verify
from bbalg.cyclic import CodeLattice
from bbalg.theorems.examples import code_on
from bbalg.theorems.statements import cyclic_codes as section
from tests.theorems.statements.clauses import assert_guarded, numbers
from tests.theorems.statements.faults import FAULTS, negated, plus_one, without_last

MORE = {
    7: [(Ideal, "generator_matrix", without_last), (CodeLattice, "__len__", plus_one)],
    9: [(CyclicCode, "check_polynomial", lambda _, code: code.ring("1+x2+x4").to_polynomial())],
    10: [
        (CyclicCode, "generator_matrix", without_last),
        (CyclicCode, "check_matrix", without_last),
    ],
    11: [(Ideal, "standard_exponents", without_last)],
    14: [],
    21: [(CyclicCode, "__le__", negated)],
}


def subjects():
    return [code_on((7, 1), "1+x+x3", "1+x"), code_on((14, 2), "1+x+x3", "1+xy")]


@pytest.mark.parametrize("number", numbers(section))
def test_each_clause_notices_a_fault(number, tmp_path):
    assert_guarded(number, [FAULTS[number], *MORE[number]], subjects, tmp_path)


def test_only_the_own_code_is_given():
    hamming = CyclicCode.from_generator(Ring(7)("1 + x + x^3"))
    own = [c for c in verify(hamming, 11)[11].comparisons if c.given]
    assert [(c.left, c.right) for c in own] == [(4, 4)]
    assert not any(c.given for c in verify(Ring(7), 11)[11].comparisons)
