import json

from bbalg import catalog, verify
from bbalg.formats.plain import plain


def test_a_result_has_its_comparisons_and_its_extension():
    (result,) = json.loads(json.dumps(plain(verify(catalog["gross"], 81))))["results"]
    assert (result["status"], result["extension"]["status"]) == ("not applicable", "holds")
    assert any(c["left"] == c["right"] == 12 for c in result["extension"]["comparisons"])


def test_a_report_says_what_it_verified_of_the_code():
    report = plain(verify(catalog["gross"], [46, 81]))
    assert [result["extension"]["scope"] for result in report["results"]] == ["ring", "code"]
    assert report["verified"] == ["k from common zeros with multiplicity"]
