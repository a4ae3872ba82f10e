import pytest

import bbalg
from tests.support import rows


@pytest.mark.parametrize("name", bbalg.catalog)
def test_the_catalogue_has_its_published_parameters(name):
    code, (n, k, d) = (
        bbalg.catalog[name],
        bbalg.catalog.entry(name).published.strip("[]").split(","),
    )
    proved = bbalg.catalog.proved(name)
    assert (code.n, code.k) == (int(n), int(k))
    assert proved == int(d) if d.isdigit() else proved <= int(d[2:])
    if name == "bb-756":
        (result,) = [r for r in rows("published") if rows(r["table"])[r["row"]].get("name") == name]
        assert result["lower"] == result["upper"] == proved
    else:
        assert code.distance().value == proved
