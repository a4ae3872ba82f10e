"""``bbalg atlas``."""

from pathlib import Path
from typing import Annotated

import typer

from bbalg.cli import streams
from bbalg.cli.common import options, status
from bbalg.cli.common.output import Form
from bbalg.codes.atlas import shipped
from bbalg.explore.census import DEFAULT_MAX_N, build_atlas
from bbalg.present.document import Options
from bbalg.runtime.errors import BBAlgError

_MAX_N = "List codes of at most this length."
_MIN_K = "List codes with at least this k."
_REBUILD = "Compute the table into this JSON Lines file, or resume it."
_TIMEOUT = "With --rebuild, spend at most this many seconds on one code's distance."


def command(
    as_json: options.Json = False,
    as_latex: options.Latex = False,
    standalone: options.Standalone = False,
    width: options.Width = None,
    caption: options.Caption = None,
    label: options.Label = None,
    max_n: Annotated[int | None, typer.Option(metavar="N", min=2, help=_MAX_N)] = None,
    min_k: Annotated[int, typer.Option(metavar="K", min=0, help=_MIN_K)] = 1,
    twisted: Annotated[bool, typer.Option("--twisted", help="Show twisted tori.")] = False,
    rebuild: Annotated[Path | None, typer.Option(metavar="FILE", help=_REBUILD)] = None,
    timeout: Annotated[float | None, typer.Option(help=_TIMEOUT)] = None,
    workers: options.Workers = None,
    scheduler: options.Scheduler = None,
) -> None:
    """Print the shipped table, or one that is computed now."""
    form = Form(as_json, as_latex, standalone, width, caption, label)
    wanted = max_n or DEFAULT_MAX_N
    if rebuild is not None:
        table = build_atlas(rebuild, wanted, timeout=timeout, workers=workers, scheduler=scheduler)
    elif workers is not None or scheduler is not None:
        raise BBAlgError("--workers and --scheduler are for --rebuild")
    else:
        table = shipped()
    form.show(table(max_n, min_k), Options(twisted=twisted))

    last_length = wanted - wanted % 2  # every BB code has even length
    if table.max_n >= last_length:
        return
    if rebuild is None:
        streams.say(f"note: the table ends at n = {table.max_n}; --rebuild goes further")
        return
    streams.say(f"note: the table ends at n = {table.max_n}; the same command goes on")
    raise typer.Exit(status.INTERRUPTED)
