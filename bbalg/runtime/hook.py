"""The one place where lower layers reach up, by name and only when they are asked to."""

from importlib import import_module
from typing import Any


def load_all() -> Any:
    """Return ``bbalg.present``, which imports every class that can be shown or saved."""
    return import_module("bbalg.present")
