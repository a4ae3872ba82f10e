from bbalg import CSSCode
from bbalg.formats.writers.alists import alist_text


def lines(rows, q):
    hx, _ = CSSCode(rows, [], q).checks
    return "".join(alist_text(hx)).splitlines()


def test_short_lists_are_filled_with_zeros():
    head = ["3 2", "2 2", "1 2 0", "2 1"]
    assert lines([[1, 1, 0], [0, 1, 0]], 2) == [*head, "1 0", "1 2", "0 0", "1 2", "2 0"]


def test_a_value_follows_each_index_above_f2():
    head = ["2 2 3", "2 2", "1 2", "2 1"]
    assert lines([[1, 2], [0, 1]], 3) == [*head, "1 1 0 0", "1 2 2 1", "1 1 2 2", "2 1 0 0"]
