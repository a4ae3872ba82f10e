"""A row of a table, whatever the file's layout."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from bbalg.formats.cells import is_blank
from bbalg.formats.rows import titles
from bbalg.runtime.errors import BBAlgError, brief
from bbalg.runtime.files import require_format

MAX_ROW = 2**24  # characters

Pairs = list[tuple[str, Any]]

_AS_TEXT = re.compile(r"^'(?=[-+=@\d])|^=\"(.*)\"$")  # how spreadsheets keep a cell as text
_TWO_NUMBERS = re.compile(
    r"[\s$\[({'\"]*+(-?\d{1,30})(?:\.0)?['\"]?(?:\s*+(?:[,;x×]|\\times)|\s)[\s'\"]*+"
    r"(-?\d{1,30})(?:\.0)?[\s$\])}'\"]*+"
)


class Row(NamedTuple):
    """The nonempty cells of a row, or else what is wrong with it."""

    line: int
    cells: dict[str, Any]  # those in COLUMNS
    problem: str | None = None
    others: tuple[tuple[str, Any], ...] = ()  # the other cells, under their titles as written
    number: int | None = None  # where a line may hold many rows
    glued_table: bool = False  # whether some row writes x3 for x^3, if that matters to this one
    part: str = ""  # the sheet or the list, if the file has several
    heading: str = ""  # the caption and the heading above it
    notes: tuple[str, ...] = ()


class Skipped(NamedTuple):
    """A part of a file that is not read, and might hold a claim."""

    reason: str


@dataclass(frozen=True)
class Unreadable:
    """A cell whose value is lost. That spoils its row only if the column is used."""

    reason: str


def format_problem(version: object, where: str) -> str | None:
    """Return what is wrong with a version, if anything."""
    try:
        require_format(version, where)
    except BBAlgError as error:
        return str(error)
    return None


def _two_numbers(value: Any) -> list[int] | None:
    match = _TWO_NUMBERS.fullmatch(str(value))
    return [int(match[1]), int(match[2])] if match else None


def _two_formulas(text: str) -> list[str] | None:
    """Return the two sides of the comma in "(a, b)" or "a, b"."""
    parts = re.split(r"(?<!\\)[,;]", text.strip("$ "))
    if len(parts) != 2:
        return None
    if parts[0].count("(") > parts[0].count(")"):
        return [parts[0].replace("(", "", 1), "".join(parts[1].rsplit(")", 1))]
    return parts


def _halves(names: titles.Names, value: Any) -> Sequence[Any] | None:
    if "l" in names:
        return _two_numbers(value)
    if isinstance(value, list):
        return value if len(value) == 2 else None
    return _two_formulas(str(value))


def _with_torus(row: Row) -> Row:
    """Return the row with the torus that a size, or the vectors a_1 and a_2, give."""
    cells = row.cells
    others = row.others
    if size := _two_numbers(cells.get("lattice")):
        rest = {key: value for key, value in cells.items() if key != "lattice"}
        return row if "orders" in cells else row._replace(cells=rest | {"orders": size})
    if cells.keys() & {"l", "m", "orders", "lattice"}:
        return row
    pairs = {title: two for title, value in others if (two := _two_numbers(value))}
    vectors = {titles.vector(title): title for title in pairs}
    torus: dict[str, Any]
    if {"1", "2"} <= vectors.keys():
        used = [vectors["1"], vectors["2"]]
        torus = {"lattice": [pairs[title] for title in used]}
    else:
        used = [title for title in pairs if titles.is_size(title)][:1]
        torus = {"orders": pairs[used[0]]} if used else {}
    return row._replace(cells=cells | torus, others=tuple(p for p in others if p[0] not in used))


def row_of(line: int, pairs: Pairs) -> Row:
    """Return the row that has these titles and values."""
    cells: dict[str, Any] = {}
    others = []
    problems = []
    meanings = titles.meanings(tuple(title for title, _ in pairs))
    for names, (title, value) in zip(meanings, pairs, strict=True):
        if isinstance(value, str):
            value = value.strip("\u200b\ufeff").strip()
            value = _AS_TEXT.sub(r"\1", value) if value.startswith(("'", "=")) else value
        if not names and titles.column(title) == "format":
            problems.append(format_problem(value, "it"))
        elif not names or (names == ("name",) and isinstance(value, dict | Unreadable)):
            others.append((title.strip(), value))
        elif isinstance(value, Unreadable):
            problems.append(value.reason)
        elif value not in (None, "") and not (names[1:] and is_blank(value)):
            values = _halves(names, value) if names[1:] else (value,)
            if values is None:
                problems.append(
                    f"the column {brief(title)} must hold two values, not {brief(value)}"
                )
            for name, part in zip(names, values or (), strict=False):
                if cells.setdefault(name, part) not in (part,):
                    problems.append(f"the column {name} is given twice, with different values")
    row = Row(line, cells, next(filter(None, problems), None), tuple(others))
    return row if "l" in cells and "lattice" not in cells else _with_torus(row)
