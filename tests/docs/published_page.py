"""The page of published distances, from the results that the benchmarks keep in tests/data."""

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

BLOCK_SECONDS = 20

BLOCKS = f"""These are [Koszul codes](blocks.md), whose polynomials are in
`tests/data/blocks.jsonl`. The two distances of a code share {BLOCK_SECONDS} s of CPU time on one
core. "CCZ depth" is the depth of the first gate of `structure.cup_product_gates`, if it yields any.

"Lighter" marks a logical operator below the published weight. It is kept in
`tests/data/published-blocks.jsonl`, and the tests check it by plain linear algebra. A published
weight may be only an upper bound, which a lighter operator does not contradict. Also, a model
transcribed the polynomials and the published figures at second hand, from repositories that quote
the papers. A difference may come from that copy, so compare with the paper before you cite one.
`python -m tests.benchmarks.blocks published` writes the file and this table."""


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
    lines = [[*opening_cells(entry), *cells(entry, result)] for entry, result in found]
    return markdown(titles, lines)


def markdown(titles, lines):
    head, *body = ("| " + " | ".join(map(str, line)) + " |" for line in [titles, *lines])
    return "\n".join([head, "|---" * len(titles) + "|", *body])


def definition(entry):
    texts = entry.get("lattice") or entry["orders"], entry["a"], entry["b"]
    return [entry["q"], *(f"`{text}`" for text in texts)]


def published_weights(entry):
    """Return the published d_X and d_Z. A lone d is d_Z, and also d_X for four polynomials."""
    given = dict(entry["published"])
    if d := given.pop("d", None):
        given["d_Z"] = d
        if len(entry["polynomials"]) % 2 == 0:
            given["d_X"] = d
    return given


def block_cells(entry, result):
    published = published_weights(entry)
    line = [f"`{entry['name']}`", entry["source"].split("/")[0], entry["n"], entry["k"]]
    for key in ("d_X", "d_Z"):
        lower, upper = result[key]
        proved = f"**{upper}**" if lower == upper else f"{lower} to {upper}"
        line += [published.get(key, "-"), proved + (" (lighter)" * (f"{key}_witness" in result))]
    return [*line, result.get("ccz_depth") or "-", f"{result['seconds']} s"]


def block_table():
    entries = {entry["name"]: entry for entry in rows("blocks")}
    distances = [f"{kind} ${key}$" for key in ("d_X", "d_Z") for kind in ("Published", "Proved")]
    titles = ["Code", "Source", "n", "k", *distances, "CCZ depth", "Time"]
    body = [block_cells(entries[result["name"]], result) for result in rows("published-blocks")]
    return markdown(titles, body)


def page():
    blocks = [
        OPENING,
        "## Plain tori",
        "The names are those of `tests/data/codes.jsonl`, which has the polynomials.",
        table("codes", ["Code"], lambda entry: [f"`{entry['name']}`"]),
        "## Twisted tori, more variables and qudits",
        table("tori", ["q", "Lattice or orders", "a", "b"], definition),
        "## Three and four polynomials",
        BLOCKS,
        block_table(),
    ]
    return "\n\n".join(blocks) + "\n"
