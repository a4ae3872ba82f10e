"""The formula for k against ranks on all tori up to 24 x 24: python -m tests.benchmarks.formula"""

import itertools
import time

import numba
import numpy as np
import sympy

from tests.benchmarks.measure import header, row
from tests.codes.tori.support import pairs

PAIRS = 100
SIDES = range(1, 25)


@numba.njit
def rank(rows, p):
    """Gaussian elimination over F_2 or F_3, where each nonzero element is its own inverse."""
    used = np.zeros(len(rows), np.bool_)
    for column in range(rows.shape[1]):
        hit = np.flatnonzero((rows[:, column] != 0) & ~used)
        if len(hit):
            used[hit[0]] = True
            pivot = rows[hit[0], column:]
            for other in hit[1:]:
                target = rows[other, column:]
                for _ in range(p - target[0] * pivot[0] % p):
                    for i in range(len(target)):
                        total = np.uint8(target[i] + pivot[i])
                        target[i] = min(total, np.uint8(total - p))  # below 0 it wraps around
    return used.sum()


def compare(pair):
    """Return the values of k that occur, or stop at a difference."""
    first, second = sympy.symbols("l m")
    formula = pair.tori().formula(first, second)
    values = []
    for i, j in itertools.product(SIDES, repeat=2):
        k = 2 * (i * j - rank(pair.check_rows(((i, 0), (0, j))), pair.q))
        if formula.subs(first, i).subs(second, j) != k:
            raise SystemExit(f"the formula is wrong for {pair} on the {i} x {j} torus")
        values.append(k)
    return values


def main():
    header("q", "Pairs", "Tori that agree", "Of them with k > 0", "Largest k", "CPU time")
    for q in (2, 3):
        start = time.process_time()
        values = [k for pair in pairs(q, PAIRS, reach=3) for k in compare(pair)]
        seconds = f"{time.process_time() - start:.0f} s"
        row(q, PAIRS, len(values), np.count_nonzero(values), max(values), seconds)


if __name__ == "__main__":
    main()
