"""The group algebra F_q[G]: a thin front for the modules beside this one."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from bbalg.algebra.field import Field
from bbalg.group_algebras.blocks import AlgebraBlock, CentralIdempotents, find_blocks
from bbalg.group_algebras.definitions import to_group
from bbalg.group_algebras.element import AlgebraElementLike, GroupAlgebraElement
from bbalg.group_algebras.group import FiniteGroup
from bbalg.group_algebras.ideals import OneSidedIdeal
from bbalg.group_algebras.text.elements import FIELD_GENERATORS, read_element
from bbalg.runtime.arguments import checked
from bbalg.runtime.display import Displayed
from bbalg.runtime.errors import BBAlgError, HypothesisError, brief, integer, warn
from bbalg.runtime.records import stored_as

_MAX_SHOWN = 200  # characters of the group's definition


@stored_as("GroupAlgebra")
@checked
@dataclass(frozen=True, repr=False)
class GroupAlgebra(Displayed):
    """The algebra F_q[G] of a finite group G, which need not be abelian. Call it to make elements.

    Args:
        group: A presentation, such as ``"<x, y | x^5 = y^8 = 1, yxy^-1 = x^2>"``; a list of
            permutations, or a dict that names them; a multiplication table; a ``SmallGroup``; or
            a group of sympy. Its order is at most 4096.
        q: The size of the field, a prime power.

    >>> A = GroupAlgebra("r, s | r^6, s^2, (rs)^2")
    >>> r, s = A.gens
    >>> A("1 + s*r^4") == 1 + s * r**4 != 1 + r**4 * s
    True
    """

    group: FiniteGroup
    q: int

    def __init__(self, group: Any, q: int = 2) -> None:
        field = Field(q)
        self.__dict__.update(group=to_group(group), q=q)
        if field.e > 1 and set(FIELD_GENERATORS) & set(self.names):
            raise BBAlgError(f"w generates the field {field}, so no generator can be named w or ω")

    def __reduce__(self) -> tuple[Any, ...]:
        return GroupAlgebra, (self.group, self.q)

    def __repr__(self) -> str:
        return f"GroupAlgebra({brief(str(self.group), _MAX_SHOWN)}, q={self.q})"

    def __str__(self) -> str:
        definition = str(self.group)
        if len(definition) > _MAX_SHOWN:
            definition = f"a group of order {self.dim}"
        return f"{self.field}[{definition}]"

    @cached_property
    def field(self) -> Field:
        """The field of the coefficients."""
        return Field(self.q)

    @property
    def p(self) -> int:
        """The characteristic."""
        return self.field.p

    @property
    def dim(self) -> int:
        """The order of the group."""
        return self.group.order

    @property
    def names(self) -> tuple[str, ...]:
        """The names of the generators."""
        return self.group.names

    @property
    def is_semisimple(self) -> bool:
        """Whether the characteristic does not divide the order of the group."""
        return self.dim % self.p != 0

    def require_semisimple(self, what: str) -> None:
        """Raise an error that says that ``what`` needs a semisimple algebra, unless this is one."""
        if not self.is_semisimple:
            raise HypothesisError(
                f"{what} needs a semisimple algebra, but the characteristic {self.p} divides "
                f"the group's order {self.dim}"
            )

    @cached_property
    def gens(self) -> tuple[GroupAlgebraElement, ...]:
        """The generators of the group."""
        return tuple(map(self.monomial, self.group.generators))

    @cached_property
    def zero(self) -> GroupAlgebraElement:
        """The element 0."""
        return self.from_vector(np.zeros(self.dim, np.int64))

    @cached_property
    def one(self) -> GroupAlgebraElement:
        """The element 1."""
        return self.monomial(0)

    def __call__(self, value: AlgebraElementLike) -> GroupAlgebraElement:
        """Return ``value`` as an element: text, an integer, or a list of group elements to add.

        The list names them by number: from 1 for a ``SmallGroup``, as a multiplication table
        does, and otherwise by their indices from 0.
        """
        if isinstance(value, GroupAlgebraElement):
            if value.algebra != self:
                raise BBAlgError(f"an element of {value.algebra} cannot be used in {self}")
            return value
        if isinstance(value, str):
            return read_element(self, value)
        if isinstance(value, int | np.integer):
            return self.one.scaled(int(value) % self.p)
        return self._sum_of(value)

    def _sum_of(self, labels: Iterable[int]) -> GroupAlgebraElement:
        places = {label: place for place, label in enumerate(self.group.labels)}
        counts = np.zeros(self.dim, np.int64)
        for given in labels:
            label = integer(given, "the number of a group element")
            if label not in places:
                numbers = f"{min(places)} to {max(places)}"
                raise BBAlgError(f"the group's elements are numbered {numbers}, not {brief(label)}")
            counts[places[label]] += 1
        if counts.max() >= self.p:
            label = self.group.labels[counts.argmax()]
            warn(f"terms with the group element number {label} cancel in {self}", stacklevel=4)
        return self.from_vector(counts % self.p)

    def __contains__(self, value: object) -> bool:
        return isinstance(value, GroupAlgebraElement) and value.algebra == self

    def monomial(self, index: int) -> GroupAlgebraElement:
        """Return the group element at the place ``index`` of a vector, counted from 0."""
        if not 0 <= index < self.dim:
            raise BBAlgError(f"the index must be from 0 to {self.dim - 1}, not {brief(index)}")
        return self.from_vector(np.eye(1, self.dim, index, np.int64)[0])

    def from_vector(self, coefficients: ArrayLike) -> GroupAlgebraElement:
        """Return the element with this vector of ``coefficients``, one for each group element."""
        return GroupAlgebraElement(self, self.field.array(coefficients, "coefficients"))

    def class_sums(self) -> tuple[GroupAlgebraElement, ...]:
        """Return the sum of each conjugacy class. They are a basis of the centre."""
        everything = np.arange(self.dim)
        return tuple(self.from_vector(np.isin(everything, c)) for c in self.group.classes)

    def idempotents(self) -> CentralIdempotents:
        """Return the mapping from the labels 0, 1, ... to the primitive central idempotents."""
        return CentralIdempotents(self)

    @cached_property
    def _blocks(self) -> tuple[AlgebraBlock, ...]:
        return find_blocks(self)

    def blocks(self) -> tuple[AlgebraBlock, ...]:
        """Return the rings whose product this algebra is; matrix rings if it is semisimple."""
        return self._blocks

    def left_ideal(self, *generators: AlgebraElementLike) -> OneSidedIdeal:
        """Return A f + A g + ... for the ``generators`` f, g, ..."""
        return OneSidedIdeal(self, "left", tuple(map(self, generators)))

    def right_ideal(self, *generators: AlgebraElementLike) -> OneSidedIdeal:
        """Return f A + g A + ... for the ``generators`` f, g, ..."""
        return OneSidedIdeal(self, "right", tuple(map(self, generators)))
