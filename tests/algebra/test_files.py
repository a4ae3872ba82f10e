import pytest

from bbalg import BBAlgError
from bbalg.algebra.files import check_format, read_json, write_text


@pytest.mark.parametrize("version", [0, 2, True, "1", 1.0, 1.5, None, [1]])
def test_only_the_known_version_is_read(version):
    check_format(1, 1, "the file")
    with pytest.raises(BBAlgError, match="the file has another format than 1"):
        check_format(version, 1, "the file")


def test_a_name_with_a_null_is_no_file():
    with pytest.raises(BBAlgError, match="name of a file to read"):
        read_json("a\0b")
    with pytest.raises(BBAlgError, match="name of a file to write"):
        write_text("a\0b", "")
