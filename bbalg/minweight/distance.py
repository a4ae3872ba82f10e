"""What is known about a minimum weight."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.typing import ArrayLike

from bbalg.algebra.field import Array, integers
from bbalg.runtime.arguments import checked
from bbalg.runtime.display import Displayed
from bbalg.runtime.errors import BBAlgError, expect
from bbalg.runtime.records import stored_as

TOO_LARGE = "too large to search"


class _Contradiction(BBAlgError, RuntimeError):  # noqa: N818
    """Bounds from a caller, with no proofs, that cannot both hold."""


@stored_as("Distance")
@checked
@dataclass(frozen=True, repr=False)
class Distance(Displayed):
    """Proved bounds on a minimum weight; both are ``math.inf`` for an empty set.

    ``witness`` is a checked vector of weight ``upper``. ``stopped`` says why the bounds did not
    meet, and ``levels`` lists (method, level, nodes) of the finished exhaustive searches. Two
    distances are equal when their bounds are. If only ``upper`` is infinite, no word was found
    in time, and the set may be empty.

    Args:
        lower, upper: The bounds.
        witness: A vector of weight ``upper``, if one is known.
        lower_proof, upper_proof: How each bound was proved, in words.
        stopped: Why the search ended before the bounds met, or None.
        levels: The finished levels of the exhaustive searches.
    """

    lower: int | float
    upper: int | float
    witness: Array | None = field(default=None, compare=False)
    lower_proof: str = field(default="", compare=False)
    upper_proof: str = field(default="", compare=False)
    stopped: str | None = field(default=None, compare=False)
    levels: tuple[tuple[str, int, int], ...] = field(default=(), compare=False)

    def __post_init__(self) -> None:
        if self.lower > self.upper and not self.lower_proof:
            raise _Contradiction(f"lower is {self.lower}, which is above upper, {self.upper}")
        if self.lower > self.upper:
            raise RuntimeError(
                f"a fault in bbalg: {self.lower_proof} contradicts {self.upper_proof}"
            )
        if self.witness is not None:
            witness = np.array(integers(self.witness, "witness"))
            witness.flags.writeable = False
            object.__setattr__(self, "witness", witness)

    @classmethod
    def empty(cls, reason: str) -> Distance:
        """Return the minimum over an empty set; ``reason`` says why it is empty."""
        return cls(math.inf, math.inf, None, reason, reason)

    @property
    def exact(self) -> bool:
        """Whether the bounds meet."""
        return self.lower == self.upper

    @property
    def value(self) -> int | float:
        """The exact minimum; an error if only bounds are known."""
        if not self.exact:
            raise BBAlgError(f"the minimum is not known exactly: it is {self}")
        return self.lower

    def stopping(self, reason: str) -> Distance:
        """Return the same bounds, with the ``reason`` why they were not improved."""
        return self if self.exact else replace(self, stopped=reason)

    def witnessed(self, witness: ArrayLike) -> Distance:
        """Return the same bounds, with the ``witness`` written another way."""
        return replace(self, witness=integers(witness, "witness"))

    def __str__(self) -> str:
        if self.exact:
            return "infinity" if self.lower == math.inf else str(self.lower)
        why = self.stopped or "not exact"
        if self.upper == math.inf:
            return f"at least {self.lower} ({why})"
        return f"between {self.lower} and {self.upper} ({why})"

    def __repr__(self) -> str:
        return f"Distance({self}, exact)" if self.exact else f"Distance({self})"

    def __add__(self, other: Distance) -> Distance:
        """Return the minimum over pairs; the witness is the two witnesses in a row."""
        expect(other, Distance, "the other distance")
        for part in (self, other):
            if part.lower == math.inf:
                return part
        witnesses = [w for w in (self.witness, other.witness) if w is not None]
        return Distance(
            self.lower + other.lower,
            self.upper + other.upper,
            np.concatenate(witnesses) if len(witnesses) == 2 else None,
            f"{self.lower} ({self.lower_proof}) + {other.lower} ({other.lower_proof})",
            f"{self.upper} ({self.upper_proof}) + {other.upper} ({other.upper_proof})",
            self.stopped or other.stopped,
        )


def smallest(*parts: Distance) -> Distance:
    """Return the minimum over a union."""
    low = min(parts, key=lambda part: part.lower)
    high = min(parts, key=lambda part: part.upper)
    stopped = None if low.lower == high.upper else low.stopped
    return Distance(low.lower, high.upper, high.witness, low.lower_proof, high.upper_proof, stopped)
