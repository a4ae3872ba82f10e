"""A user's own logical operators, and a basis on the qudits of another convention."""

from __future__ import annotations

from typing import TYPE_CHECKING, Annotated, Any

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array
from bbalg.css.logicals import LogicalBasis
from bbalg.css.matrices import CONVENTIONS
from bbalg.runtime.arguments import Takes
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import BBAlgError

if TYPE_CHECKING:
    from bbalg.css.code import CSSCode

Operators = Annotated[
    Any,
    Takes("a list of operators", lambda value: np.iterable(value) and not isinstance(value, str)),
]


def checked_basis(usual: LogicalBasis, x: Any, z: Any) -> LogicalBasis:
    """Return the basis of the given operators, on the code of ``usual``; either may be None."""
    if x is None and z is None:
        raise BBAlgError("give the operators x, or z, or both")
    if x is None:
        z_rows = _rows(usual, z, "Z")
        return usual._with_rows(_partners(usual, z_rows, "Z"), z_rows)
    x_rows = _rows(usual, x, "X")
    z_rows = _partners(usual, x_rows, "X") if z is None else _rows(usual, z, "Z")
    products = usual._field.matmul(x_rows, z_rows.T)
    wrong = np.argwhere(products != np.eye(len(products), dtype=np.int64))
    if len(wrong):
        i, j = wrong[0].tolist()
        raise BBAlgError(
            f"the product of X{i + 1} and Z{j + 1} is {usual._field.format(int(products[i, j]))}, "
            f"but in a symplectic basis it is {int(i == j)}; give only x or only z to have the "
            "partners chosen"
        )
    return usual._with_rows(x_rows, z_rows)


def _rows(usual: LogicalBasis, given: Any, kind: str) -> Array:
    """Return k operators as a matrix, after checking that they commute with the checks."""
    k, n = usual._partners(kind).shape
    name = kind.lower()
    operators = list(given.toarray() if hasattr(given, "toarray") else given)
    if len(operators) != k:
        raise BBAlgError(f"{name} must list k = {k} operators, but it has {len(operators)}")
    _, detecting = usual._checks_of(kind)
    rows = np.zeros((k, n), np.int64)
    for i, operator in enumerate(polled(operators)):
        try:
            rows[i] = usual._vector(operator)
        except BBAlgError as error:
            raise BBAlgError(f"{kind}{i + 1} in {name} cannot be read: {error}") from None
        if len(failed := np.flatnonzero(detecting.syndrome(rows[i]))):
            raise BBAlgError(
                f"{kind}{i + 1} does not commute with row {failed[0]} of "
                f"{'H_Z' if kind == 'X' else 'H_X'}; are x and z exchanged, or is the convention "
                "another?"
            )
    return rows


def _partners(usual: LogicalBasis, rows: Array, kind: str) -> Array:
    """Return operators of the other kind that make a symplectic basis with these."""
    field = usual._field
    others = usual._partners(kind)
    products = field.matmul(others, rows.T)
    _, independent = linalg.rref(field, products)
    if len(independent) < len(rows):
        first = min(set(range(len(rows))) - set(independent))
        raise BBAlgError(
            f"{kind}{first + 1} is a product of stabilizers and of the operators before it"
        )
    return field.matmul(linalg.inverse(field, products), others)


def _places(code: CSSCode, convention: str) -> Array:
    """Return for each qudit of the code its column in a convention's matrices."""
    if code.in_convention(convention) == code:
        return np.arange(code.n)
    places = code._relabelling(convention)
    if places is None:
        raise BBAlgError("the family of this code cannot move operators between conventions")
    return places


def relabelled(code: CSSCode, basis: LogicalBasis, convention: str) -> LogicalBasis:
    """Return a basis of the code as the same operators on its matrices in a convention."""
    sources = np.argsort(_places(code, convention))
    return code.in_convention(convention)._basis_of(basis.x[:, sources], basis.z[:, sources])


def rows_on(code: CSSCode, basis: LogicalBasis, convention: str = "paper") -> tuple[Array, Array]:
    """Return a basis's operators so that they fit the code's matrices in a convention.

    The basis may be written in either convention. One that has lost its code by being saved is
    taken in the first that it fits.
    """
    for source in (convention, *CONVENTIONS):
        if _belongs_to(basis, code.in_convention(source)):
            if source == convention:
                return basis.x, basis.z
            sources = _places(code, source)[np.argsort(_places(code, convention))]
            return basis.x[:, sources], basis.z[:, sources]
    raise BBAlgError("the basis belongs to another code")


def _belongs_to(basis: LogicalBasis, code: CSSCode) -> bool:
    try:
        hx, hz = basis._checks()
    except BBAlgError:
        return _fits(basis, code)
    same_x = np.array_equal(hx.read_only(), code.hx)
    return hx.field == code.field and same_x and np.array_equal(hz.read_only(), code.hz)


def _fits(basis: LogicalBasis, code: CSSCode) -> bool:
    try:
        checked_basis(code.logicals(), basis.x, basis.z)
    except BBAlgError:
        return False
    return True
