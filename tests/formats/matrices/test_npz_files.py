import numpy as np
import pytest

import bbalg
from bbalg import BBAlgError
from tests.formats.support import THREE


@pytest.mark.parametrize(
    ("change", "options", "cause"),
    [
        ({"format": 2}, {}, "format 2"),
        ({"format": "1b"}, {}, "format '1b'"),
        ({"q": 3}, {"q": 5}, "disagree"),
        ({"q": 2}, {}, "outside"),
        ({"q": 2.5}, {}, "integer"),
        ({}, {}, "give q"),
        ({"convention": "ibm"}, {"q": 3, "convention": "paper"}, "contradicts"),
        ({"convention": "IBM"}, {"q": 3}, "'paper' or 'ibm'"),
        ({"orders": [4, 3]}, {"q": 3, "orders": (3, 4)}, "contradicts"),
        ({"H_X": np.eye(12, 24)}, {"q": 3}, "either could be"),
        ({"hx": np.eye(12, 24) / 2}, {"q": 3}, "integers"),
        ({"hx": np.array([[None]])}, {"q": 3}, "pickled"),
    ],
)
def test_bad_npz_files(tmp_path, change, options, cause):
    h_x, h_z = THREE.check_matrices()
    np.savez(tmp_path / "c.npz", **{"hx": h_x, "hz": h_z, **change})
    with pytest.raises(BBAlgError, match=cause):
        bbalg.read_code(tmp_path / "c.npz", **options)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"indices": [0, 4]}, "indices|index"),
        ({"indptr": [0, 9, 2]}, "indptr"),
        ({"shape": [2, 10**9]}, "limited"),
        ({"format": "lil"}, "sparse format"),
        ({"data": [0.5, 1]}, "integers"),
    ],
)
def test_bad_sparse_files(tmp_path, change, cause):
    good = {
        "format": "csr",
        "shape": [2, 4],
        "data": [1, 1],
        "indices": [0, 3],
        "indptr": [0, 1, 2],
    }
    np.savez(tmp_path / "h.npz", **good | change)
    with pytest.raises(BBAlgError, match=cause):
        bbalg.read_code(tmp_path / "h.npz", tmp_path / "h.npz")


def test_arrays_without_names_are_ambiguous(tmp_path):
    np.savez(tmp_path / "c.npz", *THREE.check_matrices())
    with pytest.raises(BBAlgError, match="nothing says what its arrays .*arr_0"):
        bbalg.read_code(tmp_path / "c.npz", q=3)
