"""``bbalg batch``."""

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

from bbalg.algebra.errors import BBAlgError
from bbalg.algebra.progress import StatusLine
from bbalg.cli import common
from bbalg.formats import batches


def command(
    table: Annotated[
        Path, typer.Argument(help="CSV, TSV, JSON or JSON Lines; columns l, m, a, b.")
    ],
    form: common.Form,
    as_csv: Annotated[bool, typer.Option("--csv", help="Print CSV, not JSON Lines.")] = False,
    distance: Annotated[bool, typer.Option("--distance", help="Seek d in every row.")] = False,
    timeout: Annotated[
        float, typer.Option(help="Seconds for one row's d.")
    ] = batches.DEFAULT_TIMEOUT,
    encoding: Annotated[str | None, typer.Option(help="Such as cp1251.")] = None,
    workers: common.Workers = None,
    scheduler: common.Scheduler = None,
) -> None:
    """Run through a table of codes, and check its k and d columns."""
    if as_csv and (form.as_json or form.is_latex):
        raise BBAlgError("choose one of --csv, --json and --latex")
    results = batches.batch(
        table,
        distance=distance,
        timeout=timeout,
        encoding=encoding,
        workers=workers,
        scheduler=scheduler,
    )
    kept, statuses = [], set()
    with StatusLine() as line:
        for count, result in enumerate(results):
            line.clear()
            if as_csv and not count:
                print(batches.csv_line(batches.CSV_COLUMNS))
            statuses.add(result.status)
            for message in result.messages:
                print(f"{table}, line {result.line}: {message}", file=sys.stderr)
            if result.code is not None and form.is_latex:
                kept.append(result)
            elif result.code is not None:
                record = result.record()
                text = batches.csv_line(batches.csv_cells(record)) if as_csv else json.dumps(record)
                print(text, flush=True)
            line.update(f"{count + 1} rows done".__str__)
    if not statuses:
        raise BBAlgError(f"{table} has no rows")
    if kept:
        form.show(kept)
    raise typer.Exit(2 if batches.BAD in statuses else int(batches.MISMATCH in statuses))
