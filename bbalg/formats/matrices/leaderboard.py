"""Write an entry for the leaderboard unitaryfoundation/qldpc-challenge, in its schema 0.1."""

import json
from collections.abc import Sequence
from typing import Any

import numpy as np

from bbalg.formats.matrices.checks import Checks
from bbalg.formats.matrices.distances import Parameters, of_checks
from bbalg.minweight.distance import Distance
from bbalg.minweight.settings import Settings
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import HypothesisError, LimitError, OutOfTime
from bbalg.structure.entries import Entries

SEARCH_SECONDS = 60  # unless a time-out is given
MAX_N, MAX_CHECKS, MAX_WEIGHT, MAX_ENTRIES = 700, 10**4, 32, 2 * 10**5  # the leaderboard's


def _at_most(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise LimitError(f"the leaderboard takes at most {limit} {what}, and this code has {count}")


def require_fit(q: int, n: int) -> None:
    """Refuse a field or a length that the leaderboard does not take."""
    if q != 2:
        raise HypothesisError(f"the leaderboard takes codes on qubits, but q = {q}")
    _at_most(n, MAX_N, "qubits")


def _supports(matrix: Entries) -> list[list[int]]:
    """Return the checks, without the empty ones, which the schema forbids."""
    rows = [np.flatnonzero(row).tolist() for row in matrix.dense(np.uint8) if row.any()]
    _at_most(len(rows), MAX_CHECKS, "checks of each kind")
    _at_most(max(map(len, rows), default=0), MAX_WEIGHT, "qubits in a check")
    return rows


def _side(distance: Distance) -> dict[str, Any]:
    if distance.witness is None:
        raise OutOfTime("time ran out before both witnesses were found; give a longer timeout")
    return {
        "value": distance.upper,
        "confidence": "exact" if distance.exact else "upper_bound",
        "witness": np.flatnonzero(distance.witness).tolist(),
    }


def _construction(found: Parameters) -> str:
    if found.recovered is None:
        return "A CSS code given by its check matrices."
    code, convention = found.recovered.code, found.recovered.convention
    acting = "row g holds g*a" if convention == "ibm" else "column g holds g*a"
    order = "" if found.recovered.in_standard_order else ", up to the order of the qubits"
    return (
        f"Two-block code H_X = [A B], H_Z = [B^T A^T] over {code.ring}, "
        f"with a = {code.a} and b = {code.b} ({acting}){order}."
    )


def entry(
    checks: Checks, authors: Sequence[str], construction: str | None, timeout: float | None
) -> str:
    """Return the entry as JSON text. A distance that is not proved in time is an upper bound."""
    require_fit(checks.field.q, checks.n)
    budget, checks = Budget(SEARCH_SECONDS if timeout is None else timeout), checks.settled()
    supports = dict(zip("XZ", map(_supports, checks.readings[0].matrices), strict=True))
    count = sum(len(row) for rows in supports.values() for row in rows)
    _at_most(count, MAX_ENTRIES, "entries in all checks")
    found = of_checks(checks, budget, Settings())
    if found.interrupted:
        raise KeyboardInterrupt
    if found.k == 0:
        raise HypothesisError("a leaderboard entry needs a logical qubit, but k = 0")
    sides, d = {"X": _side(found.sides.x), "Z": _side(found.sides.z)}, found.least
    content = {
        "schema_version": "0.1",
        "name": f"[[{found.n},{found.k},{'' if d.exact else '<='}{d.upper}]]",
        "code_type": "CSS",
        **{"n": found.n, "k": found.k, "checks": supports},
        "distance": {"d": d.upper, **sides},
        "provenance": {
            "authors": list(authors),
            "construction": (construction or "").strip() or _construction(found),
        },
    }
    return json.dumps(content) + "\n"
