"""A finite group as its multiplication table. An element is an index, and 0 is the identity."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from bbalg.algebra.field import Array
from bbalg.group_algebras.relators import Word, defining_relations, spell
from bbalg.groups.permutations import linked
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import polled
from bbalg.runtime.display import Displayed
from bbalg.runtime.errors import BBAlgError, LimitError, brief
from bbalg.runtime.records import stored_as

MAX_ORDER = 4096  # the table then takes 32 MB
MAX_GENERATORS = 20

NAME = re.compile(r"(?:[A-Za-z]{1,20}|[α-ξπρσ-ω])[0-9]{0,9}")


def require_order(order: int) -> None:
    """Refuse a group that is too large for its table."""
    if order > MAX_ORDER:
        raise LimitError(f"the group has order {brief(order)}, above the limit of {MAX_ORDER}")


def require_names(names: Sequence[str]) -> None:
    """Refuse names of generators that could not be read back."""
    if len(names) > MAX_GENERATORS:
        raise LimitError(f"a group is limited to {MAX_GENERATORS} generators, not {len(names)}")
    for name in names:
        if not (isinstance(name, str) and NAME.fullmatch(name)):
            raise BBAlgError(f"a generator's name is letters and then digits, not {brief(name)}")
        if names.count(name) > 1:
            raise BBAlgError(f"the generator {name} is named twice")


@stored_as("FiniteGroup")
@checked
@dataclass(frozen=True, repr=False)
class FiniteGroup(Displayed):
    """A finite group with named generators. ``GroupAlgebra`` and ``SmallGroup`` make one.

    Its elements are the indices 0, 1, ..., and 0 is the identity. Two groups are equal if they
    have the same generators and number their elements alike.

    Args:
        names: The names of the generators.
        action: For each generator s, the index of g s for every element g.
        labels: The number by which the user calls each element, such as its place in GAP's list.
        title: The text that defined the group, if any did.

    >>> group = GroupAlgebra("r, s | r^3, s^2, (rs)^2").group
    >>> group.order, group.is_abelian, len(group.classes)
    (6, False, 3)
    """

    names: tuple[str, ...]
    action: tuple[tuple[int, ...], ...]
    labels: tuple[int, ...]
    title: str = field(default="", compare=False)

    def __post_init__(self) -> None:
        require_names(self.names)
        require_order(self.order)
        elements = list(range(self.order))
        permutes = all(sorted(images) == elements for images in self.action)
        has_labels = 0 < len(set(self.labels)) == self.order
        if not (permutes and has_labels and len(self.action) == len(self.names)):
            raise BBAlgError("a group needs distinct labels, and a permutation for each generator")
        self.table  # noqa: B018 (it refuses an action that is not a group's on itself)

    def __reduce__(self) -> tuple[Any, ...]:
        return FiniteGroup, (self.names, self.action, self.labels, self.title)

    def __repr__(self) -> str:
        return f"<group of order {self.order}: {self}>"

    def __str__(self) -> str:
        return self.title or self.presentation

    @property
    def order(self) -> int:
        """The number of elements."""
        return len(self.labels)

    @property
    def generators(self) -> tuple[int, ...]:
        """The index of each generator."""
        return tuple(images[0] for images in self.action)

    @cached_property
    def table(self) -> Array:
        """The read-only multiplication table: ``table[g, h]`` is the index of g h."""
        steps = [np.array(images, np.int16) for images in self.action]
        columns = {0: np.arange(self.order, dtype=np.int16)}  # for each h, the map g -> g h
        queue = [0]
        for h in polled(queue):
            for step in steps:
                column = step[columns[h]]
                product = int(column[0])
                if product not in columns:
                    columns[product] = column
                    queue.append(product)
                elif not np.array_equal(columns[product], column):
                    raise BBAlgError("this is no group: its product is not associative")
        if len(columns) < self.order:
            raise BBAlgError("this is no group: the generators do not reach every element")
        table = np.array([columns[h] for h in range(self.order)]).T.copy()
        table.flags.writeable = False
        return table

    @cached_property
    def inverses(self) -> Array:
        """The index of each element's inverse."""
        inverses = self.table.argmin(axis=1)
        inverses.flags.writeable = False
        return inverses

    @cached_property
    def is_abelian(self) -> bool:
        """Whether all elements commute."""
        products = self.table[np.ix_(self.generators, self.generators)]
        return bool((products == products.T).all())

    @cached_property
    def classes(self) -> tuple[tuple[int, ...], ...]:
        """The conjugacy classes. They and their members are in the order of their words."""
        everything = np.arange(self.order)
        conjugates = [self.table[self.table[s], self.inverses[s]] for s in self.generators]
        starts = np.tile(everything, len(conjugates))
        least = linked(self.order, starts, np.array(conjugates, np.int64).ravel()).tolist()
        members: dict[int, list[int]] = {}
        for g in self.words:
            members.setdefault(least[g], []).append(g)
        return tuple(map(tuple, members.values()))

    @cached_property
    def class_leaders(self) -> Array:
        """For each element, the first member of its conjugacy class."""
        leaders = np.empty(self.order, np.int64)
        for members in self.classes:
            leaders[list(members)] = members[0]
        leaders.flags.writeable = False
        return leaders

    @cached_property
    def words(self) -> dict[int, Word]:
        """For each element, a product of as few powers of generators as possible, short ones first.

        A word is a tuple of pairs, each the place of a generator and an exponent.
        """
        syllables: dict[int, tuple[int, int]] = {}
        for place, generator in enumerate(self.generators):
            for exponent, power in enumerate(powers(self, generator)):
                syllables.setdefault(power, (place, exponent))
        steps = np.array(list(syllables), np.int64)
        spellings = list(syllables.values())
        words: dict[int, Word] = {0: ()}
        is_new = np.arange(self.order) > 0
        queue = [0]
        for g in polled(queue):
            products = self.table[g, steps]
            for i in np.flatnonzero(is_new[products]).tolist():
                product = int(products[i])
                words[product] = (*words[g], spellings[i])
                queue.append(product)
            is_new[products] = False
        return words

    @cached_property
    def presentation(self) -> str:
        """A presentation on the group's generators, found from its table."""
        relations = defining_relations(self.action, self.words)
        written = [
            f"{spell(self.names, left)} = {spell(self.names, right)}"
            if right
            else spell(self.names, left)
            for left, right in relations
        ]
        return f"{', '.join(self.names)} | {', '.join(written)}"


def powers(group: FiniteGroup, element: int) -> list[int]:
    """Return 1, g, g^2, ... for an element g, each once."""
    times_element = group.table[:, element].tolist()
    found = [0]
    while times_element[found[-1]] != 0:
        found.append(times_element[found[-1]])
    return found


def raised(group: FiniteGroup, elements: Any, exponent: int) -> Array:
    """Return a power of an element, or of each element of an array."""
    result = np.zeros_like(elements)
    for bit in f"{exponent % group.order:b}":
        result = group.table[result, result]
        if bit == "1":
            result = group.table[result, elements]
    return result


def subgroup(table: Array, generators: Sequence[int]) -> list[int]:
    """Return the members of the subgroup that some elements generate, short products first."""
    steps = [table[:, generator].tolist() for generator in generators]
    members = [0]
    seen = {0}
    for g in members:
        for step in steps:
            if step[g] not in seen:
                seen.add(step[g])
                members.append(step[g])
    return members


def generating_subset(table: Array, elements: Iterable[int]) -> list[int]:
    """Return those of the elements that the earlier ones do not generate."""
    chosen: list[int] = []
    reached = {0}
    for element in elements:
        if element not in reached:
            chosen.append(element)
            reached = set(subgroup(table, chosen))
    return chosen
