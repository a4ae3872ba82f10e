"""Reports on a CSS code that is given by matrices."""

from bbalg.css.code import CSSCode
from bbalg.css.sides import CSSDistance
from bbalg.present.descriptions.distances import bounds, certainty
from bbalg.present.document import Block, Facts, Heading, Line, Math, Options, describe
from bbalg.present.notation import parameters


@describe.register
def _(code: CSSCode, options: Options) -> list[Block]:
    rows = []
    for kind, checks in zip("XZ", code.checks, strict=True):
        weights = checks.row_weights()
        rows.append((f"{kind} checks", f"{len(weights)}, of weight up to {weights.max(initial=0)}"))
    return [Heading(Line(parameters(code), " CSS code")), Facts(rows)]


@describe.register
def _(found: CSSDistance, options: Options) -> list[Block]:
    rows: list[tuple[object, object]] = [
        (Math(name, name), Line(bounds(d), f" ({certainty(d)})"))
        for name, d in (("d_X", found.x), ("d_Z", found.z))
    ]
    if found.least.witness is not None:
        rows.append(("the witness is", "an X operator" if found.side == "X" else "a Z operator"))
    return [*(describe(found.least, options) or []), Facts(rows)]
