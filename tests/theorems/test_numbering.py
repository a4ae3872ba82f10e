from bbalg.theorems.examples import EXAMPLES
from bbalg.theorems.numbering import KINDS, LABELS, number_of
from bbalg.theorems.registry import CHECKS


def test_every_check_and_label_has_a_kind():
    assert {KINDS[n] for n in CHECKS} == {"Lemma", "Proposition", "Theorem", "Corollary"}
    assert {KINDS[n] for n in EXAMPLES} == {"Example"}
    assert set(LABELS.values()) <= set(KINDS)


def test_a_statement_is_named_by_number_or_label():
    names = 81, " 81", "thm:BB-dimension", "thm:nothing"
    assert list(map(number_of, names)) == [81, 81, 81, "thm:nothing"]
