import bbalg
from tests.formats.support import INPUTS


def test_published_glued_exponents():
    found = bbalg.batch(INPUTS / "glued_exponents.json", distance=True, timeout=None)
    assert [(r.code.n, r.k, r.distance.value) for r in found] == [
        (36, 4, 4),
        (98, 6, 8),
        (72, 4, 6),
    ]


def test_the_spelling_of_other_cells_counts(table, outcome):
    assert outcome(a="1+x1y2", b="x2+y-1").code.b == bbalg.Ring(3, 3)([(2, 0), (0, 2)])
    assert "y^-1 or y - 1" in outcome(a="1+x2", b="x+y-1").messages[0]
    rows = "l,m,a,b\n3,3,x-1,y-1\n3,3,x^2-1,y-1\n"
    assert [r.k for r in bbalg.batch(table(rows))] == [2, 2]
    found = bbalg.batch(table(rows + "3,3,1+x1,1+y1\n"))
    assert [r.status for r in found] == ["bad row", "ok", "ok"]
