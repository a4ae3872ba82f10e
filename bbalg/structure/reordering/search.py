"""Find the BB code that two matrices hold in any order, or say what rules one out."""

import contextlib
import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.css.code import CSSCode
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError, LimitError, OutOfTime
from bbalg.structure import shifts
from bbalg.structure.fitting import NoBBCode
from bbalg.structure.reordering import light_rows, tori
from bbalg.structure.reordering.cores import Layout, UndecidedError
from bbalg.structure.reordering.layouts import NoLayoutError, lay_out
from bbalg.structure.reordering.tanner import Tanner

MAX_POINTS = 6000  # n (q - 1), up to which scalars on the columns are sought

MAX_STEPS = 64_000  # of the longest run, where no time-out says how long to go on
SIDE_STEPS = 2000  # the same on rows that were not given, where a failure proves nothing

NONE = "this is no BB code in any order of the columns"


def require_two_block_spaces(field: Field, h_x: Array, h_z: Array) -> None:
    """Refuse row spaces that no BB code has, whichever rows span them."""
    try:
        CSSCode(h_x, h_z, field.q)
    except (LimitError, OutOfTime):
        raise
    except BBAlgError as clash:
        raise NoBBCode(f"{NONE}: {clash}") from None
    x_rank = linalg.rank(field, h_x)
    z_rank = linalg.rank(field, h_z)
    if x_rank != z_rank:
        raise NoBBCode(
            f"{NONE}: H_X has rank {x_rank} and H_Z has rank {z_rank}, "
            "but those of a BB code are equal"
        )


def _scalings(graph: Tanner) -> Iterator[Tanner]:
    """Yield the graph, and then that in which columns may be scaled."""
    yield graph
    if graph.field.q > 2 and graph.width * (graph.field.q - 1) <= MAX_POINTS:
        yield replace(graph, fibre=graph.field.q - 1)


def _layout(given: Tanner, ring: Ring | None, budget: Budget) -> tuple[Tanner, Layout]:
    """Try the given rows, and then light words of their spans; each without scalars first."""
    torus = None if ring is None else ring.group
    most_steps = MAX_STEPS if math.isinf(budget.remaining) else math.inf
    failures = []
    for graph in _scalings(given):
        try:
            return graph, lay_out(graph, torus, budget, most_steps)
        except (NoLayoutError, UndecidedError) as failure:
            failures.append(failure)
    if not light_rows.looks_complete(given):
        for graph in chain.from_iterable(map(_scalings, light_rows.completions(given))):
            with contextlib.suppress(NoLayoutError, UndecidedError):
                return graph, lay_out(graph, torus, budget, SIDE_STEPS)

    plain, *scaled = failures
    if isinstance(plain, UndecidedError):
        raise UndecidedError(
            f"no BB code was found, but none is ruled out: {plain}, and has too many subgroups "
            "to try them all; with a timeout, the search goes on for that long"
        )
    scalars = ""
    if given.field.q > 2:
        proved = scaled and isinstance(scaled[0], NoLayoutError)
        verdict = "do not help" if proved else "are not ruled out"
        scalars = f" (scalars on the columns {verdict})"
    raise NoBBCode(
        f"there is no order in which these rows are those of a BB code{scalars}: {plain}. "
        "This is about the Tanner graph of these rows: if checks are missing or replaced by sums, "
        "the code may still be one"
    )


def _tidied(layout: Layout, convention: str) -> Layout:
    """Return the layout whose row holds the coefficients of a and b, with low exponents."""
    group = layout.group
    points = layout.points.copy()
    row = layout.row.copy()
    supports = [np.flatnonzero(half) for half in row]
    for block, table in enumerate(tori.lowering(group, supports)):
        points[block, table] = layout.points[block]
        row[block, table] = layout.row[block]
    # The paper's matrices are those of the other convention, with each monomial inverted.
    order = group.all if convention == "ibm" else group.scale(group.all, -1)
    return Layout(group, points[:, order], row)


def confirm(code: BBCode, convention: str, h_x: Array, h_z: Array) -> None:
    """Make sure that the code's checks span the same spaces as the matrices."""
    for row, h in zip(shifts.first_rows(code, convention), (h_x, h_z), strict=True):
        if not linalg.same_span(code.ring.field, np.vstack(list(shifts.dense_rows(row))), h):
            raise AssertionError("the recovered code does not have the given row spaces")


def reorder(
    field: Field, h_x: Array, h_z: Array, ring: Ring | None, convention: str, budget: Budget
) -> tuple[BBCode, Array, Array]:
    """Return the code, and for each of its qudits a column of the matrices and a scalar."""
    given = Tanner.of(field, h_x, h_z)
    graph, layout = _layout(given, ring, budget)
    layout = _tidied(layout, convention)
    ring = ring or Ring(*layout.group.orders, q=field.q)
    first_entry = int(layout.row[layout.row != 0][0])
    unit = field.inv(first_entry)
    code = BBCode(*(ring.from_vector(field.mul(half, unit)) for half in layout.row))
    points = layout.points.ravel()
    x, z, scales = replace(graph, x=h_x, z=h_z).at(points)
    columns = points // graph.fibre
    if len(np.unique(columns)) != given.width:
        raise AssertionError("the recovered columns are no permutation")
    confirm(code, convention, x, z)
    return code, columns, scales
