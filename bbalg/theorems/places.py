"""The smaller rings that belong to a ring, and a subject's image in them."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from bbalg.algebra.element import Element
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.codes.covers import Cover
from bbalg.cyclic import CyclicCode

Subject = BBCode | Ring | CyclicCode | Cover


class Place(NamedTuple):
    """A kind of quotient ring, and why the paper's hypotheses hold there."""

    name: str
    why: str
    reduced: bool  # the orders lose their factors p
    axes: bool  # one ring for each variable


REDUCED_RING = Place("the reduced ring", "The reduced ring is semisimple", True, False)
AXES = Place("each axis ring", "An axis ring has one variable", False, True)
REDUCED_AXES = Place(
    "each axis of the reduced ring", "Such an axis is semisimple and has one variable", True, True
)


class Quotient(NamedTuple):
    """A quotient in which the kept coordinates are reduced, and the other variables are 1."""

    ring: Ring
    kept: tuple[int, ...]
    role: str

    def of(self, f: Element) -> Element:
        """Return the image of an element."""
        group = f.ring.group
        return f.mapped(
            self.ring.group.index(group.coordinates(group.all)[:, self.kept]), self.ring
        )

    def image(self, subject: Subject) -> Subject:
        """Return the image of a subject; of a cover, that of its covering code."""
        subject = subject.code if isinstance(subject, Cover) else subject
        if isinstance(subject, BBCode):
            return BBCode(self.of(subject.a), self.of(subject.b))
        if isinstance(subject, CyclicCode):
            return CyclicCode(self.ring.ideal(*map(self.of, subject.ideal.gens)))
        return self.ring

    @property
    def markup(self) -> str:
        """A sentence that names the ring."""
        names = [re.sub(r"_(\w+)", r"_{\1}", name) for name in self.ring.names]
        pairs = zip(names, self.ring.orders, strict=True)
        relations = ", ".join(f"{name}^{{{order}}} - 1" for name, order in pairs)
        ring = rf"\mathbb{{F}}_{{{self.ring.q}}}[{', '.join(names)}]/\langle {relations}\rangle"
        return f"Here {self.role} is ${ring}$."


def quotients(ring: Ring, place: Place) -> Iterator[Quotient]:
    """Yield the rings of a place. An axis of order 1 counts only if there is no other."""
    orders = ring.grid.orders if place.reduced else ring.orders
    if not place.axes:
        yield Quotient(Ring(*orders, q=ring.q), tuple(range(len(orders))), place.name)
        return
    proper_axes = [axis for axis, order in enumerate(orders) if order > 1]
    for axis in proper_axes or [0]:
        role = f"axis {axis + 1} of the reduced ring" if place.reduced else f"axis {axis + 1}"
        yield Quotient(Ring(orders[axis], q=ring.q), (axis,), role)
