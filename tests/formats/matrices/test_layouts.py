import numpy as np
import pytest

from bbalg import BBAlgError
from bbalg.formats.matrices.reading import read_code, read_css_code
from bbalg.runtime.errors import BBAlgWarning
from tests import oracle
from tests.formats.matrices.support import (
    ONE,
    alist,
    lines,
    listed,
    put,
    read,
    surface,
    symplectic,
)
from tests.support import make

X, Z = surface(3, 4)


def barred(matrix):
    halves = zip(*(lines(half).split(b"\n")[:-1] for half in np.hsplit(matrix, 2)), strict=True)
    return b"".join(b"[%s|%s]\n" % pair for pair in halves)


@pytest.mark.parametrize("size", [(3, 3), (3, 4), (2, 5)])
def test_alists_that_ldpc_writes(tmp_path, size):
    ldpc = pytest.importorskip("ldpc.alist")
    x, z = surface(*size)
    files = tmp_path / "a", tmp_path / "b"
    for file, h in zip(files, (x, z), strict=True):
        ldpc.save_alist(file, h)
    with pytest.warns(BBAlgWarning, match="transpose"):
        assert listed(*read_css_code(*files).check_matrices()) == listed(x, z)


@pytest.mark.parametrize("copies", [1, 3], ids=["wide", "tall"])
def test_the_orientation_that_commutes_is_taken(tmp_path, copies):
    x, z = (np.tile(h, (copies, 1)) for h in surface(3, 3))
    assert read(tmp_path, alist(x), alist(z)) == listed(x, z)
    for second in alist(z.T), alist(z), lines(z):
        with pytest.warns(BBAlgWarning, match="transpose"):
            assert read(tmp_path, alist(x.T), second) == listed(x, z)


def test_both_orientations_commute(tmp_path):
    h = np.kron([[1, 1, 0], [0, 0, 1]], np.ones((2, 2), int))
    with pytest.warns(BBAlgWarning, match="MacKay.*ldpc"):
        assert read(tmp_path, alist(h[:, :5] * [1, 1, 1, 1, 0]), alist(h[:, :5] * [1, 1, 0, 0, 0]))
    with pytest.raises(BBAlgError, match="MacKay.*ldpc"):
        read(tmp_path, *[alist(np.pad(np.ones((2, 4), int), [(0, 3), (0, 1)]))] * 2)


@pytest.mark.parametrize("kind", ["npy", "market", "alist", "mat", "digits", "json rows", "sage"])
def test_one_matrix_of_x_and_z_parts(tmp_path, kind):
    assert read(tmp_path, ONE[kind](symplectic(X, Z))) == listed(X, Z)


@pytest.mark.parametrize("q", [2, 3, 4])
@pytest.mark.parametrize("write", [barred, lines])
def test_mixed_generators_of_a_css_group(tmp_path, q, write):
    code = make((3, 3), "1 - x", "1 - y", q)
    matrix = symplectic(*map(np.asarray, oracle.checks(code)))
    matrix[:9] = oracle.gf(q).add[matrix[:9], matrix[9:]]
    assert read_code(*put(tmp_path, write(matrix)), q=q).k == 2


@pytest.mark.parametrize("write", [barred, lines])
def test_the_five_qubit_code_is_not_css(tmp_path, write):
    first = np.array([[1, 0, 0, 1, 0], [0, 1, 1, 0, 0]])
    with pytest.raises(BBAlgError, match="not a CSS code"):
        read(tmp_path, write(np.array([np.roll(first, i, axis=1).ravel() for i in range(4)])))


def test_x_and_z_parts_side_by_side(tmp_path):
    interleaved = np.stack(np.hsplit(symplectic(X, Z), 2), axis=-1).reshape(-1, 36)
    assert read(tmp_path, ONE["market"](interleaved)) == listed(X, Z)


@pytest.mark.parametrize("b", ["1 + y", "1 + x", "0"])
def test_h_x_alone_is_no_code(tmp_path, b):
    with pytest.raises(BBAlgError, match="holds one matrix.*two files"):
        read(tmp_path, lines(np.asarray(oracle.checks(make((3, 3), "1 + x", b))[0])))


def test_a_blank_line_between_x_rows_and_z_rows(tmp_path):
    upper, lower = np.split(symplectic(X, Z), [len(X)])
    for between in b"\n", b"Z checks\n":
        assert read(tmp_path, barred(upper) + between + barred(lower)) == listed(X, Z)
    with pytest.warns(BBAlgWarning, match="one matrix"):
        assert read(tmp_path, lines(upper) + b"\n" + lines(lower)) == listed(X, Z)


def test_bars_between_the_blocks_of_h_x_and_h_z(tmp_path):
    x, z = map(np.asarray, oracle.checks(make((3, 3), "1 + x", "1 + y")))
    assert read(tmp_path, barred(x), barred(z)) == listed(x, z)
    assert read(tmp_path, b"Hx\n" + barred(x) + b"Hz\n" + barred(z)) == listed(x, z)
    with pytest.warns(BBAlgWarning, match="no labels"):
        assert read(tmp_path, barred(x) + b"\n" + barred(z)) == listed(x, z)


def test_a_column_that_numbers_the_rows(tmp_path):
    files = [lines(np.c_[np.arange(len(h)), h]) for h in (X, Z)]
    for q in None, 2:
        with pytest.raises(BBAlgError, match="numbers its rows"):
            read(tmp_path, *files, q=q)
