"""``bbalg catalog``."""

from bbalg.cli.common import options
from bbalg.cli.common.output import Form
from bbalg.codes.catalog import catalog


def command(
    as_json: options.Json = False,
    as_latex: options.Latex = False,
    standalone: options.Standalone = False,
    width: options.Width = None,
    caption: options.Caption = None,
    label: options.Label = None,
) -> None:
    """Print the catalogue."""
    Form(as_json, as_latex, standalone, width, caption, label).show(catalog)
