import pytest

import bbalg
from tests.formats.rows.support import TORIC, WIDE, outcomes, workbook

HEAD = ["l", "m", "A", "B"]


@pytest.mark.parametrize(("upper", "status"), [(3, "ok"), (2, "mismatch")])
def test_a_header_of_two_lines(table, upper, status):
    row = [3, 3, "1+x", "1+y", 2, upper]
    under = [[*HEAD, "d", "d"], [None] * 4 + ["lower", "upper"], row]
    above = [["l", "m", "Polynomials", None, "d", "d"], [None, None, "A", "B", "lb", "ub"], row]
    assert outcomes(table(workbook(under, above))) == [(18, 2, status)] * 2


def test_a_polynomial_over_two_lines(table):
    rows = [HEAD, [3, 3, "1", "1+"], [None, None, "+x", "y"], [3, 4, "1+x", "1+y"]]
    assert outcomes(table(workbook(rows))) == [TORIC, WIDE]
    assert outcomes(table(workbook([*rows, [None, None, "x"]])))[2] == "l is missing"


def test_headings(table):
    row = [3, 3, "1+x", "1+y"]
    with pytest.warns(bbalg.BBAlgWarning, match="'Over GF.3.' in line 5 is not read"):
        found = outcomes(table(workbook([["Over F_2"], HEAD, ["Toric"], row, ["Over GF(3)"], row])))
    assert found[0] == TORIC
    assert "may name its field" in found[1]
