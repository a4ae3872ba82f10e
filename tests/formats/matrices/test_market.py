import warnings

import pytest

from bbalg import BBAlgError
from bbalg.formats.matrices.text_files import read_matrix

pytestmark = pytest.mark.filterwarnings("error::bbalg.runtime.errors.BBAlgWarning")


@pytest.mark.parametrize(
    ("kind", "body", "expected"),
    [
        ("coordinate pattern general", "1 2 1\n1 2", [[0, 1]]),
        ("coordinate real general", "1 2 2\n1 1 0.0\n1 2 2e0", [[1, 3]]),
        ("coordinate integer symmetric", "2 2 2\n1 1 1\n2 1 0", [[2, 1], [1, 0]]),
        ("array integer general", "2 2\n0\n-1\n1\n2", [[1, 2], [0, 3]]),
        ("array integer symmetric", "2 2\n0\n-1\n1", [[1, 0], [0, 2]]),
        ("coordinate integer general", "1 2 2\n1 1 1\n1 1 1", "twice"),
        ("coordinate integer symmetric", "2 2 2\n1 2 1\n2 1 0", "twice"),
        ("coordinate real general", "1 2 1\n1 1 0.5", "integers"),
        ("coordinate integer general", "1 2 1\n0 1 1", "start at 1"),
        ("coordinate integer general", "1 2 1\n1 1 1\n1 2 1", "more entries"),
        ("coordinate integer general", "1 2 1\n1 1 1 0", "4 numbers"),
        ("coordinate complex general", "1 2 1\n1 1 1 0", "complex"),
        ("coordinate integer skew-symmetric", "2 2 1\n2 1 1", "skew"),
        ("coordinate integer general", "9999 19998 99999999", "limited"),
    ],
)
def test_layouts(tmp_path, kind, body, expected):
    (tmp_path / "h").write_text(f"%%MatrixMarket matrix {kind}\n% Field: GF(2^2)\n{body}")
    if isinstance(expected, str):
        with pytest.raises(BBAlgError, match=expected):
            read_matrix(tmp_path / "h")
    else:
        with warnings.catch_warnings(action="ignore"):
            assert read_matrix(tmp_path / "h")[0].tolist() == expected
