import bbalg
from bbalg import present
from bbalg.present.document import Options, describe
from tests.present.support import words
from tests.support import GROSS, make


def test_a_code_states_its_parameters_and_polynomials():
    text = words(make((12, 6), *GROSS))
    assert all(part in text for part in ("[[144, 12]]", "x^3 + y + y^2", "x + x^2 + y^3"))


def test_a_code_that_falls_apart_says_so():
    analysis = bbalg.analyze(bbalg.catalog["paper-162"], 2)
    assert "3 copies of a [[54, 8]] code" in words(analysis)


def test_the_ideals_of_a_code_are_shown_by_generators_that_generate_them():
    code = make((12, 6), *GROSS)
    (table,) = describe(code.ideals, Options())
    ideals = [code.ideals.checks, code.ideals.of_a, code.ideals.of_b]
    ideals += code.ideals.by_name().values()
    for ideal, (_, dimension, generators) in zip(ideals, table.rows, strict=True):
        printed = present.inline(generators, False).strip("<>").split(", ")
        assert (code.ring.ideal(*printed), dimension) == (ideal, ideal.dim)
    assert "<table" in code.ideals._repr_html_()
