import bbalg
from tests.runtime.support import workers_do_the_work


def test_every_statement_holds_over_every_field():
    assert bbalg.sweep(14).ok


def test_a_sweep_shrinks_a_failure():
    result = bbalg.sweep(20, only=81, force=True)[81]
    assert result.status == "fails"
    orders = result.evidence[1].removeprefix("shrunk to: bbalg verify ").split()[:2]
    assert int(orders[0]) * int(orders[1]) <= 7


def test_workers_give_the_same_report():
    with workers_do_the_work(at_least=4):
        report = bbalg.sweep(4, only=69, workers=2)
    assert report == bbalg.sweep(4, only=69)
