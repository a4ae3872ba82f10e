"""Each clause about distances with repeated roots holds, and notices a fault."""

import functools
from dataclasses import replace

import numpy as np
import pytest

from bbalg import Cover, CyclicCode, Distance, Ring, verify
from bbalg.codes.bounds.inherited import InheritedBound
from bbalg.cyclic import Certificate, repeated
from bbalg.theorems import markup
from bbalg.theorems.statements import repeated_distances as section
from tests.support import make, named
from tests.theorems.statements.clauses import assert_markup, inject

NUMBERS = (17, 58, 126, 130)
TITLES = ("from the layers", "bound with multiplicities", "cover of degree")


def ours(subject, number):
    found = verify(subject, number)[number].further
    return [result for result in found if any(title in result.name for title in TITLES)]


def binary():
    return make((14,), "(1 + x)^2 * (1 + x + x^3)", "1 + x + x^3")


def ternary():
    return make((6, 2), "1 + x + x^2", "1 - x*y", 3)


@pytest.mark.parametrize("number", NUMBERS)
@pytest.mark.parametrize("subject", [binary, ternary])
def test_each_statement_holds_and_has_a_proof(subject, number):
    [result] = ours(subject(), number)
    assert (result.status, result.conjecture) == ("holds", False)
    for text in (result.name, result.statement, *(c.latex for c in result.comparisons)):
        assert_markup(text)


def shifted_layers(vanishing, *_):
    return np.roll(vanishing, 1, axis=0)


def heavier(found, *_):
    return Distance(found.value + 1, found.value + 1)


def too_high(bound, *_):
    return replace(bound, d_a=Distance(9, 9), d_b=Distance(9, 9), N=Distance(9, 9))


@pytest.mark.parametrize(
    ("number", "fault", "clause"),
    [
        (58, (section, "layers_by_rank", lambda d, *_: {i: ~z for i, z in d.items()}), "zeros"),
        (58, (CyclicCode, "lower_bound", lambda c, *_: Certificate(c.bound + 1)), "d(C) >="),
        (17, (section, "weight_by_layers", heavier), "d(C) ="),
        (126, (Cover, "k_bounds", lambda *_: (99, 99)), "k_h >= k"),
        (126, (Cover, "k_bounds", lambda *_: (1, 1)), "k_h <= hk"),
        (130, (Cover, "inherited_bound", too_high), "ker H_X"),
        (130, (InheritedBound, "lower", lambda lower, _: 2 * lower + 1), "ker H_X"),
    ],
)
def test_each_clause_notices_a_fault(monkeypatch, number, fault, clause):
    inject(monkeypatch, *fault)
    [result] = ours(binary(), number)
    assert result.status == "fails"
    assert any(clause in markup.as_text(c.latex) for c in result.comparisons if not c.holds)


def test_wrong_layers_of_the_symbolic_route_fail(monkeypatch):
    inject(monkeypatch, repeated, "layer_zeros", shifted_layers)
    assert [result.status for result in ours(binary(), 58)] == ["fails"]


@pytest.mark.parametrize(
    ("subject", "numbers"),
    [
        (functools.partial(named, "paper-42"), ()),
        (functools.partial(Ring, 6), ()),
        (functools.partial(named, "bb-72"), (58, 126, 130)),
        (lambda: CyclicCode.from_generator(Ring(12)("1 + x^3")), (17, 58)),
        (lambda: make((3,), "1 + x", "1 + x^2").lift(2), NUMBERS),
        (lambda: make((2,), "1 + x", "1 + x").lift(3), (17, 58)),
    ],
)
def test_a_statement_is_left_out_where_it_does_not_apply(subject, numbers):
    assert tuple(number for number in NUMBERS if ours(subject(), number)) == numbers
