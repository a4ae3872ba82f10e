"""Exact distances beside qldpc: python -m tests.benchmarks.distance"""

import os
import tempfile

from tests.benchmarks.measure import code_setup, header, measure, qldpc_setup, row
from tests.support import CODES

WARM = "from bbalg.minweight.solver import load_kernels\nload_kernels()\n"


def described(name):
    code = CODES[name]
    return (code["l"], code["m"]), code["a"], code["b"]


def solve(name, threads, repeats=3):
    job = f"[(d := build().distance(threads={threads})).value, d.levels[-1]]"
    found = measure(code_setup(*described(name)) + WARM, job, repeats)
    if found.value[0] != CODES[name]["d"]:
        raise SystemExit(f"{name}: d = {found.value[0]} is not the reference value")
    return found


def main():
    header("Code", "Threads", "Time", "Last level", "Its nodes", "Peak memory")
    runs = {}
    for name in ("bb-90", "bb-144", "bb-288", "bb-360"):
        for threads in (1, 2) if name == "bb-360" else (1,):
            (d, (_, level, nodes)), seconds, megabytes = runs[name, threads] = solve(name, threads)
            label = f"[[{CODES[name]['n']},{CODES[name]['k']},{d}]]"
            row(label, threads, f"{seconds:.3f} s", level, f"{nodes:,}", f"{megabytes:.0f} MB")
    print(f"\nTwo threads: {runs['bb-360', 1].seconds / runs['bb-360', 2].seconds:.2f}x one.")
    with tempfile.TemporaryDirectory() as empty:
        environment = {**os.environ, "NUMBA_CACHE_DIR": empty}
        cold = measure(code_setup(*described("bb-90")), "build().distance().value", env=environment)
    print(f"First call, with compilation: {cold.seconds:.1f} s, {cold.megabytes:.0f} MB.")
    peer = measure(qldpc_setup(*described("bb-90")), "int(build().get_distance())")
    ratio = peer.seconds / runs["bb-90", 1].seconds
    print(f"qldpc finds d = {peer.value} for [[90,8,10]] in {peer.seconds:.0f} s: {ratio:.0f}x.")


if __name__ == "__main__":
    main()
