import functools

import bbalg
from bbalg import BBCode, Ring
from bbalg.theorems.results import Result, Verification
from tests.present.support import words

NUMBERS = [3, 17, 32, 46, 48, 49, 63, 65, 66, 69, 81, 91, 126]


@functools.cache
def report():
    ring = Ring(6, 3)
    return bbalg.verify(BBCode(ring("1 + x^2 + x^4"), ring("1 + y + x*y + x^2")), NUMBERS)


def test_the_summary_leads_with_the_code_by_name():
    _, lead, rest = words(report()).partition("Verified of this code: ")
    names, others = rest.split("The rest: ")
    assert lead
    assert all(name in names for name in report().verified)
    assert "BCH" not in names
    assert others.startswith(
        "4 verified only of the ring, 2 verified only of the reduced ring or an axis, 2 not appl"
    )


def test_a_ring_leads_with_the_ring():
    assert "Verified of this ring: Orbit idempotents." in words(bbalg.verify(Ring(7), [46, 69]))


def test_what_needs_attention_is_named_in_every_scope():
    results = [Result(n, f"name {n}", "holds", (), "claim", scope="ring") for n in range(20)]
    results += [Result(20, "slow", "undecided", ("out of time",), "claim", scope="ring")]
    results += [Result(21, "wrong", "fails", ("1 against 2",), "claim", scope="reduced ring")]
    found = Verification("title", tuple(results), True, report().subject)
    assert "FAILS: wrong. Verified of this code: nothing. Undecided: slow." in words(found)
    for text in (bbalg.latex(found), found._repr_html_()):
        assert "slow" in text
        assert "1 against 2" in text
        assert "name 7" not in text


def test_latex_has_the_comparisons_only_on_request():
    brief = bbalg.latex(report())
    assert "Dimensions of the annihilator and colon ideals" in brief
    assert "Left by" not in brief
    assert r"coprime \(\ell\) and \(m\)" in " ".join(brief.split())
    assert "Left by the symbolic engine" in bbalg.latex(report(), evidence=True)


def test_a_notebook_gets_few_formulas():
    assert len(report()._repr_html_()) < 6000
