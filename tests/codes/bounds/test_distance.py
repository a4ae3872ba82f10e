import numpy as np
import pytest

from tests.codes.support import is_logical
from tests.support import CODES, make, named


@pytest.mark.parametrize("name", [n for n, row in CODES.items() if row.get("d", 99) <= 18])
def test_reference_distances(name):
    code = named(name)
    distance = code.distance()
    assert distance.value == np.count_nonzero(distance.witness) == CODES[name]["d"]
    assert code.n > 150 or is_logical(code, distance.witness)


@pytest.mark.parametrize("name", [n for n, row in CODES.items() if "d_upper" in row])
def test_reference_upper_bounds(name):
    assert named(name).distance(timeout=0.2).lower <= CODES[name]["d_upper"]


def test_a_code_too_large_to_search():
    distance = make((100, 100), "1 + x", "1 + y").distance()
    assert distance.stopped == "too large to search"
    assert distance.lower <= 100 <= distance.upper == np.count_nonzero(distance.witness)
