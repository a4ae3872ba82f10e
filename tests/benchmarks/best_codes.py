"""The table of docs/best-codes.md: python -m tests.benchmarks.best_codes [WORKERS]"""

import math
import sys
from collections import defaultdict

import bbalg
from tests.benchmarks.measure import header, row


def main(workers=1):
    tori = defaultdict(list)  # isomorphic tori have the same codes
    for size in range(3, 73):
        for m in range(1, math.isqrt(size) + 1):
            if size % m == 0:
                tori[size, math.gcd(size // m, m)].append((size // m, m))
    header("n", "Tori", "k", "d", "a", "b")
    for (size, _), same in tori.items():
        same.reverse()
        result = bbalg.search(bbalg.Ring(*same[0]), (3, 3), workers=int(workers))
        if not result.complete:
            raise SystemExit(f"the search on {same[0]} is not complete")
        names = ", ".join("{}x{}".format(*orders) for orders in same)
        for i, (code, k, d) in enumerate(result.best):
            row(2 * size, "" if i else names, k, d.value, f"`{code.a}`", f"`{code.b}`")


if __name__ == "__main__":
    main(*sys.argv[1:])
