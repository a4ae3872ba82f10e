import random

import pytest

import bbalg
from bbalg import BBAlgError, GroupAlgebra, ParseError
from bbalg.group_algebras import cosets
from bbalg.group_algebras.text.presentations import read_presentation
from tests.group_algebras.support import REFERENCE

PIECES = [*"xyrse1230-^^()[]{}<>|,,=*+ ;:.$\\/_⁻²σ\0", "^-1", "\\langle", "^99999", "SmallGroup"]


@pytest.mark.parametrize(
    "text",
    [
        "<x, y | x^5 = y^8 = 1, yxy^-1 = x^2>",
        "G = ⟨x, y : x⁵ = y⁸ = e; y·x·y⁻¹ = x²⟩.",
        r"$\left\langle x, y \mid x^{5}, y^{8}, y x y^{-1} x^{-2} \right\rangle$",
        "x, y | x**5, y**8, y*x = x**(2)*y,",
        "x, y | x^5, y^8, (x^2)^y = x",
        "x, y | x^5, y^8, [x, y] = x^2",
        "x, y | x^5, y^8, x^{y^{-1}} = x^2",
        r"\(C_5 \rtimes C_8 = \langle x, y \colon x^5, y^8, x^{xy} = x^3 \rangle\)",
    ],
)
def test_spellings(text):
    algebra = GroupAlgebra(text)
    assert algebra == GroupAlgebra("x, y | x^5, y^8, yxy^-1x^-2")
    assert GroupAlgebra(str(algebra.group)) == algebra
    assert r"\mid x^{5}" in bbalg.latex(algebra)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "write the generators"),
        ("r^6, s^2", "write the generators"),
        ("r | r^6, s^2", "'s' is not among the generators: r"),
        ("r | r^n", "'n' is not among"),
        ("r | r^6 = 2", "only number in a word is 1"),
        ("r | (r^6", "not closed"),
        ("<r | r^6", "closing '>'"),
        ("r | r^2^3", "second exponent"),
        ("r | r^6 + r", r"'\+' cannot stand here"),
        ("r | r^999999999999", "limit of 1000000 letters"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(ParseError, match=message):
        GroupAlgebra(text)


def test_a_long_commutator_is_nested_to_the_left():
    long, nested = (read_presentation(f"x, y, z | {word}") for word in ("[x, y, z]", "[[x, y], z]"))
    assert long.relators == nested.relators


def test_a_word_as_an_exponent_is_set_as_one():
    algebra = GroupAlgebra(r"x, \varphi | x^5, \varphi^4, x^{\varphi^{-1}} = x^2")
    assert r"x^{\phi^{-1}} = x^{2}" in bbalg.latex(algebra)


def mutated(rng, text):
    pieces = list(text)
    for _ in range(rng.randint(1, 3)):
        place = rng.randrange(len(pieces) + 1)
        pieces[place : place + rng.randint(0, 2)] = rng.choices(PIECES, k=rng.randint(0, 2))
    return "".join(pieces)


def test_fuzzing_gives_a_group_or_a_clear_error(monkeypatch):
    monkeypatch.setattr(cosets, "MAX_COSETS", 1000)
    rng = random.Random(0)
    outcomes = set()
    for _ in range(1500):
        try:
            algebra = GroupAlgebra(mutated(rng, rng.choice(REFERENCE[:22])["group"]))
        except BBAlgError as error:
            outcomes.add(type(error))
        else:
            outcomes.add(GroupAlgebra)
            assert GroupAlgebra(str(algebra.group)) == algebra
    assert outcomes >= {GroupAlgebra, ParseError, bbalg.LimitError}
