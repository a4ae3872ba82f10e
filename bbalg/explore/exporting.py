"""Export a code. A leaderboard entry gets its distance here; ``formats`` writes the files."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from bbalg.codes.code import BBCode
from bbalg.css.code import CSSCode
from bbalg.css.matrices import require_convention
from bbalg.explore import parameters
from bbalg.formats import exports
from bbalg.formats.exports import LEADERBOARD
from bbalg.formats.matrices.checks import FileMatrices, Recovery
from bbalg.formats.writers import leaderboard
from bbalg.minweight.settings import Settings
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import Budget, Seconds
from bbalg.runtime.errors import BBAlgError
from bbalg.runtime.files import FilePath, write_text

SEARCH_SECONDS = 60  # for the distance of a leaderboard entry, unless a time-out is given


class Credit(NamedTuple):
    """Who made the code of a leaderboard entry, and how."""

    authors: tuple[str, ...] = ()
    construction: str | None = None

    @classmethod
    def of(cls, kind: str, authors: Sequence[str] | str, construction: str | None) -> "Credit":
        """Return what the user gave, if it is what the format needs."""
        if isinstance(authors, str):
            authors = [authors]
        names = tuple(name.strip() for name in authors)
        if kind != LEADERBOARD and (names or construction):
            raise BBAlgError(f"the format {kind} has no place for authors or a construction")
        if kind == LEADERBOARD and (not names or "" in names):
            raise BBAlgError(
                "a leaderboard entry needs the name of each author: give --author, or authors="
            )
        return cls(names, construction.strip() if construction else None)


def _two_block_construction(code: BBCode, convention: str) -> str:
    action = "row g holds g*a" if convention == "ibm" else "column g holds g*a"
    return (
        f"Two-block code H_X = [A B], H_Z = [B^T A^T] over {code.ring}, "
        f"with a = {code.a} and b = {code.b} ({action})"
    )


def _construction(code: CSSCode, convention: str, recovered: Recovery | None) -> str:
    """Return the description of an entry whose authors gave none."""
    if isinstance(code, BBCode):
        return f"{_two_block_construction(code, convention)}."
    if recovered is None:
        return "A CSS code given by its check matrices."
    order = "" if recovered.in_standard_order else ", up to the order of the qubits"
    return f"{_two_block_construction(recovered.code, recovered.convention)}{order}."


def leaderboard_entry(
    given: CSSCode | FileMatrices, convention: str, timeout: float | None, credit: Credit
) -> str:
    """Search for the distance of a code that the leaderboard admits, and return its entry."""
    leaderboard.require_fit(given.field.q, given.n)
    budget = Budget(SEARCH_SECONDS if timeout is None else timeout)
    if type(given) is CSSCode:  # bare matrices may be a BB code, which is quicker to search
        given = FileMatrices.of(given)
    if isinstance(given, FileMatrices):
        given = given.settled()
        code = written = given.css()
        leaderboard.require_admissible(written)
        found = parameters.of_matrices(given, budget, Settings())
    else:
        code = given
        written = code.in_convention(convention)
        leaderboard.require_admissible(written)
        found = parameters.of_code(written, budget, Settings())
    if found.interrupted:
        raise KeyboardInterrupt
    construction = credit.construction or _construction(code, convention, found.recovered)
    return leaderboard.entry_text(written, found.sides, credit.authors, construction)


def write_leaderboard_entry(
    given: CSSCode | FileMatrices,
    target: Path,
    convention: str,
    timeout: float | None,
    credit: Credit,
) -> list[Path]:
    """Write ``leaderboard_entry`` to a file, whose place is checked before the long search."""
    if os.path.isdir(target) or not os.path.isdir(target.parent):
        raise BBAlgError(f"cannot write {target}: it is a folder, or its folder is missing")
    write_text(target, leaderboard_entry(given, convention, timeout, credit))
    return [target]


@checked
def export(
    code: CSSCode,
    path: FilePath,
    format: str | None = None,
    convention: str = "paper",
    timeout: Seconds = None,
    *,
    authors: Sequence[str] | str = (),
    construction: str | None = None,
) -> list[Path]:
    """Write a code for another program, atomically, and return the files that were written.

    Args:
        code: Any CSS code. Only the format singular needs a ``BBCode``.
        path: The file to write. For mtx and alist, NAME.mtx stands for the two files NAME_X.mtx
            and NAME_Z.mtx.
        format: One of mtx, alist, npz, stim, stim-circuit, singular, json and leaderboard. By
            default it is leaderboard if there are ``authors``, and otherwise the suffix decides.
        convention: "paper" or "ibm", for the matrices of a code that is made from polynomials.
        timeout: Seconds after which the export fails, and nothing is written. For a leaderboard
            entry it ends the distance search, by default after 60 s, and the entry then claims
            upper bounds.
        authors: The authors of a leaderboard entry.
        construction: How the code of a leaderboard entry was built. By default the entry gives
            the ring and the polynomials, if there are any.

    >>> code = CSSCode([[1, 1, 1, 1]], [[1, 1, 1, 1]])
    >>> [file.name for file in export(code, "small.mtx")]
    ['small_X.mtx', 'small_Z.mtx']
    """
    require_convention(convention)
    if authors and not format:
        format = LEADERBOARD
    kind = exports.format_of(path, format)
    credit = Credit.of(kind, authors, construction)
    if kind == LEADERBOARD:
        return write_leaderboard_entry(code, Path(path), convention, timeout, credit)
    return exports.write(code, Path(path), kind, convention, timeout)
