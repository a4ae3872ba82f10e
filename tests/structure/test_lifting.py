import itertools

from bbalg import BBCode, structure
from tests.support import GROSS, make


def test_lifts_up_to_equivalence():
    base = make((6, 6), *GROSS)
    found = [cover.code for cover in structure.lifts(base, 2, 1)]
    assert not any(
        structure.equivalence(*pair, tanner=True) for pair in itertools.combinations(found, 2)
    )
    x, y = found[0].ring.gens
    for i, j, k in itertools.product((0, 6), repeat=3):
        lifted = BBCode(x ** (3 + i) + y + x**j * y**2, y**3 + x ** (1 + k) + x**2)
        assert any(structure.equivalence(lifted, code, tanner=True) for code in found)
