import pytest

from bbalg import ParseError
from bbalg.algebra.text.tokens import tokenize


def test_tokens_know_their_place():
    found = [(token.kind, token.start) for token in tokenize("x^12 + y")]
    assert found == [("name", 0), ("^", 1), ("number", 2), ("+", 5), ("name", 7), ("end", 8)]
    with pytest.raises(ParseError) as error:
        tokenize("x + ?")
    assert error.value.position == 4
