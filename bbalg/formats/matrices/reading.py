"""Read a code from files of check matrices."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from bbalg.algebra.field import Field
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.formats.cells import ring_of
from bbalg.formats.matrices import text_files
from bbalg.formats.matrices.mtxe import POWERS
from bbalg.formats.matrices.npz_files import read_npz
from bbalg.formats.plain import plain
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import Budget, Seconds
from bbalg.runtime.errors import BBAlgError, BBAlgWarning, LimitError, OutOfTime
from bbalg.runtime.files import FilePath
from bbalg.structure.recovery import Reading, agreed_field, as_elements, fit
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

    def within(self, budget: Budget) -> "Recovery":
        """Compute k, or note why that is not possible."""
        try:
            with budget.enforced():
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


def _upright(file: text_files.MatrixFile) -> text_files.MatrixFile:
    """Some programs write an alist rows first, which is the transpose by MacKay's rules."""
    height, width = file.listed.shape
    if file.header or height != 2 * width:
        return file
    message = f"{file.name} has {height} rows of length {width}, so its transpose is read"
    warnings.warn(message, BBAlgWarning, stacklevel=2)
    return replace(file, listed=file.listed.transposed())


def _from_text(paths: Sequence[FilePath], q: int | None) -> tuple[Sequence[Reading], Field]:
    files = [_upright(file) for file in text_files.read_files(*paths)]
    if q is None and not any(f.line.q for f in files):
        for file in files:
            if file.line.polynomial or file.line.format == POWERS:
                raise BBAlgError(f"{file.name} has part of a field line, but no Field; give q")
    field = agreed_field([q, *(f.line.q for f in files)], [f.listed for f in files])
    return text_files.readings(files, field), field


def recover(
    first: FilePath,
    second: FilePath | None,
    q: int | None,
    convention: str | None,
    torus: Ring | None,
    budget: Budget,
) -> Recovery:
    """Return the code in one npz file or two text files. Of ``torus``, the field is ignored."""
    source = ASSUMED if convention is None else GIVEN
    check_convention("paper" if convention is None else convention)
    agreed_field([q], [])
    with budget.enforced("the matrices were known to be a BB code or not"):
        if second is not None:
            readings, field = _from_text([first, second], q)
        else:
            stored = read_npz(first)
            field = agreed_field([q, stored.q], stored.matrices)
            readings = [as_elements(stored.matrices, field)]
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
        code, *others = fit(readings, field, ring, convention or "paper")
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
    return recover(first, second, q, convention, torus_of(orders, lattice), Budget(timeout)).code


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
