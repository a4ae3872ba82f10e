import bbalg
from bbalg import Ring
from tests.present.support import words


def test_the_hamming_code():
    text = words(bbalg.CyclicCode.from_generator(Ring(7)("1 + x + x^3")))
    assert all(
        part in text
        for part in ("[7, 4] cyclic code", "g x^3 + x + 1", "h x^4 + x^2 + x + 1", "{O(1)}")
    )
