"""Run through a table of codes, and write the results as they finish."""

import csv
import dataclasses
import functools
import io
import json
import math
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from bbalg.algebra.clock import Deadline
from bbalg.algebra.errors import BBAlgError, BBAlgWarning
from bbalg.algebra.files import FilePath
from bbalg.algebra.workers import ordered_map, pool
from bbalg.codes.code import BBCode
from bbalg.formats import cells
from bbalg.formats.plain import FORMAT, plain
from bbalg.formats.tables import Row, read_rows
from bbalg.minweight.distance import INTERRUPTED, Distance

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


@dataclass(frozen=True)
class BatchResult:
    """One row's outcome. A bad row has no code; "undecided" means that d ran out of time."""

    line: int
    status: str
    messages: tuple[str, ...]
    name: str | None = None
    code: BBCode | None = None
    k: int | None = None
    distance: Distance | None = None

    def record(self) -> dict[str, Any]:
        """Return the result as a JSON object."""
        found: dict[str, Any] = {"format": FORMAT} | (
            {} if self.name is None else {"name": self.name}
        )
        if self.code is not None:
            found |= code_record(self.code, self.k, self.distance)
        return (
            found
            | {"status": self.status}
            | ({"messages": list(self.messages)} if self.messages else {})
        )


def code_record(code: BBCode, k: int | None, distance: Distance | None) -> dict[str, Any]:
    """Return the keys that ``batch`` and ``search`` write for a code."""
    found = {**plain(code.ring), "a": str(code.a), "b": str(code.b), "n": code.n, "k": k}
    return found | (
        {} if distance is None else plain({"d_lower": distance.lower, "d_upper": distance.upper})
    )


def _claimed_range(given: dict[str, Any]) -> tuple[float, float] | None:
    if not {"d", "d_lower", "d_upper"} & set(given):
        return None
    low, high = cells.distance_range(given["d"], "d") if "d" in given else (0, math.inf)
    if "d_lower" in given:
        low = max(low, cells.distance_range(given["d_lower"], "d_lower")[0])
    if "d_upper" in given:
        high = min(high, cells.distance_range(given["d_upper"], "d_upper")[1])
    return low, high


def _evaluate(row: Row, distance: bool, timeout: float | None, threads: int | None) -> BatchResult:
    given = {
        key: v for key, v in row.cells.items() if key in ("name", "q") or not cells.is_blank(v)
    }
    code, claimed = cells.code_of(given), _claimed_range(given)
    stated = {key: cells.whole_number(given[key], key) for key in "nk" if key in given}
    wrong = [
        f"{key} is {getattr(code, key)}, not {value}"
        for key, value in stated.items()
        if getattr(code, key) != value
    ]
    found, status = None, OK
    if distance or claimed:
        found = code.distance(timeout, threads, progress=False)
        if found.stopped == INTERRUPTED:
            raise KeyboardInterrupt
        low, high = claimed or (0, math.inf)
        if found.upper < low or high < found.lower:
            wrong.append(f"d is {found}, not {low if low == high else f'in {low} to {high}'}")
        elif found.lower < low or high < found.upper:
            status = UNDECIDED
    name = str(given["name"]) if "name" in given else None
    return BatchResult(
        row.line, MISMATCH if wrong else status, tuple(wrong), name, code, code.k, found
    )


def _process(row: Row, **options: Any) -> BatchResult:
    if row.problem:
        return BatchResult(row.line, BAD, (row.problem,))
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", BBAlgWarning)
            result = _evaluate(row, **options)
    except BBAlgError as error:
        return BatchResult(row.line, BAD, (str(error),))
    notes = [f"warning: {w.message}" for w in caught if w.category is BBAlgWarning]
    return dataclasses.replace(result, messages=(*result.messages, *notes))


def batch(
    table: FilePath,
    *,
    distance: bool = False,
    timeout: float | None = DEFAULT_TIMEOUT,
    encoding: str | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
) -> Iterator[BatchResult]:
    """Yield a result for each row of a table, in order, checking its n, k and d where given.

    A distance is sought, for ``timeout`` seconds a row, where the row states one or on request.
    """
    Deadline(timeout)
    with pool(workers, scheduler) as on:
        threads = None if on.executor is None else 1
        task = functools.partial(_process, distance=distance, timeout=timeout, threads=threads)
        yield from ordered_map(task, read_rows(table, encoding), on)


def csv_line(values: Any) -> str:
    """Return a line of CSV in which no cell can be taken for a formula."""
    out, texts = io.StringIO(), ["" if value is None else str(value) for value in values]
    risky = ("=", "+", "-", "@")
    guarded = [
        "'" + t if t.lstrip().startswith(risky) or t[:1] in ("\t", "\r") else t for t in texts
    ]
    csv.writer(out).writerow(guarded)
    return out.getvalue().removesuffix("\r\n")


def csv_cells(record: dict[str, Any]) -> list[Any]:
    """Return a record's cells under ``CSV_COLUMNS``, which ``batch`` can read again."""
    flat: dict[str, Any] = {key: "inf" if value is None else value for key, value in record.items()}
    orders = flat.pop("orders")
    if "lattice" in flat:
        flat["lattice"] = json.dumps(flat["lattice"])
    elif len(orders) == 2:
        flat["l"], flat["m"] = orders
    else:
        flat["orders"] = json.dumps(orders)
    return [flat.get(key) for key in CSV_COLUMNS]
