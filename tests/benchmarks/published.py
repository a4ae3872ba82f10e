"""What one core proves in 60 s of published codes: python -m tests.benchmarks.published codes|tori

Rows with an exact distance are checked against it; the others make the table.
"""

import sys
import time

from tests.benchmarks.measure import header, row
from tests.support import code_of, rows


def main(table):
    header("Code", "Source", "n", "k", "Published", "Proved", "Time")
    reproduced = 0
    for entry in rows(table):
        if table == "codes" and "d" not in entry and "d_upper" not in entry:
            continue
        code, start = code_of(entry), time.monotonic()
        found = code.distance(timeout=None if "d" in entry else 60, threads=1)
        if found.lower > entry.get("d_upper", code.n) or found.upper != entry.get("d", found.upper):
            print(f"DISAGREES: {entry}: {found}")
        if "d" in entry:
            reproduced += found.value == entry["d"]
            continue
        torus = entry.get("lattice") or entry.get("orders")
        name = entry.get("name") or f"q={entry['q']} {torus}; {entry['a']}; {entry['b']}"
        published = f"<= {entry['d_upper']}" if "d_upper" in entry else "-"
        proved = f"**{found}**" if found.exact else f"{found.lower} to {found.upper}"
        seconds = f"{time.monotonic() - start:.1f} s"
        row(f"`{name}`", entry.get("source", "-"), code.n, code.k, published, proved, seconds)
    print(f"\n{reproduced} exact distances were reproduced.")


if __name__ == "__main__":
    main(*sys.argv[1:])
