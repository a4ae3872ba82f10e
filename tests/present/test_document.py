from bbalg import Distance, Ring
from bbalg.present.document import Facts, Options, describe


def test_a_formula_has_no_report_but_a_result_has():
    assert describe(Ring(3).one, Options()) is None
    (block,) = describe(Distance(2, 2), Options())
    assert isinstance(block, Facts)
    assert [label for label, _ in block.rows] == ["distance", "lower bound", "upper bound"]
