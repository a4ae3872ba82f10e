import struct
import zlib

import numpy as np
import pytest
from scipy import sparse

from bbalg import BBAlgError
from bbalg.formats.matrices import mat_files
from bbalg.runtime.errors import LimitError
from tests.formats.matrices.support import listed, mat_file, read, surface

X, Z = surface(2, 3)


@pytest.mark.parametrize("compressed", [True, False])
@pytest.mark.parametrize("dtype", [float, np.float32, np.int8, np.uint16, np.int64, bool])
@pytest.mark.parametrize("form", [np.asarray, sparse.csc_matrix])
def test_types_and_other_variables(tmp_path, compressed, dtype, form):
    others = {"name": "planar", "logicals": Z, "more": {"a": 1}, "k": 1}
    content = mat_file(compressed, hx=form(X.astype(dtype)), HZ=form(Z.astype(dtype)), **others)
    assert read(tmp_path, content) == listed(X, Z)


def test_a_stored_field_and_an_empty_matrix(tmp_path):
    assert read(tmp_path, mat_file(Hx=[[1, -1]], Hz=np.zeros((0, 2)), q=3)) == ([[1, 2]], [])


def test_big_endian_with_doubles_stored_as_bytes(tmp_path):
    def element(kind, data):
        return struct.pack(">II", kind, len(data)) + data + bytes(-len(data) % 8)

    heading = element(6, struct.pack(">II", 6, 0)) + element(5, struct.pack(">ii", 1, 4))
    variable = element(14, heading + element(1, b"H") + element(2, bytes([1, 1, 0, 0])))
    content = b"Written by another program".ljust(124) + b"\1\0MI" + variable
    assert read(tmp_path, content, "1111") == ([[1, 1, 0, 0]], [[1] * 4])


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (mat_file(A=X, B=Z), "'A', 'B'.*neither"),
        (mat_file(Hx=X, H_X=Z, Hz=Z), "either"),
        (mat_file(Hx=X * 1j, Hz=Z), "real numbers"),
        (mat_file(Hx="text", Hz=Z), "real numbers"),
        (mat_file(Hx=X / 2, Hz=Z), "integers"),
        (mat_file(Hx=X, Hz=Z, q=[2, 3]), "one number"),
        (mat_file(Hx=X, Hz=Z)[:-5], "cut short"),
        (mat_file(False, Hx=X, Hz=Z)[:-16], "not as many"),
        (mat_file(Hx=X, Hz=Z)[:100], "header"),
    ],
    ids=range(9),
)
def test_bad_files(tmp_path, content, cause):
    with pytest.raises(BBAlgError, match=cause):
        read(tmp_path, content)


def test_the_limit_holds_for_what_is_unpacked(tmp_path, monkeypatch):
    monkeypatch.setattr(mat_files, "MAX_BYTES", 10**4)
    plain = mat_file(False, H=X)
    packed = zlib.compress(plain[128:] + bytes(10**6))
    with pytest.raises(LimitError, match="limited"):
        read(tmp_path, plain[:128] + struct.pack("<II", 15, len(packed)) + packed, "1")
