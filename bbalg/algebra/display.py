"""Display hooks for Jupyter: the one place where lower layers reach up to ``present``."""

from importlib import import_module


class Displayed:
    """Mixin for objects that ``bbalg.present`` knows how to show."""

    __slots__ = ()

    def _repr_mimebundle_(self, include: object = None, exclude: object = None) -> dict[str, str]:
        return import_module("bbalg.present").mimebundle(self)


class Report(Displayed):
    """Mixin for results that print as a small report."""

    __slots__ = ()

    def __str__(self) -> str:
        return import_module("bbalg.present").text(self)
