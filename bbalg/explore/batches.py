"""Run through a table of codes, and write the results as they finish."""

import contextlib
import csv
import dataclasses
import functools
import io
import json
import math
import os
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from bbalg.codes.code import BBCode
from bbalg.codes.two_block.code import TwoBlockCode
from bbalg.css.code import CSSCode
from bbalg.css.sides import CSSDistance
from bbalg.formats import cells, columns, families
from bbalg.formats.plain import plain
from bbalg.formats.tables import Row, read_rows
from bbalg.minweight.distance import Distance
from bbalg.minweight.settings import load_kernels
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import INTERRUPTED, Budget, Seconds, off_the_clock, require_seconds
from bbalg.runtime.errors import (
    BBAlgError,
    OutOfTime,
    brief,
    collected_warnings,
    warn,
)
from bbalg.runtime.files import FORMAT, FilePath
from bbalg.runtime.printable import printable
from bbalg.runtime.records import stored_as
from bbalg.runtime.workers import ordered_map, pool

OK = "ok"
MISMATCH = "mismatch"
UNDECIDED = "undecided"
BAD = "bad row"

DEFAULT_TIMEOUT = 10.0
LOADING_SECONDS = 1  # of the time that loading the search takes, this much counts at most
_FORMULA_STARTS = ("=", "+", "-", "@")  # a spreadsheet would evaluate a cell that begins so

CSV_COLUMNS = (
    "name",
    "q",
    "l",
    "m",
    "orders",
    "lattice",
    "a",
    "b",
    "n",
    "k",
    "d_lower",
    "d_upper",
    "status",
)
# For codes other than BB codes, and for those with letters of their own.
MORE_CSV_COLUMNS = (
    "variable_names",
    "polynomials",
    "group",
    "d_X_lower",
    "d_X_upper",
    "d_Z_lower",
    "d_Z_upper",
)


@stored_as("BatchResult", version=3)
@dataclass(frozen=True)
class BatchResult:
    """One row's outcome. A bad row has no code; "undecided" means that k or d ran out of time.

    ``checked`` names the claims that were proved or refuted; "ok" without any confirms nothing.
    ``distances`` has d_X and d_Z apart, for a code other than a BB code.
    """

    line: int
    status: str
    messages: tuple[str, ...]
    name: str | None = None
    code: CSSCode | None = None
    k: int | None = None
    distance: Distance | None = None
    checked: tuple[str, ...] = ()
    row: int | None = None  # in JSON and LaTeX, where a line may hold many rows
    distances: CSSDistance | None = None

    def record(self, with_checked: bool = False) -> dict[str, Any]:
        """Return the result as a JSON object; ``with_checked`` adds the key "checked"."""
        record: dict[str, Any] = {"format": FORMAT}
        if self.name is not None:
            record["name"] = self.name
        if self.code is not None:
            record |= code_record(self.code, self.k, self.distance)
        if self.distances is not None:
            record |= _sides_record(self.distances)
        record["status"] = self.status
        if with_checked:
            record["checked"] = list(self.checked)
        if self.messages:
            record["messages"] = list(self.messages)
        return record


def _sides(found: CSSDistance) -> dict[str, Distance]:
    return {"d_X": found.x, "d_Z": found.z}


def _sides_record(found: CSSDistance) -> dict[str, Any]:
    """Return the bounds on d_X and d_Z, and each of the two itself if it is known."""
    record = {}
    for key, distance in _sides(found).items():
        if distance.exact:
            record[key] = distance.lower
        record[f"{key}_lower"] = distance.lower
        record[f"{key}_upper"] = distance.upper
    return dict(plain(record))


def code_record(code: CSSCode, k: int | None, distance: Distance | None) -> dict[str, Any]:
    """Return the keys that ``batch`` and ``search`` write for a code."""
    record = families.definition(code) | {"k": k}
    if distance is not None:
        record |= plain({"d_lower": distance.lower, "d_upper": distance.upper})
    return record


def place(line: int, row: int | None, name: str | None) -> str:
    """Return the words by which a message points to a row."""
    if row is None:
        return f"line {line}"
    if name is None:
        return f"row {row}, line {line}"
    return f"row {row} ({brief(name)}), line {line}"


def _name(row: Row) -> str | None:
    return str(row.cells["name"]) if "name" in row.cells else None


def _unfinished(row: Row, status: str, reason: str) -> BatchResult:
    return BatchResult(row.line, status, (reason,), _name(row), row=row.number)


def _parameters(
    code: CSSCode, budget: Budget, with_distance: bool, threads: int | None
) -> tuple[int | None, Distance | None, CSSDistance | None]:
    """Return k, d, and d_X and d_Z apart; each is None if it was not sought or not found in time.

    The two sides of a BB code have the same distance, so they are not given apart.
    """
    k = None
    distance = None
    apart = None
    with contextlib.suppress(OutOfTime):
        with budget.enforced():
            k = code.k
        seconds = None if budget.remaining == math.inf else budget.remaining
        if with_distance and isinstance(code, BBCode):
            distance = code.distance(seconds, threads, progress=False)
        elif with_distance:
            apart = code.distances(seconds, threads, progress=False)
            distance = apart.least
    searches = [distance] if apart is None else [apart.x, apart.z]
    if any(found is not None and found.stopped == INTERRUPTED for found in searches):
        raise KeyboardInterrupt
    return k, distance, apart


def _one_side_only(claim: columns.Claim, apart: CSSDistance | None) -> str:
    """Return what to add to the correction of a claim on d, if it holds for d_X or for d_Z."""
    if claim.key != "d" or apart is None:
        return ""
    sides = _sides(apart)
    values = f"d_X is {apart.x} and d_Z is {apart.z}"
    for key, distance in sides.items():
        if claim.holds(distance):
            return f"; that holds for {key} only: {values}"
    return f"; {values}"


def _evaluate(row: Row, budget: Budget, distance: bool, threads: int | None) -> BatchResult:
    """Read a row's code, compute its parameters, and compare them with the row's claims."""
    with budget.enforced():
        given, claims, malformed = columns.read_row(row)
        code = families.code_of(given, row.glued_table)
        columns.require_agreement(row, code)
    notes = (*row.notes, *columns.unchecked(row, claims))
    with_distance = distance or any(claim.key == "d" for claim in claims)
    k, found, apart = _parameters(code, budget, with_distance, threads)

    computed: dict[str, int | Distance | None] = {"n": code.n, "k": k, "d": found}
    if apart is not None:
        computed |= _sides(apart)
        claims = [claim.on_its_side() for claim in claims]
    corrections = []
    decided = set()
    is_open = k is None
    for claim in claims:
        holds = claim.holds(computed[claim.key])
        if holds is None:
            is_open = True
            continue
        decided.add(claim.key)
        if not holds:
            corrections.append(claim.correction(computed[claim.key]) + _one_side_only(claim, apart))
    checked = tuple(key for key in computed if key in decided)
    if malformed and not corrections:  # the row is bad, but it says which of its claims hold
        proved = [f"its claims on {', '.join(checked)} hold"] if checked else []
        reasons = (*malformed, *proved)
        return BatchResult(row.line, BAD, reasons, _name(row), checked=checked, row=row.number)

    if corrections:
        status = MISMATCH
    elif is_open:
        status = UNDECIDED
    else:
        status = OK

    messages = [*dict.fromkeys(corrections), *malformed]
    if k is None:
        messages.append("k was not found in time")
    messages += [f"warning: {note}" for note in notes]
    return BatchResult(
        row.line, status, tuple(messages), _name(row), code, k, found, checked, row.number, apart
    )


def _outcome(row: Row, seconds: float | None, distance: bool, threads: int | None) -> BatchResult:
    if row.problem:
        return _unfinished(row, BAD, row.problem)
    try:
        with collected_warnings() as caught:
            result = _evaluate(row, Budget(seconds), distance, threads)
    except OutOfTime:
        return _unfinished(row, UNDECIDED, "the polynomials were not read in time")
    except BBAlgError as error:
        return _unfinished(row, BAD, str(error))
    notes = dict.fromkeys(f"warning: {message}" for message in caught)
    return dataclasses.replace(result, messages=(*result.messages, *notes))


def _process(task: tuple[Row, float | None], distance: bool, threads: int | None) -> BatchResult:
    """Return a row's result, whose messages name its sheet or list if the file has several."""
    row, seconds = task
    result = _outcome(row, seconds, distance, threads)
    if not row.part:
        return result
    messages = tuple(f"{row.part}, {message}" for message in result.messages)
    return dataclasses.replace(result, messages=messages)


def _rows(table: FilePath, encoding: str | None, triples: bool, total: Budget) -> Iterator[Row]:
    """Yield the rows while there is time to read them, and name each ignored column once."""
    rows = read_rows(table, encoding, triples)
    named: set[str] = set()
    while True:
        with total.enforced():
            row = next(rows, None)
        if row is None:
            return
        new = [title for title in columns.ignored(row) if title not in named]
        if new:
            named.update(new)
            noun = "column" if len(new) == 1 else "columns"
            titles = ", ".join(map(brief, new))
            warn(f"{os.fspath(table)}: ignored the {noun} {titles}", stacklevel=2)
        yield row


def _in_letters(row: Row, names: str) -> Row:
    """Return a row with the letters of its variables, unless it has letters of its own."""
    has_letters = not cells.is_blank(row.cells.get("names"))
    if has_letters or isinstance(row.cells.get("saved"), TwoBlockCode):
        return row
    return row._replace(cells=row.cells | {"names": names})


def _states_distance(row: Row) -> bool:
    with contextlib.suppress(BBAlgError), collected_warnings():  # the row's task reports these
        _, claims, _ = columns.read_row(row)
        return any(claim.key == "d" for claim in claims)
    return False


def _with_kernels_loaded(rows: Iterator[Row], distance: bool, total: Budget) -> Iterator[Row]:
    """Load the distance search before the first row that needs it, mostly off the clock.

    It may take longer than a short budget, which would then end without a single row.
    """
    for row in rows:
        if not row.problem and (distance or _states_distance(row)):
            with off_the_clock(after=min(LOADING_SECONDS, total.remaining / 2)):
                load_kernels()
            yield row
            yield from rows
            return
        yield row


@checked
def batch(
    table: FilePath,
    *,
    distance: bool = False,
    timeout: Seconds = DEFAULT_TIMEOUT,
    total_timeout: Seconds = None,
    encoding: str | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    triples: bool = False,
    names: str | None = None,
) -> Iterator[BatchResult]:
    """Yield a result for each row of a table, in order, checking its n, k and d where given.

    Args:
        table: The name of the file, in any of the forms of docs/tables.md.
        distance: Whether to seek the distance also for rows that state none.
        timeout: Seconds for one row. A claim that is still open then is "undecided".
        total_timeout: Seconds after which the run ends, with a warning that says where.
        encoding: That of a text file, if it is not recognized.
        workers: The number of local processes to use.
        scheduler: The address of a Dask scheduler, to use its cluster.
        triples: Whether lists i, j, k under a and b mean x^i + y^j + y^k and y^i + x^j + x^k,
            as in Bravyi et al.
        names: The letters of the variables, such as "u, v", for the rows on a torus.
    """
    require_seconds(timeout)
    row_seconds = math.inf if timeout is None else timeout
    total = Budget(total_timeout)
    where = "before the first row"
    with pool(workers, scheduler, total) as on:
        rows = _rows(table, encoding, triples, total)
        if names is not None:
            rows = (_in_letters(row, names) for row in rows)
        if on.executor is None and total_timeout is not None:
            rows = _with_kernels_loaded(rows, distance, total)
        tasks = ((row, min(row_seconds, total.remaining)) for row in rows)
        threads = None if on.executor is None else 1
        process = functools.partial(_process, distance=distance, threads=threads)
        for result in ordered_map(process, tasks, on, total):
            where = f"after {place(result.line, result.row, result.name)}"
            yield result
    if total.expired:
        message = f"{os.fspath(table)}: the total time ran out, so the run stopped {where}"
        warn(f"{message}; any later rows are not checked", stacklevel=2)


def _csv_text(value: Any) -> str:
    text = "" if value is None else printable(str(value))
    if text.lstrip().startswith(_FORMULA_STARTS):
        return "'" + text
    return text


def csv_line(values: Any) -> str:
    """Return a line of CSV in which no cell can be taken for a formula or a terminal's command."""
    out = io.StringIO()
    csv.writer(out).writerow(map(_csv_text, values))
    return out.getvalue().removesuffix("\r\n")


def needs_more_columns(record: dict[str, Any]) -> bool:
    """Return whether ``CSV_COLUMNS`` are too few for a record."""
    return "a" not in record or "group" in record or "names" in record


def csv_cells(record: dict[str, Any], more: bool = False) -> list[Any]:
    """Return a record's cells under ``CSV_COLUMNS``, which ``batch`` can read again.

    With ``more``, those under ``MORE_CSV_COLUMNS`` follow.
    """
    flat: dict[str, Any] = {key: "inf" if value is None else value for key, value in record.items()}
    flat["k"] = record["k"]  # None is infinity for a distance, but an unknown k stays empty
    orders = flat.pop("orders", [])
    if "lattice" in flat:
        flat["lattice"] = json.dumps(flat["lattice"])
    elif len(orders) == 2:
        flat["l"], flat["m"] = orders
    elif orders:
        flat["orders"] = json.dumps(orders)
    flat["variable_names"] = " ".join(record.get("names", ()))
    flat["polynomials"] = "; ".join(record.get("polynomials", ()))
    titles = CSV_COLUMNS + MORE_CSV_COLUMNS if more else CSV_COLUMNS
    line = [flat.get(key) for key in titles]
    if "checked" in record:
        line.append(" ".join(record["checked"]))
    return line
