"""The rows within a value of JSON or Python: objects, lists of lists, and what wraps them."""

import re
from collections.abc import Iterator
from typing import Any

from bbalg.css.code import CSSCode
from bbalg.formats.literals import PlacedDict
from bbalg.formats.rows import titles
from bbalg.formats.rows.grids import names_polynomials
from bbalg.formats.rows.row import Pairs, Row, format_problem, row_of
from bbalg.formats.storage import loaded
from bbalg.runtime.budget import poll, polled
from bbalg.runtime.errors import BBAlgError, brief

MAX_WRAPPERS = 10  # objects and lists around a row

_SHARED = ("q", "l", "m", "orders", "lattice", "b")  # what a wrapper may say for all its rows
_NO_NAME = re.compile(r"code|param(?:eter)?s|spec|config|construction|data|[0-9]+")


class UnknownFormatError(BBAlgError):
    """A version that makes the rest of the file unreadable."""


def _lists_formulas(title: str, item: Any) -> bool:
    """Return whether an entry is the list of a code's polynomials, or the first of f1, f2, ..."""
    if titles.is_polynomial_list(title) and isinstance(item, list) and item:
        return all(isinstance(entry, str) for entry in item)
    return titles.polynomial_number(title) == 1 and isinstance(item, str)


def _saved_rows(line: int, saved: dict[str, Any]) -> Iterator[Row]:
    """Yield a row for each code in what ``save`` wrote: a code, or a list or a dict of codes."""
    try:
        value = loaded(saved, "it")
    except BBAlgError as error:
        yield Row(line, {}, str(error))
        return
    named: list[tuple[Any, Any]] = [(None, value)]
    if isinstance(value, dict):
        named = list(value.items())
    elif type(value) in (list, tuple):
        named = [(None, item) for item in value]
    for name, code in named:
        cells = {} if name is None else {"name": name}
        if isinstance(code, CSSCode):
            yield Row(line, cells | {"saved": code})
        else:
            yield Row(line, cells, "it holds a result, not a code")


def _is_row(value: Any) -> bool:
    """Return whether a value is an object with polynomials, and not one with a code named A."""
    if not isinstance(value, dict):
        return False
    if any(_lists_formulas(title, item) for title, item in value.items()):
        return True
    pairs = zip(titles.meanings(tuple(value)), value.values(), strict=True)
    return any("a" in names and not _is_row(item) for names, item in pairs)


def is_wrapper(value: Any) -> bool:
    """Return whether a value is an object whose rows, if any, lie deeper."""
    return isinstance(value, dict) and not _is_row(value)


def _is_order(value: Any) -> bool:
    return isinstance(value, int | float | str) and str(value)[:1].isdigit()


def _positional_titles(value: Any) -> str:
    """Return "lmab" or "lab" for a list that starts with those cells, and otherwise ""."""
    if not isinstance(value, list) or len(value) < 3 or not _is_order(value[0]):
        return ""
    may_be_polynomial = [isinstance(item, str | list) for item in value[:4]]
    if len(value) >= 4 and _is_order(value[1]) and all(may_be_polynomial[2:]):
        return "lmab"
    may_be_m = str(value[1]).replace(".", "").isdigit()
    if len(value) == 3 and not may_be_m and all(may_be_polynomial[1:]):
        return "lab"
    return ""


def _holds_rows(value: Any, depth: int = MAX_WRAPPERS) -> bool:
    poll()
    if not depth:
        return False
    if isinstance(value, dict):
        return _is_row(value) or any(_holds_rows(item, depth - 1) for item in value.values())
    if not isinstance(value, list) or not value:
        return False
    first = value[0]
    if isinstance(first, list) and (_positional_titles(first) or names_polynomials(first)):
        return True
    if isinstance(first, dict) and titles.named(tuple(first)) & {"l", "b"}:
        return True
    return any(_holds_rows(item, depth - 1) for item in value if isinstance(item, dict | list))


def _by_columns(value: dict[str, Any]) -> list[dict[str, Any]] | None:
    """Return the rows of an object that holds a list or an object for each column."""
    pairs = zip(titles.meanings(tuple(value)), value.values(), strict=True)
    if not any(names == ("l",) and isinstance(cells, list | dict) for names, cells in pairs):
        return None
    columns = {
        title: dict(enumerate(cells)) if isinstance(cells, list) else cells
        for title, cells in value.items()
        if isinstance(cells, list | dict)
    }
    first = next(iter(columns.values()))
    if not first or any(cells.keys() != first.keys() for cells in columns.values()):
        return None
    return [value | {title: cells[key] for title, cells in columns.items()} for key in first]


def _handed_down(title: str, value: Any) -> tuple[str, Any]:
    """Return a wrapper's key as a cell of its rows; its own name or n is not theirs."""
    own = set(titles.meanings((title,))[0]) - set(_SHARED)
    return (f"{title} (outside the rows)", None) if own else (title, value)


def _with(shared: Pairs, pairs: Pairs) -> Pairs:
    """Return a row's pairs after those of its wrappers that it does not override."""
    if not shared:
        return pairs
    own = tuple(title for title, _ in pairs)
    names = {*map(titles.column, own), *titles.named(own)}
    return [*(pair for pair in shared if titles.column(pair[0]) not in names), *pairs]


def _own_line(line: int, value: dict[str, Any]) -> int:
    return line + value.lines if isinstance(value, PlacedDict) else line


class Walk:
    """Finds rows in the values of a file. A list of titles holds for the lists after it."""

    def __init__(self) -> None:
        self.header: tuple[str, ...] = ()

    def rows(self, line: int, value: Any, shared: Pairs) -> Iterator[Row]:
        """Yield the rows in a value that starts at this line."""
        if isinstance(value, list):
            yield from self._list(line, value, shared)
        elif not isinstance(value, dict):
            yield Row(line, {}, "a row must be a JSON object, a dict or a list")
        elif value.get("type") == "result" and "checksum" in value:
            yield from _saved_rows(line, value)
        elif not _is_row(value):
            yield from self._wrapper(line, value, shared)
        else:
            for item in _by_columns(value) or [value]:
                yield row_of(_own_line(line, value), _with(shared, list(item.items())))

    def _list(self, line: int, items: list[Any], shared: Pairs) -> Iterator[Row]:
        nested = all(isinstance(item, list) for item in items)
        if nested or (not self.header and any(isinstance(item, dict) for item in items)):
            for item in polled(items):
                yield from self.rows(line, item, shared)
        elif all(isinstance(item, str) for item in items) and names_polynomials(items):
            self.header = tuple(items)
        elif self.header and len(items) == len(self.header):
            yield row_of(line, _with(shared, list(zip(self.header, items, strict=True))))
        elif self.header:
            width = len(self.header)
            yield Row(line, {}, f"it has {len(items)} cells, but the header has {width}")
        elif len(names := _positional_titles(items)) == len(items):
            yield row_of(line, _with(shared, list(zip(names, items, strict=True))))
        else:
            advice = "put a list of the columns' names first, or give just l, m, a, b"
            yield Row(line, {}, f"nothing says what the entries of {brief(items)} are; {advice}")

    def _wrapper(self, line: int, value: dict[str, Any], shared: Pairs) -> Iterator[Row]:
        for title, item in value.items():  # its version holds for the rows after it too
            if titles.column(title) != "format":
                continue
            if problem := format_problem(item, f"line {line}"):
                raise UnknownFormatError(problem)
        inner = _inner(value)
        rest = [(k, v) for k, v in value.items() if k not in inner and v != []]
        if not inner:
            yield row_of(_own_line(line, value), _with(shared, rest))
            return
        rest = [pair for pair in rest if titles.column(pair[0]) != "format"]
        alone = len(inner) == 1 and _is_row(*inner.values())  # then the rest is about that code
        if not alone:
            rest = [_handed_down(*pair) for pair in rest]
        handed = _with(shared, rest)
        lists = [item for item in inner.values() if isinstance(item, list) and item]
        for key, item in inner.items():
            for row in self._under(line, key, item, handed, alone):
                several = isinstance(item, list) and len(lists) > 1 and not row.part
                yield row._replace(part=f"under {brief(key)}") if several else row

    def _under(self, line: int, key: str, item: Any, shared: Pairs, alone: bool) -> Iterator[Row]:
        """Yield the rows under a key, which may be their name or their [[n,k,d]]."""
        own = [("key", key)] if "[[" in key else []
        if _is_row(item) and not _NO_NAME.fullmatch(key.lower()):
            taken = titles.named((*item, *(title for title, _ in shared)))
            if "name" not in taken:
                own = [("name", key)]
        if alone and not _by_columns(item):  # a claim outside must not give way to one inside
            yield row_of(_own_line(line, item), [*shared, *own, *item.items()])
        else:
            yield from Walk().rows(line, item, _with(shared, own))


def _inner(value: dict[str, Any]) -> dict[str, Any]:
    """Return the entries of a wrapper that hold its rows."""
    for key in ("columns", "header", "headers", "fields"):
        names = value.get(key)
        if isinstance(names, list) and names_polynomials(names):
            grids = {k: [names, *v] for k, v in value.items() if _is_grid(v)}
            return {key: []} | grids if grids else {}
    found = {key: item for key, item in value.items() if _holds_rows(item)}
    if found:
        return found
    # A single list of objects is taken for the rows, so that each can be told what it lacks.
    lists = {k: v for k, v in value.items() if isinstance(v, list) and v and isinstance(v[0], dict)}
    return lists if len(lists) == 1 else {}


def _is_grid(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and isinstance(value[0], list)
