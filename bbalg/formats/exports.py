"""The formats of an export, and which writer makes each.

A leaderboard entry needs a distance search first, so ``explore.exporting`` makes that one.
"""

import os
import warnings
from pathlib import Path

from bbalg.codes.code import BBCode
from bbalg.css.code import CSSCode
from bbalg.css.matrices import require_convention
from bbalg.formats.storage import saved_text
from bbalg.formats.writers.alists import alist_text
from bbalg.formats.writers.market import market_text
from bbalg.formats.writers.npz_files import write_npz
from bbalg.formats.writers.paulis import pauli_strings, stim_circuit
from bbalg.formats.writers.singular import singular_script
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError, BBAlgWarning, brief
from bbalg.runtime.file_pairs import write_pair
from bbalg.runtime.files import FilePath, write_text

LEADERBOARD = "leaderboard"

# Where two formats share a suffix, that suffix stands for the first.
SUFFIXES = {
    "mtx": ".mtx",
    "alist": ".alist",
    "npz": ".npz",
    "stim": ".stim",
    "stim-circuit": ".stim",
    "singular": ".sing",
    "json": ".json",
    LEADERBOARD: ".json",
}
POLYNOMIAL_FORMATS = ("singular", "json")  # these hold a BB code as a and b, not as matrices

_MATRIX_WRITERS = {"mtx": market_text, "alist": alist_text}  # these take a file for each matrix


def format_of(path: FilePath | None, kind: str | None) -> str:
    """Return the format that is named, or else that of the file's suffix."""
    advice = f"give a format, or a file with its suffix: {', '.join(SUFFIXES)}"
    if kind:
        if kind not in SUFFIXES:
            raise BBAlgError(f"{advice}, not {brief(kind)}")
        return kind
    suffix = Path(path or "").suffix.lower()
    kind = next((name for name in SUFFIXES if SUFFIXES[name] == suffix), None)
    if kind is None:
        raise BBAlgError(advice)
    if kind == "stim":
        warnings.warn(
            "the suffix .stim gives Pauli strings, which stim.Circuit cannot load; name the "
            "format stim-circuit for a circuit, or stim for these strings",
            BBAlgWarning,
            stacklevel=3,
        )
    return kind


def files_of(target: Path, kind: str) -> list[Path]:
    """Return the files that an export writes: the target, or NAME_X and NAME_Z beside it."""
    if os.path.isdir(target):
        raise BBAlgError(f"cannot write {target}: it is a folder")
    if kind not in _MATRIX_WRITERS:
        return [target]
    suffix = SUFFIXES[kind]
    name = target.stem if target.suffix.lower() == suffix else target.name
    return [target.with_name(f"{name}_{side}{suffix}") for side in "XZ"]


def as_text(
    code: CSSCode, kind: str, convention: str = "paper", timeout: float | None = None
) -> str:
    """Return a code in a format that is one text."""
    require_convention(convention)
    if kind in POLYNOMIAL_FORMATS and isinstance(code, BBCode) and convention != "paper":
        message = f"the format {kind} holds a and b, not matrices, so no convention applies"
        warnings.warn(message, BBAlgWarning, stacklevel=2)
    with Budget(timeout).enforced("the export was whole"):
        if kind == "stim":
            return "\n".join([*pauli_strings(code, convention), ""])
        if kind == "stim-circuit":
            return stim_circuit(code, convention)
        if kind == "json":
            return saved_text(code)
        if kind != "singular":
            raise BBAlgError(f"the format {kind} needs a file to write to")
        if not isinstance(code, BBCode):
            raise BBAlgError(
                "the format singular is for BB codes: it needs a ring of a torus and two "
                "polynomials; from_check_matrices recovers them from a BB code's matrices"
            )
        return singular_script(code)


def write(
    code: CSSCode, target: Path, kind: str, convention: str, timeout: float | None
) -> list[Path]:
    """Write a code in a format, and return the files. At a time-out nothing is written."""
    files = files_of(target, kind)
    with Budget(timeout).enforced("the export was whole, so nothing was written"):
        if kind in _MATRIX_WRITERS:
            _require_apart(*files)
            if kind == "alist":
                _warn_unless_wide(code)
            writer = _MATRIX_WRITERS[kind]
            write_pair(files, [writer(matrix) for matrix in code.in_convention(convention).checks])
        elif kind == "npz":
            write_npz(code, target, convention)
        else:
            write_text(target, as_text(code, kind, convention))
    return files


def _warn_unless_wide(code: CSSCode) -> None:
    """An alist does not say which of its halves lists the columns, so readers go by the shape."""
    hx, hz = code.checks
    if hx.shape == hz.shape and hx.shape[0] >= code.n:
        warnings.warn(
            "these matrices have no fewer rows than columns, so their alist files may be taken "
            "for the transposes; the formats mtx and npz have one reading only",
            BBAlgWarning,
            stacklevel=4,
        )


def _require_apart(first: Path, second: Path) -> None:
    """Refuse two names of one file, in which one matrix would replace the other."""
    if os.path.realpath(first) == os.path.realpath(second):
        raise BBAlgError(f"cannot write {first} and {second}: they are links to one file")
