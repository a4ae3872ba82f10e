"""Recovery of the reference codes from shuffled matrices: python -m tests.benchmarks.recovery"""

import statistics
import time
from collections import defaultdict

import numpy as np

from bbalg.structure.recovery import recover
from tests.benchmarks.measure import header, row
from tests.structure.reordering.support import shuffled
from tests.support import code_of, rows


def timed(code, seed, scale_columns):
    q = code.ring.q
    h_x, h_z = shuffled(code.check_matrices(), q, seed, scale_columns)
    start = time.process_time()
    found = recover(h_x, h_z, q, timeout=120)
    seconds = time.process_time() - start
    assert found.code.k == code.k
    assert np.array_equal(np.sort(found.columns), range(code.n))
    return seconds


def main():
    times = defaultdict(list)
    for seed, code in enumerate(map(code_of, rows("codes") + rows("tori"))):
        q, size = code.ring.q, "up to 400" if code.n <= 400 else "above 400"
        field = f"F_{q}" if q < 5 else "F_5 to F_9"
        for scaled in (False, True)[: 1 + (q > 2)]:
            times[field, size, "yes" if scaled else "no"].append(timed(code, seed, scaled))
    header("Field", "n", "Columns scaled", "Codes", "Median", "Slowest")
    for kind, seconds in sorted(times.items()):
        row(*kind, len(seconds), f"{statistics.median(seconds):.2f} s", f"{max(seconds):.2f} s")


if __name__ == "__main__":
    main()
