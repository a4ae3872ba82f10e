"""Colours that stay distinct with colour blindness (Okabe and Ito), and grids to colour."""

from typing import Any, NamedTuple

import numpy as np

from bbalg import spectral
from bbalg.algebra.field import Array
from bbalg.algebra.orbits import Grid, OrbitSet
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.present.document import Math
from bbalg.present.notation import REGION_NAMES
from bbalg.runtime.errors import BBAlgError, LimitError, brief

ORANGE = "E69F00"
SKY = "56B4E9"
GREEN = "009E73"
YELLOW = "F0E442"
BLUE = "0072B2"
VERMILION = "D55E00"
PURPLE = "CC79A7"
GREY = "999999"
PALE = "EEEEEE"
CYCLE = (GREY, ORANGE, SKY, GREEN, YELLOW, VERMILION, PURPLE, PALE)

MAX_LABELLED_SIDE = 32  # above this, cells are too small for a number


class Picture(NamedTuple):
    """A coloured grid: each cell holds an index into ``colours``, and perhaps a label."""

    cells: Array
    colours: tuple[str, ...]
    labels: Array | None
    legend: list[tuple[str, Math]]
    axes: tuple[str, str]


def flattened(grid: Grid, values: Array) -> Array:
    """Return values on the grid as rows i and columns j; further variables go side by side."""
    return values.reshape(grid.orders[0], -1)


def _axes(grid: Grid) -> tuple[str, str]:
    return "i", ("", "j", "(j, k)")[min(len(grid.orders) - 1, 2)]


def picture(value: Any, limit: int) -> Picture:
    """Return the orbits of a ring, a set of orbits, or the regions of a code, on the grid."""
    if isinstance(value, BBCode):
        return _code_picture(value, limit)
    if not isinstance(value, Ring | OrbitSet | spectral.Regions):
        raise BBAlgError(f"a grid shows a ring, a set of orbits or a code, not {brief(value)}")
    grid = value.zeros_a.grid if isinstance(value, spectral.Regions) else value.grid
    if grid.group.size > limit:
        raise LimitError(f"this picture is limited to grids of {limit} points")
    if isinstance(value, spectral.Regions):
        parts = value.by_name()
        colours = (VERMILION, SKY, YELLOW, PALE)
        cells = np.argmax([part.mask for part in parts.values()], axis=0)
        legend = [
            (colour, REGION_NAMES[name][0]) for colour, name in zip(colours, parts, strict=True)
        ]
        return Picture(flattened(grid, cells), colours, None, legend, _axes(grid))
    shown = flattened(grid, (value.orbits() if isinstance(value, Ring) else value).mask)
    numbers = flattened(grid, grid.labels)
    labels = (
        np.where(shown, numbers.astype(str), "") if max(shown.shape) <= MAX_LABELLED_SIDE else None
    )
    cells = np.where(shown, numbers % len(CYCLE), len(CYCLE))
    return Picture(cells, (*CYCLE, "FFFFFF"), labels, [], _axes(grid))


def _code_picture(code: BBCode, limit: int) -> Picture:
    """With repeated roots, a zero shows the lengths of R/<a>, R/<b> and R/<a, b>."""
    shown = picture(spectral.Regions(*map(spectral.reduced_zero_set, (code.a, code.b))), limit)
    if code.ring.is_semisimple or max(shown.cells.shape) > MAX_LABELLED_SIDE:
        return shown
    grid = code.ring.grid
    labels = np.full(grid.orders, "", object)
    for zero in code.multiplicities():
        for point in zero.orbit:
            labels[point] = f"{zero.length_a},{zero.length_b},{zero.length}"
    return shown._replace(labels=flattened(grid, labels))
