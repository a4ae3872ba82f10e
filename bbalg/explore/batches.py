"""Run through a table of codes, and write the results as they finish."""

import contextlib
import csv
import dataclasses
import functools
import io
import json
import math
import os
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from bbalg.codes.code import BBCode
from bbalg.formats import cells, columns
from bbalg.formats.plain import plain
from bbalg.formats.tables import Row, read_rows
from bbalg.minweight.distance import Distance
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import INTERRUPTED, Budget, Seconds
from bbalg.runtime.errors import BBAlgError, BBAlgWarning, OutOfTime, brief
from bbalg.runtime.files import FORMAT, FilePath
from bbalg.runtime.printable import printable
from bbalg.runtime.records import stored_as
from bbalg.runtime.workers import ordered_map, pool

OK, MISMATCH, UNDECIDED, BAD = "ok", "mismatch", "undecided", "bad row"
DEFAULT_TIMEOUT = 10.0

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
        """Return the result as a JSON object."""
        found: dict[str, Any] = {"format": FORMAT} | (
            {} if self.name is None else {"name": self.name}
        )
        if self.code is not None:
            found |= code_record(self.code, self.k, self.distance)
        return (
            found
            | {"status": self.status}
            | ({"checked": list(self.checked)} if with_checked else {})
            | ({"messages": list(self.messages)} if self.messages else {})
        )


def code_record(code: BBCode, k: int | None, distance: Distance | None) -> dict[str, Any]:
    """Return the keys that ``batch`` and ``search`` write for a code."""
    found = {**plain(code.ring), "a": str(code.a), "b": str(code.b), "n": code.n, "k": k}
    return found | (
        {} if distance is None else plain({"d_lower": distance.lower, "d_upper": distance.upper})
    )


def place(line: int, row: int | None, name: str | None) -> str:
    """Return the words by which a message points to a row."""
    if row is None:
        return f"line {line}"
    return f"row {row}{'' if name is None else f' ({brief(name)})'}, line {line}"


def _name(row: Row) -> str | None:
    return str(row.cells["name"]) if "name" in row.cells else None


def _unfinished(row: Row, status: str, reason: str) -> BatchResult:
    return BatchResult(row.line, status, (reason,), _name(row), row=row.number)


def _evaluate(row: Row, budget: Budget, distance: bool, threads: int | None) -> BatchResult:
    given, claims = columns.interpret(row)
    with budget.enforced():
        code = cells.code_of(given, row.glued_table)
        columns.require_agreement(row, code)
    k = found = None
    with contextlib.suppress(OutOfTime):
        with budget.enforced():
            k = code.k
        if distance or any(claim.key == "d" for claim in claims):
            left = budget.remaining
            found = code.distance(None if left == math.inf else left, threads, progress=False)
    if found and found.stopped == INTERRUPTED:
        raise KeyboardInterrupt
    known = {"n": code.n, "k": k, "d": found}
    verdicts = [(claim, claim.holds(known[claim.key])) for claim in claims]
    wrong = [claim.correction(known[claim.key]) for claim, holds in verdicts if holds is False]
    pending = {claim.key for claim, holds in verdicts if holds is None}
    checked = tuple(
        key for key in known if any(c.key == key and v is not None for c, v in verdicts)
    )
    status = MISMATCH if wrong else UNDECIDED if pending or k is None else OK
    messages = (*dict.fromkeys(wrong), *["k was not found in time"] * (k is None))
    messages += tuple(f"warning: {note}" for note in (*row.notes, *columns.unchecked(row, claims)))
    return BatchResult(row.line, status, messages, _name(row), code, k, found, checked, row.number)


def _outcome(row: Row, seconds: float | None, distance: bool, threads: int | None) -> BatchResult:
    if row.problem:
        return _unfinished(row, BAD, row.problem)
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", BBAlgWarning)
            result = _evaluate(row, Budget(seconds), distance, threads)
    except OutOfTime:
        return _unfinished(row, UNDECIDED, "the polynomials were not read in time")
    except BBAlgError as error:
        return _unfinished(row, BAD, str(error))
    notes = dict.fromkeys(f"warning: {w.message}" for w in caught if w.category is BBAlgWarning)
    return dataclasses.replace(result, messages=(*result.messages, *notes))


def _process(task: tuple[Row, float | None], distance: bool, threads: int | None) -> BatchResult:
    """Return a row's result, whose messages name its sheet or list if the file has several."""
    result, part = _outcome(*task, distance, threads), task[0].part
    messages = tuple(f"{part}, {message}" for message in result.messages)
    return dataclasses.replace(result, messages=messages) if part else result


def _tasks(
    table: FilePath, encoding: str | None, timeout: float | None, total: Budget
) -> Iterator[tuple[Row, float]]:
    """Yield each row with its budget, and name each ignored column once."""
    rows, named = read_rows(table, encoding), set[str]()
    while True:
        with total.enforced():
            row = next(rows, None)
        if row is None:
            return
        if new := [title for title in columns.ignored(row) if title not in named]:
            named.update(new)
            titles = f"column{'s' * (len(new) > 1)} {', '.join(map(brief, new))}"
            warnings.warn(f"{os.fspath(table)}: ignored the {titles}", BBAlgWarning, stacklevel=2)
        yield row, min(math.inf if timeout is None else timeout, total.remaining)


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
) -> Iterator[BatchResult]:
    """Yield a result for each row of a table, in order, checking its n, k and d where given.

    A row gets ``timeout`` seconds; its distance is sought if it states one, or on request.
    After ``total_timeout`` seconds the run ends, with a warning that says where.
    """
    Budget(timeout)
    total, where = Budget(total_timeout), "before the first row"
    with pool(workers, scheduler, total) as on:
        threads = None if on.executor is None else 1
        task = functools.partial(_process, distance=distance, threads=threads)
        for result in ordered_map(task, _tasks(table, encoding, timeout, total), on, total):
            where = f"after {place(result.line, result.row, result.name)}"
            yield result
    if total.expired:
        message = f"{os.fspath(table)}: the total time ran out, so the run stopped {where}"
        warnings.warn(f"{message}; any later rows are not checked", BBAlgWarning, stacklevel=2)


def csv_line(values: Any) -> str:
    """Return a line of CSV in which no cell can be taken for a formula or a terminal's command."""
    out, texts = io.StringIO(), ["" if v is None else printable(str(v)) for v in values]
    risky = ("=", "+", "-", "@")
    guarded = ["'" + t if t.lstrip().startswith(risky) else t for t in texts]
    csv.writer(out).writerow(guarded)
    return out.getvalue().removesuffix("\r\n")


def csv_cells(record: dict[str, Any]) -> list[Any]:
    """Return a record's cells under ``CSV_COLUMNS``, which ``batch`` can read again."""
    flat: dict[str, Any] = {key: "inf" if value is None else value for key, value in record.items()}
    flat["k"] = record["k"]
    orders = flat.pop("orders")
    if "lattice" in flat:
        flat["lattice"] = json.dumps(flat["lattice"])
    elif len(orders) == 2:
        flat["l"], flat["m"] = orders
    else:
        flat["orders"] = json.dumps(orders)
    return [flat.get(key) for key in CSV_COLUMNS] + (
        [" ".join(record["checked"])] if "checked" in record else []
    )
