import bbalg
from tests.formats.rows.support import TORIC, WIDE, mutations, outcomes, survives

UNQUOTED = """(l,m),A(x,y),B(x,y),[[n,k,d]]
(3,3),[[0,0],[1,0]],"['i', 'y1']",[[18,2,3]]
"3, 4",1+x,[(0,0),(0,1)],"[[24,2,<=3]]"
"""


def test_lists_with_and_without_quotation_marks(table):
    assert outcomes(table(UNQUOTED)) == [TORIC, WIDE]


def test_a_second_header_holds_from_there_on(table):
    found = bbalg.batch(table("l,m,a,b\n3,4,1+x,1+y\nm,l,b,a\n3,4,1+y,1+x\n"))
    assert [r.code.ring.orders for r in found] == [(3, 4), (4, 3)]


def test_markdown(table):
    text = "| ℓ | m | A | B | k |\n|:--|---|---|---|--:|\n| 3 | 3 | $1+x$ | $1+y$ | 2 |\n"
    assert outcomes(table(text)) == [TORIC]


def test_fuzzing(table):
    survives(table, mutations(UNQUOTED, 200))
