"""Recover the ring, a and b from a pair of check matrices."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Annotated, Any, Protocol

import numpy as np
from numpy.typing import ArrayLike

from bbalg.algebra import logarithms
from bbalg.algebra.field import Field
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.runtime.arguments import Takes, checked
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError, BBAlgWarning
from bbalg.structure import fitting
from bbalg.structure.entries import Entries
from bbalg.structure.shifts import check_convention


@dataclass(frozen=True)
class Reading:
    """Matrices over a field, with a warning for the user if their files left a doubt."""

    matrices: tuple[Entries, ...]
    doubt: str | None = None


def agreed_field(sizes: Sequence[int | None], matrices: Sequence[Entries]) -> Field:
    """Return the one field that the user and the files name; F_2 for binary matrices if none."""
    fields = sorted({Field(q).q for q in sizes if q is not None})
    if len(fields) > 1:
        raise BBAlgError(f"the fields disagree: q is given as {' and '.join(map(str, fields))}")
    if not fields and not all(matrix.within(0, 1) for matrix in matrices):
        raise BBAlgError("the matrices are not binary and name no field; give q")
    return Field(fields[0] if fields else 2)


def fit(
    readings: Sequence[Reading], field: Field, ring: Ring | None, convention: str
) -> list[BBCode]:
    """Return the codes of the first reading that fits; equal matrices go before equal spans."""
    tori = fitting.tori(readings[0].matrices, field, ring)
    problems = []
    for method in (fitting.Fitting.exact, fitting.Fitting.by_span):
        for reading in readings:
            h_x, h_z = reading.matrices
            try:
                codes = method(fitting.Fitting(h_x, h_z, tori, convention))
            except fitting.NoBBCode as problem:
                problems.append(str(problem))
                continue
            if codes:
                if reading.doubt:
                    warnings.warn(reading.doubt, BBAlgWarning, stacklevel=2)
                return codes
    hint = "; for other than two variables, give the orders" if ring is None else ""
    raise BBAlgError(problems[0] + hint)


@dataclass(frozen=True)
class Recovered:
    """A BB code, with the place of each of its qudits in the matrices that it came from."""

    code: BBCode
    columns: tuple[int, ...]
    scales: tuple[int, ...] | None = None
    other_tori: tuple[Ring, ...] = ()


def recovered(
    readings: Sequence[Reading], field: Field, ring: Ring | None, convention: str, budget: Budget
) -> Recovered:
    """Return the code of the first reading that is one, with rows and columns in any order."""
    with budget.enforced():
        code, *others = fit(readings, field, ring, convention)
    return Recovered(code, tuple(range(code.n)), None, tuple(other.ring for other in others))


def as_elements(matrices: Sequence[Entries], field: Field) -> Reading:
    """Return integer matrices as elements of the field."""
    names = zip(matrices, ("H_X", "H_Z"), strict=True)
    return Reading(tuple(h.read_as(partial(field.array, name=name)) for h, name in names))


class Sparse(Protocol):
    """A sparse matrix of scipy."""

    def tocoo(self) -> Any:
        """Return it in coordinate form."""


Matrix = Annotated[ArrayLike | Sparse, Takes("a matrix", np.iterable)]


def _entries(matrix: Any, name: str) -> tuple[Entries, int | None]:
    """Return a user's matrix, and its q if it is an array of galois, on whatever polynomial."""
    kind = type(matrix)
    if not hasattr(kind, "irreducible_poly"):
        return Entries.of(matrix, name), None
    field = Field(kind.order)
    root = logarithms.roots(field, kind.irreducible_poly.coeffs.tolist()[::-1])[0]  # w comes first
    return Entries.of(logarithms.substitute(field, np.asarray(matrix), root), name), field.q


@checked
def from_check_matrices(
    h_x: Matrix,
    h_z: Matrix,
    q: int | None = None,
    convention: str = "paper",
    ring: Ring | None = None,
) -> BBCode:
    """Return the code with these check matrices, whose columns are in the standard order.

    The rows may be in any order, and redundant ones may be left out. If several tori fit, the
    most nearly square one is taken; give the ``ring`` to choose, or for other than a plain l x m.
    By default q is that of the ring or of galois arrays, or else 2.

    >>> R = Ring(4, 3)
    >>> from_check_matrices(*BBCode(R("1 + x*y"), R("x + y^2")).check_matrices())
    BBCode(x*y + 1, x + y^2) over F_2[x, y]/(x^4 - 1, y^3 - 1)
    """
    check_convention(convention)
    (x, q_x), (z, q_z) = _entries(h_x, "H_X"), _entries(h_z, "H_Z")
    sizes = q, q_x, q_z, ring.q if ring else None
    field = agreed_field(sizes, [])
    reading = as_elements((x, z), field)
    if not any(sizes) and not (x.within(0, 1) and z.within(0, 1)):
        doubt = "the matrices are not binary, and are taken modulo 2; give q if that is not meant"
        reading = replace(reading, doubt=doubt)
    return fit([reading], field, ring, convention)[0]
