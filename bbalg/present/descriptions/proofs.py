"""The report on a proof, which in LaTeX is one sentence that cites it."""

import math
from pathlib import Path

from bbalg.codes.blocks.code import BlockCode
from bbalg.codes.code import BBCode
from bbalg.minweight.distance import Distance
from bbalg.present.document import Block, Facts, Heading, Line, Math, Options, Paragraph, describe
from bbalg.present.notation import parameters
from bbalg.proofs.folder import CHECKER, COMMAND, PROOF, README
from bbalg.proofs.prover import Proof

CITED_DIGITS = 16  # of the digest

# What each kind of file in ``Proof.kept`` is, by the ending of its name.
_KEPT = {".json": "proof", ".py": CHECKER, ".txt": README}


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


@describe.register
def _(proof: Proof, options: Options) -> list[Block]:
    claim = Line("the ", parameters(proof.code), " code has ", _bounds(proof.distance))
    if options.medium == "latex":
        return [_citation(proof, claim)]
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
    for name in proof.kept:
        older = _KEPT[Path(name).suffix]
        blocks.append(Paragraph(Line(f"The folder's older {older} is kept as {name}")))
    return blocks
