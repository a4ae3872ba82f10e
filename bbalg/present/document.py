"""The blocks that a report is made of. A plain ``str`` in a block is text, never markup."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from bbalg.runtime.hook import load_report, on_demand


@dataclass(frozen=True)
class Math:
    """A formula, as plain text and as LaTeX."""

    text: str
    latex: str


@dataclass(frozen=True)
class Line:
    """Text and formulas that run on without separators."""

    parts: tuple[Any, ...]

    def __init__(self, *parts: Any) -> None:
        self.__dict__.update(parts=parts)


@dataclass(frozen=True)
class Heading:
    """The title of a section."""

    title: Any


@dataclass(frozen=True)
class Paragraph:
    """Running text."""

    content: Any


@dataclass(frozen=True)
class Facts:
    """Labelled values."""

    rows: Sequence[tuple[Any, Any]]


@dataclass(frozen=True)
class Table:
    """Rows under a header."""

    header: Sequence[Any]
    rows: Sequence[Sequence[Any]]
    compact: bool = False  # many rows of a line each; in LaTeX, in small type
    main: bool = False  # it takes the author's caption and label, which otherwise the first does
    note: Any = None  # explains the table, and stays with it if it floats


@dataclass(frozen=True)
class Equations:
    """Displayed equations, each a left and a right side."""

    rows: Sequence[tuple[Math, Any]]
    compact: bool = False  # in LaTeX, with no extra space between the lines


@dataclass(frozen=True)
class Fold:
    """Blocks under a title, which a browser shows on request."""

    title: Any
    blocks: Sequence["Block"]
    is_open: bool = False


@dataclass(frozen=True)
class Items:
    """A list. An item is a few lines."""

    items: Sequence[Sequence[Any]]


Block = Heading | Paragraph | Facts | Table | Equations | Fold | Items


@dataclass(frozen=True)
class Options:
    """How to show a value."""

    shorten: bool = False  # cut huge objects, and say so
    factored: bool = True  # write an idempotent as a product where it is one
    evidence: bool = False  # write out the evidence of every check
    split: bool = False  # show idempotents over the splitting field
    everything: bool = False  # a line for every check, not only for those that fail
    brief: bool = False  # of an analysis, only the parameters, the distance and the ideals
    medium: Literal["terminal", "html", "latex"] = "terminal"  # set by the renderer
    seconds: float | None = None  # for algebra that serves only the display
    twisted: bool = False  # show the atlas's codes on twisted tori
    width: str = "page"  # of LaTeX: "page", or "column" for a paper in two columns
    caption: str | None = None  # of the main table in LaTeX; it is text
    label: str | None = None  # the key by which the author refers to that table
    form: str = "polynomials"  # of idempotents: "polynomials", "sums" or "trace"
    distance: bool = False  # search for the distances in a table of codes
    timeout: float | None = None  # of that search, for the whole table


@on_demand(load_report)
def describe(value: Any, options: Options) -> list[Block] | None:
    """Return the report on a value, or None if it is shown as one formula."""
    return None
