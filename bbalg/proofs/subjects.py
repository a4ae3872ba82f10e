"""What a proof needs from each kind of code."""

import math
from typing import Any

import numpy as np

from bbalg.algebra.field import Array
from bbalg.codes.bounds.distance import distance
from bbalg.codes.code import BBCode
from bbalg.css.code import CSSCode
from bbalg.css.sides import side_distances, tanner_group
from bbalg.minweight.distance import Distance
from bbalg.minweight.settings import Settings
from bbalg.proofs import plans
from bbalg.proofs.plans import Plan
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import LimitError

MAX_NONZEROS = 400_000  # of two matrices, so that the checker can read the file


class Polynomials:
    """A BB code, which the claim gives by its torus and its polynomials."""

    def __init__(self, code: BBCode) -> None:
        self.code, self.field, ring = code, code.ring.field, code.ring
        key, torus = ("lattice", ring.lattice) if ring.is_twisted else ("orders", ring.orders)
        self.definition = {key: np.array(torus).tolist(), "a": str(code.a), "b": str(code.b)}
        self.order = plans.checker_order(ring)  # our column for each of the checker's

    def common_hints(self, budget: Budget) -> dict[str, Any]:
        """Return the hints that every method needs."""
        return {}

    def algebraic(self, budget: Budget) -> Plan:
        """Return the plan that needs no search."""
        return plans.by_zeros(self.code, budget)

    def known(self, budget: Budget, enough: float = math.inf) -> Distance:
        """Return what our own search finds."""
        return distance(self.code.ideals, budget, Settings(), enough)


def _pairs(matrix: Array) -> list[list[list[int]]]:
    return [[[int(j), int(row[j])] for j in np.flatnonzero(row)] for row in matrix]


class Matrices:
    """Any CSS code, which the claim gives by its rows."""

    def __init__(self, code: CSSCode) -> None:
        if np.count_nonzero(code.hx) + np.count_nonzero(code.hz) > MAX_NONZEROS:
            raise LimitError(f"a proof holds matrices with at most {MAX_NONZEROS} nonzero entries")
        if max(len(code.hx), len(code.hz)) > 2**15:
            raise LimitError(f"a proof holds matrices with at most {2**15} rows")
        self.code, self.field, self.order = code, code.field, np.arange(code.n)
        self.definition = {"hx": _pairs(code.hx), "hz": _pairs(code.hz)}

    def common_hints(self, budget: Budget) -> dict[str, Any]:
        """Return generators of symmetries."""
        return {"moves": [g.tolist() for g in tanner_group(self.code.hx, self.code.hz, budget)[0]]}

    def algebraic(self, budget: Budget) -> Plan:
        """Return the trivial plan, since matrices have no zeros."""
        return plans.TRIVIAL

    def known(self, budget: Budget, enough: float = math.inf) -> Distance:
        """Return what our own search finds."""
        code = self.code
        return side_distances(code.field, code.hx, code.hz, budget, Settings(), enough=enough).least


Subject = Polynomials | Matrices
