import numpy as np
import pytest
from hypothesis import given, settings

import bbalg
from bbalg import BBAlgError, structure
from bbalg.runtime.errors import BBAlgWarning
from tests.formats.support import SMALL, THREE
from tests.support import codes


@settings(max_examples=30)
@given(codes(variables=(1, 2), size=30))
def test_recovery_from_shuffled_rows(code):
    found = bbalg.from_check_matrices(*code.check_matrices(), code.ring.q)
    assert np.array_equal(found.check_matrices(), code.check_matrices())
    h_x, h_z = (h[::-1] for h in code.check_matrices())
    assert structure.equivalence(bbalg.from_check_matrices(h_x, h_z, ring=code.ring), code)


def test_the_field_of_arrays():
    with pytest.raises(BBAlgError, match="disagree"):
        bbalg.from_check_matrices(*THREE.check_matrices(), 5, ring=THREE.ring)
    with pytest.warns(BBAlgWarning, match="modulo 2"):
        bbalg.from_check_matrices(*(3 * h for h in SMALL.check_matrices()))
