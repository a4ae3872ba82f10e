"""What a gate does to the logical operators of a basis."""

from dataclasses import dataclass

import numpy as np

from bbalg.algebra.field import Array, Field
from bbalg.runtime.display import Report
from bbalg.runtime.records import stored_as

Factor = tuple[str, int, str]  # "X" or "Z", the number of a logical qudit from 1, and an exponent


@stored_as("LogicalAction")
@dataclass(frozen=True)
class LogicalAction(Report):
    """The images of X_1..X_k and Z_1..Z_k under a gate, up to phases.

    It prints a line such as ``X1 -> Z2 Z3`` for each operator.

    Args:
        q: The size of the field.
        rows: For each operator, the exponents of X_1..X_k and Z_1..Z_k in its image.
    """

    q: int
    rows: tuple[tuple[int, ...], ...]

    def matrix(self) -> Array:
        """Return the rows as a 2k x 2k matrix."""
        return np.array(self.rows, np.int64).reshape(len(self.rows), len(self.rows))

    def lines(self) -> list[str]:
        """Return a line such as ``X1 -> Z2 Z3^2`` for each operator."""
        return [self._line(i) for i in range(len(self.rows))]

    def _line(self, i: int) -> str:
        kind, number, _ = self._factor(i, 1)
        powers = []
        for letter, qudit, exponent in self._image(i):
            written = exponent if exponent.isalnum() else f"({exponent})"
            powers.append(f"{letter}{qudit}^{written}" if exponent else f"{letter}{qudit}")
        return f"{kind}{number} -> {' '.join(powers)}"

    def _factor(self, place: int, exponent: int) -> Factor:
        """Return a power of the operator at a place of the basis. The exponent 1 is left out."""
        kind, qudit = divmod(place, len(self.rows) // 2)
        return "XZ"[kind], qudit + 1, "" if exponent == 1 else Field(self.q).format(exponent)

    def _image(self, i: int) -> list[Factor]:
        return [self._factor(j, exponent) for j, exponent in enumerate(self.rows[i]) if exponent]
