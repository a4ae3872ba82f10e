"""The checker's time and the size of proofs: python -m tests.benchmarks.proofs"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import bbalg
from tests.benchmarks.measure import header, row
from tests.design.test_constructions import EXAMPLE_95
from tests.support import code_of, rows


def measured(code, **options):
    """Return the proof, the seconds to write it and to check it, and its size in bytes."""
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        proof = bbalg.prove(code, folder, check=False, progress=False, **options)
        middle = time.perf_counter()
        command = [sys.executable, "-I", "-S", "check.py", "proof.json"]
        subprocess.run(command, cwd=folder, check=True, capture_output=True)
        size = (Path(folder) / "proof.json").stat().st_size
        return proof, middle - start, time.perf_counter() - middle, size


def show(name, proof, writing, checking, size):
    times = f"{writing:.1f} s", f"{checking:.1f} s"
    row(name, proof.distance.lower, proof.method, *times, f"{size / 1000:.1f} KB")


def main():
    header("Code", "d >=", "Method", "Writing", "Checking", "Size")
    found = {}
    for entry in [*rows("codes"), *rows("tori")]:
        if entry.get("d") and (code := code_of(entry)).n <= 150:
            found[code] = result = measured(code)
            assert result[0].distance.value == entry["d"], entry
    worst = max(found, key=lambda code: found[code][2])
    name = f"[[{worst.n},{worst.k}]] over F_{worst.ring.q}"
    show(f"{name}, the slowest of {len(found)} reference codes with n <= 150", *found[worst])
    ring = bbalg.Ring(255)
    dense = bbalg.design.from_regions(ring, *map(ring.orbits, EXAMPLE_95))
    show("Example 95, `--lower 23`", *measured(dense, lower=23))
    for name in ("two-gross", "bb-360"):
        show(name, *measured(bbalg.catalog[name]))


if __name__ == "__main__":
    main()
