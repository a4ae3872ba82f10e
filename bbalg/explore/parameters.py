"""[[n, k, d]] of a code as it was given, with witnesses in its own columns.

Matrices from files are searched as the BB code that they are, if that is found quickly, and the
claims that their file makes are judged.
"""

from __future__ import annotations

import contextlib
import os
import warnings
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from bbalg.algebra.field import Array
from bbalg.css.code import CSSCode
from bbalg.css.sides import UNKNOWN, CSSDistance
from bbalg.formats.plain import plain
from bbalg.minweight.distance import TOO_LARGE, Distance
from bbalg.minweight.settings import Settings
from bbalg.runtime.budget import INTERRUPTED, Budget
from bbalg.runtime.errors import BBAlgError, BBAlgWarning, LimitError, OutOfTime
from bbalg.runtime.files import FilePath

if TYPE_CHECKING:
    from bbalg.formats.matrices.checks import FileMatrices, Recovery

# Recovering a BB code may take this fraction of the time, and at most these seconds.
RECOVERY_SHARE = 0.2
RECOVERY_SECONDS = 10

_OTHER_SIDE = {"X": "Z", "Z": "X"}


@dataclass(frozen=True)
class Parameters:
    """[[n, k, d]] of a code as it was given. k is None if it was out of reach."""

    q: int
    n: int
    k: int | None
    sides: CSSDistance
    recovered: Recovery | None = None  # the BB code that was searched in the matrices' place
    refuted: tuple[str, ...] | None = None  # None if nothing was claimed
    unchecked: tuple[str, ...] = ()  # why some claims could not be judged

    @property
    def least(self) -> Distance:
        """The distance d, with a witness of the kind ``sides.side``."""
        return self.sides.z if self.sides.x == self.sides.z else self.sides.least

    @property
    def interrupted(self) -> bool:
        """Whether Ctrl-C ended the search."""
        return INTERRUPTED in (self.sides.x.stopped, self.sides.z.stopped)


@plain.register
def _(found: Parameters) -> Any:
    content = {
        **plain(found.least),
        "q": found.q,
        "n": found.n,
        "k": found.k,
        "side": None if found.least.witness is None else found.sides.side,
        "d_X": plain(found.sides.x),
        "d_Z": plain(found.sides.z),
    }
    if found.recovered:
        content["recovered"] = found.recovered.definition()
    if found.refuted is not None:
        content["refuted"] = list(found.refuted)
    if found.unchecked:
        content["unchecked"] = list(found.unchecked)
    return content


def of_code(code: CSSCode, budget: Budget, settings: Settings) -> Parameters:
    """Search both sides of a code."""
    sides = _distances(code, budget, settings)
    return Parameters(code.q, code.n, _dimension(code, Budget(0)), sides)


def of_matrices(matrices: FileMatrices, budget: Budget, settings: Settings) -> Parameters:
    """Search the BB code that the matrices are, or else the matrices, and judge their claims."""
    with budget.overtime(0).enforced("the checks were known to commute"):
        matrices = matrices.settled()
    recovery = _quickly_recovered(matrices, budget, settings.checkpoint)
    if recovery is None:
        found = _of_bare_matrices(matrices, budget, settings)
    else:
        found = _of_recovered_code(matrices, recovery, budget, settings)
    return _with_claims(found, matrices)


def _distances(code: CSSCode, budget: Budget, settings: Settings) -> CSSDistance:
    return code.distances(
        budget.remaining,
        settings.threads,
        executor=settings.executor,
        checkpoint=settings.checkpoint,
        seed=settings.seed,
    )


def _dimension(code: CSSCode, budget: Budget) -> int | None:
    """Return k, or None if it is out of reach."""
    with contextlib.suppress(LimitError, OutOfTime), budget.enforced():
        return code.k
    return None


def _of_bare_matrices(matrices: FileMatrices, budget: Budget, settings: Settings) -> Parameters:
    # The algebra gets a moment under any new budget. That of this one may be spent on recovery.
    renewed = budget.overtime(0)
    with renewed.enforced("the checks were known to commute"):
        code = matrices.css()
    k = _dimension(code, renewed)
    if k == 0:
        empty = Distance.empty("k = 0: there is no logical operator")
        sides = CSSDistance(empty, empty)
    elif k is None:
        unknown = UNKNOWN.stopping(budget.reason if budget.expired else TOO_LARGE)
        sides = CSSDistance(unknown, unknown)
    else:
        sides = _distances(code, budget, settings)
    return Parameters(code.q, code.n, k, sides)


def _quickly_recovered(
    matrices: FileMatrices, budget: Budget, checkpoint: FilePath | None
) -> Recovery | None:
    """Return the BB code to search, if any. One that has a checkpoint is worth all the time."""
    resumes = checkpoint is not None and os.path.exists(checkpoint)
    if not resumes:
        budget = budget.strict_share(RECOVERY_SHARE, RECOVERY_SECONDS)
    try:
        return matrices.recovery(budget)
    except BBAlgError as error:  # if the matrices are at fault, their own search says how
        if resumes:
            message = f"{checkpoint} is not resumed, since no BB code was recovered: {error}"
            warnings.warn(message, BBAlgWarning, stacklevel=2)
        return None


def _of_recovered_code(
    matrices: FileMatrices, recovery: Recovery, budget: Budget, settings: Settings
) -> Parameters:
    """Search the BB code, and keep what a run that had no time to recover it has proved.

    Such a run searched the bare matrices, and so left a checkpoint for each side.
    """
    earlier = CSSDistance(UNKNOWN, UNKNOWN)
    checkpoint = settings.checkpoint
    if checkpoint and any(os.path.exists(f"{os.fspath(checkpoint)}.{side}") for side in "XZ"):
        with contextlib.suppress(OutOfTime):
            earlier = _of_bare_matrices(matrices, Budget(0), settings).sides
    found = of_code(recovery.code, budget, settings)
    x = _moved_back(found.sides.x, "X", recovery, matrices)
    z = _moved_back(found.sides.z, "Z", recovery, matrices)
    sides = CSSDistance(_tightened(x, earlier.x), _tightened(z, earlier.z))
    return replace(found, sides=sides, recovered=recovery)


def _tightened(known: Distance, other: Distance) -> Distance:
    """Return the better of each of the bounds that two searches have on one distance."""
    if other.lower > known.lower:
        stopped = known.stopped if other.lower < known.upper else None
        known = replace(known, lower=other.lower, lower_proof=other.lower_proof, stopped=stopped)
    if other.witness is None:
        return known
    return _improved(known, other.witness, other.upper_proof)


def _in_file_columns(word: Array, side: str, recovery: Recovery) -> Array:
    """Return an operator of the recovered code as one of the file's matrices."""
    ring = recovery.code.ring
    if recovery.convention == "ibm":  # its matrices are the paper's, with each monomial inverted
        inverses = ring.group.scale(ring.group.all, -1)
        word = word.reshape(2, -1)[:, inverses].ravel()
    moved = np.zeros_like(word)
    for qudit in np.flatnonzero(word):
        scale = 1 if recovery.scales is None else recovery.scales[qudit]
        factor = scale if side == "Z" else ring.field.inv(scale)
        moved[recovery.columns[qudit]] = ring.field.mul(int(word[qudit]), factor)
    return moved


def _moved_back(
    distance: Distance, side: str, recovery: Recovery, matrices: FileMatrices
) -> Distance:
    """Return the bounds of the recovered code with their witness in the file's columns."""
    if distance.witness is None:
        return distance
    word = _in_file_columns(distance.witness, side, recovery)
    # The recovery has compared the row spaces, so this second check may give way to the limits.
    if _is_logical(matrices, side, word) is False:
        raise RuntimeError(f"a fault in bbalg: the {side} witness does not fit the matrices")
    return distance.witnessed(word)


def _is_logical(matrices: FileMatrices, side: str, word: Array) -> bool | None:
    """Return whether a word is a logical operator, or None if that cannot be told at once."""
    with contextlib.suppress(LimitError, OutOfTime), Budget(0).enforced():
        return matrices.is_logical(side, word)
    return None


def _dual_word(word: Array, recovery: Recovery) -> Array:
    """Return a binary logical of the other kind and the same weight, in the file's columns.

    Over F_2 the duality of a BB code is its own inverse, and the same in both conventions.
    """
    code = recovery.code
    columns = np.array(recovery.columns)
    dual = np.zeros_like(word)
    dual[columns] = code.duality().image(code.field, word[columns])
    return dual


def _improved(known: Distance, word: Array, proof: str) -> Distance:
    """Return the bounds with a logical operator as their witness, if it is lighter."""
    weight = int(np.count_nonzero(word))
    if weight >= known.upper:
        return known
    stopped = known.stopped if known.lower < weight else None
    return replace(known, upper=weight, witness=word, upper_proof=proof, stopped=stopped)


def _with_claims(found: Parameters, matrices: FileMatrices) -> Parameters:
    """Take an entry's witness if it is sound and lighter than ours, and judge the claims."""
    claims = matrices.claims
    if claims is None:
        return found
    bounds = {"X": found.sides.x, "Z": found.sides.z}
    refuted: list[str] = []
    unchecked = list(claims.unchecked)
    for side, support in claims.witnesses.items():
        if found.q != 2:
            unchecked.append(f"the entry's {side} witness lists qudits, but not their values")
            continue
        word = np.zeros(found.n, np.int64)
        word[list(support)] = 1
        is_logical = _is_logical(matrices, side, word)
        if is_logical is None:
            unchecked.append(f"the code is too large to check the entry's {side} witness")
            continue
        if not is_logical:
            refuted.append(f"the entry's {side} witness is no logical {side} operator")
            continue
        bounds[side] = _improved(bounds[side], word, "the entry's witness")
        if found.recovered:
            other = _OTHER_SIDE[side]
            dual = _dual_word(word, found.recovered)
            if _is_logical(matrices, other, dual):
                proof = f"the dual of the entry's {side} witness"
                bounds[other] = _improved(bounds[other], dual, proof)
    sides = CSSDistance(bounds["X"], bounds["Z"])
    refuted += claims.refuted(found.k, {"d": sides.least, "d_X": sides.x, "d_Z": sides.z})
    return replace(found, sides=sides, refuted=tuple(refuted), unchecked=tuple(unchecked))
