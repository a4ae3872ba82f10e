"""Rebuilding the atlas on two workers, and a search by order: python -m tests.benchmarks.atlas"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import bbalg
from tests.benchmarks.measure import header, measure, row

WORKERS = "resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024"


def command_seconds(*words):
    start = time.perf_counter()
    subprocess.run([sys.executable, "-m", "bbalg", *words], check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def main():
    command_seconds("search", "--order", "3")  # compiles the kernels
    print(f"bbalg atlas: {command_seconds('atlas'):.1f} s.")
    print(f"bbalg search --order 56: {command_seconds('search', '--order', '56'):.1f} s.")
    header("Up to n", "Classes", "Rows", "Largest d", "Time", "Peak memory of a worker")
    with tempfile.TemporaryDirectory() as folder:
        path, seconds, megabytes = str(Path(folder, "atlas.jsonl")), 0, 0
        for n in (100, 200, 300, 400):  # each resumes the one before
            job = f"[len(bbalg.build_atlas({path!r}, {n}, workers=2)), {WORKERS}]"
            run, table = measure("import bbalg", job), bbalg.atlas(n)
            seconds, megabytes = seconds + run.seconds, max(megabytes, run.value[1])
            classes, d = sum(r.classes for r in table), max(r.d_lower for r in table)
            row(n, f"{classes:,}", run.value[0], d, f"{seconds:.0f} s", f"{megabytes:.0f} MB")
        tables = bbalg.build_atlas(path), bbalg.atlas
        rebuilt, shipped = (
            [(r.a, r.b, r.d_lower, r.d_limit, r.classes) for r in t] for t in tables
        )
        if rebuilt != shipped:
            raise SystemExit("the rebuilt table is not the shipped one")


if __name__ == "__main__":
    main()
