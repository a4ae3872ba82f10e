"""Complete searches, on tori and by order: python -m tests.benchmarks.search"""

from tests.benchmarks.distance import WARM
from tests.benchmarks.measure import header, measure, row

BY_ORDER = {
    "--order 17 --weights 4 4": "order=17, weights=(4, 4)",
    "--order 32 --self-dual": "order=32, self_dual=True",
    "--order 80 --self-dual --best": "order=80, self_dual=True, best=True",
    "--order 36 --weights 4 4 --best": "order=36, weights=(4, 4), best=True",
}


def pairs_text(pairs):
    return ", ".join(str(tuple(pair)) for pair in pairs)


def by_order():
    header("Search", "Classes", "Best (k, d)", "CPU time", "Peak memory")
    setup = "import bbalg\nbbalg.search(order=6)\nstart_of_cpu = time.process_time()"
    summary = "r.examined, [(f.k, f.distance.value) for f in r.best]"
    for words, arguments in BY_ORDER.items():
        search = f"(r := bbalg.search({arguments})).complete"
        job = f"[{search}, {summary}, time.process_time() - start_of_cpu]"
        (complete, examined, best, seconds), _, megabytes = measure(setup, job)
        if not complete:
            raise SystemExit(f"the search {words} is not complete")
        row(f"`{words}`", examined, pairs_text(best), f"{seconds:.1f} s", f"{megabytes:.0f} MB")


def on_tori():
    header("Torus", "Classes", "With k > 0", "Best (k, d)", "Time", "Peak memory")
    for orders in [(6, 6), (15, 3), (12, 6), (12, 12)]:
        summary = "r.examined, len(r), [(f.k, f.distance.value) for f in r.best]"
        job = f"[(r := bbalg.search(bbalg.Ring{orders})).complete, {summary}]"
        (complete, examined, kept, best), seconds, megabytes = measure("import bbalg\n" + WARM, job)
        if not complete:
            raise SystemExit(f"the search on {orders} is not complete")
        row(
            "{}x{}".format(*orders),
            examined,
            kept,
            pairs_text(best),
            f"{seconds:.1f} s",
            f"{megabytes:.0f} MB",
        )


if __name__ == "__main__":
    on_tori()
    by_order()
