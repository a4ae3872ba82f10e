"""``bbalg catalog``."""

from bbalg.cli import common
from bbalg.codes.catalog import catalog


def command(form: common.Form) -> None:
    """List the published codes that commands take by name."""
    form.show(catalog)
