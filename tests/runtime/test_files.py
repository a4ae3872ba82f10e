import pytest

from bbalg import BBAlgError
from bbalg.runtime.files import read_json, require_format, write_text


@pytest.mark.parametrize("version", [0, 2, True, "1", 1.0, 1.5, None, [1]])
def test_only_the_known_version_is_read(version):
    require_format(1, "the file")
    with pytest.raises(BBAlgError, match="the file has format .* only the integer 1"):
        require_format(version, "the file")


def test_a_name_with_a_null_is_no_file():
    with pytest.raises(BBAlgError, match="name of a file to read"):
        read_json("a\0b")
    with pytest.raises(BBAlgError, match="name of a file to write"):
        write_text("a\0b", "")
