import bbalg
from bbalg import present


def test_bounds_never_look_exact():
    bounds = bbalg.Distance(10, 14, stopped="time-out")
    assert "10 <= d <= 14 (bounds only: time-out)" in present.text(bounds)
    assert r"10 \le d \le 14" in bbalg.latex(bounds)
