"""The orbit grid as a TikZ picture."""

from typing import Any

import numpy as np

from bbalg.present.palette import picture

MAX_POINTS = 4096  # TeX's memory holds about this many cells
LEAST_LABELLED_CELL = 0.28  # centimetres
GRID_CENTIMETRES = {"page": 9.0, "column": 5.0}  # the rest of the line is for the axis and legend


def tikz_picture(value: Any, line: str = "page") -> str:
    """Return the orbits of a ring, or the regions of a code; equal numbers mark one orbit."""
    cells, colours, labels, legend, axes = picture(value, MAX_POINTS)
    width, height = cells.shape
    unit = min(0.7, GRID_CENTIMETRES[line] / width, 15 / height)
    if unit < LEAST_LABELLED_CELL:
        labels = None
    lines = [rf"\begin{{tikzpicture}}[x={unit:.3f}cm,y={unit:.3f}cm,font=\tiny,inner sep=1pt]"]
    lines += [rf"\definecolor{{c{colour}}}{{HTML}}{{{colour}}}" for colour in colours]
    for (i, j), cell in np.ndenumerate(cells):
        label = "" if labels is None else f" node[midway,black] {{{labels[i, j]}}}"
        lines.append(rf"\fill[c{colours[cell]}] ({i},{j}) rectangle ++(1,1){label};")
    lines.append(rf"\draw[gray,very thin,step=1] (0,0) grid ({width},{height});")
    step = int(0.4 / unit) + 1
    lines += [rf"\node[below] at ({i}.5,0) {{{i}}};" for i in range(0, width, step)]
    lines += [rf"\node[left] at (0,{j}.5) {{{j}}};" for j in range(0, height, step)]
    lines.append(rf"\node[below=10pt,font=\small] at ({width / 2},0) {{${axes[0]}$}};")
    lines.append(rf"\node[left=14pt,font=\small] at (0,{height / 2}) {{${axes[1]}{{}}$}};")
    for row, (colour, name) in enumerate(legend):
        place = f"[shift={{(12pt,{-14 * row - 6}pt)}}]{width},{height}"
        label = rf"label={{[font=\small]right:{{${name.latex}$}}}}"
        lines.append(
            rf"\node[fill=c{colour},draw=gray,minimum size=8pt,{label}] at ({place}) {{}};"
        )
    return "\n".join([*lines, r"\end{tikzpicture}"])
