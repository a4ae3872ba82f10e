from tests.present.support import words
from tests.support import GROSS, make


def test_a_code_states_its_parameters_and_polynomials():
    text = words(make((12, 6), *GROSS))
    assert all(part in text for part in ("[[144, 12]]", "x^3 + y + y^2", "x + x^2 + y^3"))
