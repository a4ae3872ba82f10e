"""Plots with matplotlib. Each draws on ``ax``, or on a new figure, and returns the axes."""

import itertools
import warnings
from collections.abc import Iterable
from typing import TYPE_CHECKING, Annotated, Any

import numpy as np

from bbalg.algebra.element import Element, ElementLike
from bbalg.algebra.field import Array
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.orbits import OrbitSet
from bbalg.algebra.polynomial import format_terms
from bbalg.algebra.ring import Ring
from bbalg.codes.atlas import Atlas, AtlasRow, shipped
from bbalg.codes.code import BBCode
from bbalg.codes.operators import Operator, as_pair
from bbalg.css.light.counts import LogicalOrbit
from bbalg.cyclic import CodeLattice, code_lattice
from bbalg.cyclic.certificates import BCH, Certificate, HartmannTzeng, Roos, Strips
from bbalg.minweight.distance import Distance
from bbalg.present import palette
from bbalg.present.notation import formula, parameters
from bbalg.runtime.arguments import Takes, checked
from bbalg.runtime.errors import BBAlgError, BBAlgWarning, LimitError

if TYPE_CHECKING:
    from matplotlib.axes import Axes
else:
    Axes = Annotated[object, Takes("axes of matplotlib", lambda value: hasattr(value, "imshow"))]

__all__ = ["atlas", "check", "dimensions", "lattice", "operator", "orbits", "regions", "staircase"]

MAX_POINTS = 10**6
MAX_CODES = 128
MAX_TORI = 10**4

BLOCK_STYLES = (("left block", palette.BLUE, "o"), ("right block", palette.ORANGE, "s"))

# For the drawing of a check.
MAX_EDGES = 1000
MAX_NAMED_TERMS = 24
MAX_GRID_REACH = 32
MAX_ASPECT = 6  # a longer picture is stretched across
OBLIQUE = 0.45  # the length of a step in a third variable
EDGE_BEND = 0.15
QUDIT_OFFSETS = {"X": ((0.5, 0), (0, 0.5)), "Z": ((0, -0.5), (-0.5, 0))}  # of each block


def _axes(ax: Any, width: float, height: float) -> Any:
    try:
        from matplotlib import pyplot
    except ImportError:
        raise BBAlgError("plots need the extra 'notebook': pip install '.[notebook]'") from None
    scale = min(0.6, 8 / width, 7 / height)
    size = max(width * scale, 2.5) + 2.8, max(height * scale, 0.8) + 1.2
    return ax or pyplot.subplots(figsize=size, layout="constrained")[1]


def _whole_ticks(ax: Any, names: Iterable[str]) -> None:
    from matplotlib.ticker import MaxNLocator

    for axis, name in zip((ax.xaxis, ax.yaxis), names, strict=True):
        axis.set_major_locator(MaxNLocator("auto", integer=True, min_n_ticks=1))
        axis.set_label_text(name)


def _write(ax: Any, labels: Array) -> None:
    size = min(9, 330 / max(labels.shape) / max(2, *map(len, labels.flat)))
    for (i, j), label in np.ndenumerate(labels):
        ax.text(i, j, label, ha="center", va="center", fontsize=size)


def _legend(ax: Any) -> None:
    ax.legend(loc="upper left", bbox_to_anchor=(1.02, 1), frameon=False, borderaxespad=0)


def _draw(ax: Any, shown: palette.Picture) -> Any:
    width, height = shown.cells.shape
    ax = _axes(ax, width, height)
    from matplotlib.colors import to_rgb

    colours = np.array([to_rgb(f"#{colour}") for colour in shown.colours])
    aspect = "equal" if max(width, height) <= 25 * min(width, height) else "auto"
    ax.imshow(colours[shown.cells.T], origin="lower", interpolation="nearest", aspect=aspect)
    if max(width, height) <= 64:
        ax.vlines(np.arange(width) + 0.5, -0.5, height - 0.5, "white", linewidth=0.8)
        ax.hlines(np.arange(height) + 0.5, -0.5, width - 0.5, "white", linewidth=0.8)
    if shown.labels is not None:
        _write(ax, shown.labels)
    for colour, name in shown.legend:
        ax.scatter([], [], 90, f"#{colour}", marker="s", edgecolors="grey", label=f"${name.latex}$")
    ax.set(xlim=(-0.5, width - 0.5), ylim=(-0.5, height - 0.5))
    _whole_ticks(ax, shown.axes)
    return ax


@checked
def orbits(ring: Ring | OrbitSet | BBCode, ax: Axes | None = None) -> Axes:
    """Draw the Frobenius orbits of a ring, or a set of them; equal numbers mark one orbit.

    Args:
        ring: A ring, a code on it, or a set of its orbits.
        ax: The axes of matplotlib to draw on; by default, those of a new figure.
    """
    ring = ring.ring if isinstance(ring, BBCode) else ring
    ax = _draw(ax, palette.picture(ring, MAX_POINTS))
    ax.set_title(f"{ring.grid.field.q}-Frobenius orbits")
    return ax


def _certified_points(certificate: Certificate, orders: tuple[int, ...]) -> Array:
    marked = np.zeros(orders, bool)
    if isinstance(certificate, Strips):
        for axis, (start, step, length) in enumerate(certificate.runs):
            np.moveaxis(marked, axis, 0)[(start + step * np.arange(length)) % orders[axis]] = True
        return marked
    if isinstance(certificate, BCH):
        moves = [0]
    elif isinstance(certificate, HartmannTzeng):
        moves = [i * certificate.jump for i in range(certificate.repeats + 1)]
    elif isinstance(certificate, Roos):
        moves = [i * certificate.jump for i in certificate.offsets]
    else:
        raise BBAlgError("only strips and runs can be drawn: use strip_bound or bch_bound")
    start, step, length = certificate.run
    exponents = start + np.add.outer(moves, step * np.arange(length))
    marked[tuple(exponents % n for n in orders)] = True
    return marked


@checked
def regions(code: BBCode, certificate: Certificate | None = None, ax: Axes | None = None) -> Axes:
    """Draw the four regions, and the zeros that a certificate of strips or runs rests on.

    Args:
        code: The code whose regions are drawn.
        certificate: A bound from runs or strips, whose zeros are marked.
        ax: The axes of matplotlib to draw on; by default, those of a new figure.
    """
    grid = code.ring.grid
    ax = _draw(ax, palette.picture(code, MAX_POINTS))
    if certificate is not None:
        points = np.argwhere(palette.flattened(grid, _certified_points(certificate, grid.orders)))
        ax.scatter(
            *points.T, 18, "black", marker="x", label=f"{certificate.name} {certificate.bound}"
        )
    lengths = "" if code.ring.is_semisimple else "\nlengths of R/<a>, R/<b>, R/<a,b>"
    ax.set_title(f"Regions of the {parameters(code).text} code{lengths}")
    _legend(ax)
    return ax


@checked
def staircase(ideal: Ideal, order: str = "lex", ax: Axes | None = None) -> Axes:
    """Draw the standard monomials of an ideal in two variables, and its leading monomials.

    Args:
        ideal: An ideal of a ring in two variables.
        order: The monomial order, as for ``Ideal.groebner_basis``.
        ax: The axes of matplotlib to draw on; by default, those of a new figure.
    """
    if len(ideal.ring.names) != 2:
        raise BBAlgError("a staircase is drawn for two variables")
    leads = np.array([g.leading_monomial for g in ideal.groebner_basis(order)])
    cells = np.zeros(leads.max(axis=0) + 2, int)
    cells[tuple(ideal.standard_exponents(order).T)] = 1
    first, second = ideal.ring.names
    names = f"exponent of {first}", f"exponent of {second}"
    ax = _draw(ax, palette.Picture(cells, (palette.PALE, palette.SKY), None, [], names))
    ax.scatter([], [], 90, f"#{palette.SKY}", marker="s", label="standard")
    ax.scatter(*leads.T, 60, f"#{palette.VERMILION}", label="leading")
    ax.set_title(f"Staircase ({order}), codimension {ideal.codim}")
    _legend(ax)
    return ax


@checked
def lattice(ring: Ring | CodeLattice, ax: Axes | None = None) -> Axes:
    """Draw the Hasse diagram of all ideals; a node has its number in the lattice and dimension.

    Args:
        ring: A ring, or the lattice of its ideals.
        ax: The axes of matplotlib to draw on; by default, those of a new figure.
    """
    found = ring if isinstance(ring, CodeLattice) else code_lattice(ring)
    if len(found) > MAX_CODES:
        raise LimitError(f"a drawing of a lattice is limited to {MAX_CODES} ideals")
    heights = np.zeros(len(found), int)
    for low, high in found.edges:
        heights[high] = heights[low] + 1
    counts = np.bincount(heights)
    ranks = np.array([np.count_nonzero(heights[:i] == h) for i, h in enumerate(heights)])
    places = np.column_stack([(ranks + 0.5) / counts[heights], heights])
    ax = _axes(ax, 2 * counts.max(), 2 * len(counts))
    for edge in found.edges:
        ax.plot(*places[list(edge)].T, color=f"#{palette.GREY}", linewidth=0.8)
    box = {"boxstyle": "round", "facecolor": f"#{palette.SKY}", "edgecolor": "none"}
    for i, (code, place) in enumerate(zip(found, places, strict=True)):
        size = 9 if counts.max() <= 10 else 5
        ax.text(*place, f"#{i}\nk={code.k}", ha="center", va="center", bbox=box, fontsize=size)
    ax.set(xlim=(0, 1), ylim=(-0.5, len(counts) - 0.5), title=f"The {len(found)} ideals")
    ax.axis("off")
    return ax


@checked
def operator(
    code: BBCode, support: Operator | LogicalOrbit | Distance, ax: Axes | None = None
) -> Axes:
    """Draw an operator, a pair or a vector, on the torus; above F_2, with its values.

    Args:
        code: The code on whose torus the operator is drawn.
        support: The operator, as a pair of polynomials or a vector of length n. Of an orbit of
            logicals, the representative is drawn, and of a distance, the witness.
        ax: The axes of matplotlib to draw on; by default, those of a new figure.
    """
    ring = code.ring
    if isinstance(support, LogicalOrbit):
        support = support.representative
    elif isinstance(support, Distance):
        if support.witness is None:
            raise BBAlgError("this distance has no witness to draw")
        support = support.witness
    # The monomials x^i y^j below the diagonal of the lattice's Hermite basis tile a twisted torus.
    box = tuple(row[i] for i, row in enumerate(ring.lattice))
    indices = ring.group.from_exponents(np.moveaxis(np.indices(box), 0, -1)).reshape(box[0], -1)
    vertical = f"exponent of {', '.join(ring.names[1:])}" if len(box) > 1 else ""
    names = f"exponent of {ring.names[0]}", vertical
    ax = _draw(ax, palette.Picture(np.zeros_like(indices), (palette.PALE,), None, [], names))
    halves = as_pair(ring, support)
    for half, (name, colour, marker), offset in zip(halves, BLOCK_STYLES, (-0.2, 0.2), strict=True):
        values = half.to_vector()[indices]
        places = np.argwhere(values)
        ax.scatter(*(places + offset).T, 70, f"#{colour}", marker=marker, label=name)
        if ring.q > 2:
            style = {"ha": "center", "va": "center", "fontsize": 6, "color": "white"}
            for i, j in places:
                ax.text(i + offset, j + offset, values[i, j], **style)
    ax.set_title(f"An operator of weight {sum(half.weight for half in halves)}")
    _legend(ax)
    return ax


def _unwrapped(half: Element) -> Array:
    """Return the exponents of the terms, each moved around the torus to lie nearest the origin."""
    ring = half.ring
    exponents = ring.group.exponents(half.support)
    if ring.is_twisted:
        return exponents
    return np.where(2 * exponents > ring.orders, exponents - ring.orders, exponents)


def _in_plane(exponents: Array) -> Array:
    """Return places in the plane. Variables after the second point in oblique directions."""
    count = exponents.shape[1]
    angles = np.linspace(0, np.pi / 2, count)[1:-1]
    oblique = [(OBLIQUE * np.cos(angle), OBLIQUE * np.sin(angle)) for angle in angles]
    return exponents @ np.array([(1, 0), (0, 1), *oblique])[:count]


def _edge(ax: Any, place: Array, colour: str) -> None:
    """Join the origin to a place. A long edge is bent, so that it hides no shorter one."""
    from matplotlib.patches import FancyArrowPatch

    bend = EDGE_BEND if np.hypot(*place) > 1 else 0
    style = {"arrowstyle": "-", "connectionstyle": f"arc3,rad={bend}", "shrinkA": 0, "shrinkB": 0}
    ax.add_patch(FancyArrowPatch((0, 0), tuple(place), color=f"#{colour}", zorder=2, **style))


def _name_terms(ax: Any, half: Element, places: Array) -> None:
    ring = half.ring
    for exponents, value, place in zip(_unwrapped(half), half.coefficients, places, strict=True):
        term = format_terms(ring.names, [(exponents.tolist(), ring.field.format(value))])
        name = f"${formula(term, ring.names).latex}$"
        ax.annotate(name, place, (5, 5), textcoords="offset points", fontsize=9)


@checked
def check(code: BBCode | AtlasRow, kind: str = "X", ax: Axes | None = None) -> Axes:
    """Draw one X or Z check in the centre, with an edge to each of its qudits.

    The torus is unwrapped, so each qudit is drawn at its nearest copy. As in the toric code, the
    qudits of the left block lie on horizontal edges of the grid, and the others on vertical ones.
    A qudit is labelled with its term in the check: its monomial, times the check's entry there.

    Args:
        code: The code whose check is drawn. A row of the atlas is drawn on its twisted torus.
        kind: "X" or "Z".
        ax: The axes of matplotlib to draw on; by default, those of a new figure.
    """
    if kind not in ("X", "Z"):
        raise BBAlgError("the kind of a check is 'X' or 'Z'")
    if isinstance(code, AtlasRow):
        code = code.twisted_code or code.code
    x_checks, z_checks = code.check_modules()
    module = x_checks if kind == "X" else z_checks
    halves = module.first, module.second
    weight = sum(half.weight for half in halves)
    if weight > MAX_EDGES:
        raise LimitError(f"a drawing of a check is limited to weight {MAX_EDGES}, not {weight}")
    offsets = QUDIT_OFFSETS[kind]
    places = [_in_plane(_unwrapped(h)) + shift for h, shift in zip(halves, offsets, strict=True)]
    reach = np.abs(np.vstack([*places, (1, 1)])).max(axis=0) + 1
    ax = _axes(ax, *2 * reach)
    if reach.max() <= MAX_GRID_REACH:
        first = 0 if kind == "X" else 0.5  # an X check is a vertex, and a Z check is a face
        lines = np.arange(-MAX_GRID_REACH, MAX_GRID_REACH + 1) + first
        ax.vlines(lines, -reach[1], reach[1], f"#{palette.PALE}", zorder=0)
        ax.hlines(lines, -reach[0], reach[0], f"#{palette.PALE}", zorder=0)
    ax.scatter(0, 0, 110, "black", marker="D", label=f"{kind} check", zorder=3)
    for half, points, (name, colour, marker) in zip(halves, places, BLOCK_STYLES, strict=True):
        for place in points:
            _edge(ax, place, colour)
        ax.scatter(*points.T, 70, f"#{colour}", marker=marker, label=name, zorder=3)
        if weight <= MAX_NAMED_TERMS:
            _name_terms(ax, half, points)
    ax.set(xlim=(-reach[0], reach[0]), ylim=(-reach[1], reach[1]))
    ax.set_aspect("equal" if reach.max() <= MAX_ASPECT * reach.min() else "auto")
    _whole_ticks(ax, [*code.ring.names, ""][:2])
    ax.set_title(f"The {kind} check, of weight {weight}")
    _legend(ax)
    return ax


@checked
def dimensions(
    a: ElementLike,
    b: ElementLike,
    ls: Iterable[int],
    ms: Iterable[int],
    q: int = 2,
    ax: Axes | None = None,
) -> Axes:
    """Draw k of the same two polynomials on every torus of a range of l and m.

    Args:
        a, b: The polynomials, best as text.
        ls, ms: The values of l, and those of m.
        q: The size of the field.
        ax: The axes of matplotlib to draw on; by default, those of a new figure.
    """
    sides = [list(itertools.islice(values, MAX_TORI + 1)) for values in (ls, ms)]
    if not 0 < len(sides[0]) * len(sides[1]) <= MAX_TORI:
        raise LimitError(f"the plot takes from 1 to {MAX_TORI} tori")
    with warnings.catch_warnings(action="ignore", category=BBAlgWarning):  # on small tori
        rings = [[Ring(first, second, q=q) for second in sides[1]] for first in sides[0]]
        table = np.array([[BBCode(ring(a), ring(b)).k for ring in row] for row in rings])
    ax = _axes(ax, *table.shape)
    image = ax.imshow(np.ma.masked_equal(table.T, 0), origin="lower", cmap="cividis")
    if max(table.shape) <= 32:
        for (i, j), k in np.ndenumerate(table):
            colour = "black" if image.norm(k) > 0.5 else "white"
            ax.text(i, j, k or "", ha="center", va="center", fontsize=7, color=colour)
    for axis, values, name in zip((ax.xaxis, ax.yaxis), sides, "lm", strict=True):
        step = len(values) // 20 + 1
        axis.set_ticks(range(0, len(values), step), values[::step])
        axis.set_label_text(name)
    ax.figure.colorbar(image, ax=ax, label="k (white: 0)", shrink=0.8)
    return ax


@checked
def atlas(table: Atlas | None = None, ax: Axes | None = None) -> Axes:
    """Draw k d^2 / n against n for the atlas or a part of it, and name the last records.

    Args:
        table: A part of the atlas; by default, all of it.
        ax: The axes of matplotlib to draw on; by default, those of a new figure.
    """
    rows = (shipped() if table is None else table).rows
    ax = _axes(ax, 12, 7)
    records = [
        row for row in rows if all(r.merit < row.merit for r in rows if r.n <= row.n and r != row)
    ]
    bands = [
        ("k = 4, 6", range(8), palette.SKY, "o"),
        ("k = 8, 10", range(8, 12), palette.ORANGE, "s"),
        ("k = 12, 14", range(12, 16), palette.BLUE, "D"),
        ("k > 14", range(16, 10**6), palette.VERMILION, "^"),
    ]
    for label, ks, colour, marker in bands:
        if points := [(row.n, float(row.merit)) for row in rows if row.k in ks]:
            ax.scatter(*np.transpose(points), 16, f"#{colour}", marker=marker, label=label)
    if records:
        steps = [*((row.n, row.merit) for row in records), (rows[-1].n, records[-1].merit)]
        style = {"color": f"#{palette.GREY}", "linewidth": 0.8, "zorder": 0}
        ax.step(*np.array(steps, float).T, where="post", label="best so far", **style)
        _legend(ax)
    for row in records[-6:]:
        name = f"[[{row.n},{row.k},{row.d_lower}]]"
        place = (row.n, float(row.merit))
        ax.annotate(name, place, (-4, 2), textcoords="offset points", ha="right", fontsize=8)
    ax.set(xlabel="$n$", ylabel="$k d^2 / n$", title="The best weight-6 code for each n and k")
    return ax
