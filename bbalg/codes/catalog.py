"""Published codes by name."""

import difflib
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from bbalg.algebra.group import Lattice
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.runtime.display import Report
from bbalg.runtime.errors import BBAlgError, brief

PAPER = 'Sabo, Can and Marquis, "Spectral Theory of Semisimple Bivariate Bicycle Codes"'
BRAVYI = "arXiv:2308.07915"
TWISTED = "arXiv:2503.03827"


class Entry(NamedTuple):
    """A code as published, with its source."""

    torus: tuple[int, ...] | Lattice  # orders, or a lattice
    a: str
    b: str
    published: str
    source: str
    q: int = 2


ENTRIES = {
    "bb-72": Entry((6, 6), "x^3+y+y^2", "y^3+x+x^2", "[[72,12,6]]", BRAVYI),
    "bb-90": Entry((15, 3), "x^9+y+y^2", "1+x^2+x^7", "[[90,8,10]]", BRAVYI),
    "bb-108": Entry((9, 6), "x^3+y+y^2", "y^3+x+x^2", "[[108,8,10]]", BRAVYI),
    "gross": Entry((12, 6), "x^3+y+y^2", "y^3+x+x^2", "[[144,12,12]]", BRAVYI),
    "two-gross": Entry((12, 12), "x^3+y^2+y^7", "y^3+x+x^2", "[[288,12,18]]", BRAVYI),
    "bb-360": Entry((30, 6), "x^9+y+y^2", "y^3+x^25+x^26", "[[360,12,<=24]]", BRAVYI),
    "bb-756": Entry((21, 18), "x^3+y^10+y^17", "y^5+x^3+x^19", "[[756,16,<=34]]", BRAVYI),
    "paper-42": Entry(
        (3, 7), "xy+xy^4+x^2y+x^2y^3", "y^2+x^2y^3+x^2y^4+x^2y^6", "[[42,2,7]]", PAPER
    ),
    "paper-162": Entry((9, 9), "1+y+y^2", "y^3+x^3+x^6", "[[162,24,<=6]]", PAPER),
    "paper-434": Entry((31, 7), "1+x^6y+x^27y^4", "1+x^15y^6+x^24y^3", "[[434,10,<=26]]", PAPER),
    "twisted-120": Entry(((0, 10), (6, 4)), "1+x+x^-2y", "1+y+xy^2", "[[120,8,<=12]]", TWISTED),
    "twisted-210": Entry(
        ((0, 21), (5, 10)), "1+x+x^-3y^2", "1+y+x^-3y^-1", "[[210,10,<=16]]", TWISTED
    ),
    "three-128": Entry((4, 4, 4), "1+x+y+z", "1+x^3+y^3+z^3", "[[128,20,8]]", "arXiv:2603.17703"),
    "qutrit-48": Entry((8, 3), "2+x", "1+y+x^3y^2", "[[48,4,<=7]]", "arXiv:2510.06495", 3),
}
# The tests prove each of these again. For bb-756, tests/benchmarks/published.py does.
PROVED = {
    "bb-72": 6,
    "bb-90": 10,
    "bb-108": 10,
    "gross": 12,
    "two-gross": 18,
    "bb-360": 24,
    "bb-756": 34,
    "paper-42": 7,
    "paper-162": 6,
    "paper-434": 22,
    "twisted-120": 12,
    "twisted-210": 16,
    "three-128": 8,
    "qutrit-48": 7,
}
ALIASES = {"bb-144": "gross", "bb-288": "two-gross"}

_COMPARED_LETTERS = 40  # of an unknown name, since comparing takes quadratic time


class UnknownCode(BBAlgError, KeyError):
    """A name that is not in the catalogue."""

    __str__ = BBAlgError.__str__


class Catalog(Report, Mapping[str, BBCode]):
    """The catalogue; ``entry(name)`` has a code's source.

    >>> catalog["gross"].k, catalog.entry("gross").source
    (12, 'arXiv:2308.07915')
    """

    def _key(self, name: str) -> str:
        key = str(name).strip().lower().replace("_", "-").replace(" ", "-")
        key = ALIASES.get(key, key)
        if key not in ENTRIES:
            near = difflib.get_close_matches(key[:_COMPARED_LETTERS], ENTRIES, 1) or ENTRIES
            raise UnknownCode(f"the catalogue has no code {brief(name)}; try {', '.join(near)}")
        return key

    def entry(self, name: str) -> Entry:
        """Return the code of this ``name`` as it was published."""
        return ENTRIES[self._key(name)]

    def proved(self, name: str) -> int | None:
        """Return the distance that bbalg has proved for a ``name``, whatever its source claims."""
        return PROVED.get(self._key(name))

    def __getitem__(self, name: str) -> BBCode:
        entry = self.entry(name)
        make: Any = Ring if isinstance(entry.torus[0], int) else Ring.twisted
        ring = make(*entry.torus, q=entry.q)
        return BBCode(ring(entry.a), ring(entry.b))

    def __iter__(self) -> Iterator[str]:
        return iter(ENTRIES)

    def __len__(self) -> int:
        return len(ENTRIES)


catalog = Catalog()
