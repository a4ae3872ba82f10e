import json

from bbalg import catalog, verify
from bbalg.formats.plain import plain


def test_a_result_has_its_comparisons_and_its_extension():
    (result,) = json.loads(json.dumps(plain(verify(catalog["gross"], 81))))["results"]
    assert (result["status"], result["extension"]["status"]) == ("not applicable", "holds")
    assert any(c["left"] == c["right"] == 12 for c in result["extension"]["comparisons"])
