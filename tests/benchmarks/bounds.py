"""Every bound on every small cyclic code, and the designer: python -m tests.benchmarks.bounds"""

import itertools
import time
from collections import Counter

from bbalg import CyclicCode, Ring, cyclic, design
from tests.benchmarks.measure import header, row
from tests.cyclic.test_bounds import RINGS, certificates, true_distance
from tests.design.test_constructions import EXAMPLE_95


def soundness():
    tight, total = Counter(), 0
    for ring in RINGS:
        for flags in itertools.product((0, 1), repeat=len(ring.orbits())):
            code = CyclicCode.from_defining_set(ring, ring.grid.select(flags))
            d, found = true_distance(code), list(certificates(code))
            if any(certificate.bound > d for certificate in found):
                raise SystemExit(f"unsound on {code.defining_set} of {ring}")
            total += 1
            tight["best"] += max(certificate.bound for certificate in found) == d
    print(f"No bound exceeds d on {total} codes; the best bound equals d on {tight['best']}.")


def designs():
    ring, start = Ring(15, 17), time.monotonic()
    code = design.from_regions(ring, *map(ring.orbits, EXAMPLE_95))
    runs = [
        cyclic.bch_bound(z).bound - 1 for z in list(code.regions().defining_sets().values())[:4]
    ]
    print(f"Example 95: k = {code.k}, runs {runs}, in {time.monotonic() - start:.2f} s")
    print(code.certified_bound(timeout=60))
    header("Target d", "k", "Certified d", "k d^2 / n", "Time")
    for d in (17, 19, 21, 23, 24, 26, 28, 30):
        start = time.monotonic()
        if found := design.find_code(ring, 2, d):
            k, lower = found.code.k, found.certificate.lower
            row(d, k, lower, f"{k * lower**2 / 510:.0f}", f"{time.monotonic() - start:.1f} s")


if __name__ == "__main__":
    designs()
    soundness()
