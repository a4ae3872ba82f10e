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
from bbalg.formats import cells, columns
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


@stored_as("BatchResult", version=2)
@dataclass(frozen=True)
class BatchResult:
    """One row's outcome. A bad row has no code; "undecided" means that k or d ran out of time.

    ``checked`` names the claims that were proved or refuted; "ok" without any confirms nothing.
    """

    line: int
    status: str
    messages: tuple[str, ...]
    name: str | None = None
    code: BBCode | None = None
    k: int | None = None
    distance: Distance | None = None
    checked: tuple[str, ...] = ()
    row: int | None = None  # in JSON and LaTeX, where a line may hold many rows

    def record(self, with_checked: bool = False) -> dict[str, Any]:
        """Return the result as a JSON object; ``with_checked`` adds the key "checked"."""
        record: dict[str, Any] = {"format": FORMAT}
        if self.name is not None:
            record["name"] = self.name
        if self.code is not None:
            record |= code_record(self.code, self.k, self.distance)
        record["status"] = self.status
        if with_checked:
            record["checked"] = list(self.checked)
        if self.messages:
            record["messages"] = list(self.messages)
        return record


def code_record(code: BBCode, k: int | None, distance: Distance | None) -> dict[str, Any]:
    """Return the keys that ``batch`` and ``search`` write for a code."""
    record = {**plain(code.ring), "a": str(code.a), "b": str(code.b), "n": code.n, "k": k}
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
    code: BBCode, budget: Budget, with_distance: bool, threads: int | None
) -> tuple[int | None, Distance | None]:
    """Return k and the distance; each is None if it was not asked for or not found in time."""
    k = None
    distance = None
    with contextlib.suppress(OutOfTime):
        with budget.enforced():
            k = code.k
        if with_distance:
            left = budget.remaining
            distance = code.distance(None if left == math.inf else left, threads, progress=False)
    if distance is not None and distance.stopped == INTERRUPTED:
        raise KeyboardInterrupt
    return k, distance


def _evaluate(row: Row, budget: Budget, distance: bool, threads: int | None) -> BatchResult:
    """Read a row's code, compute its parameters, and compare them with the row's claims."""
    given, claims, malformed = columns.read_row(row)
    with budget.enforced():
        code = cells.code_of(given, row.glued_table)
        columns.require_agreement(row, code)
    with_distance = distance or any(claim.key == "d" for claim in claims)
    k, found = _parameters(code, budget, with_distance, threads)

    computed = {"n": code.n, "k": k, "d": found}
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
            corrections.append(claim.correction(computed[claim.key]))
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
    messages += [f"warning: {note}" for note in (*row.notes, *columns.unchecked(row, claims))]
    return BatchResult(
        row.line, status, tuple(messages), _name(row), code, k, found, checked, row.number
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
    """
    require_seconds(timeout)
    row_seconds = math.inf if timeout is None else timeout
    total = Budget(total_timeout)
    where = "before the first row"
    with pool(workers, scheduler, total) as on:
        rows = _rows(table, encoding, triples, total)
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


def csv_cells(record: dict[str, Any]) -> list[Any]:
    """Return a record's cells under ``CSV_COLUMNS``, which ``batch`` can read again."""
    flat: dict[str, Any] = {key: "inf" if value is None else value for key, value in record.items()}
    flat["k"] = record["k"]  # None is infinity for a distance, but an unknown k stays empty
    orders = flat.pop("orders")
    if "lattice" in flat:
        flat["lattice"] = json.dumps(flat["lattice"])
    elif len(orders) == 2:
        flat["l"], flat["m"] = orders
    else:
        flat["orders"] = json.dumps(orders)
    line = [flat.get(key) for key in CSV_COLUMNS]
    if "checked" in record:
        line.append(" ".join(record["checked"]))
    return line
