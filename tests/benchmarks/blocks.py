"""Codes with more blocks: python -m tests.benchmarks.blocks [published]

Without an argument, it times k on a large torus. With "published", it searches both distances of
each code of tests/data/blocks.jsonl on one core, and checks them against the reference. The results
go to tests/data/published-blocks.jsonl, a line at a time, and then to the manual. Delete that file
to start again. All times are CPU times.
"""

import json
import sys
import time

import numpy as np

from bbalg import structure
from bbalg.css.sides import search
from bbalg.minweight.settings import Settings, load_kernels
from bbalg.runtime.budget import Budget
from tests.benchmarks.measure import header, row
from tests.codes.blocks.support import PUBLISHED, koszul, published
from tests.docs.pages import write_pages
from tests.docs.published_page import BLOCK_SECONDS, published_weights
from tests.support import DATA, rows

RESULTS = DATA / "published-blocks.jsonl"
LARGE = ["tt-81-6", "tt-432-12", "magic-192-27"]  # their polynomials, on 30 x 30 x 30


def examined(entry):
    code = published(entry["name"])
    start = time.process_time()
    budget = Budget(BLOCK_SECONDS, clock=time.process_time)
    both = search(code, budget, Settings(threads=1), apart=True)
    result = {"name": entry["name"], "seconds": round(time.process_time() - start, 1)}
    for key, found in (("d_X", both.x), ("d_Z", both.z)):
        agrees = found.lower <= entry.get(key, found.lower) <= found.upper
        if not agrees or found.lower > entry.get(f"{key}_upper", found.lower):
            raise SystemExit(f"{entry}: {key} = {found}")
        result[key] = [found.lower, found.upper]
        if found.upper < published_weights(entry).get(key, 0):
            result[f"{key}_witness"] = np.flatnonzero(found.witness).tolist()
    if len(code.polynomials) == 3:
        gate = next(structure.cup_product_gates(code), None)
        result["ccz_depth"] = gate and gate.depth
    return result


def examine_published():
    load_kernels()
    RESULTS.touch()
    done = {result["name"] for result in rows("published-blocks")}
    for name, entry in PUBLISHED.items():
        if name not in done:
            line = json.dumps(examined(entry))
            print(line, flush=True)
            with RESULTS.open("a") as file:
                print(line, file=file)
    write_pages()


def time_k():
    header("Polynomials, on 30 x 30 x 30", "k", "Seconds")
    for name in LARGE:
        start = time.process_time()
        k = koszul([30, 30, 30], *PUBLISHED[name]["polynomials"]).k
        row(name, k, f"{time.process_time() - start:.2f}")


if __name__ == "__main__":
    examine_published() if sys.argv[1:] == ["published"] else time_k()
