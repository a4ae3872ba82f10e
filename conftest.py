"""Settings shared by the tests and the examples in docstrings and docs."""

import os

import pytest
from hypothesis import HealthCheck, settings

import bbalg

pytest_plugins = ["tests.slow"]

os.environ["MPLBACKEND"] = "agg"

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=40,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _examples(request, doctest_namespace):
    if isinstance(request.node, pytest.DoctestItem):  # examples write their files elsewhere
        request.getfixturevalue("monkeypatch").chdir(request.getfixturevalue("tmp_path"))
    for name in ("Ring", "BBCode", "CSSCode", "GroupAlgebra", "KoszulCode"):
        doctest_namespace[name] = getattr(bbalg, name)


@pytest.fixture
def run(capsys):
    """Run the command line; return its exit status, standard output and standard error."""
    from bbalg.cli import main

    def invoke(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return (stop.value.code or 0, *capsys.readouterr())

    return invoke
