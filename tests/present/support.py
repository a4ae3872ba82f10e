"""Reports as the tests read them."""

from bbalg import present


def words(value):
    """Return the report on a value with single blanks, whatever its layout."""
    return " ".join(present.text(value).split())
