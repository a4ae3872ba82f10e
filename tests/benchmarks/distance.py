"""Distances: python -m tests.benchmarks.distance [SECTION ...]

The sections are hard, small, cores, scaling, upper and peers.
"""

import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from bbalg.codes.bounds.distance import code_problem
from bbalg.minweight.settings import Settings, load_kernels
from bbalg.minweight.solver import minimize
from bbalg.runtime.budget import Budget
from bbalg.runtime.errors import BBAlgWarning
from tests.benchmarks.measure import code_setup, header, measure, row
from tests.support import CODES, code_of, named, rows

WARM = "from bbalg.minweight.settings import load_kernels\nload_kernels()\n"
REFERENCE = "from tests.support import code_of, named\n" + WARM
# Reference codes whose last level has 10^5 to 10^7 nodes; twisted tori by their n.
HARD = [
    "bb-360",
    "board-210-24-20",
    "board-258-32-22",
    276,
    282,
    322,
    330,
    348,
    350,
    354,
    364,
    366,
    392,
]


def hard():
    header("Code", "Time", "Nodes of the last level", "Peak memory")
    for name in HARD:
        entry = CODES.get(name) or next(e for e in rows("tori") if e["n"] == name)
        job = f"[str(d := code_of({entry}).distance(600, 1)), d.levels[-1][2]]"
        (d, nodes), seconds, megabytes = measure(REFERENCE, job)
        label = f"[[{entry['n']},{entry['k']},{d}]]"
        row(label, f"{seconds:.2f} s", f"{nodes:,}", f"{megabytes:.0f} MB")


def small():
    """The reference codes with n <= 150, each by the median of five searches on one thread."""

    def milliseconds(entry):
        code = code_of(entry)
        start = time.process_time()
        code.distance(threads=1)
        return 1000 * (time.process_time() - start)

    entries = [e for e in rows("codes") + rows("tori") if e["n"] <= 150 and e["k"]]
    entries = [e for e in entries if "d" in e or "d_upper" in e or "name" not in e]
    load_kernels(3)
    with warnings.catch_warnings(action="ignore", category=BBAlgWarning):  # of published spellings
        times = [statistics.median(milliseconds(entry) for _ in range(5)) for entry in entries]
    print(
        f"\nOn {len(times)} codes with n <= 150: {statistics.median(times):.1f} ms in the median, "
        f"and {max(times):.0f} ms at most."
    )


def cores():
    header("[[756,16]] on", "d", "Time", "Peak memory")
    setup = REFERENCE + (
        "import contextlib\nfrom bbalg.runtime.workers import pool\n"
        "stack = contextlib.ExitStack()\n"
    )
    dask = (
        "from distributed import LocalCluster\n"
        "local = LocalCluster(n_workers=2, threads_per_worker=1, dashboard_address=None)\n"
        "address = stack.enter_context(local).scheduler_address\n"
        "executor = stack.enter_context(pool(None, address)).executor\n"
    )
    for label, more, given in (
        ("one core", "", "threads=1"),
        ("two cores", "", "threads=2"),
        ("two Dask workers", dask, "threads=2, executor=executor"),
    ):
        job = f"[named('bb-756').distance({given}).value, stack.close()]"
        (d, _), seconds, megabytes = measure(setup + more, job)
        row(label, d, f"{seconds:.1f} s", f"{megabytes:.0f} MB")
    with tempfile.TemporaryDirectory() as empty:
        environment = {**os.environ, "NUMBA_CACHE_DIR": empty}
        setup = code_setup((15, 3), CODES["bb-90"]["a"], CODES["bb-90"]["b"])
        cold = measure(setup, "build().distance().value", env=environment)
    print(f"\nFirst call, with compilation: {cold.seconds:.1f} s, {cold.megabytes:.0f} MB.")


def scaling():
    """Level 30 of [[756,16]], beside what two cores of this machine give to unrelated runs."""
    code = named("bb-756")
    problem = code_problem(code.a, code.b)

    def seconds(threads):
        settings = Settings(threads, method="cluster", information_sets=False)
        start = time.perf_counter()
        if minimize(problem, Budget(), settings, enough=32).lower != 32:
            raise SystemExit("d >= 32 was not proved")
        return time.perf_counter() - start

    load_kernels()
    header("Round", "One thread", "Two threads", "Two unrelated runs at once")
    rounds = []
    for number in range(5):
        one, two = seconds(1), seconds(2)
        with ThreadPoolExecutor(2) as both:
            rounds.append((one / two, 2 * one / statistics.mean(both.map(seconds, (1, 1)))))
        row(number + 1, f"{one:.1f} s", *(f"{ratio:.2f}x" for ratio in rounds[-1]))
    row(
        "Median", "", *(f"{statistics.median(ratios):.2f}x" for ratios in zip(*rounds, strict=True))
    )


def upper():
    header("Code", "Weight", "Seeds 0 to 6 that reach it in 60 s", "Seconds", "Peak memory")
    for name, weight in (("bb-756", 34), ("board-674-128-80", 82), ("board-502-102-50", 50)):
        job = f"named({name!r}).distance(60, 1, seed={{}}, at_least={weight + 1}).upper"
        runs = [measure(REFERENCE, job.format(seed)) for seed in range(7)]
        times = sorted(run.seconds for run in runs if run.value <= weight)
        memory = max(run.megabytes for run in runs)
        row(name, weight, len(times), ", ".join(f"{t:.1f}" for t in times), f"{memory:.0f} MB")


def dist_m4ri(code, folder, *words):
    """Return the peer's bounds and seconds, on one thread."""
    from scipy import io, sparse

    files = [Path(folder, f"{side}.mtx") for side in "XZ"]
    for path, matrix in zip(files, code.check_matrices(), strict=True):
        io.mmwrite(path, sparse.coo_matrix(matrix.astype(int)), symmetry="general")
    command = ["dist_m4ri", "debug=0", "threads=1", f"finH={files[0]}", f"finG={files[1]}", *words]
    start = time.perf_counter()
    printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    return [*map(int, printed.split()[-3:-1])], time.perf_counter() - start


def peers():
    if not shutil.which("dist_m4ri"):
        print("\ndist_m4ri is not on the PATH.")
        return
    header("Job", "bbalg", "dist-m4ri", "Ratio")
    with tempfile.TemporaryDirectory() as folder:
        for name, level in (("bb-90", 8), ("bb-144", 10), ("bb-288", 12)):
            code, d = named(name), CODES[name]["d"]
            ours = measure(REFERENCE, f"named({name!r}).distance(threads=1).value", 3)
            # The peer runs that one level only, from one column of each block.
            words = "method=2", "smax=0", "noscan=1", f"wmax={level}", "timeout=900"
            runs = [dist_m4ri(code, folder, *words, f"start={i}") for i in (0, code.n // 2)]
            if ours.value != d or any(bounds[0] != level + 1 for bounds, _ in runs):
                raise SystemExit(f"{name}: {ours.value} against {runs}")
            seconds = sum(seconds for _, seconds in runs)
            label = f"d of [[{code.n},{code.k},{d}]]; the peer excludes weight {level}"
            row(
                label, f"{ours.seconds:.3f} s", f"{seconds:.2f} s", f"{seconds / ours.seconds:.0f}x"
            )
        for name in ("bb-756", "board-674-128-80"):
            ours = measure(REFERENCE, f"named({name!r}).distance(30, 1).upper")
            words = "method=1", "steps=1000000000", "timeout=30", "seed=1"
            theirs = dist_m4ri(named(name), folder, *words)[0][1]
            row(f"Upper bound on {name} in 30 s", ours.value, theirs, "-")


if __name__ == "__main__":
    for section in (hard, small, cores, scaling, upper, peers):
        if section.__name__ in sys.argv or len(sys.argv) == 1:
            section()
