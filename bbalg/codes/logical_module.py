"""The logical operators of a code over a ring, as a module."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from bbalg.algebra.modules.matrix import RingMatrix
from bbalg.algebra.modules.module import Columns, Module
from bbalg.algebra.modules.subquotients import Subquotient
from bbalg.algebra.ring import Ring
from bbalg.runtime.arguments import checked
from bbalg.runtime.errors import BBAlgError
from bbalg.runtime.records import stored_as


@stored_as("LogicalModule")
@checked
@dataclass(frozen=True, eq=False, repr=False)
class LogicalModule(Module):
    """The logical Z operators as a module: the kernel of H_X modulo the Z stabilizers.

    Args:
        hx, hz: The check matrices over the ring. Exchanged, they give the logical X operators.
    """

    hx: RingMatrix
    hz: RingMatrix

    def __post_init__(self) -> None:
        if self.hx.width != self.hz.width:
            widths = f"{self.hx.width} and {self.hz.width}"
            raise BBAlgError(f"H_X and H_Z need one number of columns, but they have {widths}")
        if self.hx @ self._stabilizers:
            raise BBAlgError(
                "the checks do not commute: H_X times the conjugate transpose of H_Z is not zero"
            )

    def __reduce__(self) -> tuple[Any, ...]:
        return LogicalModule, (self.hx, self.hz)

    @property
    def ring(self) -> Ring:
        """The ring R."""
        return self.hx.ring

    @property
    def length(self) -> int:
        """The number of blocks of qudits."""
        return self.hx.width

    @cached_property
    def _stabilizers(self) -> RingMatrix:
        """The matrix whose columns generate the Z stabilizers."""
        return self.hz.conjugate_transpose()

    @cached_property
    def _quotient(self) -> Module:
        return self.hx.kernel() / self._stabilizers.image()

    @property
    def _slices(self) -> tuple[Subquotient, ...]:
        return self._quotient._slices

    @property
    def _given(self) -> None:
        return None

    @property
    def _given_relations(self) -> Columns:
        return self._stabilizers.columns

    @property
    def dim(self) -> int:
        """The dimension over F_q, which is the number k of logical qudits."""
        return self.length * self.ring.dim - self.hx.rank - self.hz.rank
