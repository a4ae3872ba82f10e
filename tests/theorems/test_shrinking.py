from bbalg import catalog
from bbalg.theorems.shrinking import descent, smaller_codes, smaller_covers


def test_a_descent_ends_where_no_step_fails():
    def fails(code):
        return code.k >= 4

    *_, last = descent(catalog["bb-72"], smaller_codes, fails)
    assert fails(last)
    assert last.n <= 8
    assert not any(map(fails, smaller_codes(last)))


def test_a_smaller_cover_is_a_cover():
    for cover in smaller_covers(catalog["bb-72"].lift(2, 1)):
        assert cover.projection(cover.code.a) == cover.base.a
        assert cover.degree == 2
