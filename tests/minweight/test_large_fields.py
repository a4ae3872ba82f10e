import pytest

from tests.support import make


@pytest.mark.parametrize("q", [257, 512, 2**31 - 1])
def test_large_fields(q):
    assert make((4, 4), "1-x", "1-y", q).distance().value == 4
