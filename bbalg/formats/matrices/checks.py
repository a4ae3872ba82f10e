"""H_X and H_Z as they came from files, and the codes that they make."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.css.code import CSSCode
from bbalg.formats.matrices.claims import Claims
from bbalg.formats.plain import plain
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError, LimitError, OutOfTime
from bbalg.structure.entries import Entries
from bbalg.structure.recovery import Reading, recovered

ASSUMED, GIVEN, STORED = "assumed", "given", "stored"


@dataclass(frozen=True)
class Recovery:
    """A code that was read from files, with what its polynomials depend on."""

    code: BBCode
    convention: str
    convention_source: str  # ASSUMED, GIVEN or STORED
    other_tori: tuple[Ring, ...]
    columns: tuple[int, ...]  # the file's column for each of the code's qudits
    scales: tuple[int, ...] | None = None
    claims: Claims | None = None
    k_left_out: str | None = None  # the reason, if k was out of reach

    @property
    def in_standard_order(self) -> bool:
        """Whether the file's columns are the code's qudits, as they are."""
        return self.scales is None and all(i == j for i, j in enumerate(self.columns))

    @property
    def refuted(self) -> list[str]:
        """The file's claim about k, if it is false."""
        if self.claims is None or self.k_left_out:
            return []
        return list(self.claims.refuted(self.code.k, {}))

    def within(self, budget: Budget) -> Recovery:
        """Compute k, or note why that is not possible."""
        try:
            with budget.enforced():
                _ = self.code.k
        except (LimitError, OutOfTime) as error:
            return replace(self, k_left_out=str(error))
        return self

    def definition(self) -> dict[str, Any]:
        """Return as plain values which code it is, and where its qudits are in the file."""
        return {
            **plain(self.code.ring),
            **{"a": str(self.code.a), "b": str(self.code.b), "n": self.code.n},
            "convention": self.convention,
            "convention_source": self.convention_source,
            "other_tori": [list(ring.orders) for ring in self.other_tori],
            "columns": list(self.columns),
            **({} if self.scales is None else {"scales": list(self.scales)}),
        }


@plain.register
def _(found: Recovery) -> Any:
    size = {"skipped": {"k": found.k_left_out}} if found.k_left_out else {"k": found.code.k}
    described = found.definition() | size
    if found.claims:
        described["refuted"] = found.refuted
        if found.claims.unchecked:
            described["unchecked"] = list(found.claims.unchecked)
    return described


@dataclass(frozen=True)
class FileMatrices:
    """What two matrices may mean, the likeliest first, and what is known about their code."""

    readings: tuple[Reading, ...]
    field: Field
    torus: Ring | None = None  # its field does not count
    convention: str = "paper"
    convention_source: str = ASSUMED
    claims: Claims | None = None

    @classmethod
    def of(cls, code: BBCode | CSSCode, convention: str = "paper") -> FileMatrices:
        """Return a code's own matrices."""
        if isinstance(code, BBCode):
            matrices = code.check_matrices(convention, sparse=True)
            field, torus = code.ring.field, code.ring
        else:
            matrices, field, torus = code.check_matrices(), code.field, None
        pair = (Entries.of(h, "a matrix") if h.shape[0] else Entries(h.shape, ()) for h in matrices)
        return cls((Reading(tuple(pair)),), field, torus, convention)

    @property
    def n(self) -> int:
        """The number of columns."""
        return self.readings[0].matrices[0].shape[1]

    def recovery(self, budget: Budget) -> Recovery:
        """Return the BB code that the matrices are, or say why there is none."""
        ring = self.torus and Ring.from_lattice(self.torus.lattice, self.field.q)
        found = recovered(self.readings, self.field, ring, self.convention, budget)
        origin = self.convention, self.convention_source, found.other_tori
        return Recovery(found.code, *origin, found.columns, found.scales, self.claims)

    def _css(self, reading: Reading) -> CSSCode:
        h_x, h_z = (h.dense(self.field.compact) for h in reading.matrices)
        return CSSCode(h_x, h_z, self.field.q)

    def settled(self) -> FileMatrices:
        """Keep only the first reading whose checks commute, and warn if it is in doubt."""
        problems = []
        for reading in self.readings:
            try:
                if len(self.readings) > 1:
                    self._css(reading)
            except (LimitError, OutOfTime):
                raise
            except BBAlgError as problem:
                problems.append(problem)
                continue
            reading.warn()
            return replace(self, readings=(Reading(reading.matrices),))
        raise problems[0]

    def css(self) -> CSSCode:
        """Return the code with these very matrices."""
        return self._css(self.settled().readings[0])

    def is_logical(self, side: str, word: Array) -> bool:
        """Return whether a vector is a logical operator of the kind "X" or "Z"."""
        field, matrices = self.field, self.readings[0].matrices
        own, other = matrices if side == "X" else matrices[::-1]
        syndrome = np.zeros((other.shape[0], field.e), np.int64)
        for rows, columns, values in other:
            met = np.flatnonzero(word[columns])
            np.add.at(syndrome, rows[met], field.digits(field.mul(values[met], word[columns[met]])))
        if (syndrome % field.p).any():
            return False
        return not linalg.spans(field, own.dense(field.compact), word[None].astype(field.compact))


Checks = FileMatrices
