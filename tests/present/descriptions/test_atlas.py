import dataclasses

import bbalg
from bbalg.codes.atlas import Atlas, Standing
from tests.present.support import words


def test_an_open_row_never_looks_proved():
    row = dataclasses.replace(bbalg.atlas[144, 12], d_lower=10, d_limit=14)
    for text in map(words, (row, Atlas((row,), 144))):
        assert "[[144, 12, 10..12]]" in text
        assert "d <= 14" in text
    assert "the best known" in words(Standing("undecided", True, row))


def test_a_code_outside_the_scope_is_named_so():
    assert "not one of those" in words(Standing("above", False, bbalg.atlas[72, 16]))
    assert "None of the connected" in words(Standing("no row", False, None))
