"""The ideals that govern a BB code."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from bbalg.algebra.element import Element
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.runtime.arguments import checked
from bbalg.runtime.display import Displayed
from bbalg.runtime.records import stored_as

# The ideals of Theorem 91: attribute, and name in print.
NAMES = {
    "ann_a": "ann<a>",
    "ann_b": "ann<b>",
    "colon_b_a": "<b:a>",
    "colon_a_b": "<a:b>",
    "b_ann_a": "b ann<a>",
    "a_ann_b": "a ann<b>",
}


@stored_as("CodeIdeals")
@checked
@dataclass(frozen=True)
class CodeIdeals(Displayed):
    """The ideals of the code of ``a`` and ``b``. Each is computed when it is first asked for."""

    a: Element
    b: Element

    def __reduce__(self) -> tuple[Any, ...]:
        return CodeIdeals, (self.a, self.b)

    @cached_property
    def checks(self) -> Ideal:
        """<a, b>, the space of X syndromes."""
        return self.a.ring.ideal(self.a, self.b)

    @cached_property
    def of_a(self) -> Ideal:
        """<a>."""
        return self.a.ring.ideal(self.a)

    @cached_property
    def of_b(self) -> Ideal:
        """<b>."""
        return self.a.ring.ideal(self.b)

    @cached_property
    def ann_a(self) -> Ideal:
        """ann<a>."""
        return self.of_a.annihilator()

    @cached_property
    def ann_b(self) -> Ideal:
        """ann<b>."""
        return self.of_b.annihilator()

    @cached_property
    def colon_b_a(self) -> Ideal:
        """<b:a> = {u : au is in <b>}."""
        return self.of_b.colon(self.of_a)

    @cached_property
    def colon_a_b(self) -> Ideal:
        """<a:b> = {v : bv is in <a>}."""
        return self.of_a.colon(self.of_b)

    @cached_property
    def b_ann_a(self) -> Ideal:
        """The ideal b ann<a>: the left halves of the Z stabilizers that lie in the left block."""
        return self.of_b * self.ann_a

    @cached_property
    def a_ann_b(self) -> Ideal:
        """The ideal a ann<b>: the right halves of the Z stabilizers in the right block."""
        return self.of_a * self.ann_b

    @cached_property
    def is_pure(self) -> bool:
        """Whether <a> and <b> meet in <ab> (Proposition 72)."""
        return (self.of_a & self.of_b).dim == (self.of_a * self.of_b).dim

    def by_name(self) -> dict[str, Ideal]:
        """Return the six ideals of Theorem 91 by attribute."""
        return {name: getattr(self, name) for name in NAMES}
