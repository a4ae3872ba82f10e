"""``bbalg paper``."""

from bbalg.cli import common
from bbalg.theorems.paper import paper


def command(
    only: common.Only = None,
    evidence: common.Evidence = False,
    as_json: common.Json = False,
    as_latex: common.Latex = False,
    standalone: common.Standalone = False,
) -> None:
    """Recompute the paper's examples, check its statements, and show its errata."""
    common.check_form(as_json, as_latex or standalone)
    report = paper(common.picked(only))
    common.conclude(report, evidence, as_json, as_latex, standalone)
