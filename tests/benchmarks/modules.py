"""Kernels beside Singular, and logical modules: python -m tests.benchmarks.modules

All times are CPU times. Singular is stopped after the number of seconds that is given as an
argument, by default 60.
"""

import shutil
import subprocess
import sys

import numpy as np

from tests.benchmarks.measure import header, measure, row

SEED = 24

# The harness times by the wall clock, so each job returns its own CPU time beside its result.
TIMED = """
import bbalg
from bbalg import BBCode, Ring
def timed(job):
    start = time.process_time()
    return job(), time.process_time() - start
"""
KERNEL = """
def kernel():
    module = Ring({size}, {size}).matrix({rows}).kernel()
    return module.dim, len(module.minimal_generators())
"""
WEIGHTS = """
def weights(name):
    generators = bbalg.catalog[name].logical_module().minimal_generators()
    return [sum(f.weight for f in generator) for generator in generators]
"""


def trinomials(rng, size, height):
    def trinomial():
        monomials = rng.choice(size * size, 3, replace=False)
        return "+".join(f"x^{i // size}*y^{i % size}" for i in monomials)

    return [[trinomial() for _ in range(3)] for _ in range(height)]


def singular(size, rows, limit):
    """Return the dimension and the seconds for the generators, each None if it is not reached."""
    entries = ", ".join(entry for line in rows for entry in line)
    script = f"""system("--ticks-per-sec", 1000); ring r = 2, (x, y), dp;
    ideal T = x^{size} - 1, y^{size} - 1; matrix A[{len(rows)}][3] = {entries}; int start = timer;
    module K = modulo(A, T * freemodule({len(rows)})); print(timer - start);
    print({3 * size**2} - vdim(std(K))); quit;"""
    limited = f"ulimit -t {limit}; exec Singular -q"
    run = subprocess.run(["sh", "-c", limited], input=script, capture_output=True, text=True)
    numbers = list(map(int, run.stdout.split()))
    seconds = numbers[0] / 1000 if numbers else None
    dim = numbers[1] if len(numbers) > 1 else None
    return dim, seconds


def kernels(limit):
    header("Kernel, with minimal generators", "Dimension", "bbalg", "Singular", "Ratio")
    rng = np.random.default_rng(SEED)
    for size, height in [(63, 1), (63, 3), (48, 1), (48, 3)]:
        rows = trinomials(rng, size, height)
        setup = TIMED + KERNEL.format(size=size, rows=rows)
        (dim, _), ours = measure(setup, "timed(kernel)", 3).value
        job = f"{height} x 3 on {size}x{size}"
        if not shutil.which("Singular"):
            row(job, dim, f"{ours:.3f} s", "-", "-")
            continue
        their_dim, theirs = singular(size, rows, limit)
        if their_dim not in (None, dim):
            raise SystemExit(f"{job}: the dimension is {dim} here, and {their_dim} in Singular")
        if theirs is None:
            row(job, dim, f"{ours:.3f} s", f"over {limit} s", f"over {limit / ours:.0f}x")
        else:
            row(job, dim, f"{ours:.3f} s", f"{theirs:.2f} s", f"{theirs / ours:.0f}x")


def logical_modules():
    header("Logical module, with generators", "Weights", "Time", "As a process's first search")
    measure(TIMED + WEIGHTS, "weights('bb-72')")  # compiles the search, if that is still to do
    for name in ("gross", "two-gross", "bb-360", "bb-756"):
        job = f"timed(lambda: weights({name!r}))"
        weights, loaded = measure(TIMED + WEIGHTS + "weights('bb-72')", job).value
        _, first = measure(TIMED + WEIGHTS, job).value
        row(name, ", ".join(map(str, weights)), f"{loaded:.2f} s", f"{first:.2f} s")


if __name__ == "__main__":
    kernels(int(sys.argv[1]) if len(sys.argv) > 1 else 60)
    logical_modules()
