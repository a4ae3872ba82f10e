"""``bbalg paper``."""

from bbalg.cli import common
from bbalg.theorems.paper import paper


def command(
    form: common.Form,
    only: common.Only = None,
    evidence: common.Evidence = False,
) -> None:
    """Recompute the paper's examples, check its statements, show its errata."""
    form.conclude(paper(common.picked(only)), evidence)
