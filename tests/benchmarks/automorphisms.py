"""Whole automorphism groups: python -m tests.benchmarks.automorphisms"""

from tests.benchmarks.measure import header, measure, row

NAMES = ["bb-72", "bb-90", "bb-108", "gross", "two-gross", "bb-360", "bb-756", "paper-162"]
SETUP = """
import bbalg, igraph
code = bbalg.catalog[{!r}]
def orders(group):
    assert group.complete
    return group.order, group.logical_order
"""


def main():
    header("Code", "Permutations", "Logical", "Time", "With local Cliffords", "Logical", "Time")
    for name in NAMES:
        cells = []
        for local in (False, True):
            found = measure(SETUP.format(name), f"orders(code.automorphisms({local}))", 3)
            cells += [*(f"{order:,}" for order in found.value), f"{found.seconds:.2f} s"]
        row(name, *cells)
    header("Standard gates of bb-72", "Order of the logical group", "Time")
    for full in (False, True):
        job = f"bbalg.structure.logical_group_order(bbalg.structure.standard_gates(code, {full}))"
        found = measure(SETUP.format("bb-72"), job, 3)
        row(f"`full={full}`", f"{found.value:,}", f"{found.seconds:.2f} s")


if __name__ == "__main__":
    main()
