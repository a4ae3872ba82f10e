"""The text of every file of a Lean project."""

from importlib import resources
from typing import NamedTuple

import numpy as np

from bbalg.algebra.field import Array
from bbalg.proofs.formal.matrices import PLACE_DIGITS, Matrix, packed, place_table
from bbalg.proofs.formal.model import Model, Side
from bbalg.proofs.formal.search import Move, Node, Piece, Search

LEAN_VERSION = "4.33.0"
CODE = "Code.lean"
LAKEFILE = "lakefile.toml"
TOOLCHAIN = "lean-toolchain"
TOOLCHAIN_OPENING = "leanprover/lean4:"
MARK = "Part of a Lean proof by bbalg."  # on the first line of every other file
LIBRARY = (
    "Statement.lean",
    "Checker.lean",
    "Checker/Vectors.lean",
    "Checker/Matrix.lean",
    "Checker/Search.lean",
    "Checker/Symmetry.lean",
)

PIECE_STEPS = 1000  # of the search in one theorem, whose memory the kernel holds to its end
FILE_STEPS = 10_000  # of the search in one file; Lake checks several files at once

_LAKEFILE = f"""\
# {MARK}
name = "parameters"
defaultTargets = ["Code"]

[[lean_lib]]
name = "Statement"

[[lean_lib]]
name = "Checker"

[[lean_lib]]
name = "Hints"

[[lean_lib]]
name = "Code"
"""

_HINTS_OPENING = """\
open Checker
set_option Elab.async false
set_option maxHeartbeats 0
set_option maxRecDepth 100000

namespace Hints
"""


class Claim(NamedTuple):
    """What the theorem says. With k = 0 it has no bounds, and without a witness no upper one."""

    k: int
    lower: int
    witness: Array | None


def _matrix(name: str, matrix: Matrix) -> str:
    rows = ",\n    ".join(map(hex, matrix.rows))
    basis = ",\n    ".join(f"⟨{p.column}, {p.vector:#x}, {p.rows:#x}⟩" for p in matrix.basis)
    modulus, places = place_table(max(matrix.height, matrix.width))
    return (
        f"def {name} : Matrix where\n"
        f"  rows := [\n    {rows}]\n"
        f"  basis := [\n    {basis}]\n"
        f"  height := {matrix.height}\n"
        f"  width := {matrix.width}\n"
        f"  rowTable := {packed(matrix.rows, matrix.width):#x}\n"
        f"  columnTable := {packed(matrix.columns, matrix.height):#x}\n"
        f"  modulus := {modulus}\n"
        f"  places := {places:#x}\n"
    )


def _move(move: Move) -> str:
    inverse = np.argsort(move).tolist()
    return f"⟨{packed(move, PLACE_DIGITS):#x}, {packed(inverse, PLACE_DIGITS):#x}⟩"


def _nodes(nodes: list[Node]) -> str:
    lines = [f"⟨{node.room}, {node.word:#x}, {node.unmet:#x}, {node.free:#x}⟩" for node in nodes]
    return "[\n    " + ",\n    ".join(lines) + "]"


def _hints_file(imports: list[str], parts: list[str]) -> str:
    head = "".join(f"import {module}\n" for module in imports)
    return "\n".join([head, _HINTS_OPENING, *parts, "end Hints\n"])


class _Writer:
    """Collects the theorems of a proof: on the matrices, on pieces of search, and the rest."""

    def __init__(self, model: Model, native: bool) -> None:
        self.model = model
        self.native = native
        self.decide = "(by decide +native)" if native else "(by decide +kernel)"
        self.matrices = [_matrix("hx", model.hx), _matrix("hz", model.hz)]
        self.searches: list[list[str]] = []
        self.room = 0  # for steps, in the last file of searches
        self.pieces = 0
        self.rest: list[str] = []
        for name in ("hx", "hz"):
            fields = ",\n   ".join([self.decide] * 5)
            self.matrices.append(
                f"theorem {name}Valid : {name}.Valid {model.n} :=\n  ⟨rfl,\n   {fields}⟩\n"
            )

    def _refutation(self, kind: str, pieces: list[Piece]) -> str:
        """Add a theorem for each piece, and return the proof that all their nodes are refuted."""
        names = [self._piece(kind, piece) for piece in pieces]
        proof = names.pop()
        for name in reversed(names):
            proof = f"({name}.append {proof})"
        return proof

    def _piece(self, kind: str, piece: Piece) -> str:
        self.pieces += 1
        name = f"piece{self.pieces}"
        head = f"theorem {name} : {kind}Side.Refuted {_nodes(piece.nodes)} :=\n"
        if piece.below is not None:
            known = self._refutation(kind, piece.below)
            self.rest.append(f"{head}  .byStep {kind}Valid {known} _ {self.decide}\n")
            return name
        if piece.steps > self.room:
            self.searches.append([])
            self.room = FILE_STEPS
        self.room -= piece.steps
        self.searches[-1].append(f"{head}  .bySearch {kind}Valid _ {self.decide}\n")
        return name

    def _search(self, kind: str, checks: str, stabilizers: str, search: Search) -> str:
        """Add the theorems of a search, and return the proof of the bound that it gives."""
        problem = f"⟨{checks}, {stabilizers}, {self.model.n}, {search.limit}⟩"
        self.matrices.append(f"def {kind}Side : Problem := {problem}\n")
        valid = f"⟨{checks}Valid, {stabilizers}Valid⟩"
        self.matrices.append(f"theorem {kind}Valid : {kind}Side.Valid := {valid}\n")

        nodes = [root.node for root in search.roots]
        pieces = [Piece(nodes, FILE_STEPS)] if self.native else search.split(nodes, PIECE_STEPS)
        refuted = self._refutation(kind, pieces)
        symmetries = "symmetries0" if kind == "z" else "symmetries0.swap"
        roots = [(root.column, root.rounds) for root in search.roots]
        arguments = [f"{kind}Valid", symmetries, refuted, str(roots), self.decide]
        return f"(Bound.bySearch (P := {kind}Side) rfl\n    " + "\n    ".join(arguments) + ")"

    def _side(self, side: Side, bound: int) -> None:
        checks, stabilizers = ("hx", "hz") if side.kind == "z" else ("hz", "hx")
        proof = "Bound.one"
        if side.search is not None:
            proof = self._search(side.kind, checks, stabilizers, side.search)
        if side.by_parity:
            proof = f"Bound.byParity (d := {bound - 1}) {checks}Valid {proof} {self.decide}"
        claim = f"Bound {self.model.n} {checks} {stabilizers} {bound}"
        self.rest.append(f"theorem {side.kind}Bound : {claim} :=\n  {proof}\n")

    def _symmetries(self) -> None:
        """Add a theorem for each move. ``symmetries0``, the last, speaks of them all."""
        model = self.model
        names = [f"move{i}" for i in range(len(model.moves))]
        proof = ".nil"
        for i in reversed(range(len(names) + 1)):
            if i < len(names):
                self.rest.append(f"def {names[i]} : Move := {_move(model.moves[i])}\n")
                proof = f"symmetries{i + 1}.cons {names[i]} {self.decide}"
            claim = f"Symmetries {model.n} hx hz [{', '.join(names[i:])}]"
            self.rest.append(f"theorem symmetries{i} : {claim} :=\n  {proof}\n")

    def lower_bound(self, bound: int) -> None:
        """Add ``zBound`` and ``xBound``, with all that they need."""
        model = self.model
        sides = model.sides(bound)
        if any(side.search for side in sides):
            self._symmetries()
        for side in sides:
            self._side(side, bound)
        if model.duality is not None:
            proof = f"zBound.byDuality hxValid hzValid {_move(model.duality)} {self.decide}"
            self.rest.append(f"theorem xBound : Bound {model.n} hz hx {bound} :=\n  {proof}\n")

    def theorem(self, claim: Claim) -> str:
        """Add the hints for a claim, and return the theorem ``parameters``."""
        n = self.model.n
        statements = [f"code.Encodes {n} {claim.k}"]
        proofs = [f"presents.encodes {self.decide}"]
        if claim.k > 0:
            self.lower_bound(claim.lower)
            statements.append(f"code.DistanceAtLeast {claim.lower}")
            proofs.append("presents.atLeast Hints.zBound Hints.xBound")
        if claim.witness is not None:
            witness, partner = self.model.witness(claim.witness)
            self.rest.append(f"def witness : Nat := {witness:#x}\n")
            self.rest.append(f"def partner : Nat := {partner:#x}\n")
            upper = witness.bit_count()
            statements.append(f"code.DistanceAtMost {upper}")
            proofs.append(f"presents.atMost Hints.witness Hints.partner {self.decide}")
            if upper == claim.lower:
                statements = [f"code.HasParameters {n} {claim.k} {upper}"]
        proof = proofs[0] if len(proofs) == 1 else "⟨" + ",\n   ".join(proofs) + "⟩"
        return (
            f"theorem parameters : {' ∧ '.join(statements)} :=\n"
            f"  have presents : Checker.Presents code {n} Hints.hx Hints.hz :=\n"
            f"    ⟨Hints.hxValid, Hints.hzValid, {self.decide}⟩\n"
            f"  {proof}\n"
        )

    def files(self) -> dict[str, str]:
        """Return the files of hints."""
        files = {"Hints/Matrices.lean": _hints_file(["Checker"], self.matrices)}
        modules = ["Hints.Matrices"]
        for number, theorems in enumerate(self.searches, 1):
            files[f"Hints/Search{number}.lean"] = _hints_file(["Hints.Matrices"], theorems)
            modules.append(f"Hints.Search{number}")
        files["Hints.lean"] = _hints_file(modules, self.rest)
        return files


def library() -> dict[str, str]:
    """Return the statement and the checker, which are the same for every proof."""
    folder = resources.files("bbalg.proofs") / "lean"
    return {name: folder.joinpath(name).read_text("utf-8") for name in LIBRARY}


def project(model: Model, claim: Claim, native: bool) -> dict[str, str]:
    """Return the text of each file of the project that proves a claim, by its relative path."""
    writer = _Writer(model, native)
    parts = [
        "import Statement\nimport Hints\n",
        "set_option maxHeartbeats 0\nset_option maxRecDepth 100000\n",
        model.definition.text,
        writer.theorem(claim),
        "#print axioms parameters\n",
    ]
    if native:
        parts.insert(1, "-- This proof trusts Lean's compiler as well as its kernel.\n")
    lean_files = library() | writer.files() | {CODE: "\n".join(parts)}
    marked = {name: f"-- {MARK}\n{text}" for name, text in lean_files.items()}
    return {LAKEFILE: _LAKEFILE, TOOLCHAIN: f"{TOOLCHAIN_OPENING}v{LEAN_VERSION}\n", **marked}
