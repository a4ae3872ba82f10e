"""The docstring of every public function and class describes each of its parameters."""

import inspect
import re

import pytest

from tests.public import callables


def undescribed(value):
    text = (inspect.getdoc(value) or "").partition(">>>")[0]
    described = set(re.findall(r"``\*?(\w+)``", text))
    for names in re.findall(r"^\s+([*\w, ]+):", text, re.MULTILINE):
        described.update(re.findall(r"\w+", names))
    return set(inspect.signature(value).parameters) - described - {"self"}


PUBLIC = {f"{owner.__name__}.{name}": getattr(owner, name) for owner, name in callables()}


@pytest.mark.parametrize("name", PUBLIC)
def test_each_parameter_is_described(name):
    """A parameter stands in an ``Args:`` section, or between double backquotes in the text."""
    assert undescribed(PUBLIC[name]) == set()
