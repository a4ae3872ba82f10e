import re

import pytest

import bbalg


@pytest.mark.parametrize("names", ["theta, w", "α, s1"])
@pytest.mark.parametrize(
    "options", [{}, {"split": True}, {"form": "sums"}, {"form": "trace"}], ids=str
)
def test_idempotents_keep_the_names_of_the_variables(names, options):
    for ring in (bbalg.Ring(3, 3, names=names), bbalg.Ring.twisted((0, 7), (3, 2), names=names)):
        latex = bbalg.latex(ring.idempotents(), **options)
        assert latex.isascii()
        assert not re.search(r"\b[xy]\b|omega|\\\\[a-z]|(?<!\\)(theta|alpha|zeta)", latex)
