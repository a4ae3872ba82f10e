from bbalg.cli.common.unfinished import Unfinished
from bbalg.formats.plain import plain
from tests.present.support import words


def test_a_time_out_is_named_in_every_form():
    assert words(Unfinished({})) == "Time-out: nothing was proved within the budget."
    assert words(Unfinished({"k": 12})) == "Time-out: the result is not whole. Proved so far: k 12"
    assert plain(Unfinished({"k": 12})) == {"stopped": "time-out", "k": 12}
