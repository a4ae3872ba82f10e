import pytest

from bbalg import BBAlgError
from bbalg.formats.matrices.reading import read_css_code
from bbalg.formats.matrices.text import titles
from tests.formats.matrices.support import put, read


@pytest.mark.parametrize(
    "line",
    ["[[24,4,4]]", "Table II", "XZZX surface code", "2×4 Matrix{Int64}:", "ans =", "Prüfmatrix,,,"],
)
def test_titles(line):
    assert titles.is_title(line)


@pytest.mark.parametrize(
    "line",
    [
        "1 0 one 1",
        "nan nan nan",
        "ture,false,true",
        "XXQZ",
        "10ab0110",
        "[alpha 0]",
        "#VALUE!,#REF!",
    ],
)
def test_a_damaged_first_row_is_not_dropped_as_a_title(tmp_path, line):
    with pytest.raises(BBAlgError, match="first line"):
        read(tmp_path, f"{line}\n1 1 1 1", "1111")


@pytest.mark.parametrize(
    ("title", "q"),
    [
        ("A code over GF(3)", 3),
        ("[1]: [[4, 2, 2]] quantum code over GF(2^2)", 2),
        ("n=4, q=5", 5),
        ("Source: [12]", 2),
        ("(X|Z)", 2),
    ],
)
def test_a_title_names_the_field(tmp_path, title, q):
    text = (
        f"{title}\n stabilizer matrix:\n[1 1 1 0|0 0 0 0]\n[0 0 0 0|0 0 0 1]\nlast modified: 2006"
    )
    assert read_css_code(*put(tmp_path, text)).q == q


def test_a_third_matrix_is_not_taken_for_checks(tmp_path):
    with pytest.raises(BBAlgError, match="line 3 starts something new"):
        read(tmp_path, "Hx = [1 1 1 1]\nHz = [1 1 1 1]\nLz = [1 1 0 0]")


def test_a_title_above_matrix_market(tmp_path):
    text = "% a title\n%%MatrixMarket matrix coordinate integer general\n1 3 2\n1 1 1\n1 2 1"
    assert read(tmp_path, text, text, q=2) == ([[1, 1, 0]], [[1, 1, 0]])
