import io

import numpy as np
import pytest
from numpy.lib import format as npy

from bbalg import BBAlgError
from bbalg.formats.matrices.reading import read_css_code
from tests.formats.matrices.support import ONE, put


def header(shape):
    npy.write_array_header_1_0(
        out := io.BytesIO(), {"descr": "|u1", "fortran_order": False, "shape": shape}
    )
    return out.getvalue()


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (ONE["npy"](np.array([[None]])), "pickled"),
        (ONE["npy"](np.ones(4)), r"shape \(4,\)"),
        (ONE["npy"](np.ones((3, 2, 4))), "shape"),
        (ONE["npy"](np.ones((1, 4)) / 2), "integers"),
        (header((2, 4)) + bytes(7), "shorter"),
        (header((2, 4)) + bytes(9), "longer"),
        (header((10**5, 10**5)), "limit"),
        (b"\x93NUMPY\2\0\xff\xff\xff\x7f", "header of an array is limited"),
        (b"\x93NUMPY\1\0\0\x20" + b"(" * 8192, "no valid npy"),
    ],
    ids=range(9),
)
def test_bad_arrays(tmp_path, content, cause):
    with pytest.raises(BBAlgError, match=cause):
        read_css_code(*put(tmp_path, content, "1 1 1 1"))


def test_a_matrix_without_rows(tmp_path):
    assert read_css_code(*put(tmp_path, ONE["npy"](np.ones((0, 3))), "110\n011")).k == 1
