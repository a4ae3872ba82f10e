import pytest

import bbalg
from tests.support import code_of, named, rows


@pytest.mark.parametrize(
    "subject",
    [
        bbalg.Ring(15),
        bbalg.Ring(2, 2, 3, q=3),
        bbalg.Ring.twisted((0, 7), (3, 2)),
        bbalg.CyclicCode.bch(21, 5),
        named("paper-42").lift(3, 1),
        named("small-q2-4x3-0").lift(1, 2),
        code_of(rows("tori")[2]),
        code_of(rows("tori")[4]),
        code_of(rows("tori")[-2]),
    ],
    ids=lambda subject: type(subject).__name__,
)
def test_every_kind_of_subject(subject):
    report = bbalg.verify(subject)
    assert [r for r in report if r.status == "fails"] == []
    assert sum(r.status == "holds" for r in report) >= 3
