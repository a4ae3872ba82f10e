from collections import Counter

import bbalg
from tests.support import named


def test_crosscheck_with_repeated_roots(monkeypatch):
    report = bbalg.crosscheck(named("bb-144"))
    assert report.ok
    assert Counter(r.status for r in report) == {"holds": 5, "not applicable": 3}
    monkeypatch.setattr("bbalg.spectral.reduced_zero_set", lambda f: f.ring.orbits([]))
    assert Counter(r.status for r in bbalg.crosscheck(named("bb-144")))["fails"] == 5
