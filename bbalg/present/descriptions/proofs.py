"""The report on a proof, which in LaTeX is one sentence that cites it."""

import math
from pathlib import Path

from bbalg.codes.blocks.code import BlockCode
from bbalg.codes.code import BBCode
from bbalg.minweight.distance import Distance
from bbalg.present.document import Block, Facts, Heading, Line, Math, Options, Paragraph, describe
from bbalg.present.notation import parameters
from bbalg.proofs.folder import CHECKER, COMMAND, PROOF, README
from bbalg.proofs.formal import project
from bbalg.proofs.formal.prover import NOT_INSTALLED, LeanProof
from bbalg.proofs.formal.sources import CODE
from bbalg.proofs.prover import Proof
from bbalg.runtime.budget import INTERRUPTED, TIME_OUT

CITED_DIGITS = 16  # of the digest

# What each kind of file in ``Proof.kept`` is, by the ending of its name.
_KEPT = {".json": "proof", ".py": CHECKER, ".txt": README, "": "Lean project"}


def _bounds(d: Distance) -> Math:
    if d.lower == math.inf:
        return Math("d = infinity", r"d = \infty")
    if d.exact:
        text = f"d = {d.lower}"
    elif d.upper == math.inf:
        text = f"d >= {d.lower}"
    else:
        text = f"{d.lower} <= d <= {d.upper}"
    return Math(text, text.replace("<=", r"\le").replace(">=", r"\ge"))


def _citation(proof: Proof, claim: Line) -> Paragraph:
    file = f"the file {PROOF} (SHA-256 {proof.digest[:CITED_DIGITS]}...)"
    verb = "accepts" if proof.checked else "can check"
    source = f" is proved in {file}, which the stand-alone program {CHECKER} {verb}."
    return Paragraph(Line("That ", claim, source))


def _lean_claim(proof: Proof, lean: LeanProof) -> Line:
    if proof.k == 0:  # the theorem does not speak of d
        return Line("the code has the parameters ", parameters(proof.code))
    return Line("the ", parameters(proof.code), " code has ", _bounds(lean.distance))


def _lean_citation(proof: Proof, lean: LeanProof) -> Paragraph:
    file = f"the file {CODE} (SHA-256 {lean.digest[:CITED_DIGITS]}...)"
    if lean.checked:
        source = f" is a theorem in {file}, which Lean 4 accepts."
    else:
        source = f" is stated in {file}, which Lean 4 has not yet checked."
    if lean.native:
        source += " The proof trusts Lean's compiler as well as its kernel."
    return Paragraph(Line("That ", _lean_claim(proof, lean), source))


def _lean_facts(lean: LeanProof) -> list[tuple[str, object]]:
    status = lean.status
    if status == NOT_INSTALLED:
        status += f"; {project.HOW_TO_INSTALL}"
    elif status in (TIME_OUT, INTERRUPTED):
        status = f"not run to its end ({status})"
    facts: list[tuple[str, object]] = [("Lean", status)]
    facts.append(("trusted", "Lean's kernel and its compiler" if lean.native else "Lean's kernel"))
    if lean.checked:
        standard = [axiom for axiom in lean.axioms if axiom in project.STANDARD_AXIOMS]
        if len(standard) < len(lean.axioms):
            standard.append("and one for each compiled evaluation")
        facts.append(("axioms", ", ".join(standard)))
    if lean.distance.stopped:
        facts.append(("no higher bound", lean.distance.stopped))
    return facts


@describe.register
def _(lean: LeanProof, options: Options) -> list[Block]:
    theorem = f"the theorem in {CODE} (SHA-256 {lean.digest[:CITED_DIGITS]}...)"
    return [Heading(f"Lean proof of {theorem}"), Facts(_lean_facts(lean))]


def _lean_report(proof: Proof, lean: LeanProof) -> list[Block]:
    facts = _lean_facts(lean)
    if proof.method == "zeros" and lean.distance.lower < proof.distance.lower:
        facts.append(("bound from zeros", "left out, since Lean can check only a search"))
    if proof.folder is not None:
        facts.append(("to check it there", project.COMMAND))
    return [Heading(Line("Lean proof that ", _lean_claim(proof, lean))), Facts(facts)]


@describe.register
def _(proof: Proof, options: Options) -> list[Block]:
    claim = Line("the ", parameters(proof.code), " code has ", _bounds(proof.distance))
    if options.medium == "latex":
        citations: list[Block] = [_citation(proof, claim)]
        if proof.lean is not None:
            citations.append(_lean_citation(proof, proof.lean))
        return citations
    facts: list[tuple[str, object]] = []
    if isinstance(proof.code, BBCode | BlockCode):
        facts.append(("ring", proof.code.ring))
    facts.append(("method", proof.method))
    facts.append(("checker", "accepts it" if proof.checked else "not run to its end"))
    if proof.stopped:
        facts.append(("no higher bound", proof.stopped))
    if proof.known.lower > proof.distance.lower:
        facts.append(("known, but not in the proof", _bounds(proof.known)))
    if proof.folder is not None:
        facts.append(("folder", proof.folder))
        facts.append(("to check it there", COMMAND))
    blocks: list[Block] = [Heading(Line("Proof that ", claim)), Facts(facts)]
    if proof.lean is not None:
        blocks += _lean_report(proof, proof.lean)
    for name in proof.kept:
        older = _KEPT[Path(name).suffix]
        blocks.append(Paragraph(Line(f"The folder's older {older} is kept as {name}")))
    return blocks
