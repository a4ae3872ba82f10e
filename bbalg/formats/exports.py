"""Write a code to files for other programs."""

import json
import os
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from bbalg.codes.code import BBCode
from bbalg.css.code import CSSCode
from bbalg.formats import peers
from bbalg.formats.matrices import alists, leaderboard, market
from bbalg.formats.matrices.checks import Checks
from bbalg.formats.matrices.npz_files import write_npz
from bbalg.formats.plain import plain
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import Budget, Seconds
from bbalg.runtime.errors import BBAlgError, BBAlgWarning, brief
from bbalg.runtime.file_pairs import write_pair
from bbalg.runtime.files import FORMAT, FilePath, write_text
from bbalg.structure import shifts

LEADERBOARD = "leaderboard"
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


class Credit(NamedTuple):
    """Who made the code of a leaderboard entry, and how."""

    authors: tuple[str, ...] = ()
    construction: str | None = None

    @classmethod
    def of(cls, kind: str, authors: Sequence[str] | str, construction: str | None) -> "Credit":
        """Return what the user gave, if it is what the format needs."""
        names = tuple(name.strip() for name in ([authors] if isinstance(authors, str) else authors))
        if kind != LEADERBOARD and (names or construction):
            raise BBAlgError(f"the format {kind} has no place for authors or a construction")
        if kind == LEADERBOARD and not (names and all(names)):
            raise BBAlgError(
                "a leaderboard entry needs the name of each author: give --author, or authors="
            )
        return cls(names, construction)


def code_json(code: BBCode) -> str:
    """Return a code as ``save`` stores it; ``batch`` reads it too."""
    head = {"format": FORMAT, "type": "BBCode", **plain(code.ring)}
    return json.dumps({**head, "a": str(code.a), "b": str(code.b)}) + "\n"


def format_of(path: FilePath | None, kind: str | None) -> str:
    """Return the format that is named, or else that of the file's suffix."""
    by_suffix = {suffix: name for name, suffix in reversed(SUFFIXES.items())}
    found = kind or by_suffix.get(Path(path or "").suffix.lower())
    if found not in SUFFIXES:
        named = f", not {brief(kind)}" if kind else ""
        raise BBAlgError(f"give a format, or a file with its suffix: {', '.join(SUFFIXES)}{named}")
    if found == "stim" and not kind:
        warnings.warn(
            "the suffix .stim gives Pauli strings, which stim.Circuit cannot load; name the "
            "format stim-circuit for a circuit, or stim for these strings",
            BBAlgWarning,
            stacklevel=3,
        )
    return found


def _with_algebra(code: BBCode | Checks, kind: str) -> BBCode:
    if not isinstance(code, BBCode):
        raise BBAlgError(f"the format {kind} needs a BBCode; from_check_matrices recovers one")
    return code


def as_text(
    code: BBCode | Checks,
    kind: str,
    convention: str = "paper",
    timeout: float | None = None,
    credit: Credit | None = None,
) -> str:
    """Return a format that is one text."""
    shifts.check_convention(convention)
    if kind == LEADERBOARD:
        if isinstance(code, BBCode):
            leaderboard.require_fit(code.ring.q, code.n)
            code = Checks.of(code, convention)
        return leaderboard.entry(code, *(credit or Credit.of(kind, (), None)), timeout)
    code = _with_algebra(code, kind)
    with Budget(timeout).enforced("the export was whole"):
        if kind == "stim":
            return "\n".join([*peers.pauli_strings(code, convention), ""])
        if kind == "stim-circuit":
            return peers.stim_circuit(code, convention)
        if kind not in ("singular", "json"):
            raise BBAlgError(f"the format {kind} needs a file to write to")
        if convention != "paper":
            message = f"the format {kind} holds a and b, not matrices, so no convention applies"
            warnings.warn(message, BBAlgWarning, stacklevel=2)
        return peers.singular_script(code) if kind == "singular" else code_json(code)


def _write_matrices(code: BBCode, target: Path, kind: str, convention: str) -> list[Path]:
    if os.path.isdir(target):
        raise BBAlgError(f"cannot write {target}: it is a folder")
    stem = target.stem if target.suffix.lower() == SUFFIXES[kind] else target.name
    files = [target.with_name(f"{stem}_{side}{SUFFIXES[kind]}") for side in "XZ"]
    written = market.written if kind == "mtx" else alists.written
    write_pair(files, [written(row) for row in shifts.first_rows(code, convention)])
    return files


def write(
    code: BBCode | Checks,
    target: Path,
    kind: str,
    convention: str,
    timeout: float | None,
    credit: Credit,
) -> list[Path]:
    """Write a format, and return the files."""
    if kind == LEADERBOARD:
        if os.path.isdir(target) or not os.path.isdir(target.parent):  # before the long search
            raise BBAlgError(f"cannot write {target}: it is a folder, or its folder is missing")
        write_text(target, as_text(code, kind, convention, timeout, credit))
        return [target]
    code = _with_algebra(code, kind)
    with Budget(timeout).enforced("the export was whole, so nothing was written"):
        if kind in ("mtx", "alist"):
            return _write_matrices(code, target, kind, convention)
        if kind == "npz":
            write_npz(code, target, convention)
        else:
            write_text(target, as_text(code, kind, convention))
    return [target]


@checked
def export(
    code: BBCode | CSSCode,
    path: FilePath,
    format: str | None = None,
    convention: str = "paper",
    timeout: Seconds = None,
    *,
    authors: Sequence[str] | str = (),
    construction: str | None = None,
) -> list[Path]:
    """Write a code atomically, and return the files. For mtx and alist these are NAME_X and NAME_Z.

    The formats are mtx, alist, npz, stim, stim-circuit, singular and json; by default the suffix
    decides. At a time-out nothing is written.

    With ``authors`` the format is leaderboard, which also takes a ``CSSCode``. Its ``timeout``, by
    default 60 s, ends the distance search, and the entry then claims upper bounds.
    """
    shifts.check_convention(convention)
    kind = format_of(path, format or (LEADERBOARD if authors else None))
    given = Checks.of(code) if isinstance(code, CSSCode) else code
    return write(
        given, Path(path), kind, convention, timeout, Credit.of(kind, authors, construction)
    )
