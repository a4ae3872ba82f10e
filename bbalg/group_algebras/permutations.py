"""The group that permutations generate. As in GAP and sympy, a product acts from left to right."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np

from bbalg.algebra.field import Array, integers
from bbalg.group_algebras.group import MAX_ORDER, FiniteGroup, require_names
from bbalg.group_algebras.numbering import standard_group
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import BBAlgError, LimitError, brief

MAX_POINT = 10_000

_CYCLES = r"(?:\([0-9,\s]*+\)\s*+)++"
_GENERATOR = re.compile(rf"\s*+(?:(\w++)\s*+=\s*+)?({_CYCLES})(?:[,;]|\Z)")
_WRAPPED = re.compile(r"\s*+(?:Group\s*+\((.*)\)|\[(.*)\]|[<⟨](.*)[>⟩])[\s;]*+", re.DOTALL)


def numbered_names(count: int) -> list[str]:
    """Return the names g1, g2, ... for generators that were given none."""
    return [f"g{i + 1}" for i in range(count)]


def looks_like_cycles(text: str) -> bool:
    """Return whether a text starts as permutations do, with ``(1,2)`` or ``r = (1,2)``."""
    return _GENERATOR.match(_unwrapped(text)) is not None


def _unwrapped(text: str) -> str:
    """Return a list of generators without the brackets of ``Group([...])`` or ``<...>``."""
    for _ in range(2):  # GAP prints a list inside Group( )
        if match := _WRAPPED.fullmatch(text):
            text = "".join(match.groups(""))
    return text


def named_cycles(text: str) -> tuple[list[str], list[str]]:
    """Split a text such as ``r = (1,2,3), s = (1,2)`` into its names and its permutations."""
    text = _unwrapped(text)
    matches = []
    place = 0
    while match := _GENERATOR.match(text, place):
        matches.append(match)
        place = match.end()
    if text[place:].strip():
        raise BBAlgError(f"{brief(text[place:])} is no product of cycles, such as (1,2,3)(4,5)")
    defaults = numbered_names(len(matches))
    names = [match[1] or name for match, name in zip(matches, defaults, strict=True)]
    return names, [match[2] for match in matches]


def generated_group(names: Sequence[str], generators: Sequence[Any]) -> FiniteGroup:
    """Return the group of permutations, each a list of images, cycles as text, or sympy's."""
    require_names(names)
    if not names:
        raise BBAlgError("a group needs at least one permutation")
    given = list(map(_images, generators))
    _require_same_points(generators)
    degree = max(map(len, given))
    steps = [np.array([*images, *range(len(images), degree)], np.int16) for images in given]
    elements = [np.arange(degree, dtype=np.int16)]
    places = {elements[0].tobytes(): 0}
    action: list[list[int]] = [[] for _ in steps]
    for element in polled(elements):
        for step, images in zip(steps, action, strict=True):
            product = step[element]
            place = places.setdefault(product.tobytes(), len(places))
            if place == len(elements):
                elements.append(product)
            images.append(place)
        if len(elements) > MAX_ORDER:
            raise LimitError(f"the group has an order above the limit of {MAX_ORDER}")
    written = (f"{name} = {_as_cycles(step)}" for name, step in zip(names, steps, strict=True))
    return standard_group(names, np.array(action), ", ".join(written))


def _images(permutation: Any) -> list[int]:
    """Return the image of 0, 1, ... A list of images may count its points from 0 or from 1."""
    if isinstance(permutation, str):
        return _from_cycles(permutation)
    images = integers(getattr(permutation, "array_form", permutation), "a permutation")
    if images.ndim == 1 and 0 not in images:
        images = np.concatenate([[0], images])
    if images.ndim != 1 or not np.array_equal(np.sort(images), np.arange(len(images))):
        raise BBAlgError(f"{brief(permutation)} does not list the image of each point once")
    _require_point(len(images) - 1)
    return list(images.tolist())


def _require_same_points(generators: Sequence[Any]) -> None:
    """Refuse lists such as (1, 2, 3) and (1, 2), which were meant as cycles but fix every point."""
    lists = [g for g in generators if not isinstance(g, str) and not hasattr(g, "array_form")]
    if len({tuple(sorted(images)) for images in lists}) > 1:
        raise BBAlgError(
            "each list of numbers gives the images of all points, so all must hold the same "
            'points; write cycles as text, such as "(1,2,3), (1,2)"'
        )


def _require_point(point: int) -> None:
    if point > MAX_POINT:
        raise LimitError(f"the points of a permutation are limited to {MAX_POINT}")


def _from_cycles(text: str) -> list[int]:
    if not re.fullmatch(_CYCLES, text.strip()):
        raise BBAlgError(f"{brief(text)} is no product of cycles, such as (1,2,3)(4,5)")
    has_separators = re.search(r"[0-9][,\s]++[0-9]", text)
    if re.search(r"[0-9]{2}", text) and not has_separators:  # (123) would be one fixed point
        raise BBAlgError(f"put commas between the points of {brief(text)}, as in (1,2,3)(4,5)")
    moves: dict[int, int] = {}
    for written in text.split(")"):
        cycle = [int(digits[:20]) for digits in re.findall(r"0*([0-9]+)", written)]
        for point, image in zip(cycle, cycle[1:] + cycle[:1], strict=True):
            _require_point(point)
            if point in moves:
                raise BBAlgError(f"the cycles {brief(text)} hold the point {point} twice")
            moves[point] = image
    return [moves.get(point, point) for point in range(max(moves, default=0) + 1)]


def _as_cycles(permutation: Array) -> str:
    moves = {point: image for point, image in enumerate(permutation.tolist()) if point != image}
    cycles = []
    for start in list(moves):
        cycle = []
        point = start
        while point in moves:
            cycle.append(str(point))
            point = moves.pop(point)
        if cycle:
            cycles.append(f"({','.join(cycle)})")
    return "".join(cycles) or "()"
