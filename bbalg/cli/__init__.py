"""The ``bbalg`` command. Exit status: 0 done, 1 a check failed, 2 bad input, 130 interrupted."""

import atexit
import gc
import sys
import time
import warnings
from importlib import import_module
from typing import Any

import typer

from bbalg import __version__
from bbalg.cli import common, streams
from bbalg.cli.common import expanded
from bbalg.runtime.errors import BBAlgError

app = typer.Typer(
    help="Exact algebra of bivariate bicycle codes.",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

COMMANDS = (
    *("analyze", "distance", "verify", "crosscheck", "paper", "idempotents", "symmetries"),
    *("cover", "tori", "search", "batch", "export", "recover", "catalog"),
)

for name in COMMANDS:
    # A polynomial may start with a minus sign; `named_words` rejects a truly unknown option.
    register = app.command(name, context_settings={"ignore_unknown_options": True})
    register(expanded(import_module(f"bbalg.cli.{name}").command))


def _print_version(asked: bool) -> None:
    if asked:
        print(f"bbalg {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: bool = typer.Option(
        False, "--version", callback=_print_version, is_eager=True, help="Print the version."
    ),
) -> None:
    pass


def _warn(message: Warning | str, *_: Any, **__: Any) -> None:
    streams.say(f"warning: {message}")


def _run(arguments: list[str] | None) -> int | str | None:
    """Run a command and return its exit status."""
    try:
        with warnings.catch_warnings():
            warnings.showwarning = _warn
            app(arguments, prog_name="bbalg")
    except SystemExit as stop:  # typer exits with 1 on a closed pipe
        return 0 if isinstance(stop.__context__, BrokenPipeError) else stop.code
    except streams.OutputError:
        return 2
    except (BBAlgError, MemoryError) as error:
        streams.say(f"error: {error}" if error.args else "error: out of memory")
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        return 0
    return 0


def main(arguments: list[str] | None = None) -> None:
    """Run a command and exit."""
    if arguments is None:
        common.start_up_seconds = min(1.0, time.process_time())
        atexit.register(gc.freeze)  # which spares a slow last collection
    with streams.guarded() as output:
        status = _run(arguments)
        if problem := output.finish():
            streams.say(f"error: {problem}")
            status = 130 if status == 130 else 2
    sys.exit(status)
