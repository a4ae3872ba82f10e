"""The atlas, its rows, and how a code compares with it."""

from typing import Any

from bbalg.codes.atlas import Atlas, AtlasRow, Standing
from bbalg.minweight.distance import Distance
from bbalg.present.descriptions.algebra import first_rows
from bbalg.present.descriptions.distances import bounds
from bbalg.present.document import (
    Block,
    Facts,
    Heading,
    Line,
    Math,
    Options,
    Paragraph,
    Table,
    describe,
)
from bbalg.present.notation import formula, parameters, times, torus

MERIT = Math("k d^2/n", "k d^2/n")
TWISTED_TORUS = Line(
    "Vectors ", formula("(i, j)"), " give a twisted torus with ", formula("x^i*y^j = 1"), "."
)
KIND = Line(
    "connected abelian two-block codes over ",
    Math("F_2", r"\mathbb{F}_2"),
    " with three terms in each polynomial",
)


def _parameters(row: AtlasRow) -> Math:
    return parameters(row.code, bounds(Distance(row.d_lower, row.d_upper)))


def _optimal(row: AtlasRow) -> Any:
    return "yes" if row.optimal else Math(f"d <= {row.d_limit}", rf"d \le {row.d_limit}")


def _definition(row: AtlasRow, twisted: bool) -> tuple[Any, ...]:
    code = row.twisted_code if twisted else None
    if code is not None:
        return torus(code.ring), code.a, code.b
    code = row.code
    return times([order for order in row.orders if order > 1]), code.a, code.b


@describe.register
def _(table: Atlas, options: Options) -> list[Block]:
    shown, note = first_rows(table.rows, options)
    header = "code", MERIT, "group", formula("a"), formula("b"), "classes", "optimal"
    rows = [
        (
            _parameters(row),
            f"{float(row.merit):.1f}",
            *_definition(row, options.twisted),
            row.classes,
            _optimal(row),
        )
        for row in shown
    ]
    limits = Line(Math(f"n <= {table.max_n}", rf"n \le {table.max_n}"))
    if table.min_k > 1:
        limits = Line(limits, " and ", Math(f"k >= {table.min_k}", rf"k \ge {table.min_k}"))
    if not rows:
        return [Paragraph(Line("None of the ", KIND, " has ", limits, "."))]
    proved = all(row.optimal for row in table)
    width = len(header)
    if proved and options.medium == "latex":
        width -= 1  # the sentence below says what the last column would
    claim = "Each row has the largest distance" if proved else "Each row has the best proved bound"
    text = Line(claim, " among the classes of ", KIND, ", for ", limits, ".")
    if options.twisted:
        text = Line(text, " ", TWISTED_TORUS)
    cells = [row[:width] for row in rows]
    return [Table(header[:width], cells, compact=True, note=text), *note]


@describe.register
def _(row: AtlasRow, options: Options) -> list[Block]:
    names = "group", formula("a"), formula("b")
    facts: list[tuple[Any, Any]] = [*zip(names, _definition(row, False), strict=True)]
    if row.twisted and row.twisted.a != row.a:
        lattice, a, b = _definition(row, True)
        facts.append(("twisted torus", Line(lattice, " with ", a, " and ", b)))
    facts += [
        (MERIT, f"{float(row.merit):.1f}"),
        ("classes", row.classes),
        ("optimal", _optimal(row)),
    ]
    scope = Line("The classes are those of the ", KIND, " that have this length and dimension.")
    return [Heading(Line(_parameters(row), f" ({row.name})")), Facts(facts), Paragraph(scope)]


_VERDICTS = {
    "equal": "This code is as good as",
    "below": "This code has a smaller distance than",
    "above": "This code has a larger distance than",
    "undecided": "The bounds on the distance do not tell how this code compares with",
}


@describe.register
def _(found: Standing, options: Options) -> list[Block]:
    if row := found.row:
        best = "the best" if row.optimal else "the best known"
        among = (
            f", {best} of the {row.classes} classes of "
            if row.classes > 1
            else ", the only class of "
        )
        text = Line(
            f"{_VERDICTS[found.verdict]} ", _parameters(row), f" ({row.name}){among}", KIND,
            " that have its length and dimension.",
        )  # fmt: skip
    else:
        text = Line("None of the ", KIND, " has this length and dimension.")
    outside = "" if found.covered else " This code is not one of those."
    return [Paragraph(Line(text, outside))]
