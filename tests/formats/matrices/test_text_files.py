import pytest

import bbalg
from bbalg.formats.matrices.text_files import read_matrix


@pytest.mark.parametrize(("text", "cause"), [("", "empty"), ("l,m\n6,6\n", "first line")])
def test_a_file_that_is_no_matrix(tmp_path, text, cause):
    (tmp_path / "h").write_text(text)
    with pytest.raises(bbalg.BBAlgError, match=cause):
        read_matrix(tmp_path / "h")
