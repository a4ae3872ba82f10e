import numpy as np
import pytest
from scipy.sparse import coo_array

import bbalg
from tests.formats.support import SMALL
from tests.support import make


@pytest.mark.parametrize("dtype", [*"?bBhHiIlLefd", ">i4"])
def test_every_type_of_array(tmp_path, dtype):
    code = SMALL if dtype == "?" else make((4, 3), "1 + 126x", "100x + y^2", 127)
    h_x, h_z = (np.asfortranarray(h.astype(dtype)) for h in code.check_matrices())
    h_x.flags.writeable = False
    q = code.ring.q
    assert bbalg.from_check_matrices(h_x, np.repeat(h_z, 2, axis=1)[:, ::2], q) == code
    assert bbalg.from_check_matrices(h_x, h_z[::-1], q) == code
    np.savez(tmp_path / "c.npz", H_X=h_x, H_Z=h_z)
    assert bbalg.read_code(tmp_path / "c.npz", q=q) == code


def test_narrow_types_do_not_wrap():
    h_x = coo_array((np.array([200, 200], np.uint8), ([0, 0], [0, 0])), (1, 2))
    assert bbalg.from_check_matrices(h_x, np.array([[0, 102]], np.int8), 251).a == 149
    assert bbalg.from_check_matrices(np.array([[-1, 0]], np.int8), [[0, 1]], 251).a == 250
