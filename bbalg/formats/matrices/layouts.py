"""Decide how the tables of numbers in one file or two make H_X and H_Z.

Where there are two readings, the one that gives a code is taken. If both do, the error names them.
"""

import itertools
import os
import re
import warnings
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from bbalg.algebra.field import Array, Field
from bbalg.formats.matrices import pairs, supports, text_files
from bbalg.formats.matrices.mtxe import POWERS
from bbalg.formats.matrices.pairs import Pair
from bbalg.formats.matrices.text_files import ALIST, ARRAY, ROWS, MatrixFile
from bbalg.runtime.errors import BBAlgError, BBAlgWarning, OutOfTime
from bbalg.structure.entries import Entries
from bbalg.structure.recovery import Reading, agreed_field

MAX_TESTED_ENTRIES = 2**24  # of an alist; a larger one is oriented by its shape alone
_LEAST_NUMBERED = 4  # fewer numbers in sequence may well be entries


@dataclass(frozen=True)
class Candidates:
    """What some files may mean, the likeliest first, and what the user must be told of it."""

    readings: list[Reading]
    field: Field
    notes: tuple[str, ...] = ()

    def noting(self, *notes: str) -> "Candidates":
        """Return the same with further warnings."""
        return replace(self, notes=(*self.notes, *notes))

    def may_commute(self) -> bool:
        """Return whether one of the readings is a code, or is too large to tell."""
        return any(pairs.commute(r.matrices, self.field) is not False for r in self.readings)


def _is_numbering(numbers: Array, q: int) -> bool:
    if len(numbers) < _LEAST_NUMBERED or numbers[0] not in (0, 1) or numbers[-1] < q:
        return False
    return bool((np.diff(numbers) == 1).all())


def _refuse_numbering(file: MatrixFile, q: int) -> None:
    """Spreadsheets and pandas number the columns and rows, and that would pass for entries."""
    if file.listed.within(1 - q, q - 1):
        return
    if _is_numbering(file.listed.first_row(), q):
        raise BBAlgError(f"the first row of {file.name} numbers its columns; leave it out")
    if _is_numbering(file.listed.transposed().first_row(), q):
        raise BBAlgError(f"the first column of {file.name} numbers its rows; leave it out")


def _field(files: Sequence[MatrixFile], q: int | None) -> Field:
    sizes = [q, *(file.line.q for file in files)]
    for file in files:
        if not any(sizes) and (file.line.polynomial or file.line.format == POWERS):
            raise BBAlgError(f"{file.name} has part of a field line, but no Field; give q")
        if file.kind == ROWS:
            _refuse_numbering(file, next(filter(None, sizes), 2))
    for file in files:
        if not any(sizes) and not file.listed.within(0, 1):
            raise BBAlgError(
                f"{file.name} is not binary and names no field; "
                "give q, if its numbers are the entries of a matrix over F_q"
            )
    return agreed_field(sizes, [])


def _reductions(files: Sequence[MatrixFile], field: Field) -> list[str]:
    """Return a warning for each file with entries beyond F_p. A field line allows those."""
    notes = []
    for file in files:
        has_field_line = file.header is not None and file.line.q is not None
        if field.e == 1 and not has_field_line and not file.listed.within(1 - field.p, field.p - 1):
            notes.append(
                f"{file.name} has entries outside {field}; they are taken modulo {field.p}"
            )
    return notes


def _as_matrices(files: Sequence[MatrixFile], q: int | None) -> Candidates:
    """Return the readings in which each file's numbers are the entries of a matrix."""
    field = _field(files, q)
    if all(file.kind == ARRAY for file in files):
        matrices = (file.listed.read_as(partial(field.array, name=file.name)) for file in files)
        readings = [Reading(tuple(matrices))]
    else:
        readings = text_files.readings(files, field)
    return Candidates(readings, field, tuple(_reductions(files, field)))


def _as_pair(x: MatrixFile, z: MatrixFile, q: int | None) -> Candidates:
    """Return what two tables mean: matrices, or the supports of their rows."""
    if {x.kind, z.kind} <= {ROWS, ARRAY}:
        sizes = [q, x.line.q, z.line.q]
        known_q = agreed_field(sizes, []).q if any(sizes) else None
        names = " and ".join(dict.fromkeys([x.name, z.name]))
        if found := supports.in_tables((x.listed, z.listed), known_q, None, names):
            matrices, numbering = found
            return Candidates([Reading(matrices)], Field(2), (f"{x.name} {numbering.doubt}",))
    for file in x, z:
        stored_q = file.line.q
        if file.kind == ARRAY and stored_q and not file.listed.within(1 - stored_q, stored_q - 1):
            raise BBAlgError(
                f"{file.name} says that q = {stored_q}, but has entries outside that field"
            )
    return _as_matrices([x, z], q)


def _oriented(files: Sequence[MatrixFile], turns: Sequence[bool], q: int | None) -> Candidates:
    """Return the reading in which the files that are marked in ``turns`` are transposed."""
    upright = []
    notes = []
    for file, is_turned in zip(files, turns, strict=True):
        upright.append(replace(file, listed=file.listed.transposed()) if is_turned else file)
        if is_turned:
            notes.append(f"{file.name} lists its rows first, so its transpose is read")
    x, z = upright
    return _as_pair(x, z, q).noting(*notes)


def _orientations(files: Sequence[MatrixFile]) -> list[tuple[bool, ...]]:
    """Return the ways to transpose alists that give both matrices one width, the widest first."""
    choices = [(False, True) if file.kind == ALIST else (False,) for file in files]
    widths = {}
    for turns in itertools.product(*choices):
        shapes = zip((file.listed.shape for file in files), turns, strict=True)
        x_width, z_width = (height if turned else width for (height, width), turned in shapes)
        if x_width == z_width > 0:
            widths[turns] = x_width
    if (False, False) in widths and (True, True) in widths:  # one program wrote both files
        widths = {turns: widths[turns] for turns in [(False, False), (True, True)]}
    return sorted(widths, key=lambda turns: -widths[turns])


def _have_equal_entries(first: Candidates, second: Candidates) -> bool:
    both = zip(first.readings[0].matrices, second.readings[0].matrices, strict=True)
    return all(np.array_equal(one.dense(), other.dense()) for one, other in both)


def _has_logicals(candidates: Candidates) -> bool:
    return pairs.css_code(candidates.readings[0].matrices, candidates.field).k > 0


def _upright(files: Sequence[MatrixFile], q: int | None) -> Candidates:
    """MacKay's alist starts with the columns. Some programs, such as ldpc, start with the rows."""
    orientations = _orientations(files) or [(False, False)]
    widest, *others = (_oriented(files, turns, q) for turns in orientations)
    shapes = [matrix.shape for matrix in widest.readings[0].matrices]
    if not others or any(height * width > MAX_TESTED_ENTRIES for height, width in shapes):
        return widest
    codes = [candidates for candidates in (widest, *others) if candidates.may_commute()]
    has_bicycle_shape = all(width == 2 * height for height, width in shapes)
    if not codes or (has_bicycle_shape and codes[0] is widest):
        return widest
    codes = [code for code in codes if _has_logicals(code)] or codes[:1]
    if all(_have_equal_entries(codes[0], other) for other in codes[1:]):
        return codes[0]
    both = (
        f"{files[0].name} and {files[1].name} give a code both if an alist starts with its "
        "columns, as MacKay's do, and if it starts with its rows, as those of ldpc do"
    )
    is_mackays_wide = not any(orientations[0]) and any(height < width for height, width in shapes)
    if is_mackays_wide and codes[0] is widest:
        return widest.noting(f"{both}; the first is taken, which has fewer checks than qudits")
    raise BBAlgError(f"{both}; save the matrices in another format")


def _side(file: MatrixFile) -> str:
    """Return "X" or "Z" if the file's label or its name says so."""
    labels = "".join(run.label for run in file.parts)
    in_name = re.findall(r"(?<![a-z])h?([xz])(?![a-z])", os.path.basename(file.name).lower())
    return labels or "".join(in_name).upper()


def of_two(x: MatrixFile, z: MatrixFile, q: int | None) -> Candidates:
    """Return what the tables of H_X and of H_Z may mean."""
    candidates = _upright([x, z], q)
    if (_side(x), _side(z)) == ("Z", "X"):
        note = f"{x.name} comes first, so it is read as H_X, although it is named as H_Z"
        return candidates.noting(note)
    return candidates


def _as_two_runs(file: MatrixFile, q: int | None) -> Candidates:
    first, second = file.labelled if len(file.labelled) == 2 else file.parts
    if first.start or (first.label and first.label == second.label):
        raise BBAlgError(f"the labels in {file.name} do not part its rows into H_X and H_Z")
    upper, lower = (replace(file, listed=part) for part in pairs.cut(file.listed, second.start))
    if first.label == "Z" or second.label == "X":
        return _as_pair(lower, upper, q)
    return _as_pair(upper, lower, q)


def _unmarked_halves(matrix: Entries, field: Field) -> Pair:
    """Return the checks of a matrix that may be (X|Z), or may be H_X without its partner."""
    is_mixed = pairs.has_mixed_rows(matrix)
    # In a CSS group all X parts commute with all Z parts, which is quicker to test than the ranks.
    if is_mixed and pairs.commute(pairs.parts_of(matrix), field) is not True:
        raise BBAlgError("it is not a CSS code")
    halves = pairs.by_pauli(matrix, "it", field)
    if not all(half.shape[0] for half in halves):
        raise BBAlgError("it has checks of one kind only")
    if pairs.commute(halves, field) is False:
        raise BBAlgError("its rows do not commute")
    if is_mixed and pairs.css_code(halves, field).k == 0:
        raise BBAlgError("it has no logical qudit")
    return halves


def _unmarked(matrix: Entries, name: str, field: Field) -> Pair:
    """Return the checks of a matrix in the column order (X|Z), or x_1, z_1, x_2, z_2, ..."""
    advice = "a code needs H_X and H_Z, as two files or under the labels Hx and Hz"
    if matrix.shape[1] % 2:
        raise BBAlgError(f"{name} holds one matrix, whose odd width is not that of (X|Z); {advice}")
    orders = [matrix]
    interleaved = pairs.deinterleaved(matrix)
    if matrix.shape[1] > 2 and not pairs.has_mixed_rows(interleaved):
        orders.append(interleaved)
    found = []
    problems = []
    for ordered in orders:
        try:
            found.append(_unmarked_halves(ordered, field))
        except OutOfTime:
            raise
        except BBAlgError as problem:
            problems.append(problem)
    if not found:
        raise BBAlgError(f"{name} holds one matrix; read as (X|Z), {problems[0]}; {advice}")
    if len(found) > 1:
        raise BBAlgError(
            f"{name} is a code both as (X|Z) and with the X and Z part of each qudit side by side; "
            "put a bar | between the halves, or give H_X and H_Z as two files"
        )
    return found[0]


def _as_stabilizers(file: MatrixFile, q: int | None) -> Candidates:
    candidates = _as_matrices([file], q)
    halves = pairs.by_pauli if file.is_complex or file.is_symplectic else _unmarked
    readings = []
    problems = []
    for reading in candidates.readings:
        try:
            matrices = halves(reading.matrices[0], file.name, candidates.field)
        except OutOfTime:
            raise
        except BBAlgError as problem:
            problems.append(problem)
        else:
            readings.append(replace(reading, matrices=matrices))
    if not readings:
        raise problems[0]
    return replace(candidates, readings=readings)


def _as_unlabelled_runs(file: MatrixFile, q: int | None) -> Candidates:
    """Two runs of rows may be H_X and H_Z, or one matrix (X|Z) with a blank line in it."""
    note = f"the two runs of rows in {file.name} have no labels, and are read as H_X and H_Z"
    two_runs = _as_two_runs(file, q).noting(note)
    try:
        stabilizers = _as_stabilizers(file, q)
    except OutOfTime:
        raise
    except BBAlgError:
        if file.is_symplectic and not two_runs.may_commute():
            raise
        return two_runs
    if not stabilizers.may_commute():
        return two_runs
    if file.is_symplectic and not pairs.has_mixed_rows(file.listed):
        return stabilizers
    if not two_runs.may_commute():
        return stabilizers
    if not pairs.has_mixed_rows(file.listed):  # as two runs, no X check would meet a Z check
        return stabilizers.noting(
            f"{file.name} is read as one matrix (X|Z); if its two runs of rows are H_X and H_Z, "
            "label them '# HX' and '# HZ'"
        )
    raise BBAlgError(
        f"{file.name} is a code both as one matrix (X|Z) and as H_X above H_Z; take out the "
        "blank line for the first, or label the runs '# HX' and '# HZ' for the second"
    )


def _has_one_side_a_row(file: MatrixFile) -> bool:
    """Whether labels only head the X rows and the Z rows of a matrix that is marked as (X|Z)."""
    return file.is_symplectic and not pairs.has_mixed_rows(file.listed)


def of_one(file: MatrixFile, q: int | None) -> Candidates:
    """Return what the one table of a code may mean."""
    has_two_runs = len(file.labelled) == 2 or len(file.parts) == 2
    if file.labelled and has_two_runs and not _has_one_side_a_row(file):
        return _as_two_runs(file, q)
    if len(file.parts) == 2:
        return _as_unlabelled_runs(file, q)
    if len(file.parts) < 2 or file.is_symplectic:
        return _as_stabilizers(file, q)
    try:
        return _as_stabilizers(file, q)
    except OutOfTime:
        raise
    except BBAlgError:
        raise BBAlgError(
            f"blank lines or comments part {file.name} into {len(file.parts)} runs of rows, which "
            "are no CSS code as (X|Z); put a line '# HX' above H_X and '# HZ' above H_Z, or give "
            "two files"
        ) from None


def announce(candidates: Candidates) -> None:
    """Warn of what was assumed."""
    for note in dict.fromkeys(candidates.notes):
        warnings.warn(note, BBAlgWarning, stacklevel=3)
