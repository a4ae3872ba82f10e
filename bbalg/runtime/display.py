"""Showing values through ``present``, which no lower layer imports."""

from typing import Any, TypeVar

from bbalg.runtime.hook import present

T = TypeVar("T")


def inline(value: object, shorten: bool = True) -> str:
    """Return a value as one line of text, in the notation of the reports."""
    return present().inline(value, shorten)


class Displayed:
    """Mixin for objects that ``bbalg.present`` knows how to show."""

    __slots__ = ()

    def _repr_html_(self) -> str | None:
        return present().notebook_html(self)

    def _repr_latex_(self) -> str | None:
        return present().notebook_latex(self)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(present().text(self))


class Report(Displayed):
    """Mixin for results that print as a small report."""

    __slots__ = ()

    def __init_subclass__(cls) -> None:
        for name in ("__str__", "__repr__"):  # set on the class itself, a dataclass keeps them
            if name not in vars(cls):
                setattr(cls, name, lambda self: present().text(self))


class DisplayedTuple(Displayed, tuple[T, ...]):
    """A tuple like any other, which Jupyter shows as mathematics."""

    __slots__ = ()

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.pretty(tuple(self))
