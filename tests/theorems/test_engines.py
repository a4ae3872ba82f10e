from hypothesis import given, settings

import bbalg
from tests.support import codes


@settings(max_examples=10)
@given(codes(size=30))
def test_random_codes(code):
    assert [r for r in bbalg.verify(code) if r.status == "fails"] == []
    unchecked = [r.name for r in bbalg.crosscheck(code) if r.status != "holds"]
    assert unchecked == ([] if code.ring.is_semisimple else ["slopes"])
