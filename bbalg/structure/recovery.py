"""Recover the ring or the group, a and b from a pair of check matrices."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Annotated, Any, Generic, Protocol, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from bbalg.algebra import logarithms
from bbalg.algebra.field import Array, Field
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.codes.two_block.code import TwoBlockCode
from bbalg.groups import graphs
from bbalg.runtime.arguments import Takes, checked
from bbalg.runtime.budget import LEAST_SECONDS, Budget, Seconds
from bbalg.runtime.errors import BBAlgError, BBAlgWarning, LimitError, OutOfTime, require_memory
from bbalg.runtime.records import stored_as
from bbalg.structure import fitting
from bbalg.structure.entries import Entries
from bbalg.structure.fitting import NoBBCode
from bbalg.structure.reordering import search
from bbalg.structure.reordering.cores import UndecidedError
from bbalg.structure.shifts import check_convention
from bbalg.structure.two_block.search import has_the_shape, two_block_code

BYTES_PER_ENTRY = 20  # of an n x n matrix, at the peak of the search for the order

Code = TypeVar("Code", bound=BBCode | TwoBlockCode, covariant=True)


@dataclass(frozen=True)
class Reading:
    """Matrices over a field, with a warning for the user if their files left a doubt."""

    matrices: tuple[Entries, ...]
    doubt: str | None = None

    def warn(self) -> None:
        """Tell the user of the doubt, now that this reading is taken."""
        if self.doubt:
            warnings.warn(self.doubt, BBAlgWarning, stacklevel=3)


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
            except fitting.NotStandardError as problem:
                problems.append(problem)
                continue
            if codes:
                reading.warn()
                return codes
    raise problems[0]


@stored_as("Recovered")
@dataclass(frozen=True)
class Recovered(Generic[Code]):
    """A code, with the place of each of its qudits in the matrices that it came from.

    ``h_x[:, columns] * scales`` and ``h_z[:, columns] / scales`` have the row spaces of the
    code's check matrices, in the convention that was asked for.

    Args:
        code: The code that was found: a ``BBCode``, or a ``TwoBlockCode`` if there is none.
        columns: For each of its qudits, the column of the matrices.
        scales: A scalar for each qudit, or None if all are 1.
        other_tori: The tori that fit as well, if the columns were in the standard order.
    """

    code: Code
    columns: tuple[int, ...]
    scales: tuple[int, ...] | None = None
    other_tori: tuple[Ring, ...] = ()


def _dense(reading: Reading, field: Field) -> tuple[Array, Array]:
    width = reading.matrices[0].shape[1]
    height = max(width, *(h.shape[0] for h in reading.matrices))
    require_memory(BYTES_PER_ENTRY * height * width, "the search for the order of the columns")
    h_x, h_z = (h.dense(field.compact) for h in reading.matrices)
    return h_x, h_z


def _in_any_order(
    reading: Reading, field: Field, ring: Ring | None, convention: str, budget: Budget
) -> Recovered[BBCode]:
    h_x, h_z = _dense(reading, field)
    search.require_two_block_spaces(field, h_x, h_z)
    code, columns, scales = search.reorder(field, h_x, h_z, ring, convention, budget)
    reading.warn()
    scaled = tuple(scales.tolist()) if (scales != 1).any() else None
    return Recovered(code, tuple(columns.tolist()), scaled)


def _recovered(
    readings: Sequence[Reading], field: Field, ring: Ring | None, convention: str, budget: Budget
) -> Recovered[BBCode]:
    try:
        code, *others = fit(readings, field, ring, convention)
        return Recovered(code, tuple(range(code.n)), None, tuple(other.ring for other in others))
    except fitting.NotStandardError as problem:
        hint = "; for other than two variables, give the orders" if ring is None else ""
        try:
            graphs.require()
        except BBAlgError as missing:
            raise BBAlgError(f"{problem}{hint}. Other orders can be tried, but {missing}") from None
    failures: list[BBAlgError] = []
    for reading in readings:
        try:
            return _in_any_order(reading, field, ring, convention, budget)
        except (NoBBCode, UndecidedError) as failure:
            failures.append(failure)
    # While one reading is undecided, the refusal of another proves nothing.
    undecided = [failure for failure in failures if isinstance(failure, UndecidedError)]
    raise (undecided or failures)[0]


def recovered(
    readings: Sequence[Reading], field: Field, ring: Ring | None, convention: str, budget: Budget
) -> Recovered[BBCode]:
    """Return the code of the first reading that is one, with rows and columns in any order.

    It raises ``NoBBCode`` if there is none, and ``OutOfTime`` if none was found in time.
    """
    try:
        with budget.enforced():
            return _recovered(readings, field, ring, convention, budget.overtime(LEAST_SECONDS))
    except UndecidedError:
        raise
    except OutOfTime:
        raise OutOfTime(
            "time ran out before the matrices were known to be a BB code or not: "
            "none was found in time, and none is ruled out; give a longer timeout"
        ) from None


def on_another_group(
    readings: Sequence[Reading], field: Field, convention: str, budget: Budget, refusal: BBAlgError
) -> Recovered[TwoBlockCode]:
    """Return the two-block code of the first reading in which a non-abelian one is found.

    Otherwise it raises ``refusal``, the error that ended the search for a BB code, with what this
    search adds to it.
    """
    outcome = None
    try:
        with budget.enforced():
            for reading in readings:
                h_x, h_z = _dense(reading, field)
                if not has_the_shape(field, h_x, h_z) or not graphs.available():
                    continue
                if found := two_block_code(field, h_x, h_z, budget.overtime(LEAST_SECONDS)):
                    code, columns = found
                    if not code.algebra.group.is_abelian:  # those are returned as BB codes only
                        reading.warn()
                        return Recovered(code.in_convention(convention), tuple(columns.tolist()))
                outcome = "found none, but rules none out"
    except (OutOfTime, LimitError) as stop:
        outcome = f"did not finish: {stop}"
    if outcome is None:
        raise refusal from None
    message = f"{refusal}. The search for a two-block code on a non-abelian group {outcome}"
    raise type(refusal)(message) from None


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
    modulus = kind.irreducible_poly.coeffs.tolist()[::-1]
    root = logarithms.roots(field, modulus)[0]  # w comes first, if it is a root
    return Entries.of(logarithms.substitute(field, np.asarray(matrix), root), name), field.q


def _read(
    h_x: Matrix, h_z: Matrix, q: int | None, convention: str, ring: Ring | None
) -> tuple[Reading, Field]:
    """Check a user's arguments, and return the matrices over their field."""
    check_convention(convention)
    x, q_x = _entries(h_x, "H_X")
    z, q_z = _entries(h_z, "H_Z")
    sizes = q, q_x, q_z, ring.q if ring else None
    field = agreed_field(sizes, [])
    reading = as_elements((x, z), field)
    if not any(sizes) and not (x.within(0, 1) and z.within(0, 1)):
        doubt = "the matrices are not binary, and are taken modulo 2; give q if that is not meant"
        reading = replace(reading, doubt=doubt)
    return reading, field


@checked
def recover(
    h_x: Matrix,
    h_z: Matrix,
    q: int | None = None,
    convention: str = "paper",
    ring: Ring | None = None,
    *,
    timeout: Seconds = None,
) -> Recovered[BBCode | TwoBlockCode]:
    """Return the code of ``from_check_matrices``, with the column of each of its qudits.

    Where no abelian group serves and no ``ring`` is given, it looks for a ``TwoBlockCode`` on a
    non-abelian group.

    Args:
        h_x, h_z, q, convention, ring, timeout: As for ``from_check_matrices``.

    >>> R = Ring(4, 3)
    >>> recover(*BBCode(R("1 + x*y"), R("x + y^2")).check_matrices()).columns[:5]
    (0, 1, 2, 3, 4)
    """
    budget = Budget(timeout)
    reading, field = _read(h_x, h_z, q, convention, ring)
    try:
        return recovered([reading], field, ring, convention, budget)
    except (NoBBCode, UndecidedError) as refusal:
        if ring is not None:
            raise
        return on_another_group([reading], field, convention, budget, refusal)


@checked
def from_check_matrices(
    h_x: Matrix,
    h_z: Matrix,
    q: int | None = None,
    convention: str = "paper",
    ring: Ring | None = None,
    *,
    timeout: Seconds = None,
) -> BBCode:
    """Return the code with these check matrices, whose rows and columns may be in any order.

    In the standard order, the most nearly square torus that fits is taken. Any other order needs
    the extra ``graphs``, and ``recover`` tells which it was.

    Args:
        h_x, h_z: The matrices, as lists of rows or arrays of numpy, scipy.sparse or galois.
        q: The size of the field. By default it is that of the ring or of galois arrays, or else 2.
        convention: "paper" or "ibm": how polynomials are turned into matrices.
        ring: The ring to find the code on, instead of any torus.
        timeout: Seconds after which the search raises ``OutOfTime``.

    >>> R = Ring(4, 3)
    >>> from_check_matrices(*BBCode(R("1 + x*y"), R("x + y^2")).check_matrices())
    BBCode(x*y + 1, x + y^2) over F_2[x, y]/(x^4 - 1, y^3 - 1)
    """
    budget = Budget(timeout)
    reading, field = _read(h_x, h_z, q, convention, ring)
    return recovered([reading], field, ring, convention, budget).code
