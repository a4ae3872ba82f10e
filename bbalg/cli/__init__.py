"""The ``bbalg`` command. Exit status: 0 done, 1 a check failed, 2 bad input, 130 interrupted."""

import atexit
import gc
import sys
import time
import warnings
from collections.abc import Iterator, Mapping
from importlib import import_module
from typing import Any

import typer
from typer.core import TyperGroup

from bbalg import __version__
from bbalg.cli import streams
from bbalg.cli.commands import ENTRIES, GROUPS
from bbalg.cli.common import status
from bbalg.runtime.errors import BBAlgError

COMMANDS = tuple(ENTRIES)
MAX_START_UP_SECONDS = 1.0  # no more of the start of Python counts toward a time-out
OBJECTS_PER_COLLECTION = 50_000  # imports make many objects, and hardly any garbage


class _Commands(Mapping[str, Any]):
    """The commands by name. Each is imported when it is asked for."""

    def __getitem__(self, name: str) -> Any:
        summary, example = ENTRIES[name]
        single = typer.Typer(add_completion=False, rich_markup_mode=None)
        register = single.command(
            name,
            help=summary,
            epilog=f"\b\nExample:\n  bbalg {name} {example}",  # \b keeps the lines as they are
            # A polynomial may start with a minus; `common.words` refuses an unknown option.
            context_settings={"ignore_unknown_options": True},
        )
        module = import_module(f"bbalg.cli.{name}")
        register(module.command)
        return typer.main.get_command(single)

    def __iter__(self) -> Iterator[str]:
        return iter(COMMANDS)

    def __len__(self) -> int:
        return len(COMMANDS)


class _Group(TyperGroup):
    """Lists the commands by purpose, with whole summaries."""

    def __init__(self, **settings: Any) -> None:
        super().__init__(**settings)
        self.commands = _Commands()  # type: ignore[assignment]

    def list_commands(self, ctx: Any) -> list[str]:
        return list(COMMANDS)

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        width = max(map(len, COMMANDS))
        for title, group in GROUPS.items():
            with formatter.section(title):
                formatter.write_dl([(name.ljust(width), group[name].summary) for name in group])


app = typer.Typer(
    cls=_Group,
    help="Exact algebra of bivariate bicycle codes.",
    epilog="For a command's options and an example: bbalg COMMAND --help",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"bbalg {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    context: typer.Context,
    version: bool = typer.Option(
        False, "--version", callback=_print_version, is_eager=True, help="Print the version."
    ),
) -> None:
    if context.obj:  # the process is the command's own, and has just imported it
        from bbalg.cli.common import clock
        from bbalg.groups import graphs

        graphs.never_draw()  # igraph then loads without matplotlib
        clock.start_up_seconds = min(MAX_START_UP_SECONDS, time.process_time())


def _warn(message: Warning | str, *_: Any, **__: Any) -> None:
    streams.say(f"warning: {message}")


def _run(arguments: list[str] | None) -> int | str | None:
    """Run a command and return its exit status."""
    owns_process = arguments is None
    try:
        with warnings.catch_warnings():
            warnings.showwarning = _warn
            app(arguments, prog_name="bbalg", obj=owns_process)
    except SystemExit as stop:
        if isinstance(stop.__context__, BrokenPipeError):  # typer would exit with 1
            return status.DONE
        return stop.code
    except streams.OutputError:
        return status.BAD_INPUT
    except (BBAlgError, MemoryError) as error:
        streams.say(f"error: {error}" if error.args else "error: out of memory")
        return status.BAD_INPUT
    except KeyboardInterrupt:
        return status.INTERRUPTED
    except BrokenPipeError:
        return status.DONE
    return status.DONE


def main(arguments: list[str] | None = None) -> None:
    """Run the command that ``arguments`` give, by default those of the process, and exit."""
    if arguments is None:
        gc.set_threshold(OBJECTS_PER_COLLECTION)
        atexit.register(gc.freeze)  # spares a slow last garbage collection
    with streams.guarded() as output:
        exit_status = _run(arguments)
        if problem := output.finish():
            streams.say(f"error: {problem}")
            if exit_status != status.INTERRUPTED:
                exit_status = status.BAD_INPUT
    sys.exit(exit_status)
