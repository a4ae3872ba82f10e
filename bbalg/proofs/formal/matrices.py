"""Binary matrices as the Lean checker holds them: a row is a number whose digit j is entry j."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from bbalg.algebra.field import Array
from bbalg.runtime.budget import polled

PLACE_DIGITS = 16  # binary digits for the number of a row or a column in a table


def as_number(vector: Array) -> int:
    """Return the number whose binary digit j is entry j of a vector."""
    return sum(1 << int(j) for j in np.flatnonzero(vector))


def packed(entries: Iterable[int], digits: int) -> int:
    """Return a table as one number, with so many binary digits for each entry."""
    return sum(entry << (digits * i) for i, entry in enumerate(entries))


def lowest(vector: int) -> int:
    """Return the place of the lowest one."""
    return (vector & -vector).bit_length() - 1


def place_table(length: int) -> tuple[int, int]:
    """Return a modulus and a table that give the place of the lowest one of a vector.

    If that place is i, then v xor (v - 1) is 2^(i + 1) - 1, whose remainder indexes the table.
    """
    modulus = length | 1
    while True:
        remainders = [(pow(2, i + 1, modulus) - 1) % modulus for i in range(length)]
        if len(set(remainders)) == length:
            break
        modulus += 2
    table = sum(i << (PLACE_DIGITS * remainder) for i, remainder in enumerate(remainders))
    return modulus, table


class Pivot(NamedTuple):
    """A basis vector, a column in which no later one has a one, and the rows that sum to it."""

    column: int
    vector: int
    rows: int


class Matrix:
    """The rows and the columns of a binary matrix, and a basis of its row space."""

    def __init__(self, entries: Array) -> None:
        self.height, self.width = entries.shape
        self.rows = [as_number(row) for row in entries]
        self.columns = [as_number(column) for column in entries.T]
        self.basis: list[Pivot] = []
        for i, row in enumerate(polled(self.rows)):
            rest, used = self._reduced(row)
            if rest:
                self.basis.append(Pivot(lowest(rest), rest, used | 1 << i))

    def _reduced(self, vector: int) -> tuple[int, int]:
        """Return what elimination leaves of a vector, and the set of the rows that it added."""
        used = 0
        for pivot in self.basis:
            if vector >> pivot.column & 1:
                vector ^= pivot.vector
                used ^= pivot.rows
        return vector, used

    def spans(self, vector: int) -> bool:
        """Return whether a vector is a sum of rows."""
        rest, _ = self._reduced(vector)
        return rest == 0
