"""Group algebras and two-block codes, in CPU time. ``--published`` searches all reference codes."""

import sys
import time

from bbalg import CSSCode, GroupAlgebra
from tests.benchmarks.measure import header, row
from tests.group_algebras.support import REFERENCE, reference

ALGEBRAS = [
    ("r, s | r^200, s^2, (rs)^2", 3),
    ("x, y | x^25, y^16, yxy^-1 = x^7", 2),
    ("x, y | x^100, y^4, yxy^-1 = x^51", 101),
    ("r, s | r^1000, s^2, (rs)^2", 3),
    ("x, y | x^125, y^16, yxy^-1 = x^57", 2),
    ("x, y | x^125, y^16, yxy^-1 = x^57", 5),
    ("x, y | x^500, y^4, yxy^-1 = x^251", 3001),
]
REPEATS = 10
SECONDS = 20  # for each published code


def timed(function, *arguments):
    start = time.process_time()
    value = function(*arguments)
    return value, time.process_time() - start


def blocks_of(text, q):
    return GroupAlgebra(text, q).blocks()


def algebras():
    header("Presentation", "Order", "q", "Blocks", "Time")
    for text, q in ALGEBRAS:
        blocks, seconds = timed(blocks_of, text, q)
        order = sum(block.dim for block in blocks)
        row(text.replace("|", r"\|"), order, q, len(blocks), f"{seconds:.2f} s")


def both_distances(code, seed=0, timeout=None):
    found = code.distances(timeout, threads=1, seed=seed)
    return found.x, found.z


def beside_the_matrices():
    header("Code", "TwoBlockCode", "CSSCode on its matrices", "Ratio")
    both_distances(reference("zsz-160-2"))  # this loads the kernels
    for name in ("group-336-12", "zsz-360-12"):
        ours = 0.0
        theirs = 0.0
        for seed in range(REPEATS):
            found, seconds = timed(both_distances, reference(name), seed)
            ours += seconds / REPEATS
            plain = CSSCode(*reference(name).check_matrices())
            expected, seconds = timed(both_distances, plain, seed)
            theirs += seconds / REPEATS
            assert found == expected
        row(name, f"{ours:.2f} s", f"{theirs:.2f} s", f"{ours / theirs:.2f}")


def published():
    header("Code", "d_X", "d_Z", "Reference", "Time")
    for given in REFERENCE:
        sides, seconds = timed(both_distances, reference(given["name"]), 0, SECONDS)
        expected = []
        for name, found in zip(("d_X", "d_Z"), sides, strict=True):
            if name in given:
                assert found.lower <= given[name] <= found.upper
                expected.append(str(given[name]))
            else:
                assert found.lower <= given[f"{name}_upper"]
                expected.append(f"at most {given[f'{name}_upper']}")
        row(given["name"], *sides, ", ".join(expected), f"{seconds:.2f} s")


if __name__ == "__main__":
    if "--published" in sys.argv:
        published()
    else:
        algebras()
        beside_the_matrices()
