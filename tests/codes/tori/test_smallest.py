import pytest

from bbalg import BBCode, LimitError, Ring, all_tori
from bbalg.codes.tori import smallest
from tests.codes.tori.support import SAMPLE, lattices
from tests.support import GROSS

LARGEST_SIZE = 16


@pytest.mark.parametrize("pair", SAMPLE)
def test_the_smallest_tori_are_those_of_an_enumeration(pair):
    tori = pair.tori()
    every = [{t: pair.k(t) for t in lattices(size)} for size in range(1, LARGEST_SIZE + 1)]
    plain = [{t: k for t, k in of_size.items() if t[0][1] == 0} for of_size in every]
    for twisted, by_size in ((True, every), (False, plain)):
        for wish in range(min(tori.largest_k, 2 * LARGEST_SIZE) + 1):
            enough = ({t: k for t, k in of_size.items() if k >= wish} for of_size in by_size)
            expected = next(filter(None, enough), None)
            found = tori.smallest_tori(wish, twisted)
            if expected is None:
                assert found.n > 2 * LARGEST_SIZE
                assert all(tori.k_twisted(*t.lattice) == t.k >= wish for t in found)
            else:
                assert {t.lattice: t.k for t in found} == expected


def test_periods_in_the_millions():
    tori = all_tori("1+x+x^-1 y^-4", "1+y+x^4 y^-1")
    assert tori.smallest_tori(2).n == 2 * 69905 * 1048575
    [torus] = tori.smallest_tori(2, twisted=True)
    assert (torus.n, tori.k_twisted(*torus.lattice)) == (2 * 1048575, 40)


def test_a_torus_gives_its_code():
    tori = all_tori("1+x+x^-1 y^-3", "1+y+x^3 y^-1")
    [torus] = tori.smallest_tori(14, twisted=True)
    ring = Ring.from_lattice(torus.lattice, 2)
    code = BBCode(ring(tori.a), ring(tori.b))
    assert (code.n, code.k) == (torus.n, torus.k) == (254, 14)


def test_no_torus_exceeds_the_largest_k():
    found = all_tori(*GROSS).smallest_tori(17, twisted=True)
    assert (list(found), found.n) == ([], None)


def test_a_costly_step_is_taken_only_if_it_is_needed():
    tori = all_tori("1+x+x^-1 y^-12", "1+y+x^11 y^-1")
    assert tori.smallest_tori(14, twisted=True).n == 254
    with pytest.raises(LimitError, match="discrete logarithm"):
        tori.smallest_tori(tori.largest_k, twisted=True)


def test_the_search_has_a_limit(monkeypatch):
    monkeypatch.setattr(smallest, "MAX_STEPS", 1000)
    tori = all_tori("(x - 1)^2", "y - 1", 2**31 - 1)
    assert tori.smallest_tori(2, twisted=True).n == 2
    assert tori.smallest_tori(4).n == 2 * (2**31 - 1)
    with pytest.raises(LimitError, match="1000 lattices"):
        tori.smallest_tori(4, twisted=True)
