"""Display hooks for Jupyter: the one place where lower layers reach up to ``present``."""

from importlib import import_module
from typing import Any


def _present() -> Any:
    return import_module("bbalg.present")


class Displayed:
    """Mixin for objects that ``bbalg.present`` knows how to show."""

    __slots__ = ()

    def _repr_html_(self) -> str | None:
        return _present().notebook_html(self)

    def _repr_latex_(self) -> str | None:
        return _present().notebook_latex(self)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(_present().text(self))


class Report(Displayed):
    """Mixin for results that print as a small report."""

    __slots__ = ()

    def __init_subclass__(cls) -> None:
        for name in ("__str__", "__repr__"):  # set on the class itself, a dataclass keeps them
            if name not in vars(cls):
                setattr(cls, name, lambda self: _present().text(self))
