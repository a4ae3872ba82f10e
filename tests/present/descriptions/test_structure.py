from tests.present.support import words
from tests.support import make, named


def test_pure_classes_and_no_logicals():
    assert "span 6 of 12 dimensions" in words(named("bb-144").pure_classes())
    assert words(make((3, 3), "1", "x").logicals()) == "k = 0: there is no logical operator."
