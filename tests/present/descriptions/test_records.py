import bbalg
from bbalg import Ring, cyclic, spectral
from tests.present.support import words
from tests.support import named


def test_one_record_names_its_values_and_several_make_a_table():
    strata = spectral.strata(Ring(3, 5))
    assert words(strata[-1]) == "orders (3, 5) points 8 orbit length 4 orbits 2"
    assert words(strata).count("orbit length") == 1


def test_records_of_different_kinds_make_no_table():
    mixed = [spectral.strata(Ring(3))[0], cyclic.Run(1, 1, 2)]
    assert "hline" not in bbalg.latex(mixed)


def test_a_presentation_is_mathematics():
    latex = bbalg.latex(named("bb-72").presentations())
    assert r"H_{X} = [A \mid B]" in latex or r"H_{Z} = [A \mid B]" in latex
    assert "textasciicircum" not in latex


def test_the_components_of_a_ring_are_a_table_in_jupyter():
    markup = Ring(7).components()._repr_html_()
    assert markup.count(r"\mathbb{F}_{2^{3}}") == 2
    assert "<table" in markup
