"""What a search finds, and how a code that it found is stored and checked again."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from bbalg.algebra.field import Array
from bbalg.algebra.ring import Ring
from bbalg.codes.bounds.distance import code_problem
from bbalg.codes.code import BBCode
from bbalg.codes.operators import as_pair, as_vector
from bbalg.explore.batches import code_record
from bbalg.formats.cells import ring_of
from bbalg.formats.plain import plain
from bbalg.minweight.distance import Distance
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import TIME_OUT
from bbalg.runtime.display import Report
from bbalg.runtime.errors import BBAlgError, integer
from bbalg.runtime.records import stored_as

_EARLIER = "an earlier run of this search"


@stored_as("Found")
class Found(NamedTuple):
    """A ``code`` that passed the filters, with its dimension ``k`` and its ``distance``."""

    code: BBCode
    k: int
    distance: Distance

    def record(self) -> dict[str, Any]:
        """Return it as a JSON object."""
        return code_record(*self)


def leaders(codes: Sequence[Found]) -> tuple[Found, ...]:
    """Return the first code with the largest proved d for each k, by falling k.

    After it come the codes with its k whose bounds leave open whether they beat it.
    """
    kept: list[Found] = []
    leader_by_k: dict[int, Found] = {}
    for found in sorted(codes, key=lambda f: (-f.k, -f.distance.lower)):
        leader = leader_by_k.setdefault(found.k, found)
        if found is leader or found.distance.upper > leader.distance.lower:
            kept.append(found)
    return tuple(kept)


@stored_as("SearchResult", version=3)
@checked
@dataclass(frozen=True)
class SearchResult(Report):
    """What a search found. Iterating over it gives the codes.

    Args:
        ring: The ring that was searched, or None for a search by order.
        codes: The codes that passed the filters, each with its k and its distance.
        examined: The number of classes that were examined.
        sampled: Whether these were drawn at random.
        interrupted: Whether Ctrl-C ended the search.
        timed_out: Whether its total time-out did.
        order: The order of the groups, in a search by order.
        self_dual: Whether only codes whose b is the reciprocal of a were searched.
        leaders_only: Whether only the best code for each k was kept.
    """

    ring: Ring | None
    codes: tuple[Found, ...]
    examined: int
    sampled: bool
    interrupted: bool
    timed_out: bool = False
    order: int | None = None
    self_dual: bool = False
    leaders_only: bool = False

    @property
    def complete(self) -> bool:
        """Whether the search was no sample, and neither Ctrl-C nor its total time-out ended it.

        The time-out for one code may still have left distances open, which ``undecided`` counts.
        """
        return not (self.sampled or self.interrupted or self.timed_out)

    @property
    def undecided(self) -> int:
        """The number of codes whose distance is only bounded."""
        return sum(not found.distance.exact for found in self.codes)

    @property
    def best(self) -> tuple[Found, ...]:
        """A code for each (k, proved d) that no other beats in both, by falling k."""
        front: list[Found] = []
        for found in sorted(self.codes, key=lambda f: (-f.k, -f.distance.lower)):
            if found.k and (not front or found.distance.lower > front[-1].distance.lower):
                front.append(found)
        return tuple(front)

    def __iter__(self) -> Iterator[Found]:
        return iter(self.codes)

    def __len__(self) -> int:
        return len(self.codes)


def stored(found: Found) -> dict[str, Any]:
    """Return a code's record with its witness, as a polynomial for each block."""
    witness = found.distance.witness
    pair = None if witness is None else as_pair(found.code.ring, witness)
    return found.record() | {"witness": plain(pair)}


def restored(ring: Ring | None, record: dict[str, Any]) -> Found:
    """Undo ``stored``, or say what is wrong. Only the lower bound is not proved again.

    Without a ring, the record's own is taken.
    """
    try:
        ring = ring or ring_of({key: record[key] for key in ("q", "orders")})
        code = BBCode(ring(record["a"]), ring(record["b"]))
        distance = Distance.empty(_EARLIER)
        if code.k:
            upper = integer(record["d_upper"], "d_upper", 1)
            lower = min(integer(record["d_lower"], "d_lower", 0), upper)
            witness = _checked_witness(code, record["witness"], upper)
            distance = Distance(lower, upper, witness, _EARLIER, _EARLIER).stopping(TIME_OUT)
        found = Found(BBCode(code.a, code.b), code.k, distance)  # without the cached ideals
        wrong = [key for key, value in found.record().items() if record[key] != value]
    except KeyError as error:
        raise BBAlgError(f"it lacks {error}") from None
    if wrong:
        raise BBAlgError(f"its {wrong[0]} is wrong")
    return found


def _checked_witness(code: BBCode, pair: object, upper: int) -> Array | None:
    if pair is None and upper == code.n:  # the length needs no witness
        return None
    witness = as_vector(code.ring, pair)
    if np.count_nonzero(witness) != upper or not code_problem(code.a, code.b).accepts(witness):
        raise BBAlgError(f"its witness is no logical operator of weight {upper}")
    return witness
