"""Lay a whole Tanner graph out on a torus, from the core of one of its components.

A BB code with a and b not 0 is a number of copies of a connected one, on a subgroup. If a or b is
0, it is copies of one classical code, half of them in H_X and half in H_Z. The equal columns of a
component are the cosets of the shifts that fix a and b, and perhaps join its two blocks. Both
kinds of repetition make the graph's group huge, so they are taken out before the search.
"""

import math
from collections import Counter
from collections.abc import Sequence

import numpy as np

from bbalg.algebra.field import Array
from bbalg.algebra.group import Group
from bbalg.runtime.budget import Budget, polled
from bbalg.structure.reordering import tori
from bbalg.structure.reordering.cores import Core, Layout, UndecidedError, first_layout
from bbalg.structure.reordering.tanner import Tanner


class NoLayoutError(Exception):
    """A proof that no order makes the rows those of a BB code. Its text is what was found."""


def _sizes(sizes: Sequence[int]) -> str:
    counts = sorted(Counter(sizes).items(), reverse=True)
    parts = [f"{count} of size {size}" for size, count in counts[:4]]
    return ", ".join(parts) + (", and smaller ones" if len(counts) > 4 else "")


def _copies(graph: Tanner, budget: Budget) -> tuple[Tanner, Array, bool]:
    """Return a component, the points of each copy of it, and whether it has one kind of check."""
    components = graph.components()
    parts = sorted(((graph.on(c), c) for c in polled(components)), key=lambda p: not len(p[0].x))
    found = f"the Tanner graph has {len(parts)} components ({_sizes(list(map(len, components)))})"
    kinds = Counter((bool(len(part.x)), bool(len(part.z))) for part, _ in parts)
    one_sided = kinds[True, False] == kinds[False, True] == len(parts) / 2
    if not one_sided and kinds[True, True] != len(parts):
        raise NoLayoutError(f"{found}, and not all of them hold checks of both kinds")
    first, *others = (part.one_sided() if one_sided else part for part, _ in parts)
    copies = [graph.points(parts[0][1])]
    for other, (_, columns) in zip(others, parts[1:], strict=True):
        images = first.isomorphism(other, budget)
        if images is None:
            raise NoLayoutError(f"{found}, which are not all alike")
        copies.append(graph.points(columns)[images])
    return first, np.array(copies), one_sided


def _without_twins(graph: Tanner) -> tuple[Tanner, Array]:
    """Return the graph of the distinct columns, and the twins of each of its points."""
    classes = graph.twins()
    if len(set(sizes := [len(twins) for twins in classes])) > 1:
        raise NoLayoutError(f"the classes of equal columns differ in size ({_sizes(sizes)})")
    twins = np.array(classes)
    return graph.on(twins[:: graph.fibre, 0] // graph.fibre), twins


def _finding(core: Tanner, budget: Budget, copies: int, twins: int) -> str:
    """Describe the group that was searched."""
    group = core.group(budget)
    sizes = np.unique(group.orbits, return_counts=True)[1].tolist()
    order = int(np.count_nonzero(group.orbits == 0)) * core.stabilizer(budget)[1]
    what = "the Tanner graph" if copies == 1 else f"each of the Tanner graph's {copies} components"
    what += "" if twins == 1 else f", with each {twins} equal columns taken as one,"
    size = f"order {order}" if order < 10**30 else f"an order of {order.bit_length()} bits"
    orbits = "1 orbit" if len(sizes) == 1 else f"{len(sizes)} orbits"
    return f"the group of {what} has {size} and {orbits} on the qudits ({_sizes(sizes)})"


def _unfolded(
    core: Layout, twins: Array, copies: Array, graph: Tanner, group: Group, one_sided: bool
) -> Layout:
    """Return the layout of the whole graph on a group in which that of the core embeds."""
    joined = len(core.points) == 1 and not one_sided
    each = twins.shape[1] // (2 if joined else 1)
    coset, image, copy = tori.unfold(core.group, each, group)
    row = np.where(coset == 0, core.row[:, image], 0).astype(core.row.dtype)
    if one_sided:
        inner = twins[core.points[0, image], copy]
        mirrored = copies[len(copies) // 2 + coset, inner][group.scale(group.all, -1)]
        points = [copies[coset, inner], graph.turned(mirrored, -2 * mirrored)]
        return Layout(group, np.array(points), np.vstack([row, 0 * row]))
    if joined:
        inner = twins[core.points[:, image], np.array([copy, copy + each])]
        return Layout(group, copies[coset, inner], np.vstack([row, row]))
    return Layout(group, copies[coset, twins[core.points[:, image], copy]], row)


def lay_out(graph: Tanner, torus: Group | None, budget: Budget, steps: float = math.inf) -> Layout:
    """Return a layout in two blocks, on the given torus or a tidy one.

    It raises ``NoLayoutError`` if there is none, and ``UndecidedError`` after runs of ``steps``.
    """
    component, copies, one_sided = _copies(graph, budget)
    core, twins = _without_twins(component)
    room = None if torus is None else tori.invariant_factors(torus.orders)
    blocks = [] if one_sided or core.width % 2 else [2]
    if one_sided or (graph.field.p == 2 and twins.shape[1] % 2 == 0):  # a = b, and -a = a
        blocks.append(1)
    cores = [Core(core, b, lambda f: room is None or tori.embeds(f, room), budget) for b in blocks]
    try:
        layout = first_layout(cores, steps)
    except UndecidedError:
        raise UndecidedError(_finding(core, budget, len(copies), twins.shape[1])) from None
    if layout is not None:
        index = graph.width // 2 // layout.group.size
        group = torus or tori.tidy_torus(tori.invariant_factors(layout.group.orders), index)
        return _unfolded(layout, twins, copies, graph, group, one_sided)
    if graph.fibre > 1 and twins.shape[1] > 1:
        raise UndecidedError  # the core of proportional columns may be constacyclic
    action = "with two orbits" if blocks == [2] else "with the orbits that two blocks need"
    action += "" if torus is None else " and suits the given ring"
    lack = f"it has no abelian subgroup that acts freely {action}"
    if any(core.rejected for core in cores):
        lack = f"no abelian subgroup that acts freely {action} makes them [A B] and [B^T -A^T]"
    raise NoLayoutError(f"{_finding(core, budget, len(copies), twins.shape[1])}, and {lack}")
