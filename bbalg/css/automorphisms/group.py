"""The automorphism group of a code, as a result."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from bbalg.css.automorphisms.gates import Automorphism
from bbalg.css.automorphisms.stabilizers import Stabilizers
from bbalg.runtime.budget import INTERRUPTED
from bbalg.runtime.display import Report
from bbalg.runtime.records import stored_as


@stored_as("AutomorphismPart")
class Part(NamedTuple):
    """Isomorphic tensor factors of the code, with the size and the groups' orders of one."""

    copies: int
    n: int
    k: int
    order: int
    logical_order: int | None


@stored_as("Automorphisms")
@dataclass(frozen=True)
class Automorphisms(Report):
    """The qudit permutations, perhaps with single-qubit Cliffords, that keep the stabilizers.

    Paulis are not counted. ``order`` and ``logical_order`` belong to the group that ``generators``
    generate. Unless ``complete``, that may be a proper subgroup, and they are lower bounds.

    Args:
        stabilizers: The checks of the code.
        local_clifford: Whether single-qubit Cliffords were allowed.
        parts: The code's tensor factors, up to isomorphism.
        moves: The permutation and the Cliffords of each generator.
        weight: The weight up to which stabilizers were listed to prove the group whole, or None.
        stopped: Why the group is not proved whole, or None if it is.
        logical_stopped: Why the logical order is missing, or None.
    """

    stabilizers: Stabilizers
    local_clifford: bool
    parts: tuple[Part, ...]
    moves: tuple[tuple[tuple[int, ...], tuple[str, ...]], ...]
    weight: int | None
    stopped: str | None = None
    logical_stopped: str | None = None

    @property
    def complete(self) -> bool:
        """Whether the group is proved to hold every automorphism."""
        return self.stopped is None

    @property
    def interrupted(self) -> bool:
        """Whether Ctrl-C ended the work."""
        return INTERRUPTED in (self.stopped, self.logical_stopped)

    @cached_property
    def generators(self) -> tuple[Automorphism, ...]:
        """The generators as gates. Each was verified on the row spaces."""
        return tuple(Automorphism(self.stabilizers, *move) for move in self.moves)

    @property
    def order(self) -> int:
        """The number of automorphisms; a lower bound unless ``complete``."""
        return math.prod(p.order**p.copies * math.factorial(p.copies) for p in self.parts)

    @property
    def logical_order(self) -> int | None:
        """The order of the action on the logical Paulis; None if it was not computed."""
        order = 1
        for part in self.parts:
            if part.logical_order is None:
                return None
            if part.k:  # then no exchange of copies is logically trivial
                order *= part.logical_order**part.copies * math.factorial(part.copies)
        return order
