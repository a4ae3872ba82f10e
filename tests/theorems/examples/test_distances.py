import pytest

import bbalg
from bbalg import BBCode, Distance


@pytest.mark.parametrize(
    ("lower", "upper", "status"),
    [(4, 10, "holds"), (4, 12, "undecided"), (10, float("inf"), "undecided"), (11, 12, "fails")],
)
def test_a_printed_upper_bound_needs_a_witness(monkeypatch, lower, upper, status):
    monkeypatch.setattr(BBCode, "distance", lambda *_, **__: Distance(lower, upper))
    assert bbalg.paper(132)[132].status == status
