import itertools

import numpy as np
import pytest

from bbalg import CSSCode, catalog
from bbalg.css import sides
from bbalg.runtime.budget import Budget
from tests import oracle
from tests.support import hypergraph_product, repetition, shuffled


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
    code, runs = CSSCode(*shuffled(catalog["bb-756"])), []
    for _ in range(2):
        runs.append(code.distances(2, checkpoint=tmp_path / "run"))
    assert {d.stopped for run in runs for d in (run.x, run.z, run.least)} == {"time-out"}
    for earlier, later in itertools.pairwise(run.least for run in runs):
        assert earlier.lower <= later.lower <= 34 <= later.upper <= earlier.upper
