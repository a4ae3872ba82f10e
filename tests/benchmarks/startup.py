"""CPU time of whole small processes: python -m tests.benchmarks.startup [OTHER_SOURCE_FOLDER]

The other folder holds a version of bbalg to compare with. Byte code is cached, as it is after an
install, and the quickest of several runs counts.
"""

import os
import resource
import subprocess
import sys
import tempfile
from pathlib import Path

from tests.benchmarks.measure import header, row

REPEATS = 11
LIBRARIES = """
import flint, numpy, rich.console, rich.table, typer
def command(number: int = 0): pass
typer.run(command)
"""
JOBS = {
    "`import numpy, flint`": ["-c", "import numpy, flint"],
    "`from bbalg import BBCode`": ["-c", "from bbalg import BBCode"],
    "an empty typer command with numpy, flint and rich": ["-c", LIBRARIES],
    "`bbalg idempotents 3 3`": ["-m", "bbalg", "idempotents", "3", "3"],
    "`bbalg distance gross`": ["-m", "bbalg", "distance", "gross"],
}


def children_seconds():
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def seconds(arguments, folder, environment):
    start = children_seconds()
    command = [sys.executable, *arguments]
    subprocess.run(command, cwd=folder, env=environment, capture_output=True, check=True)
    return children_seconds() - start


def main():
    folders = [Path(__file__).parents[2], *sys.argv[1:]]
    header("Process", "This version (s)", *(f"{folder} (s)" for folder in folders[1:]))
    with tempfile.TemporaryDirectory() as cache:
        environment = {"PYTHONPYCACHEPREFIX": cache, **os.environ, "PYTHONDONTWRITEBYTECODE": ""}
        for title, arguments in JOBS.items():
            # The versions take turns, so that a change in the machine's load touches both.
            rounds = [[seconds(arguments, f, environment) for f in folders] for _ in range(REPEATS)]
            row(title, *(f"{min(times):.2f}" for times in zip(*rounds, strict=True)))


if __name__ == "__main__":
    main()
