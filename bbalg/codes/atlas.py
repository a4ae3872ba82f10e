"""The table of the best binary codes with three terms in each polynomial; see docs/atlas.md."""

from __future__ import annotations

import dataclasses
import functools
import json
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from importlib import resources
from typing import Any, NamedTuple

from bbalg.algebra.group import Lattice
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.codes.operators import as_vector
from bbalg.minweight.distance import Distance
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import TIME_OUT
from bbalg.runtime.display import Report
from bbalg.runtime.errors import BBAlgError, brief, integer
from bbalg.runtime.files import require_format
from bbalg.runtime.hook import load_all
from bbalg.runtime.records import stored_as

SCOPE = "connected abelian two-block codes over F_2 with three terms in each polynomial"
WEIGHTS = 3, 3  # of a and of b
ROW_NAME = re.compile(r"atlas[-:_](\d{1,9})[-,_](\d{1,9})", re.IGNORECASE)


@stored_as("TwistedForm")
class TwistedForm(NamedTuple):
    """A code in two variables, with x^i y^j = 1 for each vector (i, j) of the lattice."""

    lattice: Lattice
    a: str
    b: str


@stored_as("AtlasRow")
@checked
@dataclass(frozen=True)
class AtlasRow(Report):
    """The best code with one n and k, out of ``classes``; none of them has d above ``d_limit``.

    ``d_lower`` and ``d_upper`` bound this code's distance. ``witness`` is a logical Z operator of
    weight ``d_upper``, as a polynomial for each block.
    """

    q: int
    orders: tuple[int, ...]
    a: str
    b: str
    n: int
    k: int
    d_lower: int
    d_upper: int
    d_limit: int
    classes: int
    witness: tuple[str, str]
    twisted: TwistedForm | None

    def __post_init__(self) -> None:
        if not 0 < self.d_lower <= self.d_upper <= self.d_limit:
            raise BBAlgError("a row needs 0 < d_lower <= d_upper <= d_limit")

    @property
    def optimal(self) -> bool:
        """Whether it is proved that none of the classes has a larger d."""
        return self.d_lower == self.d_limit

    @property
    def merit(self) -> Fraction:
        """The figure k d^2 / n, for the proved lower bound on d."""
        return Fraction(self.k * self.d_lower**2, self.n)

    @property
    def name(self) -> str:
        """What commands take for the row's code."""
        return f"atlas-{self.n}-{self.k}"

    @property
    def code(self) -> BBCode:
        """The code, on a product of cyclic groups."""
        ring = Ring(*self.orders, q=self.q)
        return BBCode(ring(self.a), ring(self.b))

    @property
    def twisted_code(self) -> BBCode | None:
        """An equivalent code on a twisted torus, if the group has two generators."""
        if self.twisted is None:
            return None
        ring = Ring.twisted(*self.twisted.lattice, q=self.q)
        return BBCode(ring(self.twisted.a), ring(self.twisted.b))

    @property
    def distance(self) -> Distance:
        """The bounds on the distance of ``code``, with the witness."""
        witness = as_vector(self.code.ring, self.witness)
        found = Distance(self.d_lower, self.d_upper, witness, "the atlas", "the atlas's witness")
        return found.stopping(TIME_OUT)


def row_of(record: dict[str, Any]) -> AtlasRow:
    """Return the row that a JSON object of the table stands for."""
    fields = {field.name: record[field.name] for field in dataclasses.fields(AtlasRow)}
    fields["orders"] = tuple(fields["orders"])
    fields["witness"] = tuple(fields["witness"])
    if form := fields["twisted"]:
        fields["twisted"] = TwistedForm(tuple(map(tuple, form["lattice"])), form["a"], form["b"])
    return AtlasRow(**fields)


class UnknownRow(BBAlgError, KeyError):
    """An n and k that the atlas has no row for."""

    __str__ = BBAlgError.__str__


@stored_as("Atlas")
@checked
@dataclass(frozen=True)
class Atlas(Report):
    """A row for each n up to ``max_n`` and each k from ``min_k`` on that some code has.

    It iterates over its rows, ``atlas[n, k]`` is one of them, and a call selects some.

    >>> from bbalg import atlas
    >>> row = atlas[144, 12]
    >>> row.d_lower, row.optimal, row.code.k
    (12, True, 12)
    >>> [(row.k, row.d_lower) for row in atlas(max_n=72, min_k=8) if row.n == 72]
    [(8, 8), (12, 6), (16, 2)]
    """

    rows: tuple[AtlasRow, ...]
    max_n: int
    min_k: int = 1

    def __call__(self, max_n: int | None = None, min_k: int = 1) -> Atlas:
        """Return the rows with n <= ``max_n`` and k >= ``min_k``."""
        max_n = self.max_n if max_n is None else min(self.max_n, integer(max_n, "max_n", 1))
        min_k = max(self.min_k, integer(min_k, "min_k", 0))
        rows = tuple(row for row in self if row.n <= max_n and row.k >= min_k)
        return Atlas(rows, max_n, min_k)

    def __iter__(self) -> Iterator[AtlasRow]:
        return iter(self.rows)

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, key: tuple[int, int]) -> AtlasRow:
        if not isinstance(key, tuple) or len(key) != 2:
            raise UnknownRow(f"a row is atlas[n, k], not atlas[{brief(key)}]; see also atlas.rows")
        n = integer(key[0], "n")
        k = integer(key[1], "k")
        if row := self.get(n, k):
            return row
        if n > self.max_n or k < self.min_k:
            raise UnknownRow(f"the table has n <= {self.max_n} and k >= {self.min_k} only")
        others = ", ".join(str(row.k) for row in self if row.n == n)
        hint = f"; this n has k = {others}" if others else ""
        raise UnknownRow(f"none of the {SCOPE} has n = {n} and k = {k}{hint}")

    def get(self, n: int, k: int) -> AtlasRow | None:
        """Return the row for ``n`` and ``k``, if there is one."""
        return next((row for row in self if (row.n, row.k) == (n, k)), None)

    @property
    def codes(self) -> tuple[BBCode, ...]:
        """The code of each row."""
        return tuple(row.code for row in self)

    @property
    def best(self) -> AtlasRow | None:
        """The first row with the largest k d^2 / n."""
        return max(self, key=lambda row: row.merit, default=None)

    def plot(self) -> Any:
        """Draw k d^2 / n against n, as ``bbalg.plot.atlas`` does, and return the axes."""
        return load_all().plots.atlas(self)


def atlas_of(lines: Iterable[dict[str, Any]]) -> Atlas:
    """Return the table in the lines of a rebuild, which has one for each even n from 2 on."""
    rows: list[AtlasRow] = []
    max_n = 0
    for line in lines:
        require_format(line["format"], "the atlas")
        rows += map(row_of, line["rows"])
        max_n = line["n"]
    return Atlas(tuple(rows), max_n)


@functools.cache
def shipped() -> Atlas:
    """Return the table that comes with the package."""
    text = resources.files("bbalg.codes").joinpath("atlas.jsonl").read_text("utf-8")
    return atlas_of(map(json.loads, text.splitlines()))


def named_code(name: str) -> BBCode | None:
    """Return the code of a name such as atlas-144-12, or None for any other kind of name."""
    match = ROW_NAME.fullmatch(name.strip())
    return shipped()[int(match[1]), int(match[2])].code if match else None


def is_connected(code: BBCode) -> bool:
    """Return whether the ratios of each polynomial's terms together generate the group."""
    group = code.ring.group
    ratios: list[int] = []
    for f in (code.a, code.b):
        if f:
            inverse_of_first = group.scale(f.support[0], -1)
            ratios.extend(group.add(f.support, inverse_of_first))
    return len(group.span(ratios)) == group.size


class Standing(NamedTuple):
    """How a binary code with checks of weight 6 compares with the atlas's row at its n and k.

    ``verdict`` is "equal", "below" or "above" by d, "undecided" if the bounds on d do not tell,
    and "no row". A code that is not ``covered`` is disconnected, or has other weights than 3 and 3.
    """

    verdict: str
    covered: bool
    row: AtlasRow | None


def standing(code: BBCode, distance: Distance) -> Standing | None:
    """Return the comparison, or None if the atlas has nothing to say of the code."""
    table = shipped()
    weights = code.a.weight, code.b.weight
    if code.ring.q != 2 or sum(weights) != sum(WEIGHTS) or code.n > table.max_n or not code.k:
        return None
    row = table.get(code.n, code.k)
    covered = weights == WEIGHTS and is_connected(code)
    if covered and (row is None or distance.lower > row.d_limit):
        raise RuntimeError(f"a fault in bbalg: {code!r} contradicts the atlas")
    if row is None:
        verdict = "no row"
    elif distance.upper < row.d_lower:
        verdict = "below"
    elif distance.lower > row.d_upper:
        verdict = "above"
    elif distance.exact and row.d_lower == row.d_upper:
        verdict = "equal"
    else:
        verdict = "undecided"
    return Standing(verdict, covered, row)


atlas: Atlas


def __getattr__(name: str) -> Atlas:
    """Read the table when ``atlas`` is first asked for."""
    if name != "atlas":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return shipped()
