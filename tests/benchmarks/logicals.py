"""Counts of light logicals, and lightest bases: python -m tests.benchmarks.logicals"""

import tempfile
import time
from pathlib import Path

from bbalg import catalog
from bbalg.minweight.settings import load_kernels
from tests.benchmarks.measure import header, row

COUNTS = {"bb-72": 8, "gross": 14, "two-gross": 20, "bb-360": 24}
MAX_LENGTH = 300  # of the codes whose lightest basis is sought


def timed(job, *arguments, **options):
    """Return the answer, and the CPU time of all threads with the wall time."""
    cpu = time.process_time()
    wall = time.perf_counter()
    answer = job(*arguments, **options)
    return answer, f"{time.process_time() - cpu:.2f} s", f"{time.perf_counter() - wall:.2f} s"


def main():
    load_kernels(3)
    header("Code", "Logical Z operators, by weight", "Complete", "CPU time", "Wall time")
    with tempfile.TemporaryDirectory() as folder:
        for name, up_to in COUNTS.items():
            checkpoint = Path(folder, name)
            found, *times = timed(catalog[name].light_logicals, up_to, checkpoint=checkpoint)
            counts = "; ".join(f"{weight}: {count:,}" for weight, count in found.counts.items())
            row(name, counts, found.complete, *times)

    header("Code", "Usual basis", "Lightest basis", "Lower bound", "CPU time", "Wall time")
    for name, code in catalog.items():
        if code.n <= MAX_LENGTH:
            basis, *times = timed(code.logicals, lightest=True)
            row(name, code.logicals().weight, basis.weight, basis.lower_bound, *times)


if __name__ == "__main__":
    main()
