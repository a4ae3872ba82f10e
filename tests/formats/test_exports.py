import numpy as np
import pytest

import bbalg
from bbalg import BBCode, Ring
from bbalg.formats.matrices.text_files import read_matrix
from bbalg.runtime.errors import BBAlgWarning, LimitError
from tests.formats.support import EXPORTED
from tests.support import make, named


@pytest.mark.parametrize("name", EXPORTED)
@pytest.mark.parametrize("convention", ["paper", "ibm"])
def test_round_trips(tmp_path, name, convention):
    code = named(name)
    for kind in ("mtx", "alist"):
        files = bbalg.export(code, tmp_path / "code", kind, convention)
        assert np.array_equal([read_matrix(f)[0] for f in files], code.check_matrices(convention))
        assert bbalg.read_code(*files, convention=convention) == code
    assert (
        bbalg.read_code(*bbalg.export(code, tmp_path / "code.npz", convention=convention)) == code
    )
    assert bbalg.load(*bbalg.export(code, tmp_path / "code.json")) == code
    assert not list(tmp_path.glob(".*"))


def test_the_suffix_stim_keeps_the_pauli_strings(tmp_path):
    with pytest.warns(BBAlgWarning, match="stim-circuit"):
        (file,) = bbalg.export(make((2, 1), "1", "x"), tmp_path / "c.stim")
    assert file.read_text() == "+X__X\n+_XX_\n+_ZZ_\n+Z__Z\n"


def test_limits_come_before_the_work(tmp_path):
    for kind in ("mtx", "alist", "npz", "stim", "stim-circuit"):
        ring = Ring(1000, 1000)
        with pytest.raises(LimitError):
            bbalg.export(BBCode(ring([(i, 0) for i in range(60)]), 1), tmp_path / "c", kind)
    assert not list(tmp_path.iterdir())
    code = make((100, 100), "1 + x", "1 + y")
    h_x, h_z = code.check_matrices(sparse=True)
    assert bbalg.from_check_matrices(h_x, h_z) == code
    with pytest.raises(LimitError, match="GB"):
        bbalg.from_check_matrices(h_x[::-1], h_z)


def test_an_alist_with_two_readings_gets_a_warning(tmp_path):
    circulant = [np.roll([1, 0, 1, 1, 1, 0, 0], shift) for shift in range(7)]
    with pytest.warns(BBAlgWarning, match="transposes"):
        bbalg.export(bbalg.CSSCode(circulant, circulant), tmp_path / "steane.alist")
