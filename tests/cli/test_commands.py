import pkgutil
import shlex
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

import bbalg
from bbalg import cli
from bbalg.cli.commands import ENTRIES, GROUPS


@pytest.fixture(autouse=True)
def _narrow_terminal(monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")


def test_the_table_has_every_command_once():
    names = [module.name for module in pkgutil.iter_modules(cli.__path__)]
    found = [name for name in names if hasattr(import_module(f"bbalg.cli.{name}"), "command")]
    assert (
        sorted(name for group in GROUPS.values() for name in group) == found == sorted(cli.COMMANDS)
    )


def test_the_help_has_whole_summaries_by_purpose(run):
    status, out, _ = run("--help")
    assert (status, max(map(len, out.splitlines())) <= 80) == (0, True)
    sections = [" ".join(section.split()) for section in out.split("\n\n")]
    for title, group in GROUPS.items():
        rows = (f"{name} {entry.summary}" for name, entry in group.items())
        assert " ".join([f"{title}:", *rows]) in sections


@pytest.mark.parametrize("name", ENTRIES)
def test_the_help_ends_with_an_example_that_runs(run, name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("codes.csv").write_text("l,m,a,b,k\n3,3,1+x,1+y,2\n")
    bbalg.export(bbalg.catalog["gross"], "gross.mtx")
    text = run(name, "--help")[1]
    *_, title, example = text.splitlines()
    assert ENTRIES[name].summary in " ".join(text.split())
    assert (title.strip(), example.split()[:2], len(example) <= 80) == (
        "Example:",
        ["bbalg", name],
        True,
    )
    status, out, _ = run(*shlex.split(example)[1:])
    assert (status, bool(out)) == (0, True)


@pytest.mark.parametrize("option", ["--help", "--version"])
def test_help_and_version_load_no_algebra(option):
    script = "import atexit, sys, bbalg.cli; atexit.register(lambda: print(*sys.modules))"
    command = [sys.executable, "-c", f"{script}; bbalg.cli.main()", option]
    loaded = set(subprocess.run(command, capture_output=True, text=True, check=True).stdout.split())
    assert loaded & {"typer", "numpy", "flint"} == {"typer"}


def test_start_up_counts_toward_a_time_out_of_a_process(run, monkeypatch):
    from bbalg.cli.common import clock as common

    monkeypatch.setattr(common, "start_up_seconds", 0.0)
    monkeypatch.setattr("bbalg.groups.graphs.never_draw", lambda: None)  # this process may draw
    monkeypatch.setattr("time.process_time", lambda: 0.25)
    monkeypatch.setattr("atexit.register", lambda function: function)
    run("catalog")
    assert common.start_up_seconds == 0
    monkeypatch.setattr(sys, "argv", ["bbalg", "catalog"])
    with pytest.raises(SystemExit):
        cli.main()
    assert common.start_up_seconds == 0.25


def test_an_unknown_command(run):
    status, out, err = run("common")
    assert (status, out, "No such command" in err) == (2, "", True)


def test_a_command_loads_igraph_without_matplotlib():
    pytest.importorskip("igraph")
    script = "import atexit, sys, bbalg.cli; atexit.register(lambda: print(*sys.modules))"
    arguments = ["symmetries", "3", "3", "1 + x", "1 + y", "--automorphisms"]
    command = [sys.executable, "-c", f"{script}; bbalg.cli.main()", *arguments]
    loaded = set(subprocess.run(command, capture_output=True, text=True, check=True).stdout.split())
    assert loaded & {"igraph", "matplotlib"} == {"igraph"}
