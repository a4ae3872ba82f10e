import pytest

from bbalg import Ring
from tests.support import CODES, named


@pytest.mark.parametrize("name", CODES)
def test_reference_algebra(name):
    code, row = named(name), CODES[name]
    assert (code.n, code.k, code.is_pure) == (row["n"], row["k"], row["pure"])
    for ideal in ("ann_a", "ann_b", "colon_b_a", "colon_a_b"):
        assert getattr(code.ideals, ideal).dim == row[f"dim_{ideal}"]
    roomy = Ring(row["l"] + 1, row["m"] + 1, q=row["q"])  # x^l - 1 is not zero here
    basis = code.ideals.checks.groebner_basis()
    assert {roomy(str(g)) for g in basis} == set(map(roomy, row["groebner_lex"]))
