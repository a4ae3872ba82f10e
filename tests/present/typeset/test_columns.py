from bbalg.present.typeset.columns import Type, column_groups, lay_out
from bbalg.present.typeset.values import Extent

SIZE = Type("", digit=1.0, gap=2.0, line_points=10.0)


def row(*cells):
    return [Extent(list(runs), 0) for runs in cells]


def test_only_the_wide_columns_wrap_and_none_below_its_longest_word():
    layout = lay_out([row([4], [5] * 10, [22, 22])], SIZE, 40)
    assert (layout.fits, layout.wraps, layout.widths) == (True, [False, True, True], [4, 10, 22])
    assert layout.heights[0] > 5 * SIZE.line_points


def test_too_many_columns_go_into_groups_that_repeat_the_first():
    cells = [row(*[[8]] * 7)]
    assert not lay_out(cells, SIZE, 40).fits
    assert column_groups(cells, SIZE, 40) == [[0, 1, 2, 3], [0, 4, 5, 6]]
