import numpy as np
import pytest

import bbalg
from bbalg import BBAlgError
from bbalg.formats.matrices.text_files import read_matrix
from bbalg.runtime.errors import BBAlgWarning
from tests.formats.matrices.support import alist, lines, listed, quaternary_alist, read, surface
from tests.formats.support import SMALL


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("2 1 4\n1 2\n1 1\n2\n1 0\n1 1\n1 0 2 1", "nonzero elements"),
        ("2 1 3\n1 2\n1 1\n2\n1 3\n1 1\n1 3 2 1", "nonzero elements"),
        ("2 1 3\n1 2\n1 1\n2\n1 2\n1 1\n1 1 2 1", "disagree"),
        ("2 2\n2 2\n2 0\n2 0\n1 1\n0 0\n1 1\n0 0", "twice"),
        ("2 1\n1 2\n1 1\n2\n1\n1\n1 3", "outside"),
        ("2 1\n1 2\n1 1\n2\n1\n1\n1", "do not match"),
    ],
)
@pytest.mark.filterwarnings("ignore:.*may be 8 rows")
def test_bad_alists(tmp_path, text, cause):
    (tmp_path / "h").write_text(text)
    with pytest.raises(BBAlgError, match=cause):
        read_matrix(tmp_path / "h")


def test_alists_with_rows_first(tmp_path):
    files = bbalg.export(SMALL, tmp_path / "c.alist")
    for file in files:
        lines = file.read_text().splitlines()
        head = [" ".join(line.split()[::-1]) for line in lines[:2]]
        file.write_text("\n".join([*head, lines[3], lines[2], *lines[28:], *lines[4:28]]))
    with pytest.warns(BBAlgWarning, match="transpose"):
        assert bbalg.read_code(*files) == SMALL


def test_the_quaternary_alist(tmp_path):
    x, z = surface(2, 3)
    assert read(tmp_path, quaternary_alist(x, z)) == listed(x, z)
    h = np.array([[3, 3, 3, 3], [2, 2, 2, 2]])  # YYYY and ZZZZ
    assert read(tmp_path, alist(h) + lines([*h, *h.T])) == ([[1] * 4], [[1] * 4] * 2)
    with pytest.raises(BBAlgError, match="disagree"):
        read(tmp_path, alist(h) + lines([*h, *h.T[:, ::-1]]))
    with pytest.raises(BBAlgError, match="3 for Y"):
        read(tmp_path, alist(h) + lines([*h + 1, *h.T + 1]))


def test_an_alist_without_rows(tmp_path):
    assert read(tmp_path, "4 0\n0 0\n0 0 0 0\n\n\n\n\n\n", "1111") == ([], [[1] * 4])
    assert read(tmp_path, "2 0\n0 0\n0 0\n\n\n", "01") == ([], [[0, 1]])
    assert read(tmp_path, "2 2\n0 0\n0 0\n0 0\n\n\n", "01") == ([[0, 0]] * 2, [[0, 1]])
