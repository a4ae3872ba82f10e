"""Exact algebra of bivariate bicycle quantum codes.

>>> import bbalg
>>> R = bbalg.Ring(12, 6)
>>> bbalg.BBCode(R("x^3 + y + y^2"), R("y^3 + x + x^2")).k
12
"""

import sys

from bbalg import _moved

__version__ = "0.1.0"

_HOMES: dict[str, tuple[str, str]] = {}


def _homes() -> dict[str, tuple[str, str]]:
    """Return each public name's module and name there, from the stub that type checkers read."""
    if not _HOMES:
        import ast

        with open(__file__.removesuffix("c") + "i", encoding="utf-8") as stub:
            imports = [n for n in ast.parse(stub.read()).body if isinstance(n, ast.ImportFrom)]
        _HOMES.update({a.asname or a.name: (n.module, a.name) for n in imports for a in n.names})
    return _HOMES


def __getattr__(name: str) -> object:
    """Load a public name on first use, so that the import stays quick."""
    if name == "__all__":
        return __dir__()
    if name not in _homes():
        raise AttributeError(f"module 'bbalg' has no attribute {name!r}")
    module, inner = _HOMES[name]
    if module == "bbalg":
        __import__(f"bbalg.{inner}")
        return sys.modules[f"bbalg.{inner}"]
    value = globals()[name] = getattr(__import__(module, fromlist=[inner]), inner)
    return value


def __dir__() -> list[str]:
    return sorted(_homes())


_moved.install()
