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

_SIZES_SHOWN = 4
_LONGEST_ORDER = 10**30  # that a message writes out


class NoLayoutError(Exception):
    """A proof that no order makes the rows those of a BB code. Its text is what was found."""


def _sizes(sizes: Sequence[int]) -> str:
    """Return the largest sizes with their numbers, for a message."""
    counts = sorted(Counter(sizes).items(), reverse=True)
    parts = [f"{count} of size {size}" for size, count in counts[:_SIZES_SHOWN]]
    if len(counts) > _SIZES_SHOWN:
        parts.append("and smaller ones")
    return ", ".join(parts)


def _copies(graph: Tanner, budget: Budget) -> tuple[Tanner, Array, bool]:
    """Return a component, the points of each copy of it, and whether it has one kind of check."""
    components = [(graph.on(columns), columns) for columns in polled(graph.components())]
    components.sort(key=lambda component: len(component[0].x) == 0)  # those with X checks first
    parts = [part for part, _ in components]
    sizes = _sizes([part.width for part in parts])
    found = f"the Tanner graph has {len(parts)} components ({sizes})"

    only_x = sum(len(part.x) > 0 and len(part.z) == 0 for part in parts)
    only_z = sum(len(part.x) == 0 and len(part.z) > 0 for part in parts)
    one_sided = only_x == only_z == len(parts) / 2
    if one_sided:
        parts = [part.one_sided() for part in parts]
    elif not all(len(part.x) and len(part.z) for part in parts):
        raise NoLayoutError(f"{found}, and not all of them hold checks of both kinds")

    points = [graph.points(columns) for _, columns in components]
    for i in range(1, len(parts)):
        images = parts[0].isomorphism(parts[i], budget)
        if images is None:
            raise NoLayoutError(f"{found}, which are not all alike")
        points[i] = points[i][images]
    return parts[0], np.array(points), one_sided


def _without_twins(graph: Tanner) -> tuple[Tanner, Array]:
    """Return the graph of the distinct columns, and the twins of each of its points."""
    classes = graph.twins()
    sizes = [len(twins) for twins in classes]
    if len(set(sizes)) > 1:
        raise NoLayoutError(f"the classes of equal columns differ in size ({_sizes(sizes)})")
    twins = np.array(classes)
    columns = twins[:: graph.fibre, 0] // graph.fibre  # one of each class
    return graph.on(columns), twins


def _finding(core: Tanner, budget: Budget, copies: int, twins: int) -> str:
    """Describe the group that was searched."""
    group = core.group(budget)
    sizes = np.unique(group.orbits, return_counts=True)[1].tolist()
    _, stabilizer_order = core.stabilizer(budget)
    order = int(np.count_nonzero(group.orbits == 0)) * stabilizer_order
    what = "the Tanner graph" if copies == 1 else f"each of the Tanner graph's {copies} components"
    if twins > 1:
        what += f", with each {twins} equal columns taken as one,"
    size = f"order {order}" if order < _LONGEST_ORDER else f"an order of {order.bit_length()} bits"
    orbits = "1 orbit" if len(sizes) == 1 else f"{len(sizes)} orbits"
    return f"the group of {what} has {size} and {orbits} on the qudits ({_sizes(sizes)})"


def _unfolded(
    core: Layout, twins: Array, copies: Array, graph: Tanner, group: Group, one_sided: bool
) -> Layout:
    """Return the layout of the whole graph on a group in which that of the core embeds."""
    # With a = b, each column of the left block equals one of the right, so the core has one block.
    blocks_are_joined = len(core.points) == 1 and not one_sided
    twins_a_block = twins.shape[1] // 2 if blocks_are_joined else twins.shape[1]
    # For each monomial: its component, its monomial in the core, and which of the twins it is.
    component, image, twin = tori.unfold(core.group, twins_a_block, group)
    row = np.where(component == 0, core.row[:, image], 0).astype(core.row.dtype)
    if one_sided:  # b = 0: the right block holds the copies with Z checks, inverted
        inner = twins[core.points[0, image], twin]
        left = copies[component, inner]
        right = copies[len(copies) // 2 + component, inner][group.scale(group.all, -1)]
        right = graph.turned(right, -2 * right)  # the scalar w^i becomes w^-i
        return Layout(group, np.array([left, right]), np.vstack([row, np.zeros_like(row)]))
    if blocks_are_joined:
        inner = twins[core.points[:, image], np.array([twin, twin + twins_a_block])]
        return Layout(group, copies[component, inner], np.vstack([row, row]))
    inner = twins[core.points[:, image], twin]
    return Layout(group, copies[component, inner], row)


def lay_out(graph: Tanner, torus: Group | None, budget: Budget, steps: float = math.inf) -> Layout:
    """Return a layout in two blocks, on the given torus or a tidy one.

    It raises ``NoLayoutError`` if there is none, and ``UndecidedError`` after runs of ``steps``.
    """
    component, copies, one_sided = _copies(graph, budget)
    core, twins = _without_twins(component)
    torus_factors = None if torus is None else tori.invariant_factors(torus.orders)

    def fits(factors: tori.Factors) -> bool:
        return torus_factors is None or tori.embeds(factors, torus_factors)

    blocks = []  # the numbers of blocks that the core may have
    if not one_sided and core.width % 2 == 0:
        blocks.append(2)
    if one_sided or (graph.field.p == 2 and twins.shape[1] % 2 == 0):  # a = b, and -a = a
        blocks.append(1)
    cores = [Core(core, count, fits, budget) for count in blocks]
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
    if torus is not None:
        action += " and suits the given ring"
    lack = f"it has no abelian subgroup that acts freely {action}"
    if any(core.rejected for core in cores):
        lack = f"no abelian subgroup that acts freely {action} makes them [A B] and [B^T -A^T]"
    raise NoLayoutError(f"{_finding(core, budget, len(copies), twins.shape[1])}, and {lack}")
