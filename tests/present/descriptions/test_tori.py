import bbalg
from tests.present.support import words
from tests.support import GROSS


def test_the_gross_polynomials():
    text = words(bbalg.all_tori(*GROSS).at((3, 3)))
    assert "largest k 16 smallest torus with it 12 x 12" in text
    assert text.endswith("3 x 3 8")
