"""The public names, as docs/api.md lists them. The manual and the tests both read them here."""

import inspect
import re
from pathlib import Path

import bbalg

API = Path(__file__).parents[1] / "docs" / "api.md"
HEADING = re.compile(r"^(?=##)", re.MULTILINE)
LIST = re.compile(r"^- .*(?:\n  .*)*", re.MULTILINE)
NAME = re.compile(r"`(\w+)(?:\(\))?`")


MODULES = [bbalg, bbalg.cyclic, bbalg.design, bbalg.spectral, bbalg.structure]


def class_named(name):
    (kind,) = {getattr(module, name) for module in MODULES if name in module.__all__}
    return kind


def is_only_returned(value):
    """Whether users get instances of a class from other calls, and make none themselves."""
    returned = API.read_text("utf-8").partition("\n## Returned values")[2].partition("\n## ")[0]
    return inspect.isclass(value) and f"### `{value.__name__}`" in returned


def owner_of(section):
    """Return the module or the class that a section's heading names, or None."""
    match = re.match(r"#+ `([\w.]+)`", section)
    if match is None:
        return None
    package, _, module = match[1].partition(".")
    if package != "bbalg":
        return class_named(match[1])
    return getattr(bbalg, module) if module else bbalg


def names_in(section):
    return NAME.findall("".join(LIST.findall(section)))


def entries():
    """Yield (owner, name) for each listed name; the owner is a module or a class."""
    for section in HEADING.split(API.read_text("utf-8")):
        if owner := owner_of(section):
            yield from ((owner, name) for name in names_in(section))


def callables():
    """Return the entries that take arguments, errors and warnings aside."""
    found = []
    for owner, name in entries():
        value = getattr(owner, name, None)  # a field is on the instances only
        is_error = inspect.isclass(value) and issubclass(value, Exception)
        if callable(value) and not is_error and not is_only_returned(value):
            found.append((owner, name))
    return found
