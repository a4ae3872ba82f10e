"""Lean's time and memory for whole proofs: python -m tests.benchmarks.lean [--native] [CODE ...]

A code is a name from the catalog, or "sample" for ten reference codes. It needs Lean on the PATH.
"""

import os
import random
import subprocess
import sys
import tempfile

import bbalg
from tests.benchmarks.measure import header, row
from tests.support import code_of, rows

DEFAULT = ["bb-72", "bb-90", "gross"]
SAMPLE_SIZE = 10


def sample():
    """Return a seeded sample of binary codes with n <= 150, d <= 12 and checks of weight <= 8."""
    entries = [
        entry for entry in [*rows("codes"), *rows("tori")] if 0 < (entry.get("d") or 0) <= 12
    ]
    small = [code for code in map(code_of, entries) if code.q == 2 and code.n <= 150]
    sparse = [code for code in dict.fromkeys(small) if code.a.weight + code.b.weight <= 8]
    return random.Random(0).sample(sparse, SAMPLE_SIZE)


def show(code, native):
    """Build a new project, library included, with one Lean process at a time."""
    with tempfile.TemporaryDirectory() as folder:
        proof = bbalg.prove(code, folder, check=False, progress=False, lean=True, native=native)
        environment = os.environ | {"LEAN_NUM_THREADS": "1"}
        lake = subprocess.Popen(
            ["lake", "build"], cwd=folder, env=environment, stdout=subprocess.DEVNULL
        )
        _, status, usage = os.wait4(lake.pid, 0)
        assert status == 0, code
    name = f"[[{code.n},{code.k},{proof.known}]]"
    seconds = f"{usage.ru_utime + usage.ru_stime:.0f} s"
    memory = f"{usage.ru_maxrss / 2**20:.1f} GB"
    row(name, "native" if native else "kernel", proof.lean.distance.lower, seconds, memory)


def main(arguments):
    header("Code", "Mode", "d >=", "CPU time", "Memory")
    names = [word for word in arguments if word != "--native"]
    for name in names or DEFAULT:
        for code in sample() if name == "sample" else [bbalg.catalog[name]]:
            show(code, "--native" in arguments)


if __name__ == "__main__":
    main(sys.argv[1:])
