"""What all codes from two matrices over a ring share, and the code of any two such matrices."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, Self

from bbalg.algebra.field import Array, Field
from bbalg.algebra.modules.matrix import RingMatrix
from bbalg.algebra.ring import Ring
from bbalg.codes.blocks.colon import BlockColonBound, block_colon_bound
from bbalg.codes.blocks.metachecks import BlockMetachecks, all_metachecks
from bbalg.codes.logical_module import LogicalModule
from bbalg.codes.matrices import expanded, variable_shifts
from bbalg.codes.operators import inverted_blocks
from bbalg.css.code import CSSCode
from bbalg.css.matrices import CheckMatrix, require_convention
from bbalg.minweight.distance import Distance
from bbalg.minweight.settings import Settings, start_clock
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import Budget, Seconds
from bbalg.runtime.errors import BBAlgError, LimitError
from bbalg.runtime.records import stored_as


@checked
class BlockCode(CSSCode):
    """A CSS code whose two check matrices have their entries in a ring.

    Each entry stands for the matrix of multiplication by it. So each column over the ring is a
    *block* of qudits, one for each monomial. ``KoszulCode``, ``LiftedProductCode`` and
    ``QuasiAbelianCode`` are the families of this kind. They have all that a ``CSSCode`` has, and
    build matrices over the field only when those are needed.
    """

    def __init__(self) -> None:
        raise BBAlgError("make a KoszulCode, a LiftedProductCode or a QuasiAbelianCode")

    # What a family supplies.

    def _build_ring_checks(self) -> tuple[RingMatrix, RingMatrix]:
        raise NotImplementedError

    def _inverted(self) -> Self:
        """Return the code of the same family with every monomial inverted."""
        raise NotImplementedError

    # What follows from that.

    @cached_property
    def ring_checks(self) -> tuple[RingMatrix, RingMatrix]:
        """H_X and H_Z as matrices over the ring."""
        return self._build_ring_checks()

    @property
    def ring(self) -> Ring:
        """The ring of the entries."""
        return self.ring_checks[0].ring

    @property
    def q(self) -> int:
        """The size of the field."""
        return self.ring.q

    @property
    def field(self) -> Field:
        """The field of the ring."""
        return self.ring.field

    @property
    def block_count(self) -> int:
        """The number of blocks."""
        return self.ring_checks[0].shape[1]

    @property
    def n(self) -> int:
        """The number of physical qudits: one for each monomial in each block."""
        return self.block_count * self.ring.dim

    @property
    def k(self) -> int:
        """The number of logical qudits, which the symbolic engine finds with no dense matrix."""
        hx, hz = self.ring_checks
        return self.n - hx.rank - hz.rank

    def build_checks(self) -> tuple[CheckMatrix, CheckMatrix]:
        """Return H_X and H_Z over the field, in the paper's convention."""
        hx, hz = self.ring_checks
        return expanded(hx), expanded(hz)

    def known_symmetries(self) -> Iterator[Array]:
        """Yield the shift of all blocks by each variable."""
        return variable_shifts(self.ring, self.block_count)

    def in_convention(self, convention: str) -> Self:
        """Return the code whose ``hx`` and ``hz`` are this one's matrices in a ``convention``."""
        require_convention(convention)
        return self._inverted() if convention == "ibm" else self

    def _relabelling(self, convention: str) -> Array:
        return inverted_blocks(self.ring, self.block_count)

    def known_bounds(self, side: str, budget: Budget, will_search: bool) -> Distance:
        """Return the bounds that need no search: with k = 0, the distance is infinite.

        Args:
            side, budget, will_search: As for ``CSSCode.known_bounds``.
        """
        if not will_search:  # a search sees that by itself
            with contextlib.suppress(LimitError), budget.enforced():
                if self.k == 0:
                    return Distance.empty("k = 0: there is no logical operator")
        return super().known_bounds(side, budget, will_search)

    def logical_module(
        self, side: Literal["X", "Z"] = "Z", convention: str = "paper"
    ) -> LogicalModule:
        """Return the logical Z operators as a module: the kernel of H_X modulo the Z stabilizers.

        The ``side`` "X" gives the kernel of H_Z modulo the X stabilizers. The operators fit the
        matrices of the ``convention``.
        """
        hx, hz = self.in_convention(convention).ring_checks
        return LogicalModule(hx, hz) if side == "Z" else LogicalModule(hz, hx)

    def metachecks(self) -> BlockMetachecks:
        """Return as few metachecks as generate all relations among the checks of each kind."""
        return all_metachecks(*self.ring_checks)

    def colon_bound(self, timeout: Seconds = 10, threads: int | None = None) -> BlockColonBound:
        """Return lower bounds on d_X and d_Z from the least weights in ideals of the ring.

        Args:
            timeout: Seconds after which the bounds so far are returned.
            threads: The number of threads, by default one for each core.
        """
        hx, hz = self.ring_checks
        return block_colon_bound(hx, hz, start_clock(self.ring, timeout), Settings(threads))


def inverted(matrix: RingMatrix) -> RingMatrix:
    """Return the matrix with every monomial inverted, and each entry left in its place."""
    return matrix.conjugate_transpose().transpose()


def require_one_ring(first: RingMatrix, second: RingMatrix) -> None:
    """Refuse two matrices over different rings."""
    if first.ring != second.ring:
        raise BBAlgError(f"one matrix is over {first.ring}, but the other is over {second.ring}")


@stored_as("QuasiAbelianCode")
@checked
@dataclass(frozen=True)
class QuasiAbelianCode(BlockCode):
    """The CSS code of any two matrices over a ring whose checks commute.

    Args:
        x_checks: H_X, as made by ``ring.matrix``.
        z_checks: H_Z. The product of H_X and its conjugate transpose must be zero.

    >>> R = Ring(5, 5)
    >>> toric = QuasiAbelianCode(R.matrix([["1 + x", "1 + y"]]), R.matrix([["1 + y^4", "1 + x^4"]]))
    >>> toric.n, toric.k, toric.distance()
    (50, 2, Distance(5, exact))
    """

    x_checks: RingMatrix
    z_checks: RingMatrix

    def __post_init__(self) -> None:
        require_one_ring(self.x_checks, self.z_checks)
        x_width = self.x_checks.shape[1]
        z_width = self.z_checks.shape[1]
        if x_width != z_width:
            raise BBAlgError(f"H_X has {x_width} columns, but H_Z has {z_width}")
        if x_width == 0:
            raise BBAlgError("a code needs at least one block, but H_X and H_Z have no column")
        products = self.x_checks @ self.z_checks.conjugate_transpose()
        for i, row in enumerate(products.rows):
            for j, product in enumerate(row):
                if product:
                    raise BBAlgError(
                        f"row {i} of H_X and row {j} of H_Z do not commute; rows are counted from "
                        "0, and H_X times the conjugate transpose of H_Z must be zero"
                    )

    def _build_ring_checks(self) -> tuple[RingMatrix, RingMatrix]:
        return self.x_checks, self.z_checks

    def _inverted(self) -> Self:
        return type(self)(inverted(self.x_checks), inverted(self.z_checks))
