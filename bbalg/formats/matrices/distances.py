"""The distance of the code that two matrices define, with witnesses in their own columns."""

import contextlib
import math
import os
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from bbalg.algebra.field import Array
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.css.code import CSSCode
from bbalg.css.sides import UNKNOWN, CSSDistance
from bbalg.formats.matrices.checks import Checks, Recovery
from bbalg.formats.plain import plain
from bbalg.minweight.distance import TOO_LARGE, Distance
from bbalg.minweight.settings import Settings
from bbalg.runtime.budget import INTERRUPTED, Budget
from bbalg.runtime.errors import BBAlgError, LimitError, OutOfTime
from bbalg.runtime.files import FilePath

RECOVERY_SHARE, RECOVERY_SECONDS = 0.2, 10  # the most that the search waits for the algebra


@dataclass(frozen=True)
class Parameters:
    """[[n, k, d]] of a code as it was given. k is None if it was out of reach."""

    q: int
    n: int
    k: int | None
    sides: CSSDistance
    recovered: Recovery | None = None  # the BB code that was searched in the matrices' place
    refuted: tuple[str, ...] | None = None  # None if nothing was claimed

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
    sides = found.sides
    return {
        **plain(found.least),
        **{"q": found.q, "n": found.n, "k": found.k},
        "side": None if found.least.witness is None else sides.side,
        **{"d_X": plain(sides.x), "d_Z": plain(sides.z)},
        **({"recovered": found.recovered.definition()} if found.recovered else {}),
        **({} if found.refuted is None else {"refuted": list(found.refuted)}),
    }


def _options(settings: Settings) -> dict[str, Any]:
    return {name: getattr(settings, name) for name in ("threads", "executor", "checkpoint", "seed")}


def _seconds(budget: Budget) -> float | None:
    return None if budget.remaining == math.inf else budget.remaining


def _k(code: BBCode | CSSCode, budget: Budget) -> int | None:
    with contextlib.suppress(LimitError, OutOfTime), budget.enforced():
        return code.k
    return None


def _dual(word: Array, ring: Ring) -> Array:
    """If (u, v) is a logical of one kind, (iota v, -iota u) is one of the other."""
    u, v = word.reshape(2, -1)[:, ring.group.scale(ring.group.all, -1)]
    return np.concatenate([v, ring.field.neg(u)])


def of_bb_code(code: BBCode, timeout: float | None, settings: Settings) -> Parameters:
    """Search the Z side alone, since d_X = d_Z."""
    z = code.distance(timeout, **_options(settings))
    x = z if z.witness is None else z.witnessed(_dual(z.witness, code.ring))
    return Parameters(code.ring.q, code.n, _k(code, Budget(0)), CSSDistance(x, z))


def _quickly_recovered(checks: Checks, budget: Budget, saved: FilePath | None) -> Recovery | None:
    """A run that resumes must search what the first one did, however much time that had."""
    share = budget.portion(RECOVERY_SHARE, RECOVERY_SECONDS)
    if saved is not None and os.path.exists(saved):
        share = budget
    elif saved is not None and any(os.path.exists(f"{os.fspath(saved)}.{s}") for s in "XZ"):
        return None
    with contextlib.suppress(BBAlgError):  # the search on the matrices says what is wrong with them
        return checks.recovery(share)
    return None


def _in_columns(word: Array, side: str, found: Recovery) -> Array:
    """Return a word of the recovered code, in its convention, as one of the file's matrices."""
    ring = found.code.ring
    if found.convention == "ibm":
        word = word.reshape(2, -1)[:, ring.group.scale(ring.group.all, -1)].ravel()
    moved, columns = np.zeros_like(word), np.array(found.columns)
    for i in np.flatnonzero(word):
        scale = 1 if found.scales is None else found.scales[i]
        factor = scale if side == "Z" else ring.field.inv(scale)
        moved[columns[i]] = ring.field.mul(int(word[i]), factor)
    return moved


def _moved_back(distance: Distance, side: str, found: Recovery, checks: Checks) -> Distance:
    if distance.witness is None:
        return distance
    word = _in_columns(distance.witness, side, found)
    # The recovery has compared the row spaces, so this second check may give way to the limits.
    if _verdict(checks, side, word) is False:
        raise RuntimeError(f"a fault in bbalg: the {side} witness does not fit the matrices")
    return distance.witnessed(word)


def _search(checks: Checks, budget: Budget, settings: Settings) -> Parameters:
    if recovery := _quickly_recovered(checks, budget, settings.checkpoint):
        found = of_bb_code(recovery.code, _seconds(budget), settings)
        x = _moved_back(found.sides.x, "X", recovery, checks)
        z = _moved_back(found.sides.z, "Z", recovery, checks)
        return replace(found, sides=CSSDistance(x, z), recovered=recovery)
    with budget.enforced("the checks were known to commute"):
        code = checks.css()
    if (k := _k(code, budget)) == 0:
        sides = CSSDistance(*[Distance.empty("k = 0: there is no logical operator")] * 2)
    elif k is None:
        sides = CSSDistance(*[UNKNOWN.stopping(budget.reason if budget.expired else TOO_LARGE)] * 2)
    else:
        sides = code.distances(_seconds(budget), **_options(settings))
    return Parameters(code.q, code.n, k, sides)


def _verdict(checks: Checks, side: str, word: Array) -> bool | None:
    """Return whether a word is logical, if that can be told at once."""
    with contextlib.suppress(LimitError, OutOfTime), Budget(0).enforced():
        return checks.is_logical(side, word)
    return None


def _mirror_image(word: Array, found: Recovery) -> Array:
    """Return a binary logical of the other kind and the same weight, in the file's columns."""
    columns, mirrored = np.array(found.columns), np.zeros_like(word)
    mirrored[columns] = _dual(word[columns], found.code.ring)
    return mirrored


def _improved(known: Distance, word: Array, proof: str) -> Distance:
    if (weight := int(word.sum())) >= known.upper:
        return known
    stopped = known.stopped if known.lower < weight else None
    return replace(known, upper=weight, witness=word, upper_proof=proof, stopped=stopped)


def _with_claims(found: Parameters, checks: Checks) -> Parameters:
    """Take an entry's witness if it is sound and lighter than ours, and judge the claims."""
    if (claims := checks.claims) is None:
        return found
    sides, refuted = {"X": found.sides.x, "Z": found.sides.z}, []
    for side, support in claims.witnesses.items() if found.q == 2 else ():
        word, other = np.bincount(np.array(support, np.int64), minlength=found.n), "XZ"[side == "X"]
        if (verdict := _verdict(checks, side, word)) is False:
            refuted.append(f"the entry's {side} witness is no logical {side} operator")
        elif verdict:
            sides[side] = _improved(sides[side], word, "the entry's witness")
            image = _mirror_image(word, found.recovered) if found.recovered else None
            if image is not None and _verdict(checks, other, image):
                sides[other] = _improved(
                    sides[other], image, f"the dual of the entry's {side} witness"
                )
    both = CSSDistance(sides["X"], sides["Z"])
    refuted += claims.refuted(found.k, {"d": both.least, "d_X": both.x, "d_Z": both.z})
    return replace(found, sides=both, refuted=tuple(refuted))


def of_checks(checks: Checks, budget: Budget, settings: Settings) -> Parameters:
    """Search the BB code that the matrices are, if it is found quickly, or else the matrices."""
    with budget.enforced("the checks were known to commute"):
        checks = checks.settled()
    return _with_claims(_search(checks, budget, settings), checks)
