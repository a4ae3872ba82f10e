"""Structure of the [[756,16]] code beside qldpc: python -m tests.benchmarks.structure"""

from tests.benchmarks.distance import described
from tests.benchmarks.measure import code_setup, header, measure, qldpc_setup, row


def main():
    code = described("bb-756")
    peer = measure(qldpc_setup(*code), "len(build().get_logical_ops())")
    header("Job", "Time", "Peak memory", "qldpc")
    for job, size in [
        ("logicals()", "x_pairs.__len__()"),
        ("metachecks()", "rank"),
        ("symmetries()", "order"),
        ("symmetries(full=True)", "order"),
    ]:
        found = measure(code_setup(*code), f"build().{job}.{size}", 3)
        ratio = f"{peer.seconds:.2f} s, {peer.seconds / found.seconds:.0f}x"
        against = ratio if job == "logicals()" else "-"
        row(f"`{job}`", f"{found.seconds:.3f} s", f"{found.megabytes:.0f} MB", against)


if __name__ == "__main__":
    main()
