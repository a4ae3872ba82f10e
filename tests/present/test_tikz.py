import re

from bbalg import Ring
from bbalg.present.tikz import tikz_picture


def test_equal_numbers_mark_one_orbit():
    cells = re.findall(r"\((\d),0\) rectangle .*\{(\d)\};", tikz_picture(Ring(7)))
    assert cells == list(zip("0123456", "0112122", strict=True))
