"""``bbalg paper``."""

from bbalg.cli import common
from bbalg.theorems.paper import paper


def command(
    form: common.Form,
    only: common.Only = None,
    evidence: common.Evidence = False,
    everything: common.Everything = False,
    timeout: common.Timeout = None,
) -> None:
    """Print the paper's checks."""
    form.conclude(paper(common.picked(only), timeout=timeout), evidence, everything, timeout)
