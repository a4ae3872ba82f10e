"""The report on a proof, which in LaTeX is one sentence that cites it."""

import math

from bbalg.codes.code import BBCode
from bbalg.present.document import Block, Facts, Heading, Line, Math, Options, Paragraph, describe
from bbalg.present.notation import parameters
from bbalg.proofs.folder import COMMAND
from bbalg.proofs.prover import Proof


def _claim(lower: float, upper: float) -> Math:
    if lower == math.inf:
        return Math("d = infinity", r"d = \infty")
    text = f"d >= {lower}" if upper == math.inf else f"{lower} <= d <= {upper}"
    text = f"d = {lower}" if lower == upper else text
    return Math(text, text.replace("<=", r"\le").replace(">=", r"\ge"))


@describe.register
def _(proof: Proof, options: Options) -> list[Block]:
    code, d, known = proof.code, proof.distance, proof.known
    claim = Line("the ", parameters(code), " code has ", _claim(d.lower, d.upper))
    if options.medium == "latex":
        run = "accepts" if proof.checked else "can check"
        source = f" is proved in the file proof.json (SHA-256 {proof.digest[:16]}...), which the "
        return [Paragraph(Line("That ", claim, source, f"stand-alone program check.py {run}."))]
    facts: list[tuple[str, object]] = [("method", proof.method)]
    facts[:0] = [("ring", code.ring)] if isinstance(code, BBCode) else []
    facts.append(("checker", "accepts it" if proof.checked else "not run to its end"))
    if proof.stopped:
        facts.append(("no higher bound", proof.stopped))
    if known.lower > d.lower:
        facts.append(("known, but not in the proof", _claim(known.lower, known.upper)))
    if proof.folder is not None:
        facts += [("folder", proof.folder), ("to check it there", COMMAND)]
    return [Heading(Line("Proof that ", claim)), Facts(facts)]
