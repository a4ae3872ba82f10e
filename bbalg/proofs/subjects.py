"""How a claim states its code: by matrices, which serves every family, or by polynomials."""

import contextlib
import functools
from typing import Any

import numpy as np

from bbalg.algebra.element import Element
from bbalg.algebra.field import Array
from bbalg.algebra.ring import Ring
from bbalg.codes.blocks.code import BlockCode
from bbalg.codes.blocks.koszul import KoszulCode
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
        return _moves(self, budget, checker_has_known=False)


def _moves(subject: Subject, budget: Budget, checker_has_known: bool) -> dict[str, Any]:
    """Return the hint with a code's symmetries, but for those that the checker adds itself."""
    code = subject.code
    known: list[Array] = []
    generators: list[Array] = []
    with contextlib.suppress(OutOfTime):
        known = verified_symmetries(code.field, code.hx, code.hz, code.known_symmetries())
        generators, _ = tanner_group(code.hx, code.hz, budget, known)
    chosen = _few_generators(code.n, generators, known if checker_has_known else [])
    checker_column = np.argsort(subject.order)
    return {"moves": [checker_column[move[subject.order]].tolist() for move in chosen]}


def _pairs(matrix: Array) -> list[list[list[int]]]:
    """Return each row as a list of pairs [column, entry]."""
    return [[[int(j), int(row[j])] for j in np.flatnonzero(row)] for row in matrix]


def _few_generators(n: int, generators: list[Array], given: list[Array]) -> list[Array]:
    """Drop each generator that the ``given`` and the earlier ones generate, or that adds too much.

    The checker takes only so many generators, and lists only so many symmetries.
    """
    chosen: list[Array] = []
    members = closure(n, given, check.MAX_GROUP)
    assert members is not None, "there are no more translations than qudits"
    for generator in generators:
        if (members == generator).all(axis=1).any():
            continue
        larger = closure(n, [*given, *chosen, generator], check.MAX_GROUP)
        if larger is not None:
            chosen.append(generator)
            members = larger
    return chosen


def _torus(ring: Ring) -> dict[str, Any]:
    if ring.is_twisted:
        return {"lattice": np.array(ring.lattice).tolist()}
    return {"orders": list(ring.orders)}


def _text(f: Element) -> str:
    """Return a polynomial in the checker's names for the variables, whatever the ring's are."""
    return str(f.renamed())


class Polynomials(Subject):
    """A BB code, which the claim gives by its torus, a and b. The checker adds the translations."""

    code: BBCode

    def __init__(self, code: BBCode) -> None:
        definition = {**_torus(code.ring), "a": _text(code.a), "b": _text(code.b)}
        super().__init__(code, definition, plans.checker_order(code.ring))

    def algebraic(self, budget: Budget) -> Plan:
        """Return the colon bound from runs of zeros."""
        return plans.by_zeros(self.code, budget)


class Blocks(Subject):
    """A code over a ring, which the claim gives by its torus and its polynomials.

    Those of a Koszul code are the ones that define it. Those of any other code are the entries of
    H_X and H_Z. The checker adds the translations.
    """

    def __init__(self, code: BlockCode) -> None:
        for checks in code.checks:
            if checks.shape[0] > check.MAX_ROWS or checks.row_weights().sum() > check.MAX_NONZEROS:
                raise LimitError(
                    f"a proof holds matrices with at most {check.MAX_ROWS} rows "
                    f"and {check.MAX_NONZEROS} nonzero entries"
                )
        definition = _torus(code.ring)
        if isinstance(code, KoszulCode):
            definition["polynomials"] = list(map(_text, code.polynomials))
        else:
            for key, matrix in zip(check.BLOCK_KEYS, code.ring_checks, strict=True):
                definition[key] = [list(map(_text, row)) for row in matrix.rows]
        super().__init__(code, definition, plans.checker_order(code.ring, code.block_count))

    def common_hints(self, budget: Budget) -> dict[str, Any]:
        """Return the symmetries of the Tanner graph beyond the translations."""
        return _moves(self, budget, checker_has_known=True)


@functools.singledispatch
def subject_of(code: CSSCode) -> Subject:
    """Return a code as a claim states it. A family with its own form of claim registers here."""
    return Matrices(code)


subject_of.register(BBCode, Polynomials)


@subject_of.register
def _(code: BlockCode) -> Subject:
    fits_the_checker = code.ring.dim <= check.MAX_MONOMIALS  # only a code of one block may not
    return Blocks(code) if fits_the_checker else Matrices(code)
