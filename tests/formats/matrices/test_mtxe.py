import json

import numpy as np
import pytest
from scipy.io import mmread

import bbalg
from bbalg import BBAlgError, BBCode, Ring
from bbalg.algebra.field import Field
from bbalg.algebra.logarithms import logarithms
from bbalg.formats.matrices.text_files import read_matrix
from bbalg.runtime.errors import BBAlgWarning, LimitError
from tests import oracle
from tests.support import DATA, make

BANNER = "%%MatrixMarket matrix coordinate integer general"
FOUR = make((3, 3), "1 + w x^2", "1 + w y^2", 4)
EIGHT = make((7, 2), "1 + w x", "1 + (w+1) x^2 y + w^2 x^3", 8)
NINE = make((4, 4), "1 + (2+2w) x^3", "1 + (1+w) y^2 + 2w x^3 y^2", 9)
VECTORS = make((5, 3), "1 + (w+1) x^2 y", "1 + w y + x^3 y", 4)
pytestmark = pytest.mark.filterwarnings("error::bbalg.runtime.errors.BBAlgWarning")


def sample(name, suffix="mtx"):
    return [DATA / "matrices" / f"{name}_{side}.{suffix}" for side in "XZ"]


def power_table(q, root):
    table = [1]
    while len(table) < q - 1:
        table.append(int(oracle.gf(q).mul[table[-1], root]))
    return table


def write(path, matrix, line, value=int):
    entries = [f"{i + 1} {j + 1} {value(matrix[i, j])}" for i, j in np.argwhere(matrix)]
    size = f"{matrix.shape[0]} {matrix.shape[1]} {len(entries)}"
    path.write_text("\n".join([BANNER, line, size, *entries]))
    return path


def pair(folder, code, line, value=int):
    sides = zip("xz", code.check_matrices(), strict=True)
    return [write(folder / name, h, line, value) for name, h in sides]


@pytest.mark.parametrize(
    ("name", "code", "k"),
    [("f4_powers", FOUR, 2), ("f9_powers", NINE, 4), ("f4_vectors", VECTORS, 2)],
)
def test_published_shapes(run, name, code, k):
    status, out, err = run("recover", *sample(name), "--convention", "ibm", "--json")
    found = json.loads(out)
    assert (status, err, found["q"], found["k"]) == (0, "", code.ring.q, k)
    assert make(found["orders"], found["a"], found["b"], found["q"]) == code


@pytest.mark.parametrize("code", [FOUR, EIGHT, NINE], ids=str)
def test_exports_hold_exponents(tmp_path, code):
    q, files = code.ring.q, bbalg.export(code, tmp_path / "c.mtx")
    table = power_table(q, code.ring.p)
    for file, expected in zip(files, code.check_matrices(), strict=True):
        assert [line[0] == "%" for line in file.read_text().splitlines()[:4]] == [1, 1, 1, 0]
        listed, matrix = mmread(file), np.zeros_like(expected)
        matrix[listed.row, listed.col] = np.take(table, listed.data)
        assert np.array_equal(matrix, expected)
    assert bbalg.read_code(*files) == code


@pytest.mark.parametrize("q", [2**17, 3**13, 2**31, 46337**2])
def test_large_fields(tmp_path, q):
    field, exponents = Field(q), [0, 1, 77777, q // 2, q - 2]
    values = np.array([field.power(field.p, n) for n in exponents])
    assert logarithms(field, values).tolist() == exponents
    code = make((3, 2), "1 + w^77777 x", "w + y", q)
    assert bbalg.read_code(*bbalg.export(code, tmp_path / "c.mtx")) == code


def test_too_many_logarithms_are_refused(tmp_path):
    ring = Ring(600, q=2**31)
    with pytest.raises(LimitError, match="512 different"):
        bbalg.export(BBCode(ring.from_vector(np.arange(600)), 1), tmp_path / "c.mtx")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(("name", "code"), [("f4", FOUR), ("f8", EIGHT), ("f9", NINE)])
def test_early_exports_open_with_a_warning(name, code):
    with pytest.warns(BBAlgWarning, match="early exports"):
        assert bbalg.read_code(*sample(f"early_{name}")) == code


def test_other_early_exports_open_quietly():
    assert bbalg.read_code(*sample("early_f3")) == make((4, 2), "1 + 2x", "1 + x*y", 3)
    assert bbalg.read_code(*sample("early_f9", "alist")) == NINE
    ring = Ring.twisted((0, 3), (2, 1), q=4)
    code = bbalg.read_code(DATA / "matrices" / "early_twisted.npz")
    assert code == BBCode(ring("1 + w x"), ring("1 + y"))


def test_exponents_under_the_early_header(tmp_path):
    code = make((4, 4), "w + w^2 x", "w^3 + w^5 y", 9)
    files = pair(tmp_path, code, "% Field: GF(9)", power_table(9, 3).index)
    assert bbalg.read_code(*files) == code


def test_q_for_files_that_name_no_field(tmp_path):
    for value, name in (int, "VectorInt"), (power_table(8, 2).index, "PowerInt"):
        files = pair(tmp_path, EIGHT, "% a comment", value)
        with pytest.warns(BBAlgWarning, match=rf"\({name}\)"):
            assert bbalg.read_code(*files, q=8) == EIGHT
        with pytest.raises(BBAlgError, match="give q"):
            bbalg.read_code(*files)


def test_two_polynomials_meet_in_one_field(tmp_path):
    h_x, h_z = NINE.check_matrices()
    conway = write(tmp_path / "z", h_z, "% Field: GF(3^2)", power_table(9, 3).index)
    for exponent in (5, 7):  # the roots of x^2 + x + 2
        value = power_table(9, power_table(9, 3)[exponent]).index
        other = write(tmp_path / "x", h_x, "% Field: GF(9) PrimitiveP(x): x^2-2*x-1", value)
        assert bbalg.read_code(other, conway) == NINE


def row_file(folder, line, values, banner=BANNER):
    entries = [f"1 {j + 1} {v}" for j, v in enumerate(values)]
    (folder / "h").write_text("\n".join([banner, line, f"1 {len(values)} {len(values)}", *entries]))
    return folder / "h"


@pytest.mark.parametrize(
    ("line", "values", "expected"),
    [
        ("% Field: GF(2^2)", [-1, 0, 1, 2, 3, -2], [0, 1, 2, 3, 1, 2]),
        ("%field:gf( 4 )  format: powerint", [0, 1], [1, 2]),
        ("% Field: GF(9) Format: AdditiveInt", [-1, 0, 4], [2, 0, 1]),
        ("% Field: GF(9) Format: VectorInt", [-1, 0, 8], [2, 0, 8]),
        ("% Field: GF(9)\n% Format: VectorInt", [0, 3], [0, 3]),
        ("% Field: GF(9) PrimitiveP(x): x^2 + x + 2 Format: VectorInt", [3, 4], [6, 7]),
        ("% Field: GF(25) PrimitiveP(x): x^2-x+2 Seed: 3", [0, 1, 2], [1, 5, 8]),
        ("% Field: GF(7)\n% Format: row column value", [-1, 13, 0], [6, 6, 0]),
        ("% Field: GF(7) Format: PowerInt", [-1, 0, 1, 2], [0, 1, 3, 2]),
        ("% Field: GF(251)", [-1, 200], [250, 200]),
    ],
)
def test_values(tmp_path, line, values, expected):
    assert read_matrix(row_file(tmp_path, line, values))[0].tolist() == [expected]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("% Field: GF(6)", "prime power"),
        ("% Field: GF(2^99)", "limit"),
        ("% Field: GF(2)^2", "not GF"),
        ("% Field: F4", "not GF"),
        ("% Field GF(4)", "colon"),
        ("% Field: GF(9) PrimitiveP(x) x^2+x+2", "colon"),
        ("% Field: GF(4)\n% Field: GF(8)", "two values"),
        ("% Field: GF(4) Format: Zech", "Zech"),
        ("% Field: GF(4) Format: VectorInt", "outside F_4"),
        ("% Field: GF(9) PrimitiveP(x): x^2+1", "not primitive"),
        ("% Field: GF(9) PrimitiveP(x): x^2-1", "not primitive"),
        ("% Field: GF(9) PrimitiveP(x): x^3+2*x+1", "degree 2"),
        ("% Field: GF(9) PrimitiveP(x): (x+1)^2", "expanded"),
    ],
)
def test_bad_field_lines(tmp_path, line, cause):
    with pytest.raises(BBAlgError, match=cause):
        read_matrix(row_file(tmp_path, line, [1, 4]))
