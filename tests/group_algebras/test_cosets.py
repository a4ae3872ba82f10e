import math

import pytest

from bbalg import GroupAlgebra, LimitError
from bbalg.group_algebras import cosets


@pytest.mark.parametrize(
    ("text", "order"),
    [
        ("|", 1),
        ("x | x", 1),
        ("x | x^12, x^18", 6),
        ("a, b | a^2, b^3, (ab)^5", 60),
        ("a, b | a^2, b^3, (ab)^7, [a, b]^4", 168),
        ("a, b | a^-1ba = b^2, b^-1ab = a^2", 1),
        ("a, b | a^2 = b^3 = (ab)^5", 2280),
        ("a, b | aba = bab, a^3", 24),
        ("a, b, c, d, e | ab = c, bc = d, cd = e, de = a, ea = b", 11),
        ("a, b, c | a^2, b^2, c^2, (ab)^3, (bc)^5, (ac)^2", 120),
        ("x, y | x^499, y^2, yxy = x^-1", 998),
        ("x, y | y^3, x^y = x^3", 78),
    ],
)
def test_known_orders(text, order):
    assert GroupAlgebra(text).dim == order


def test_metacyclic_presentations_collapse_as_they_must():
    for m in range(2, 16):
        for r in range(1, m):
            text = f"x, y | x^{m}, y^4, yxy^-1 = x^{r}"
            assert GroupAlgebra(text).dim == 4 * math.gcd(m, r**4 - 1)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x |", "is infinite, even if"),
        ("x, y | x^3, [x, y]", "is infinite, even if"),
        ("x, y | y^2, yxy = x^-1, yxy = x^-1", "infinite"),
        ("x, y | x^100, y^100, [x, y]", "order 10000, above the limit of 4096"),
        ("x, y | x^5, y^7", "did not end"),
        ("a, b | a^2, b^3, (ab)^7", "did not end"),
    ],
)
def test_infinite_and_huge_groups_are_refused(text, message, monkeypatch):
    monkeypatch.setattr(cosets, "MAX_COSETS", 15_000)
    with pytest.raises(LimitError, match=message):
        GroupAlgebra(text)
