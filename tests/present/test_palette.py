import pytest

import bbalg
from bbalg import Ring
from bbalg.present.palette import picture
from tests.support import make


def test_cells_show_orbits_and_regions():
    assert picture(Ring(7), 7).cells[:, 0].tolist() == [0, 1, 1, 2, 1, 2, 2]
    toric = picture(make((3, 3), "1 + x", "1 + y"), 9)
    assert toric.cells.tolist() == [[0, 1, 1], [2, 3, 3], [2, 3, 3]]
    assert [name.text for _, name in toric.legend] == ["T", "U_ab", "U_ba", "F"]
    with pytest.raises(bbalg.LimitError, match="6 points"):
        picture(Ring(7), 6)
