"""The public callables, as docs/api.md lists them."""

import inspect
import re
from pathlib import Path

import bbalg
from tests.docs.pages import classes

API = Path(__file__).parents[1] / "docs" / "api.md"


def entries():
    """Yield (owner, name) for each row; the owner is a module or a class."""
    kinds = {kind.__name__: kind for kind in classes()}
    for section in API.read_text("utf-8").split("\n## ")[1:]:
        title = section.split("`")[1]
        owner = kinds.get(title) or getattr(bbalg, title.removeprefix("bbalg."), bbalg)
        for name in re.findall(r"^\| `(\w+)", section, re.MULTILINE):
            yield owner, name


def callables():
    """Return the entries that take arguments, errors and warnings aside."""
    found = []
    for owner, name in entries():
        value = getattr(owner, name)
        is_error = inspect.isclass(value) and issubclass(value, Exception)
        if callable(value) and not is_error:
            found.append((owner, name))
    return found
