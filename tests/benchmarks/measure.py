"""Timing in fresh processes, so that no cache helps and peak memory is the job's own."""

import json
import subprocess
import sys
from typing import NamedTuple

_HARNESS = """
import json, resource, time
{setup}
start = time.perf_counter()
value = {job}
seconds = time.perf_counter() - start
print(json.dumps([value, seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024]))
"""


class Measured(NamedTuple):
    value: object
    seconds: float
    megabytes: float


def measure(setup, job, repeats=1, **options):
    """Return the quickest of several runs of an expression."""
    command = [sys.executable, "-c", _HARNESS.format(setup=setup, job=job)]
    runs = [
        subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True, **options).stdout
        for _ in range(repeats)
    ]
    found = [Measured(*json.loads(out.splitlines()[-1])) for out in runs]
    return min(found, key=lambda run: run.seconds)


def code_setup(orders, a, b, q=2):
    """Return statements after which `build()` makes the code."""
    return (
        "import bbalg\nfrom bbalg import BBCode, Ring\n"
        f"def build():\n    R = Ring(*{orders}, q={q})\n    return BBCode(R({a!r}), R({b!r}))\n"
    )


def qldpc_setup(orders, a, b):
    """The same for the qldpc package, with its kernels compiled on a small code first."""
    return (
        "from qldpc import codes\nfrom sympy.abc import x, y\n"
        "codes.BBCode({x: 3, y: 3}, 1 + x, 1 + y).dimension\n"
        f"def build():\n    return codes.BBCode({{x: {orders[0]}, y: {orders[1]}}}, "
        f"{a.replace('^', '**')}, {b.replace('^', '**')})\n"
    )


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def header(*cells):
    print()
    row(*cells)
    print("|---" * len(cells) + "|")
