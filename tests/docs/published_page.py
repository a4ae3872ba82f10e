"""The page of published distances, from tests/data/published.jsonl."""

from tests.support import rows

OPENING = """# Published distances

Many codes were published with only an upper bound on their distance, or with none. This page says
what `code.distance(timeout=60, threads=1)` proves of them.

A bold figure is exact. In a range such as "28 to 36", the first number is a proved lower
bound, and the second is the weight of a verified logical operator. Where that weight is above the
published one, the search runs again with another seed for up to 9 minutes, and the weight that it
reaches follows a semicolon. The [benchmark page](benchmarks.md) names the machine, and
[the data's README](../tests/data/README.md) credits the sources.

Where bbalg found a lighter logical operator than the source knew, it is kept in
`tests/data/witnesses.jsonl`, and the tests check it. `python -m tests.benchmarks.published` writes
that file and this page."""


def cells(entry, result):
    lower, upper = result["lower"], result["upper"]
    proved = f"**{upper}**" if lower == upper else f"{lower} to {upper}"
    if "later" in result:
        proved += f"; {min(upper, result['later'])} after {result['later_seconds']:.0f} s"
    published = f"<= {entry['d_upper']}" if "d_upper" in entry else "-"
    for kept in rows("witnesses"):
        if (kept["table"], kept["row"]) == (result["table"], result["row"]):
            published += f", but bbalg found weight {len(kept['witness'])}"
    source = entry.get("source", "-")
    return [source, entry["n"], entry["k"], published, proved, f"{result['seconds']} s"]


def table(name, titles, opening_cells):
    entries, titles = rows(name), [*titles, "Source", "n", "k", "Published", "Proved", "Time"]
    results = sorted(rows("published"), key=lambda result: result["row"])
    found = [(entries[result["row"]], result) for result in results if result["table"] == name]
    lines = [titles, *([*opening_cells(entry), *cells(entry, result)] for entry, result in found)]
    head, *body = ("| " + " | ".join(map(str, line)) + " |" for line in lines)
    return "\n".join([head, "|---" * len(titles) + "|", *body])


def definition(entry):
    texts = entry.get("lattice") or entry["orders"], entry["a"], entry["b"]
    return [entry["q"], *(f"`{text}`" for text in texts)]


def page():
    blocks = [
        OPENING,
        "## Plain tori",
        "The names are those of `tests/data/codes.jsonl`, which has the polynomials.",
        table("codes", ["Code"], lambda entry: [f"`{entry['name']}`"]),
        "## Twisted tori, more variables and qudits",
        table("tori", ["q", "Lattice or orders", "a", "b"], definition),
    ]
    return "\n\n".join(blocks) + "\n"
