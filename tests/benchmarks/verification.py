"""verify and crosscheck on every reference code: python -m tests.benchmarks.verification"""

from collections import Counter

import bbalg
from tests.benchmarks.distance import described
from tests.benchmarks.measure import code_setup, measure
from tests.support import CODES, named


def main():
    gross = measure(code_setup(*described("bb-144")), "bbalg.verify(build()).ok", 2)
    print(f"verify on [[144,12,12]]: {gross.seconds:.1f} s")
    print(f"paper: {measure('import bbalg', 'bbalg.paper().ok').seconds:.1f} s", flush=True)
    tally = Counter()
    for name in CODES:
        code = named(name)
        results = [*bbalg.verify(code), *bbalg.crosscheck(code)]
        tally.update(result.status for result in results)
        for result in results:
            if result.status == "fails":
                print(name, result, flush=True)
    print(dict(tally))


if __name__ == "__main__":
    main()
