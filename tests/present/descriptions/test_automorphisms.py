import bbalg
import bbalg.present.descriptions.automorphisms
from bbalg import present
from tests.present.support import words
from tests.runtime.support import as_system_clock
from tests.support import make


def test_a_whole_group_and_a_generator():
    group = bbalg.catalog["bb-90"].automorphisms(local_clifford=True)
    assert "order 360 logical action 72 complete yes, by the stabilizers up to weight 6" in words(
        group
    )
    assert "qudit Clifford moves to" in words(group.generators[0])


def test_a_bound_is_plain_in_every_medium(monkeypatch):
    as_system_clock(monkeypatch)
    group = bbalg.catalog["bb-72"].automorphisms(timeout=0)
    for text in (words(group), present.latex(group), group._repr_html_()):
        assert "at least 36" in text
        assert "not proved: time-out" in text


def test_a_huge_group_is_shown_by_its_factors():
    group = make((6, 6), "1", "x").automorphisms()
    assert "2.55631... x 10^52" in words(group)
    assert "Tensor factors" in words(group)
    assert r"\times 10^{52}" in present.latex(group)
