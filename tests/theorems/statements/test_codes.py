"""Each clause about presentations and dimensions notices a fault."""

from dataclasses import replace

import numpy as np
import pytest

from bbalg import BBCode, Element, Ideal, Ring, design, spectral, verify
from bbalg.algebra.components import Idempotents
from bbalg.codes.multiplicities import Multiplicities
from bbalg.design import formulas
from bbalg.runtime.errors import HypothesisError
from bbalg.theorems.examples import code_on
from bbalg.theorems.statements import codes as section
from tests.theorems.statements import faults as known
from tests.theorems.statements.clauses import assert_guarded, numbers


def subjects():
    return [
        code_on((3, 5), "x+y+y4", "1+x+x2"),
        code_on((3, 3), "1+x+y", "1+x+x2"),
        code_on((6, 3), "1+x2+x4", "1+y+xy+x2"),
        code_on((4, 3), "1+x+y", "x-y2", 3),
    ]


def complemented(regions, *_):
    return type(regions)(*(~part for part in vars(regions).values()))


def full_zeros(name):
    def fault(found, code):
        power = code.ring.dim // code.ring.grid.group.size
        return replace(found, zeros=tuple(replace(z, **{name: power}) for z in found))

    return BBCode, "multiplicities", fault


FAULTS = {
    63: [(Element, "involution", known.shifted)],
    65: [],
    66: [],
    67: [(formulas, "factor_generators", lambda *_: ())],
    68: [(formulas, "factor_dimension", known.plus_one)],
    69: [(Ideal, "groebner_basis", known.without_last)],
    80: [
        (spectral, "active_regions", complemented),
        (spectral, "reduced_zero_set", lambda zeros, _: ~zeros),
        (Idempotents, "__getitem__", lambda e, *_: 0 * e),
        full_zeros("length_a"),
        full_zeros("length_b"),
    ],
    81: [
        (spectral, "active_regions", complemented),
        (Multiplicities, "weighted", known.plus_one),
        (spectral.Regions, "k", lambda *_: 99),
        (spectral.Regions, "k", lambda *_: 0),
    ],
}


@pytest.mark.parametrize("number", numbers(section))
def test_each_clause_notices_a_fault(number, tmp_path):
    assert_guarded(number, [known.FAULTS[number], *FAULTS[number]], subjects, tmp_path)


@pytest.mark.parametrize(("orders", "q"), [((6, 3), 2), ((4, 7), 2), ((6, 4), 3), ((5, 1), 5)])
def test_the_factor_formulas_exchange_x_and_y(orders, q):
    ring, random = Ring(*orders, q=q), np.random.default_rng(1)
    x, y = ring.gens
    for common in (1, 1 - x, 1 + x + y, 0):
        code = BBCode(*(ring.from_vector(random.integers(q, size=ring.dim)) * common for _ in "ab"))
        assert design.factor_dimension(code) == code.k
        assert ring.ideal(*design.factor_generators(code)) == code.ideals.checks
        assert [result.status for result in verify(code, [67, 68])] == ["holds"] * 2


def test_the_factor_formulas_need_one_order_coprime_to_q():
    with pytest.raises(HypothesisError, match="or not dividing m"):
        design.factor_gcds(code_on((6, 2), "1+x", "1+y"))


def test_x_is_factored_where_both_forms_apply():
    code = code_on((3, 5), "x+y+y4", "1+x+x2")
    assert {str(pair.f) for pair in design.factor_gcds(code)} == {"x + 1", "x^2 + x + 1"}
    assert [c.left for c in verify(code, 68)[68].comparisons] == [code.k] * 2
