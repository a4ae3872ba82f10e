import json

import numpy as np
import pytest

from bbalg import BBAlgError
from bbalg.runtime.errors import BBAlgWarning
from tests import oracle
from tests.formats.matrices.support import ONE, lines, listed, read, supports, surface
from tests.support import make

TORIC = [np.asarray(h) for h in oracle.checks(make((3, 3), "1 + x", "1 + y"))]


def indices(h, first=0):
    return [[qubit + first for qubit in check] for check in supports(h)]


@pytest.mark.parametrize("q", [None, 2])
@pytest.mark.parametrize("first", [0, 1])
@pytest.mark.parametrize("matrices", [TORIC, surface(3, 4)], ids=["one weight", "two weights"])
def test_supports_in_json(tmp_path, matrices, first, q):
    x, z = matrices
    entry = {"Hx": indices(x, first), "Hz": indices(z, first)}
    assert read(tmp_path, json.dumps(entry | {"n": 18}), q=q) == listed(x, z)
    with pytest.warns(BBAlgWarning, match=f"qubits {first} to {first + 17}"):
        assert read(tmp_path, json.dumps(entry), q=q) == listed(x, z)


@pytest.mark.parametrize("kind", ["npy", "csv", "mat", "numpy print", "json rows"])
def test_tables_of_supports_are_never_reduced(tmp_path, kind):
    files = [ONE[kind](np.array(indices(h))) for h in TORIC]
    with pytest.warns(BBAlgWarning, match="qubits 0 to 17"):
        assert read(tmp_path, *files, q=2) == listed(*TORIC)
    for q in 3, 4:
        with pytest.raises(BBAlgError, match="as rows.*supports"):
            read(tmp_path, *files, q=q)


@pytest.mark.parametrize(
    ("x", "z", "cause"),
    [
        ([[0, 1, 2, 3], [2, 3, 4, 5], [4, 5, 5, 0]], [[0, 1, 2, 3]], "as rows.*supports.*twice"),
        ([[0, 1, 2]], [[2, 3, 4]], "as rows.*supports.*do not commute"),
        ([[0, 1, 2, 9]], [[0, 1, 2, 9]], "lacks n"),
    ],
)
def test_faulty_supports_are_not_reduced_either(tmp_path, x, z, cause):
    with pytest.raises(BBAlgError, match=cause):
        read(tmp_path, json.dumps({"hx": x, "hz": z}), q=2)


def test_rows_and_supports_both_commute(tmp_path):
    row = [1, 2, 3, 4, 5, 6]  # the sum of the squares is 7 * 13
    text = json.dumps({"n": 6, "hx": [row], "hz": [row]})
    with pytest.raises(BBAlgError, match="supports.*F_7"):
        read(tmp_path, text)
    assert read(tmp_path, text, q=2) == ([[1] * 6], [[1] * 6])
    assert read(tmp_path, text, q=7) == ([row], [row])


def test_an_idle_qubit_at_either_end(tmp_path):
    with pytest.warns(BBAlgWarning, match="counting from 0"):
        x, _ = read(tmp_path, json.dumps({"n": 3, "hx": [[1, 2]], "hz": [[1, 2]]}))
    assert x == [[0, 1, 1]]


def test_sums_that_were_not_reduced_get_a_warning(tmp_path):
    with pytest.warns(BBAlgWarning, match="modulo 2"):
        assert read(tmp_path, lines([[1, 1, 2, 0]]), "1111", q=2) == ([[1, 1, 0, 0]], [[1] * 4])
