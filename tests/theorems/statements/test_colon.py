"""Each clause about the colon-ideal bounds notices a fault, and inexact searches mislead none."""

import math
from dataclasses import replace

import pytest

from bbalg import BBCode, Distance, verify
from bbalg.codes.bounds.colon import ColonBound
from bbalg.codes.ideals import NAMES, CodeIdeals
from bbalg.codes.multiplicities import Multiplicities
from bbalg.theorems import routes
from bbalg.theorems.examples import code_on
from bbalg.theorems.statements import colon
from tests.theorems.statements import faults as known
from tests.theorems.statements.clauses import assert_guarded, inject, numbers

TOO_LARGE = Distance(99, 99)


def subjects():
    return [
        code_on((3, 3), "1+x+y", "1+x+x2"),
        code_on((7, 1), "1+x+x3", "1+x2+x3+x4"),
        code_on((3, 3), "1+x+y", "x-y2", 3),
    ]


def annihilated(*names):
    return [(CodeIdeals, name, lambda ideal, _: ideal.annihilator()) for name in names]


def every_term(value):
    return lambda bound, *_: replace(bound, **{k: value for k in vars(bound) if k != "pure"})


CONSERVATIVE = (ColonBound, "conservative", lambda *_: 99)
N_STAR = (ColonBound, "N_star", lambda *_: TOO_LARGE)

FAULTS = {
    88: [*annihilated(*NAMES), CONSERVATIVE, (ColonBound, "lower", lambda *_: 99)],
    90: annihilated(*NAMES),
    91: [
        *annihilated(*NAMES),
        CONSERVATIVE,
        (BBCode, "colon_bound", every_term(TOO_LARGE)),
        (BBCode, "colon_bound", every_term(Distance(1, 1))),
        (BBCode, "check_matrices", lambda pair, _: (0 * pair[0], 0 * pair[1])),
        (Multiplicities, "weighted", lambda total, *_: 2 * total),
    ],
    93: [
        *annihilated("colon_a_b", "colon_b_a", "of_a", "of_b"),
        (CodeIdeals, "colon_a_b", lambda ideal, _: ideal * 0),
        (CodeIdeals, "colon_b_a", lambda ideal, _: ideal * 0),
        N_STAR,
        (BBCode, "colon_bound", every_term(TOO_LARGE)),
    ],
    140: [
        (colon, "sparsify", lambda found, code: replace(found, code=BBCode(code.ring.one, 0))),
        (colon, "sparsify", lambda found, code: replace(found, code=BBCode(0, code.ring.one))),
    ],
}


@pytest.mark.parametrize("number", numbers(colon))
def test_each_clause_notices_a_fault(number, tmp_path):
    assert_guarded(number, [known.FAULTS[number], *FAULTS[number]], subjects, tmp_path)


@pytest.mark.parametrize("loose", [(BBCode, "colon_bound"), (routes, "search")])
def test_inexact_searches_refute_nothing(monkeypatch, loose):
    vague = Distance(1, math.inf)
    inject(monkeypatch, *loose, every_term(vague) if loose[0] is BBCode else lambda *_: vague)
    statuses = [result.status for result in verify(subjects()[0], [88, 90, 91, 93])]
    assert statuses == ["undecided"] * 2 + ["holds" if loose[0] is BBCode else "undecided", "holds"]


@pytest.mark.parametrize(("number", "fault"), [(91, CONSERVATIVE), (93, N_STAR)])
def test_an_inexact_search_still_refutes_a_value_above_its_witness(monkeypatch, number, fault):
    inject(monkeypatch, routes, "search", lambda found, *_: replace(found, lower=1))
    assert verify(subjects()[0], number).ok
    inject(monkeypatch, *fault)
    assert verify(subjects()[0], number)[number].status == "fails"
