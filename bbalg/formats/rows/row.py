"""A row of a table, whatever the file's layout."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from bbalg.formats import variables
from bbalg.formats.cells import is_blank
from bbalg.formats.rows import families, titles
from bbalg.formats.storage import version_of
from bbalg.runtime.errors import BBAlgError, brief
from bbalg.runtime.files import FORMAT, require_format

MAX_ROW = 2**24  # characters

Pairs = families.Pairs

_AS_TEXT = re.compile(r"^'(?=[-+=@\d])|^=\"(.*)\"$")  # how spreadsheets keep a cell as text
_TWO_NUMBERS = re.compile(
    r"[\s$\[({'\"]*+(-?\d{1,30})(?:\.0)?['\"]?(?:\s*+(?:[,;x×]|\\times)|\s)[\s'\"]*+"
    r"(-?\d{1,30})(?:\.0)?[\s$\])}'\"]*+"
)
_PERTURBED = (
    "A, B, C and D are read as the four polynomials of a Koszul code, "
    "not as those of a perturbed BB code"
)


class Row(NamedTuple):
    """The nonempty cells of a row, or else what is wrong with it."""

    line: int
    cells: dict[str, Any]  # those in COLUMNS, and the other keys that families.code_of takes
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
    """A cell whose value is lost. That matters only if the column is used."""

    reason: str


def format_problem(version: object, where: str, known: int = FORMAT) -> str | None:
    """Return what is wrong with a version, if anything."""
    try:
        require_format(version, where, known)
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
    first, second = parts
    if first.count("(") > first.count(")"):  # the brackets enclose the pair
        first = first.replace("(", "", 1)
        second = "".join(second.rsplit(")", 1))
    return [first, second]


def _halves(names: titles.Names, value: Any) -> Sequence[Any] | None:
    """Return the two values in a cell under a title such as (l, m) or (A, B)."""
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
    unused = tuple((title, value) for title, value in others if title not in used)
    return row._replace(cells=cells | torus, others=unused)


def _with_exponent_lists(pairs: Pairs) -> Pairs:
    """Return the pairs with the cells a1, a2, a3 as one list under a1, and likewise for b."""
    values = {titles.word(title): value for title, value in pairs}
    merged = []
    for title, value in pairs:
        word = titles.word(title)
        group: Sequence[str] = titles.EXPONENTS.get(word[:1], [])
        if word not in group:
            merged.append((title, value))
        elif word == group[0]:
            merged.append((word[0], [values[name] for name in group]))
    return merged


def _unwrapped(value: Any) -> Any:
    """Return a cell without blanks around it, or the marks that keep it text in a spreadsheet."""
    if not isinstance(value, str):
        return value
    text = value.strip("\u200b\ufeff").strip()
    return _AS_TEXT.sub(r"\1", text) if text.startswith(("'", "=")) else text


def _store(cells: dict[str, Any], names: titles.Names, title: str, value: Any) -> str | None:
    """Put a value under the one or two names that its title stands for; return any problem."""
    is_pair = len(names) == 2
    if value in (None, "") or (is_pair and is_blank(value)):
        return None
    if isinstance(value, Unreadable) and not set(names) <= set(titles.CLAIMS):
        return value.reason
    values = _halves(names, value) if is_pair else [value]
    if values is None:
        return f"the column {brief(title)} must hold two values, not {brief(value)}"
    for name, part in zip(names, values, strict=True):
        stored = cells.setdefault(name, part)
        if stored is not part and stored != part:  # nan differs from itself
            problem = f"the column {name} is given twice, with different values"
            if name not in titles.CLAIMS:
                return problem
            cells[name] = Unreadable(problem)
    return None


def _notes_on_orders(cells: dict[str, Any], columns: set[str]) -> tuple[str, ...]:
    """Return a note if a table has the columns l and m, but this row fills only one of them."""
    given = [name for name in ("l", "m", "orders", "lattice") if not is_blank(cells.get(name))]
    if not {"l", "m"} <= columns or given not in (["l"], ["m"]):
        return ()
    return (f"of l and m only {given[0]} is given, so the code is read as one in one variable",)


def _with_family(row: Row, further: list[Any]) -> Row:
    """Return the row with all its polynomials under a, b and further, and with its group."""
    cells = dict(row.cells)
    others = list(row.others)
    notes = row.notes
    torus = families.torus_keys(cells)
    if len(further) == 2 and _two_numbers(cells.get("orders")):
        notes += (_PERTURBED,)
    if not further and is_blank(cells.get("a")) and is_blank(cells.get("b")):
        others, listed = families.split_listed(others)
        cells.update(zip("ab", listed, strict=False))
        further = listed[2:]
    if further:
        cells["further"] = further
    if further and not torus:
        others, orders = families.split_orders(others)
        cells |= {"orders": orders} if orders else {}
    others, group = families.split_group(others, cells)
    if group is not None:
        cells["group"] = group
    for value in (cells.get("a"), cells.get("b"), *further, group):
        if isinstance(value, Unreadable):
            raise BBAlgError(value.reason)
    return row._replace(cells=cells, others=tuple(others), notes=notes)


def _with_further_columns(row: Row, pairs: Pairs) -> Row:
    """Return the row with its family, for which the columns c, d, ... are read once more."""
    # Tables of perturbed codes have l, m, A, B, C and D, so there c is no third polynomial.
    if families.torus_keys(row.cells) == ["l", "m"]:
        return _with_family(row, [])
    for title, value in pairs:
        if titles.further_letter(title) == "c" and isinstance(value, Unreadable):
            raise BBAlgError(value.reason)
    rest, further = families.split_further([(title, _unwrapped(v)) for title, v in pairs])
    return _with_family(_plain_row(row.line, rest) if further else row, further)


def row_of(line: int, pairs: Pairs) -> Row:
    """Return the row that has these titles and values."""
    row = _plain_row(line, pairs)
    if not titles.may_name_a_family(tuple(title for title, _ in pairs)):
        return row
    try:
        return _with_further_columns(row, pairs)
    except BBAlgError as error:
        return row._replace(problem=str(error), others=())


def _plain_row(line: int, pairs: Pairs) -> Row:
    """Return the row with the cells that a BB code needs, and the claims in the usual columns."""
    header = tuple(title for title, _ in pairs)
    meanings = titles.meanings(header)
    if titles.has_exponent_columns(header):
        place_of_a1 = list(map(titles.word, header)).index("a1")
        if meanings[place_of_a1] == ("a",):
            return _plain_row(line, _with_exponent_lists(pairs))
    cells: dict[str, Any] = {}
    others = []
    problems = []
    for names, (title, written) in zip(meanings, pairs, strict=True):
        value = _unwrapped(written)
        if not names and titles.column(title) == "format":
            problems.append(format_problem(value, "it", version_of(dict(pairs))))
        elif title == "names" and "format" in header:  # as this package writes a ring's letters
            cells["names"] = value
        elif titles.word(title) == "variablenames":
            problems.append(_store(cells, ("names",), title, value))
        elif not names or (names == ("name",) and isinstance(value, dict | Unreadable)):
            others.append((title.strip(), value))
        else:
            problems.append(_store(cells, names, title, value))
        if names == ("a",) and (declared := variables.unusual_in(title)):
            cells["variables"] = declared
    first_problem = next(filter(None, problems), None)
    notes = _notes_on_orders(cells, titles.named(header))
    row = Row(line, cells, first_problem, tuple(others), notes=notes)
    if "l" in cells and "lattice" not in cells:
        return row
    return _with_torus(row)
