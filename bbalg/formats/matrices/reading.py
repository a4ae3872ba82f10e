"""Recover l, m, a and b from a pair of check matrices."""

import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from typing import Annotated, Any, Protocol

import numpy as np
from numpy.typing import ArrayLike

from bbalg.algebra import logarithms
from bbalg.algebra.field import Field
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.formats.cells import ring_of
from bbalg.formats.matrices import text_files as matrix_files
from bbalg.formats.matrices.mtxe import POWERS
from bbalg.formats.matrices.npz_files import read_npz
from bbalg.formats.matrices.text_files import Reading, agreed_field
from bbalg.formats.plain import plain
from bbalg.runtime.arguments import Takes, checked
from bbalg.runtime.budget import Deadline, Seconds
from bbalg.runtime.errors import BBAlgError, BBAlgWarning, LimitError, OutOfTime
from bbalg.runtime.files import FilePath
from bbalg.structure import fitting
from bbalg.structure.entries import Entries
from bbalg.structure.shifts import check_convention

ASSUMED, GIVEN, STORED = "assumed", "given", "stored"


@dataclass(frozen=True)
class Recovery:
    """A code that was read from files, with what its polynomials depend on."""

    code: BBCode
    convention: str
    convention_source: str  # ASSUMED, GIVEN or STORED
    other_tori: tuple[Ring, ...]
    k_left_out: str | None = None  # the reason, if k was out of reach

    def within(self, deadline: Deadline) -> "Recovery":
        """Compute k, or note why that is not possible."""
        try:
            with deadline.enforced():
                _ = self.code.k
        except (LimitError, OutOfTime) as error:
            return replace(self, k_left_out=str(error))
        return self


@plain.register
def _(found: Recovery) -> Any:
    code = found.code
    size = {"skipped": {"k": found.k_left_out}} if found.k_left_out else {"k": code.k}
    return {
        **plain(code.ring),
        **{"a": str(code.a), "b": str(code.b), "n": code.n, **size},
        "convention": found.convention,
        "convention_source": found.convention_source,
        "other_tori": [list(ring.orders) for ring in found.other_tori],
    }


@contextmanager
def budget(deadline: Deadline, goal: str) -> Iterator[None]:
    """Enforce a deadline, and say what was not reached if it passes."""
    try:
        with deadline.enforced():
            yield
    except OutOfTime:
        raise OutOfTime(f"time ran out before {goal}; give a longer timeout") from None


def _fit(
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


def _as_elements(matrices: Sequence[Entries], field: Field) -> Reading:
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
    reading = _as_elements((x, z), field)
    if not any(sizes) and not (x.within(0, 1) and z.within(0, 1)):
        doubt = "the matrices are not binary, and are taken modulo 2; give q if that is not meant"
        reading = replace(reading, doubt=doubt)
    return _fit([reading], field, ring, convention)[0]


def _upright(file: matrix_files.MatrixFile) -> matrix_files.MatrixFile:
    """Some programs write an alist rows first, which is the transpose by MacKay's rules."""
    height, width = file.listed.shape
    if file.header or height != 2 * width:
        return file
    message = f"{file.name} has {height} rows of length {width}, so its transpose is read"
    warnings.warn(message, BBAlgWarning, stacklevel=2)
    return replace(file, listed=file.listed.transposed())


def _from_text(paths: Sequence[FilePath], q: int | None) -> tuple[Sequence[Reading], Field]:
    files = [_upright(file) for file in matrix_files.read_files(*paths)]
    if q is None and not any(f.line.q for f in files):
        for file in files:
            if file.line.polynomial or file.line.format == POWERS:
                raise BBAlgError(f"{file.name} has part of a field line, but no Field; give q")
    field = agreed_field([q, *(f.line.q for f in files)], [f.listed for f in files])
    return matrix_files.readings(files, field), field


def recover(
    first: FilePath,
    second: FilePath | None,
    q: int | None,
    convention: str | None,
    torus: Ring | None,
    deadline: Deadline,
) -> Recovery:
    """Return the code in one npz file or two text files. Of ``torus``, the field is ignored."""
    source = ASSUMED if convention is None else GIVEN
    check_convention("paper" if convention is None else convention)
    agreed_field([q], [])
    with budget(deadline, "the matrices were known to be a BB code or not"):
        if second is not None:
            readings, field = _from_text([first, second], q)
        else:
            stored = read_npz(first)
            field = agreed_field([q, stored.q], stored.matrices)
            readings = [_as_elements(stored.matrices, field)]
            if stored.convention is not None:
                check_convention(stored.convention)
                _agree(first, "convention", stored.convention, convention)
                convention, source = stored.convention, STORED
            if stored.torus is not None:
                _agree(
                    first, "torus", _relations(stored.torus), _relations(torus) if torus else None
                )
                torus = stored.torus
        ring = torus and Ring.from_lattice(torus.lattice, field.q)
        code, *others = _fit(readings, field, ring, convention or "paper")
    return Recovery(code, convention or "paper", source, tuple(other.ring for other in others))


def _relations(torus: Ring) -> str:
    return str(torus.lattice) if torus.is_twisted else " x ".join(map(str, torus.orders))


def _agree(path: FilePath, what: str, stored: str, given: str | None) -> None:
    if given not in (None, stored):
        raise BBAlgError(f"{path} stores the {what} {stored}, which contradicts {given}")


@checked
def read_code(
    first: FilePath,
    second: FilePath | None = None,
    q: int | None = None,
    convention: str | None = None,
    orders: Sequence[int] | str | None = None,
    lattice: Sequence[Sequence[int]] | str | None = None,
    timeout: Seconds = None,
) -> BBCode:
    """Return the code in one npz file, or in Matrix Market or alist files of H_X and H_Z.

    ``orders`` or ``lattice`` chooses the torus. An argument that contradicts a file is an error.
    """
    return recover(first, second, q, convention, torus_of(orders, lattice), Deadline(timeout)).code


def torus_of(
    orders: Sequence[int] | str | None, lattice: Sequence[Sequence[int]] | str | None
) -> Ring | None:
    """Return the binary ring with these orders or this lattice, if one of them is given."""
    if orders is not None and lattice is not None:
        raise BBAlgError("choose one of orders and lattice")
    if orders is None and lattice is None:
        return None
    key, value = ("orders", orders) if lattice is None else ("lattice", lattice)
    return ring_of({key: value.tolist() if isinstance(value, np.ndarray) else value})
