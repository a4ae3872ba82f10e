"""Ideals beside Singular and qldpc: python -m tests.benchmarks.algebra"""

import shutil
import subprocess

from tests.benchmarks.measure import Measured, code_setup, header, measure, qldpc_setup, row

PAIR = "1+x^41*y^7+x^20*y^50", "1+x^16*y^61+x^38*y^3"
LARGE = "1+x^101*y^8+x^34*y^190", "1+x^17*y^66+x^224*y^5"
K = "[build().k]"
THREE = "[(c := build()).k, c.ideals.ann_a.dim, c.ideals.colon_b_a.dim]"


def singular(size, a, b, three):
    rest = f"""
    print({size**2} - vdim(std(quotient(T, ideal(a)))));
    print({size**2} - vdim(std(quotient(T + b, ideal(a)))));"""
    script = f"""system("--ticks-per-sec", 1000); ring r = 2, (x, y), dp;
    poly a = {a}; poly b = {b}; ideal T = x^{size} - 1, y^{size} - 1; int start = rtimer;
    print(2 * vdim(std(T + a + b))); {rest if three else ""}
    print(rtimer - start); quit;"""
    out = subprocess.run(["Singular", "-q"], input=script, capture_output=True, text=True).stdout
    *values, milliseconds = map(int, out.split())
    return Measured(values, milliseconds / 1000, 0)


def compare(job, ours, peer, theirs):
    if theirs and theirs.value != ours.value:
        raise SystemExit(f"{job}: {ours.value} here, {theirs.value} in {peer}")
    against = f"{peer} {theirs.seconds:.2f} s" if theirs else "-"
    ratio = f"{theirs.seconds / ours.seconds:.0f}x" if theirs else "-"
    row(job, f"{ours.seconds:.4f} s", f"{ours.megabytes:.0f} MB", against, ratio)


def main():
    header("Job", "bbalg", "Peak memory", "Peer", "Ratio")
    for size, pair, three in [
        (63, PAIR, True),
        (96, PAIR, True),
        (255, LARGE, False),
    ]:
        ours = measure(code_setup((size, size), *pair), THREE if three else K, 3)
        theirs = singular(size, *pair, three) if shutil.which("Singular") else None
        job = f"{'k, ann a, b:a' if three else 'k'} on {size}x{size}"
        compare(job, ours, "Singular", theirs)
    for size in (255, 1000):
        ours = measure(code_setup((size, size), *LARGE), THREE)
        compare(f"k, ann a, b:a on {size}x{size}", ours, "", None)
    wide = (42, 36), "x^3+y^10+y^17", "y^5+x^3+x^19"
    theirs = measure(qldpc_setup(*wide), "[int(build().dimension)]")
    compare("k on 42x36", measure(code_setup(*wide), K, 3), "qldpc", theirs)
    sympy = measure("", "bool(__import__('sympy'))", 5)
    for job, expression in [
        ("`import bbalg`", "__import__('bbalg')"),
        ("`from bbalg import BBCode`", "__import__('bbalg').BBCode"),
    ]:
        compare(job, measure("", f"bool({expression})", 5), "`import sympy`", sympy)


if __name__ == "__main__":
    main()
