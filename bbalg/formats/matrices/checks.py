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
from bbalg.css.matrices import CheckMatrix
from bbalg.formats.matrices import pairs
from bbalg.formats.matrices.claims import Claims
from bbalg.formats.plain import plain
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError, LimitError, OutOfTime
from bbalg.structure.entries import BLOCK, Entries
from bbalg.structure.recovery import Reading, recovered

# Where a convention comes from
ASSUMED = "assumed"
GIVEN = "given"
STORED = "stored"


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
        described = {
            **plain(self.code.ring),
            "a": str(self.code.a),
            "b": str(self.code.b),
            "n": self.code.n,
            "convention": self.convention,
            "convention_source": self.convention_source,
            "other_tori": [list(ring.orders) for ring in self.other_tori],
            "columns": list(self.columns),
        }
        if self.scales is not None:
            described["scales"] = list(self.scales)
        return described


@plain.register
def _(found: Recovery) -> Any:
    described = found.definition()
    if found.k_left_out:
        described["skipped"] = {"k": found.k_left_out}
    else:
        described["k"] = found.code.k
    if found.claims:
        described["refuted"] = found.refuted
        if found.claims.unchecked:
            described["unchecked"] = list(found.claims.unchecked)
    return described


def _entries(checks: CheckMatrix) -> Entries:
    rows, columns, values = checks.nonzeros()
    parts = (slice(start, start + BLOCK) for start in range(0, len(rows), BLOCK))
    blocks = ((rows[part], columns[part], values[part]) for part in parts)
    return Entries.gather(checks.shape, blocks, "a matrix")


@dataclass(frozen=True)
class FileMatrices:
    """What the matrices in files may mean, the likeliest first, and what the files say of them.

    It is not yet a code: the matrices may not commute, or be too large for any but a BB code.
    ``css`` and ``recovery`` make the code.
    """

    readings: tuple[Reading, ...]
    field: Field
    torus: Ring | None = None  # its field does not count
    convention: str = "paper"
    convention_source: str = ASSUMED
    claims: Claims | None = None

    @classmethod
    def of(cls, code: CSSCode, convention: str = "paper") -> FileMatrices:
        """Return a code's own matrices."""
        matrices = tuple(_entries(checks) for checks in code.in_convention(convention).checks)
        torus = code.ring if isinstance(code, BBCode) else None
        return cls((Reading(matrices),), code.field, torus, convention)

    @property
    def n(self) -> int:
        """The number of columns."""
        return self.readings[0].matrices[0].shape[1]

    def recovery(self, budget: Budget) -> Recovery:
        """Return the BB code that the matrices are, or say why there is none."""
        ring = self.torus and Ring.from_lattice(self.torus.lattice, self.field.q, self.torus.names)
        found = recovered(self.readings, self.field, ring, self.convention, budget)
        return Recovery(
            found.code,
            self.convention,
            self.convention_source,
            found.other_tori,
            found.columns,
            found.scales,
            self.claims,
        )

    def settled(self) -> FileMatrices:
        """Keep only the first reading whose checks commute, and warn if it is in doubt."""
        problems = []
        for reading in self.readings:
            try:
                if len(self.readings) > 1:
                    pairs.css_code(reading.matrices, self.field)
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
        return pairs.css_code(self.settled().readings[0].matrices, self.field)

    def is_logical(self, side: str, word: Array) -> bool:
        """Return whether a vector is a logical operator of the kind "X" or "Z"."""
        field = self.field
        h_x, h_z = self.readings[0].matrices
        own = h_x if side == "X" else h_z
        other = h_z if side == "X" else h_x
        syndrome = np.zeros((other.shape[0], field.e), np.int64)  # as digits over F_p
        for rows, columns, values in other:
            shared = np.flatnonzero(word[columns])
            products = field.mul(values[shared], word[columns[shared]])
            np.add.at(syndrome, rows[shared], field.digits(products))
        if (syndrome % field.p).any():
            return False
        return not linalg.spans(field, own.dense(field.compact), word[None].astype(field.compact))
