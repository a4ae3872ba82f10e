"""Complete searches with weights 3 and 3: python -m tests.benchmarks.search"""

from tests.benchmarks.distance import WARM
from tests.benchmarks.measure import header, measure, row


def main():
    header("Torus", "Classes", "With k > 0", "Best (k, d)", "Time", "Peak memory")
    for orders in [(6, 6), (15, 3), (12, 6), (12, 12)]:
        summary = "r.examined, len(r), [(f.k, f.distance.value) for f in r.best]"
        job = f"[(r := bbalg.search(bbalg.Ring{orders})).complete, {summary}]"
        (complete, examined, kept, best), seconds, megabytes = measure("import bbalg\n" + WARM, job)
        if not complete:
            raise SystemExit(f"the search on {orders} is not complete")
        pairs = ", ".join(str(tuple(pair)) for pair in best)
        row(
            "{}x{}".format(*orders),
            examined,
            kept,
            pairs,
            f"{seconds:.1f} s",
            f"{megabytes:.0f} MB",
        )


if __name__ == "__main__":
    main()
