"""What one core proves of published codes: python -m tests.benchmarks.published

Exact reference distances are checked. Each other code gets 60 s, and up to 10 minutes more if its
published weight is not yet reached. The results go to tests/data/published.jsonl, a line at a
time, and then to the manual. Delete that file to start again; witnesses.jsonl keeps the lightest
logical that any run has found below a published weight.
"""

import json
import time

import numpy as np

from bbalg.minweight.settings import load_kernels
from tests.docs.pages import write_pages
from tests.support import DATA, code_of, rows

RESULTS = DATA / "published.jsonl"


def keep(table, number, word):
    kept = {(r["table"], r["row"]): r["witness"] for r in rows("witnesses")}
    entries = [[i, int(word[i])] for i in np.flatnonzero(word).tolist()]
    kept[table, number] = min(kept.get((table, number), entries), entries, key=len)
    lines = ({"table": t, "row": i, "witness": kept[t, i]} for t, i in sorted(kept))
    (DATA / "witnesses.jsonl").write_text("".join(json.dumps(line) + "\n" for line in lines))


def examined(table, number, entry):
    code, start = code_of(entry), time.perf_counter()
    found, published = code.distance(60, 1), entry.get("d_upper")
    result = {"lower": found.lower, "upper": found.upper, "seconds": time.perf_counter() - start}
    if published and found.upper > published:
        start = time.perf_counter()
        found = code.distance(540, 1, seed=1, at_least=published + 1)
        result |= {"later": found.upper, "later_seconds": 60 + time.perf_counter() - start}
    if published and found.upper < published:
        keep(table, number, found.witness)
    return {key: round(value, 1) if "seconds" in key else value for key, value in result.items()}


def main():
    load_kernels()
    RESULTS.touch()
    done, agreed = {(r["table"], r["row"]) for r in rows("published")}, 0
    for table in ("codes", "tori"):
        for number, entry in enumerate(rows(table)):
            if "d" in entry:
                if (found := code_of(entry).distance(threads=1)).value != entry["d"]:
                    raise SystemExit(f"{entry}: d = {found}")
                agreed += 1
            elif (table == "tori" or "d_upper" in entry) and (table, number) not in done:
                line = json.dumps({"table": table, "row": number} | examined(table, number, entry))
                print(line, flush=True)
                with RESULTS.open("a") as file:
                    print(line, file=file)
    write_pages()
    print(f"{agreed} exact distances agree.")


if __name__ == "__main__":
    main()
