import pytest

from bbalg import BBAlgError
from bbalg.formats.matrices import rows
from bbalg.formats.matrices.reading import read_css_code
from bbalg.formats.matrices.text_files import read_matrix
from bbalg.runtime.errors import BBAlgWarning
from tests.formats.matrices.support import put, read


@pytest.mark.parametrize(
    "text",
    [
        "1 0 1\n0 1 1",
        "# a title\r\n1, 0, 1,\r\n\r\n0, 1, 1 # last\r\n",
        '"1";"0";"1"\n0;1;1',
        "1,000e+00\t0,0\t1,0\n0,0\t1,0\t1,0",
        "101\n011",
        "sep=;\n####\n## title\n1;0;1\n0;1;1",
        "1 0 1\n0 1 1".encode("utf-16"),
    ],
)
def test_spellings(tmp_path, monkeypatch, text):
    monkeypatch.setattr(rows, "BLOCK", 1)
    assert read_matrix(*put(tmp_path, text))[0].tolist() == [[1, 0, 1], [0, 1, 1]]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1 0 1 1\n0 1 1", "line 2 has 3 numbers"),
        ("1 0 1 1\n0 0.5 1 1", "line 2 has '0.5'"),
        ("1,,1,1", "first line has ''"),
        ("#DIV/0!,1,1,1\n1,1,1,1", "#DIV/0!"),
        ("1,1,1,1\n####,1,1,1", "line 2"),
        ("# only this", "no rows"),
        ("2 4\n1 1 1 1\n1 1 0 0", "may be a size"),
        ("0,1,2,3\n1,1,1,1", "numbers its columns"),
        ("2 0 1 1", "give q"),
        ("1 1 1 1 1 1", "6 columns, but H_Z has 4"),
    ],
)
def test_bad_rows(tmp_path, text, cause):
    with pytest.raises(BBAlgError, match=cause):
        read_css_code(*put(tmp_path, text, "1 1 1 1"))


def test_other_fields(tmp_path):
    assert read_css_code(*put(tmp_path, "1 −1 0\n0 1 -1", "1 1 1"), q=3).hx[0].tolist() == [1, 2, 0]
    assert read_css_code(*put(tmp_path, "1 2", "2 1"), q=4).hz.tolist() == [[2, 1]]


def test_the_one_alist_that_looks_like_rows(tmp_path):
    with pytest.warns(BBAlgWarning, match="may be 8 rows"):
        assert read_matrix(*put(tmp_path, "2 2\n" * 4 + "1 2\n" * 4))[0].tolist() == [[1, 1]] * 2


def test_files_in_the_wrong_order(tmp_path):
    with pytest.warns(BBAlgWarning, match="read as H_X"):
        assert read_css_code(*put(tmp_path, "# HZ\n1111", "# HX\n1100")).hx.sum() == 4


@pytest.mark.parametrize(
    "texts",
    [
        ["# HX\n1 1 1 1\n# HZ\n1 1 1 1\n# LZ\n1 1 0 0"],
        ["Lx = [[1, 1, 0, 0]]\nHz = [[1, 1, 1, 1]]"],
        ["1 1 1 1\n% Logical operators (2 x 4)\n\n1 1 0 0", "1 1 1 1"],
    ],
)
def test_logical_operators_do_not_pass_for_checks(tmp_path, texts):
    with pytest.raises(BBAlgError, match="seems to be no check"):
        read(tmp_path, *texts)
