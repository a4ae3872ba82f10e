"""Write an entry for the leaderboard unitaryfoundation/qldpc-challenge, and apply its rules.

The rules are those of its schema 0.7 and its verifier.
"""

import json
from collections.abc import Sequence
from typing import Any

import numpy as np

from bbalg.algebra import linalg
from bbalg.css.code import CSSCode
from bbalg.css.matrices import CheckMatrix
from bbalg.css.sides import CSSDistance
from bbalg.minweight.distance import Distance
from bbalg.runtime.errors import HypothesisError, LimitError, OutOfTime

# An entry declares the earliest version that has all its keys. Schema 0.7 accepts it.
SCHEMA_VERSION = "0.1"

MAX_N = 1000
MAX_WEIGHT = 32
MAX_CHECKS = 10_000  # of each kind
MAX_CHECK_PAIRS = 50_000_000  # the number of X checks times that of Z checks
MAX_ENTRIES = 200_000  # in all checks together

# A code that is longer than LONG_N must have light checks and a moderate distance.
LONG_N = 700
LONG_MAX_WEIGHT = 8
LONG_MAX_D = 40


def _at_most(count: int, limit: int, what: str) -> None:
    if count > limit:
        raise LimitError(f"the leaderboard takes at most {limit} {what}, and this code has {count}")


def require_fit(q: int, n: int) -> None:
    """Refuse a field or a length that the leaderboard does not take."""
    if q != 2:
        raise HypothesisError(f"the leaderboard takes codes on qubits, but q = {q}")
    _at_most(n, MAX_N, "qubits")


def _require_sparse(code: CSSCode) -> None:
    """Refuse checks that are too many or too heavy. Empty ones are not written, nor counted."""
    x_weights, z_weights = (matrix.row_weights() for matrix in code.checks)
    x_count = int(np.count_nonzero(x_weights))
    z_count = int(np.count_nonzero(z_weights))
    weights = np.concatenate([x_weights, z_weights])
    heaviest = int(weights.max(initial=0))
    _at_most(max(x_count, z_count), MAX_CHECKS, "checks of each kind")
    _at_most(x_count * z_count, MAX_CHECK_PAIRS, "pairs of an X check and a Z check")
    _at_most(heaviest, MAX_WEIGHT, "qubits in a check")
    _at_most(int(weights.sum()), MAX_ENTRIES, "entries in all checks")
    if code.n > LONG_N:
        _at_most(heaviest, LONG_MAX_WEIGHT, f"qubits in a check where n is above {LONG_N}")


def independent_parts(code: CSSCode) -> int:
    """Return the number of codes on disjoint qubits of which this one is the direct sum.

    A redundant check can join two such parts in the Tanner graph. A row of the reduced echelon
    form never does, so the parts are the components of the graph of those rows.
    """
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import connected_components

    reduced = [linalg.rref(code.field, matrix)[0] for matrix in (code.hx, code.hz)]
    incidence = csr_array(np.vstack(reduced) != 0)
    share_a_row = incidence.T @ incidence
    return int(connected_components(share_a_row, directed=False, return_labels=False))


def require_admissible(code: CSSCode) -> None:
    """Refuse a code that the leaderboard would reject, whatever its distance is."""
    require_fit(code.q, code.n)
    _require_sparse(code)
    if code.k == 0:
        raise HypothesisError("a leaderboard entry needs a logical qubit, but k = 0")
    if (parts := independent_parts(code)) > 1:
        raise HypothesisError(
            "the leaderboard takes only connected codes, and this one is disconnected: "
            f"it falls into {parts} independent parts on disjoint qubits"
        )


def _require_admissible_distance(n: int, d: Distance) -> None:
    if n <= LONG_N or d.upper <= LONG_MAX_D:
        return
    rule = f"where n is above {LONG_N}, the leaderboard takes a distance of at most {LONG_MAX_D}"
    if d.lower > LONG_MAX_D:
        raise LimitError(f"{rule}, and this code has d >= {d.lower}")
    raise LimitError(
        f"{rule}, and the lightest logical operator found has weight {d.upper}; "
        "a longer timeout may find a lighter one"
    )


def _supports(matrix: CheckMatrix) -> list[list[int]]:
    """Return the qubits of each check, without the empty checks, which the schema forbids."""
    return [support.tolist() for support, _ in matrix.rows() if len(support)]


def _claim(distance: Distance) -> dict[str, Any]:
    if distance.witness is None:
        raise OutOfTime("time ran out before both witnesses were found; give a longer timeout")
    return {
        "value": distance.upper,
        "confidence": "exact" if distance.exact else "upper_bound",
        "witness": np.flatnonzero(distance.witness).tolist(),
    }


def entry_text(code: CSSCode, sides: CSSDistance, authors: Sequence[str], construction: str) -> str:
    """Return the entry of an admissible code. A distance that is not proved is an upper bound."""
    claims = {"X": _claim(sides.x), "Z": _claim(sides.z)}
    d = sides.least
    _require_admissible_distance(code.n, d)
    relation = "" if d.exact else "<="
    hx, hz = code.checks
    content = {
        "schema_version": SCHEMA_VERSION,
        "name": f"[[{code.n},{code.k},{relation}{d.upper}]]",
        "code_type": "CSS",
        "n": code.n,
        "k": code.k,
        "checks": {"X": _supports(hx), "Z": _supports(hz)},
        "distance": {"d": d.upper, **claims},
        "provenance": {"authors": list(authors), "construction": construction},
    }
    return json.dumps(content, indent=1) + "\n"  # the only layout that its format check passes
