import contextlib
import random

import pytest

from bbalg import BBAlgError, BBAlgWarning, GroupAlgebra, ParseError
from bbalg.runtime.errors import collected_warnings
from tests.group_algebras.support import D6
from tests.group_algebras.text.test_presentations import mutated


def test_words_are_read_in_their_order():
    algebra = GroupAlgebra(D6, 9)
    r, s = algebra.gens
    for text in ("1+sr^4", "a = e + s r^{-2}", r"$1 + s \cdot r⁴$", "(s + r^2)*r^4"):
        assert algebra(text) == 1 + s * r**4 != 1 + r**4 * s
    assert algebra("-2r + (w + 1)s") == r + s.scaled(4)
    assert algebra("(r + s)^2") == r**2 + r * s + s * r + 1
    assert algebra("r^s") == r**-1


@pytest.mark.parametrize(("text", "message"), [("1 + r^6", "element 1 cancel"), ("2r", "2 is 0")])
def test_warnings(text, message):
    with pytest.warns(BBAlgWarning, match=message):
        assert GroupAlgebra(D6)(text) == 0


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        ("1 + x", "'x' is not among the generators: r, s"),
        ("r/s", "side of a division"),
        ("(1 + r)^-1", "single term"),
        ("r 2", "operator is missing"),
        ("1 +", "missing"),
        ("[1, 2", "not closed"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(ParseError, match=message):
        GroupAlgebra(D6)(text)


def test_fuzzing_gives_an_element_or_a_clear_error():
    algebra = GroupAlgebra(D6, 4)
    rng = random.Random(0)
    read = 0
    for _ in range(1000):
        with contextlib.suppress(BBAlgError), collected_warnings():
            element = algebra(mutated(rng, rng.choice(["1 + w*sr^4 + (r + s)^2", "[1, 3, 4]"])))
            read += 1
            assert algebra(str(element)) == element
    assert read > 50
