"""``bbalg batch``."""

import contextlib
import json
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from bbalg.cli import common, streams
from bbalg.explore import batches
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError
from bbalg.runtime.progress import StatusLine

_NO_CLAIM = "no claim"


def _reported(
    table: Path, results: Iterator[batches.BatchResult], counts: Counter[str]
) -> Iterator[batches.BatchResult]:
    """Yield the results, counting them and printing their messages."""
    with StatusLine() as line:
        for done, result in enumerate(results, 1):
            line.clear()
            unclaimed = result.status == batches.OK and not result.checked
            counts[_NO_CLAIM if unclaimed else result.status] += 1
            where = batches.place(result.line, result.row, result.name)
            for message in result.messages:
                streams.say(f"{table}, {where}: {message}")
            yield result
            line.update(f"{done} rows done".__str__)


def _print_records(results: Iterator[batches.BatchResult], as_csv: bool, checked: bool) -> None:
    if as_csv:
        streams.write_utf8()
    for count, result in enumerate(results):
        if as_csv and not count:
            print(batches.csv_line([*batches.CSV_COLUMNS, *["checked"] * checked]))
        if result.code is not None:
            record = result.record(checked)
            text = batches.csv_line(batches.csv_cells(record)) if as_csv else json.dumps(record)
            print(text, flush=True)


def _print_table(results: Iterator[batches.BatchResult], form: common.Form) -> None:
    """Print the rows whose k is known, however the run ends."""
    kept = []
    try:
        for result in results:
            if result.k is not None:
                kept.append(result)
    finally:
        if kept:
            form.show(kept)


def command(
    table: Annotated[
        Path, typer.Argument(help="CSV, JSON, Python dicts, xlsx or LaTeX; columns l, m, a, b.")
    ],
    form: common.Form,
    as_csv: Annotated[bool, typer.Option("--csv", help="Print CSV, not JSON Lines.")] = False,
    distance: Annotated[bool, typer.Option("--distance", help="Seek d in every row.")] = False,
    checked: Annotated[
        bool, typer.Option("--checked", help="List the claims that were decided.")
    ] = False,
    timeout: Annotated[float, typer.Option(help="Seconds for one row.")] = batches.DEFAULT_TIMEOUT,
    total_timeout: Annotated[float | None, typer.Option(help="Seconds for the whole run.")] = None,
    encoding: Annotated[str | None, typer.Option(help="Such as cp1251.")] = None,
    workers: common.Workers = None,
    scheduler: common.Scheduler = None,
) -> None:
    """Print each row as it finishes, and exit with the worst status."""
    if as_csv and (form.as_json or form.is_latex):
        raise BBAlgError("choose one of --csv, --json and --latex")
    total = Budget(total_timeout)
    results = batches.batch(
        table,
        distance=distance,
        timeout=timeout,
        total_timeout=total_timeout,
        encoding=encoding,
        workers=workers,
        scheduler=scheduler,
    )
    counts: Counter[str] = Counter()
    with contextlib.suppress(BrokenPipeError):  # the rows so far still decide the status
        if form.is_latex:
            _print_table(_reported(table, results, counts), form)
        else:
            _print_records(_reported(table, results, counts), as_csv, checked)
    if not counts and not total.expired:
        raise BBAlgError(f"{table} has no rows")
    if counts[_NO_CLAIM]:
        share = f"{counts[_NO_CLAIM]} of {counts.total()} rows"
        streams.say(f"{table}: {share} stated no claim, so they were only computed")
    raise typer.Exit(2 if counts[batches.BAD] else int(counts[batches.MISMATCH] > 0))
