import bbalg


def test_a_sweep_shrinks_a_failure():
    assert bbalg.sweep(14).ok
    result = bbalg.sweep(20, only=81, force=True)[81]
    assert result.status == "fails"
    orders = result.evidence[1].removeprefix("shrunk to: bbalg verify ").split()[:2]
    assert int(orders[0]) * int(orders[1]) <= 7
