import bbalg
from bbalg.theorems.examples import EXAMPLES
from bbalg.theorems.registry import CHECKS


def test_the_paper():
    report = bbalg.paper()
    errata = {r.number for r in report if r.status == "erratum"}
    assert errata == {25, 26, 61, 66, 100, 106, 115, 124}
    assert {r.status for r in report} == {"holds", "erratum"}
    assert (len(CHECKS), len(EXAMPLES), len(report)) == (72, 21, 96)
