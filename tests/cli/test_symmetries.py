import json

from tests.support import CODES


def test_the_reference_order(run):
    name = min(
        (n for n, row in CODES.items() if "block_monomial_order" in row),
        key=lambda n: CODES[n]["n"],
    )
    row = CODES[name]
    out = run("symmetries", row["l"], row["m"], row["a"], row["b"], "--q", row["q"], "--json")[1]
    assert json.loads(out)["order"] == row["block_monomial_order"]
