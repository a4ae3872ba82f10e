import pytest

import bbalg


@pytest.mark.parametrize("name", bbalg.catalog)
def test_the_catalogue_has_its_published_parameters(name):
    code, (n, k, d) = (
        bbalg.catalog[name],
        bbalg.catalog.entry(name).published.strip("[]").split(","),
    )
    found = code.distance(timeout=None if d.isdigit() else 0.1)
    assert (code.n, code.k) == (int(n), int(k))
    assert found.value == int(d) if d.isdigit() else found.lower <= int(d[2:])
