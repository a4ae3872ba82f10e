"""Find a two-block code, on any group, that has a given Tanner graph.

Such a code may have no symmetry at all. But its left block L(a) alone is kept by multiplication
with the whole group from the right. So the group is sought among the symmetries of one block,
as a subgroup that acts regularly on the X checks. A failure proves nothing.
"""

import itertools
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.codes.two_block.code import TwoBlockCode
from bbalg.group_algebras.algebra import GroupAlgebra
from bbalg.group_algebras.group import MAX_ORDER
from bbalg.groups import graphs
from bbalg.groups.permutations import PermutationGroup, linked
from bbalg.runtime.budget import Budget, polled
from bbalg.structure.reordering.tanner import Tanner, monic_rows
from bbalg.structure.two_block.gluing import Factor, Gluer
from bbalg.structure.two_block.halves import halves
from bbalg.structure.two_block.naming import named_group
from bbalg.structure.two_block.regular import regular_subgroups

MAX_SUBGROUPS = 8  # that are tried for a part of a block

_Solution = tuple[Array, Array, Array]  # a multiplication table, and the vectors of a and b


def two_block_code(
    field: Field, h_x: Array, h_z: Array, budget: Budget
) -> tuple[TwoBlockCode, Array] | None:
    """Return a code with these checks, and the column of each of its qudits, if one is found."""
    if not has_the_shape(field, h_x, h_z):
        return None
    whole = Tanner.of(field, h_x, h_z)
    components = whole.components()
    if len({len(columns) for columns in components}) > 1:
        return None
    x, z = (_all_checks(field, h[:, components[0]]) for h in (h_x, h_z))
    if x is None or z is None:
        return None
    for solution in _solutions(x, z, budget):
        code = _code(field, *_copies(solution, len(components)))
        columns = _columns(Tanner.of(field, code.hx, code.hz), whole, budget)
        if columns is not None:
            pairs = (code.hx, h_x[:, columns]), (code.hz, h_z[:, columns])
            if not all(linalg.same_span(field, ours, theirs) for ours, theirs in pairs):
                raise AssertionError("the recovered code does not have the given row spaces")
            return code, columns
    return None


def has_the_shape(field: Field, h_x: Array, h_z: Array) -> bool:
    """Return whether there are n / 2 checks of each kind, all of one weight."""
    x = _all_checks(field, h_x)
    z = _all_checks(field, h_z)
    if x is None or z is None or len(x) > MAX_ORDER:
        return False
    weights = np.count_nonzero(np.vstack([x, z]), axis=1)
    return bool(weights.min() == weights.max())


def _all_checks(field: Field, matrix: Array) -> Array | None:
    """Return a row for each group element: the nonzero rows, if need be without repeats."""
    for rows in (matrix[matrix.any(axis=1)], monic_rows(field, matrix)):
        if 0 < 2 * len(rows) == matrix.shape[1]:
            return rows
    return None


def _solutions(h_x: Array, h_z: Array, budget: Budget) -> Iterator[_Solution]:
    """Yield groups and elements that may have these checks, for a connected Tanner graph."""
    splits = [(h_x[:, is_left], h_x[:, ~is_left]) for is_left in halves(h_x != 0, h_z != 0)]
    splits.sort(key=lambda blocks: _parts(blocks[0]).max())  # few parts have few symmetries
    gluer = Gluer()
    for left, right in splits:
        if _parts(left).any():
            yield from _glued_solutions(left, right, gluer, budget)
        else:
            yield from _whole_solutions(left, right, budget)


def _whole_solutions(left: Array, right: Array, budget: Budget) -> Iterator[_Solution]:
    """Yield solutions for a connected left block, whose symmetries hold the whole group."""
    for members in _regular_groups(left, _colours(right), budget):
        a = _element(left, members)
        b = _element(right, members.T)  # row g of the transpose multiplies by g from the left
        if a is not None and b is not None:
            yield members.T, a, b


def _glued_solutions(
    left: Array, right: Array, gluer: Gluer, budget: Budget
) -> Iterator[_Solution]:
    """Yield solutions from the subgroups that the terms of a and those of b generate.

    Each is the group of one connected part of a block. The code depends only on them and their
    intersection, so any group that is their product serves.
    """
    in_left = _parts(left) == 0
    in_right = _parts(right) == 0
    if in_left.sum() * in_right.sum() != len(left) * (in_left & in_right).sum():
        return
    lefts = _subgroups(left, right, in_left, budget)
    rights = _subgroups(right, left, in_right, budget)
    for (by_right, a), (by_left, b) in polled(itertools.product(lefts, rights)):
        if gluer.is_spent:
            return
        first = Factor(by_right.T, np.flatnonzero(in_right[in_left]))
        second = Factor(by_left, np.flatnonzero(in_left[in_right]))
        if glued := gluer.glued(first, second):
            table, places = glued
            spread = np.zeros(len(table), np.int64)
            spread[places] = a
            yield table, spread, np.pad(b, (0, len(table) - len(b)))


def _subgroups(
    block: Array, other: Array, rows: Array, budget: Budget
) -> list[tuple[Array, Array]]:
    """Return a few regular groups of one connected part of a block, each with its element."""
    part = block[np.ix_(rows, block[rows].any(axis=0))]
    groups = _regular_groups(part, _colours(other)[np.ix_(rows, rows)], budget)
    pairs = ((members, _element(part, members)) for members in groups)
    found = ((members, element) for members, element in pairs if element is not None)
    return list(itertools.islice(found, MAX_SUBGROUPS))


def _parts(block: Array) -> Array:
    """Number the classes of rows that shared columns join, and return the class of each row."""
    columns, rows = np.nonzero(block.T)
    together = np.flatnonzero(columns[1:] == columns[:-1])
    least = linked(len(block), rows[together], rows[together + 1])
    return np.unique(least, return_inverse=True)[1]


def _colours(block: Array) -> Array:
    """Colour each pair of rows by how a block joins them.

    Multiplication from the left keeps the right block, so its colour of (g, g h) depends on h
    alone. Likewise, so does the left block's colour of (g, h g).
    """
    parts = _parts(block)
    colours = np.equal.outer(parts, parts).astype(np.int16)
    for rows in map(np.flatnonzero, polled(block.T)):
        colours[np.ix_(rows, rows)] += 1
    np.fill_diagonal(colours, -1)
    return colours


def _regular_groups(block: Array, colours: Array, budget: Budget) -> Iterator[Array]:
    """Yield regular groups of permutations of the rows that keep the set of columns."""
    size = len(block)
    pattern = [(block.T != 0).astype(np.uint8)]
    group = PermutationGroup(size, graphs.matrix_automorphisms(pattern, budget))
    if group.orbits.any():
        return
    fixing = graphs.matrix_automorphisms(pattern, budget, np.arange(size) == 0)
    yield from regular_subgroups(group, PermutationGroup(size, fixing), colours)


def _element(block: Array, translations: Array) -> Array | None:
    """Return the element whose translates are the block's columns, as row 0 has its entries."""
    unused = defaultdict(list)
    for column, entries in enumerate(block.T):
        unused[np.flatnonzero(entries).tobytes()].append(column)
    support = np.flatnonzero(block[:, block[0].argmax()])
    element = np.zeros(len(block), np.int64)
    for translate in polled(translations[:, support]):
        equal_columns = unused[np.sort(translate).tobytes()]
        if not equal_columns:
            return None
        column = equal_columns.pop()
        element[support[translate == 0]] = block[0, column]
    return element


def _copies(solution: _Solution, count: int) -> _Solution:
    """Multiply the group by a cyclic one, which repeats the code so many times."""
    table, a, b = solution
    size = len(table)
    cyclic = np.add.outer(range(count), range(count)) % count
    product = size * cyclic[:, None, :, None] + table[None, :, None, :]
    padding = 0, size * (count - 1)
    return product.reshape(size * count, -1), np.pad(a, padding), np.pad(b, padding)


def _code(field: Field, table: Array, a: Array, b: Array) -> TwoBlockCode:
    group, elements = named_group(table)
    algebra = GroupAlgebra(group, field.q)
    unit = field.inv(int(a[0]))
    return TwoBlockCode(*(algebra.from_vector(f[elements]).scaled(unit) for f in (a, b)))


def _columns(ours: Tanner, theirs: Tanner, budget: Budget) -> Array | None:
    """Return an isomorphism of two Tanner graphs whose components are all alike, or None."""
    columns = np.empty(ours.width, np.int64)
    sources = ours.components()
    targets = theirs.components()
    if list(map(len, sources)) != list(map(len, targets)):
        return None
    for source, target in polled(zip(sources, targets, strict=True)):
        images = ours.on(source).isomorphism(theirs.on(target), budget)
        if images is None:
            return None
        columns[source] = target[images]
    return columns
