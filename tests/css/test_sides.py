import numpy as np
import pytest
from hypothesis import given, settings

from bbalg import CSSCode, catalog
from bbalg.css import sides
from bbalg.minweight.settings import Settings
from bbalg.runtime.budget import Budget
from tests import oracle
from tests.css.support import SIMPLEX, HypergraphProduct, is_logical
from tests.support import codes, hypergraph_product, repetition, shuffled


def two_block(group, a, b):
    """The binary two-block code of a group of permutations, which need not be abelian."""
    index, size = {g: i for i, g in enumerate(group)}, len(group)
    left, right = np.zeros((2, size, size), int)
    for i, g in enumerate(group):
        left[i, [index[tuple(group[s][x] for x in g)] for s in a]] = 1
        right[i, [index[tuple(g[x] for x in group[s])] for s in b]] = 1
    return np.hstack([left, right]), np.hstack([right.T, left.T])


@pytest.mark.parametrize("name", ["bb-90", "gross", "three-128"])
@pytest.mark.parametrize("igraph", [True, False])
def test_published_distances_in_any_order(monkeypatch, name, igraph):
    monkeypatch.setattr(sides.graphs, "available", lambda: igraph)
    matrices = shuffled(catalog[name])
    assert (len(sides.tanner_group(*matrices, Budget())[1]) > 1) == igraph
    assert CSSCode(*matrices).distance() == catalog[name].distance()


def test_symmetries_lose_no_logical_of_codes_from_a_group_that_is_not_abelian():
    rng = np.random.default_rng(0)
    dihedral = [tuple((s * x + t) % 7 for x in range(7)) for s in (1, -1) for t in range(7)]
    for _ in range(12):
        pair = two_block(dihedral, *(rng.choice(14, w, replace=False) for w in (2, 4)))
        found = CSSCode(*pair).distances()
        assert (found.x.value, found.z.value) == oracle.side_distances(*pair, 2)


def test_a_hard_side_does_not_hold_up_the_distance():
    hard = catalog["bb-756"].check_matrices()
    easy = hypergraph_product(repetition(2), repetition(3))
    for light in (easy, easy[::-1]):
        blocks = [
            np.block([[h, np.zeros((len(h), 8), int)], [np.zeros((len(e), 756), int), e]])
            for h, e in zip(hard, light, strict=True)
        ]
        assert CSSCode(*blocks).distance().value == 2


def test_a_time_out_gives_bounds_and_checkpoints_resume(tmp_path):
    code = CSSCode(*shuffled(catalog["bb-756"]))
    first = code.distances(0, checkpoint=tmp_path / "run")
    assert {d.stopped for d in (first.x, first.z, first.least)} == {"time-out"}
    chosen = Settings(checkpoint=tmp_path / "run", information_sets=False)
    second = sides.search(code, Budget(), chosen, enough=8).least
    third = sides.search(code, Budget(), chosen, enough=2).least
    assert first.least.lower < 8 <= second.lower <= third.lower <= 34 <= third.upper <= second.upper


@pytest.mark.parametrize(("igraph_at_first", "igraph_later"), [(False, True), (True, False)])
def test_a_checkpoint_resumes_with_other_symmetries(
    monkeypatch, tmp_path, igraph_at_first, igraph_later
):
    code = CSSCode(*shuffled(catalog["bb-90"]))
    chosen = Settings(checkpoint=tmp_path / "run", method="cluster")
    monkeypatch.setattr(sides.graphs, "available", lambda: igraph_at_first)
    first = sides.search(code, Budget(), chosen, "Z", enough=6).z
    monkeypatch.setattr(sides.graphs, "available", lambda: igraph_later)
    second = code.distance(side="Z", checkpoint=tmp_path / "run", method="cluster")
    assert second.value == 10
    assert first.levels
    assert set(first.levels) < set(second.levels)


def test_a_checkpoint_from_a_run_without_time_resumes(tmp_path):
    code = CSSCode(*shuffled(catalog["bb-90"]))
    code.distance(0, checkpoint=tmp_path / "run")
    assert code.distance(checkpoint=tmp_path / "run").value == 10


@settings(max_examples=20)
@given(codes(size=8, fields=(2, 3, 4)))
def test_a_duality_gives_the_other_side_with_its_witness(code):
    both = code.distances()
    assert (both.x.value, both.z.value) == oracle.side_distances(*oracle.checks(code), code.q)
    if code.k:
        assert is_logical(code, "X", both.x.witness)
        assert is_logical(code, "Z", both.z.witness)
        assert is_logical(code, "X", code.distance(side="X").witness)


@pytest.mark.parametrize("code", [catalog["bb-72"], HypergraphProduct(SIMPLEX)])
def test_a_duality_halves_the_search(tmp_path, code):
    both = code.distances(checkpoint=tmp_path / "run")
    assert [path.name for path in tmp_path.glob("run*") if "lock" not in path.name] == ["run"]
    assert both.x.exact
    assert both.least.levels == both.z.levels != ()


@pytest.mark.parametrize(
    ("method", "name"), [("cluster", "cluster search"), ("enumeration", "Brouwer-Zimmermann")]
)
def test_the_method_is_chosen_for_any_code(method, name):
    code = CSSCode(*shuffled(catalog["paper-42"]))
    both = code.distances(method=method, information_sets=False)
    assert (both.x.value, both.z.value) == (7, 7)
    assert name in both.x.lower_proof
    assert name in both.z.lower_proof


def test_at_least_ends_the_search_of_a_hard_code():
    code = CSSCode(*shuffled(catalog["bb-360"]))
    found = code.distance(at_least=100)
    both = code.distances(at_least=100)
    for bounds in (found, both.x, both.z):
        assert bounds.lower < 24 <= bounds.upper < 100
        assert bounds.stopped == "not sought further"


def test_igraph_is_imported_before_the_clock_starts(monkeypatch):
    events = []
    monkeypatch.setattr(sides.graphs, "require", lambda: events.append("igraph"))
    monkeypatch.setattr("bbalg.css.code.search_budget", lambda *_: events.append("clock"))
    HypergraphProduct(SIMPLEX).search_budget(1)
    catalog["gross"].search_budget(1)  # which needs no igraph
    assert events == ["igraph", "clock", "clock"]
