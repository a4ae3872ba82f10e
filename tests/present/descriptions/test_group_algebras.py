from dataclasses import replace

import pytest

from bbalg import GroupAlgebra, latex
from tests.group_algebras.support import F21, S3, reference


def test_words_in_latex():
    algebra = GroupAlgebra(r"\sigma, tau, f1 | \sigma^12, tau^2, f1^2, (σ tau)^2, f1 = σ^6", 4)
    assert r"\omega \sigma^{10} \mathit{tau}" in latex(algebra("w σ^10 tau"))
    assert r"\langle \sigma, \mathit{tau}, f_{1} \mid \sigma^{12}" in latex(algebra)


def test_idempotents_are_written_by_class_sums():
    table = GroupAlgebra(F21).idempotents()
    text = " ".join(str(table).split())
    assert "e_0 = 1 + K1 + K2 + K3 + K4" in text
    assert "K3 s 7" in text
    assert r"M_{3}(\mathbb{F}_{2})" in latex(table)
    assert "1 + K_{1}" in latex(table)


def test_a_generator_may_have_the_letter_of_the_class_sums():
    assert "e_0 = 1 + C1" in str(GroupAlgebra("K1, s | K1^3, s^2, (K1 s)^2").idempotents())


def test_k_by_block():
    assert "In all, k = 5." in str(reference("lp-24-5").k_by_block())
    assert "rank of a" in str(reference("group-378-18").k_by_block())


@pytest.mark.parametrize("title", [r"\input{x}", "r | r^^5c", "50% & more"])
def test_a_saved_title_stays_text(title):
    written = latex(GroupAlgebra(replace(GroupAlgebra(S3).group, title=title)))
    assert title not in written
    assert r"\langle" not in written
