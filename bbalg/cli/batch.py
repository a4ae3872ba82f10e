"""``bbalg batch``."""

import contextlib
import json
from collections import Counter
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from bbalg.cli import streams
from bbalg.cli.common import options, status
from bbalg.cli.common.output import Form
from bbalg.explore import batches
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgError
from bbalg.runtime.progress import StatusLine

_NO_CLAIM = "no claim"  # counted beside the statuses of rows

_TABLE = (
    "A table with the columns l, m, a and b, as CSV, JSON, Python dicts, xlsx or LaTeX. "
    "It may have further polynomials under c, d, ..., all of them under polynomials, "
    "or a column group in place of l and m. Claims stand under n, k, d, d_X and d_Z."
)
_DISTANCE = "Search for d in every row, not only in those that claim one."
_CHECKED = "List, for each row, the claims that were decided."
_TIMEOUT = "Spend at most this many seconds on one row."
_ENCODING = "The table's text encoding, such as cp1251."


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
            line.update(partial("{} rows done".format, done))


def _print_json_lines(results: Iterator[batches.BatchResult], checked: bool) -> None:
    for result in results:
        if result.code is not None:
            print(json.dumps(result.record(checked)), flush=True)


def _print_header(more: bool, checked: bool) -> None:
    header = list(batches.CSV_COLUMNS)
    if more:
        header += batches.MORE_CSV_COLUMNS
    if checked:
        header.append("checked")
    print(batches.csv_line(header))


def _print_csv(results: Iterator[batches.BatchResult], checked: bool) -> None:
    """Print the rows under the header that the first needs; a later one may need a wider one."""
    streams.write_utf8()
    has_rows = False  # a table that cannot be read prints nothing
    has_header = False
    more = False
    for result in results:
        has_rows = True
        if result.code is None:
            continue
        record = result.record(checked)
        widens = not more and batches.needs_more_columns(record)
        if widens and has_header:
            streams.say("note: the next row needs more columns, so a second header is printed")
        more = more or widens
        if widens or not has_header:
            _print_header(more, checked)
            has_header = True
        print(batches.csv_line(batches.csv_cells(record, more)), flush=True)
    if has_rows and not has_header:
        _print_header(more, checked)


def _print_table(results: Iterator[batches.BatchResult], form: Form) -> None:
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
    table: Annotated[Path, typer.Argument(help=_TABLE)],
    as_json: options.Json = False,
    as_latex: options.Latex = False,
    standalone: options.Standalone = False,
    width: options.Width = None,
    caption: options.Caption = None,
    label: options.Label = None,
    as_csv: Annotated[bool, typer.Option("--csv", help="Print CSV, not JSON Lines.")] = False,
    distance: Annotated[bool, typer.Option("--distance", help=_DISTANCE)] = False,
    checked: Annotated[bool, typer.Option("--checked", help=_CHECKED)] = False,
    timeout: Annotated[float, typer.Option(help=_TIMEOUT)] = batches.DEFAULT_TIMEOUT,
    total_timeout: options.TotalTimeout = None,
    encoding: Annotated[str | None, typer.Option(help=_ENCODING)] = None,
    triples: options.Triples = False,
    variables: options.Variables = None,
    workers: options.Workers = None,
    scheduler: options.Scheduler = None,
) -> None:
    """Print each row as it finishes, and exit with the worst status."""
    form = Form(as_json, as_latex, standalone, width, caption, label)
    if as_csv and (form.as_json or form.is_latex):
        raise BBAlgError("choose one of --csv, --json and --latex")
    total = Budget(total_timeout)
    results = batches.batch(
        table,
        distance=distance,
        timeout=timeout,
        total_timeout=total_timeout,
        encoding=encoding,
        triples=triples,
        names=variables,
        workers=workers,
        scheduler=scheduler,
    )
    counts: Counter[str] = Counter()
    reported = _reported(table, results, counts)
    with contextlib.suppress(BrokenPipeError):  # the rows so far still decide the status
        if form.is_latex:
            _print_table(reported, form)
        elif as_csv:
            _print_csv(reported, checked)
        else:
            _print_json_lines(reported, checked)

    if not counts and not total.expired:
        raise BBAlgError(f"{table} has no rows")
    if counts[_NO_CLAIM]:
        share = f"{counts[_NO_CLAIM]} of {counts.total()} rows"
        streams.say(f"{table}: {share} stated no claim, so they were only computed")
    if counts[batches.BAD]:
        raise typer.Exit(status.BAD_INPUT)
    if counts[batches.MISMATCH]:
        raise typer.Exit(status.CHECK_FAILED)
