"""``bbalg paper``."""

from bbalg.cli.common import options
from bbalg.cli.common.output import Form
from bbalg.cli.common.words import picked
from bbalg.theorems.paper import paper


def command(
    as_json: options.Json = False,
    as_latex: options.Latex = False,
    standalone: options.Standalone = False,
    width: options.Width = None,
    caption: options.Caption = None,
    label: options.Label = None,
    only: options.Only = None,
    evidence: options.Evidence = False,
    everything: options.Everything = False,
    timeout: options.Timeout = None,
) -> None:
    """Print the paper's checks."""
    form = Form(as_json, as_latex, standalone, width, caption, label)
    report = paper(picked(only), timeout=timeout)
    form.conclude(report, evidence, everything, timeout)
