import numpy as np
import pytest

from bbalg.formats.writers.npz_files import write_npz
from tests.formats.writers.support import CODES


@pytest.mark.parametrize("code", CODES.values(), ids=CODES)
def test_numpy_reads_the_matrices_and_the_field(tmp_path, code):
    write_npz(code, tmp_path / "code.npz", "paper")
    with np.load(tmp_path / "code.npz") as arrays:
        assert set(arrays) == {"hx", "hz", "lx", "lz", "format", "q"}
        assert np.array_equal(arrays["hx"], code.hx)
        assert np.array_equal(arrays["hz"], code.hz)
        assert arrays["q"] == code.q
