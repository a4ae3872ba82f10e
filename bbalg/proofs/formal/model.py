"""A binary code as ``Statement.lean`` numbers it, with the symmetries that shorten its proof."""

import contextlib
import functools
from typing import NamedTuple

import numpy as np

from bbalg.algebra.element import Element
from bbalg.algebra.field import Array
from bbalg.algebra.ring import Ring
from bbalg.codes.blocks.code import BlockCode
from bbalg.codes.code import BBCode
from bbalg.css.code import CSSCode
from bbalg.css.logicals import symplectic_basis
from bbalg.css.symmetry import tanner_group, verified_symmetries
from bbalg.proofs.check import term_text
from bbalg.proofs.formal.matrices import Matrix, as_number
from bbalg.proofs.formal.search import Move, Search
from bbalg.proofs.plans import checker_order
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import OutOfTime


class Definition(NamedTuple):
    """Lean's text for ``code``, and our row or column for each of Lean's."""

    text: str
    columns: Array
    x_rows: Array
    z_rows: Array


def _monomial_text(exponents: list[int]) -> str:
    """Return a monomial for a comment, in fixed names for the variables."""
    count = len(exponents)
    names = list("xyz"[:count]) if count <= len("xyz") else [f"x_{i + 1}" for i in range(count)]
    return term_text("1", names, exponents)


def _torus(ring: Ring) -> str:
    lattice = np.array(ring.lattice).tolist()
    relations = ", ".join(f"{_monomial_text(row)} = 1" for row in lattice)
    entries = ", ".join(f"({row[i]}, {row[i + 1 :]})" for i, row in enumerate(lattice))
    return f"/-- {relations} -/\ndef torus : Torus := [{entries}]\n"


def _polynomial(name: str, f: Element) -> str:
    terms = sorted(f.ring.group.exponents(f.support).tolist(), reverse=True) if f else []
    text = " + ".join(map(_monomial_text, terms)) or "0"
    return f"/-- {text} -/\ndef {name} : Polynomial := {terms}\n"


def _lines(rows: list[str]) -> str:
    """Return a list in Lean with a line for each row."""
    return "  [" + ",\n   ".join(rows) + "]\n"


@functools.singledispatch
def definition_of(code: CSSCode) -> Definition:
    """Return a code as ``Code.lean`` defines it. Only numbers from the code enter the text."""
    text = f"def code : Code := Code.ofRows {code.n}\n"
    for matrix in (code.hx, code.hz):
        text += _lines([str(np.flatnonzero(row).tolist()) for row in matrix])
    return Definition(text, np.arange(code.n), np.arange(len(code.hx)), np.arange(len(code.hz)))


@definition_of.register
def _(code: BBCode) -> Definition:
    parts = [_torus(code.ring), _polynomial("a", code.a), _polynomial("b", code.b)]
    parts.append("def code : Code := Code.bicycle torus a b\n")
    rows = checker_order(code.ring, 1)
    return Definition("\n".join(parts), checker_order(code.ring), rows, rows)


@definition_of.register
def _(code: BlockCode) -> Definition:
    names: dict[Element, str] = {}

    def name_of(f: Element) -> str:
        return names.setdefault(f, f"f{len(names) + 1}") if f else "[]"

    text = f"def code : Code := Code.ofBlocks torus {code.block_count}\n"
    row_orders = []
    for matrix in code.ring_checks:
        text += _lines(["[" + ", ".join(map(name_of, row)) + "]" for row in matrix.rows])
        height = len(matrix.rows)
        row_orders.append(checker_order(code.ring, height) if height else np.arange(0))
    polynomials = [_polynomial(name, f) for f, name in names.items()]
    text = "\n".join([_torus(code.ring), *polynomials, text])
    return Definition(text, checker_order(code.ring, code.block_count), *row_orders)


class Side(NamedTuple):
    """The proof that the logicals of one kind, "z" or "x", are no lighter than a bound.

    It has no search for the bound 1. With ``by_parity``, the search gives one less than the bound.
    """

    kind: str
    search: Search | None
    by_parity: bool = False


class Model:
    """A code's definition in Lean, and its matrices, moves and duality in that numbering."""

    def __init__(self, code: CSSCode) -> None:
        self.code = code
        self.n = code.n
        self.definition = definition_of(code)
        columns = self.definition.columns
        self.hx = Matrix(code.hx[self.definition.x_rows][:, columns])
        self.hz = Matrix(code.hz[self.definition.z_rows][:, columns])
        self.k = self.n - len(self.hx.basis) - len(self.hz.basis)
        self.moves: list[Move] = []
        self.duality: Move | None = None  # takes the X logicals to the Z logicals
        duality = code.duality()
        if duality is not None:
            self.duality = self._as_move(np.argsort(duality.targets))

    def _as_move(self, permutation: Array) -> Move:
        columns = self.definition.columns
        return np.argsort(columns)[permutation[columns]].tolist()

    def find_moves(self, budget: Budget) -> None:
        """Take the symmetries that join orbits. Lean would check any other for nothing."""
        code = self.code
        candidates = verified_symmetries(code.field, code.hx, code.hz, code.known_symmetries())
        with contextlib.suppress(OutOfTime):
            candidates = candidates + tanner_group(code.hx, code.hz, budget, candidates)[0]
        orbits = self.n
        for move in map(self._as_move, candidates):
            fewer = len(Search(self.hx, [*self.moves, move], 1).roots)
            if fewer < orbits:
                self.moves.append(move)
                orbits = fewer

    def sides(self, bound: int) -> list[Side]:
        """Return the proofs of d >= ``bound``. With a duality, that of the Z side is enough."""
        sides = [self._side("z", self.hx, bound)]
        if self.duality is None:
            sides.append(self._side("x", self.hz, bound))
        return sides

    def _side(self, kind: str, checks: Matrix, bound: int) -> Side:
        all_ones = (1 << self.n) - 1
        by_parity = bound % 2 == 0 and checks.spans(all_ones)
        limit = bound - 2 if by_parity else bound - 1
        return Side(kind, Search(checks, self.moves, limit) if limit else None, by_parity)

    def witness(self, logical: Array) -> tuple[int, int]:
        """Return a logical, and one of the other kind that does not commute with it."""
        code = self.code
        x, z = symplectic_basis(code.field, code.hx, code.hz)
        logical = logical.astype(np.int64)
        is_z_logical = not (code.hx @ logical % 2).any() and (x @ logical % 2).any()
        others = x if is_z_logical else z
        partner = others[np.argmax(others @ logical % 2)]
        columns = self.definition.columns
        return as_number(logical[columns]), as_number(partner[columns])
