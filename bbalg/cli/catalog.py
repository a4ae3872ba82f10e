"""``bbalg catalog``."""

from bbalg.cli import common
from bbalg.codes.catalog import catalog


def command(form: common.Form) -> None:
    """Print the catalogue."""
    form.show(catalog)
