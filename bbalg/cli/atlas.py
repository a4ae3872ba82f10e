"""``bbalg atlas``."""

from pathlib import Path
from typing import Annotated

import typer

from bbalg.cli import common, streams
from bbalg.codes.atlas import shipped
from bbalg.explore.census import DEFAULT_MAX_N, build_atlas
from bbalg.present.document import Options
from bbalg.runtime.errors import BBAlgError

_REBUILD = "Compute the table into this JSON Lines file, or resume it."
_TIMEOUT = "With --rebuild: seconds for one code's d."


def command(
    form: common.Form,
    max_n: Annotated[int | None, typer.Option(metavar="N", min=2, help="The largest n.")] = None,
    min_k: Annotated[int, typer.Option(metavar="K", min=0, help="The least k.")] = 1,
    twisted: Annotated[bool, typer.Option("--twisted", help="Show twisted tori.")] = False,
    rebuild: Annotated[Path | None, typer.Option(metavar="FILE", help=_REBUILD)] = None,
    timeout: Annotated[float | None, typer.Option(help=_TIMEOUT)] = None,
    workers: common.Workers = None,
    scheduler: common.Scheduler = None,
) -> None:
    """Print the shipped table, or one that is computed now."""
    wanted = max_n or DEFAULT_MAX_N
    if rebuild is not None:
        table = build_atlas(rebuild, wanted, timeout=timeout, workers=workers, scheduler=scheduler)
    elif workers is not None or scheduler is not None:
        raise BBAlgError("--workers and --scheduler are for --rebuild")
    else:
        table = shipped()
    form.show(table(max_n, min_k), Options(twisted=twisted))
    if table.max_n < wanted - wanted % 2:
        advice = "the same command goes on" if rebuild else "--rebuild goes further"
        streams.say(f"note: the table ends at n = {table.max_n}; {advice}")
        raise typer.Exit(130 if rebuild else 0)
