import pytest

from bbalg import BBAlgError
from bbalg.formats.matrices.reading import read_css_code
from tests.formats.matrices.support import put

COMPLEX = "%%MatrixMarket matrix coordinate complex general\n"


def test_exponents_in_a_complex_file(tmp_path):
    text = f"{COMPLEX}% Field: GF(4)\n2 2 4\n1 1 -1 0\n1 2 -1 1\n2 1 1 -1\n2 2 0 -1"
    code = read_css_code(*put(tmp_path, text))
    assert (code.hx.tolist(), code.hz.tolist(), code.q) == ([[2, 1]], [[1, 2]], 4)


@pytest.mark.parametrize(
    ("texts", "cause"),
    [
        ([f"{COMPLEX}2 2 2\n2 1 1 0\n2 2 0 1"], "row 2 .* both an X and a Z"),
        (["1111\n1100"], "holds one matrix"),
        (["1111\n\n1100\n\n0011"], "3 runs"),
        (["# HX\n1111\n# HX\n1100"], "labels"),
        (["1111\n# HX\n1111\n# HZ\n1100"], "labels"),
        (["# HX\n1111\n# HZ\n1100", "1111"], "give it alone"),
    ],
)
def test_ambiguous_files(tmp_path, texts, cause):
    with pytest.raises(BBAlgError, match=cause):
        read_css_code(*put(tmp_path, *texts))
