"""How a claim states its code: by matrices, which serves every family, or by polynomials."""

import contextlib
import functools
from typing import Any

import numpy as np

from bbalg.algebra.field import Array
from bbalg.codes.code import BBCode
from bbalg.css.code import CSSCode
from bbalg.css.symmetry import tanner_group, verified_symmetries
from bbalg.groups.subgroups import closure
from bbalg.proofs import check, plans
from bbalg.proofs.plans import Plan
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import LimitError, OutOfTime

MAX_NONZEROS = 400_000  # of two matrices, so that the checker can read the file


class Subject:
    """A code as the checker reads it.

    ``definition`` has the keys of the claim that define the checks, and ``order`` has our column
    for each column of the checker.
    """

    def __init__(self, code: CSSCode, definition: dict[str, Any], order: Array) -> None:
        self.code = code
        self.order = order
        self.definition: dict[str, Any] = {"q": code.q}
        if code.field.e > 1:
            self.definition["modulus"] = list(code.field.modulus)
        self.definition |= definition
        self.definition["n"] = code.n

    def common_hints(self, budget: Budget) -> dict[str, Any]:
        """Return the hints that the search and the enumeration both need."""
        return {}

    def algebraic(self, budget: Budget) -> Plan:
        """Return the best plan that needs no search."""
        return plans.TRIVIAL


class Matrices(Subject):
    """Any CSS code, which the claim gives by its rows. The hints carry its symmetries."""

    def __init__(self, code: CSSCode) -> None:
        if np.count_nonzero(code.hx) + np.count_nonzero(code.hz) > MAX_NONZEROS:
            raise LimitError(f"a proof holds matrices with at most {MAX_NONZEROS} nonzero entries")
        if max(len(code.hx), len(code.hz)) > check.MAX_ROWS:
            raise LimitError(f"a proof holds matrices with at most {check.MAX_ROWS} rows")
        super().__init__(code, {"hx": _pairs(code.hx), "hz": _pairs(code.hz)}, np.arange(code.n))

    def common_hints(self, budget: Budget) -> dict[str, Any]:
        """Return the symmetries that the code's family knows, with those of its Tanner graph."""
        code = self.code
        generators: list[Array] = []
        with contextlib.suppress(OutOfTime):
            known = verified_symmetries(code.field, code.hx, code.hz, code.known_symmetries())
            generators, _ = tanner_group(code.hx, code.hz, budget, known)
        return {"moves": [move.tolist() for move in _few_generators(code.n, generators)]}


def _pairs(matrix: Array) -> list[list[list[int]]]:
    """Return each row as a list of pairs [column, entry]."""
    return [[[int(j), int(row[j])] for j in np.flatnonzero(row)] for row in matrix]


def _few_generators(n: int, generators: list[Array]) -> list[Array]:
    """Drop each generator that the earlier ones generate, since the checker takes only so many."""
    chosen: list[Array] = []
    members = np.arange(n)[None]
    for generator in generators:
        if (members == generator).all(axis=1).any():
            continue
        larger = closure(n, [*chosen, generator], check.MAX_GROUP)
        if larger is not None:
            chosen.append(generator)
            members = larger
    return chosen


class Polynomials(Subject):
    """A BB code, which the claim gives by its torus, a and b. The checker adds the translations."""

    code: BBCode

    def __init__(self, code: BBCode) -> None:
        ring = code.ring
        if ring.is_twisted:
            torus = {"lattice": np.array(ring.lattice).tolist()}
        else:
            torus = {"orders": list(ring.orders)}
        definition = {**torus, "a": str(code.a), "b": str(code.b)}
        super().__init__(code, definition, plans.checker_order(ring))

    def algebraic(self, budget: Budget) -> Plan:
        """Return the colon bound from runs of zeros."""
        return plans.by_zeros(self.code, budget)


@functools.singledispatch
def subject_of(code: CSSCode) -> Subject:
    """Return a code as a claim states it. A family with its own form of claim registers here."""
    return Matrices(code)


subject_of.register(BBCode, Polynomials)
