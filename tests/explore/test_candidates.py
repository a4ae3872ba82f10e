import itertools

import numpy as np
import pytest

import bbalg
from bbalg import Ring
from bbalg.algebra.automorphisms import automorphisms
from bbalg.explore import candidates
from tests import oracle
from tests.codes.support import block_permutations


def brute_force_classes(ring, weights):
    """Map every pair of polynomials, as a vector, to the first of its class."""
    field, size = oracle.gf(ring.q), ring.dim
    permutations = np.array(list(block_permutations(ring, True)))

    def vectors(weight):
        for places in itertools.combinations(range(size), weight):
            for values in itertools.product(range(1, ring.q), repeat=weight):
                yield np.bincount(places, values, size).astype(int)

    classes = {}
    for a, b in itertools.product(*map(vectors, weights)):
        if (first := (*a, *b)) not in classes:
            for s, t in itertools.product(range(1, ring.q), repeat=2):
                scaled = np.concatenate([field.mul[s, a], field.mul[t, b]])
                classes.update(dict.fromkeys(map(tuple, scaled[permutations]), first))
    return classes


@pytest.mark.parametrize(
    ("ring", "weights"),
    [
        (Ring(3, 3), (3, 3)),
        (Ring(4, 2), (3, 3)),
        (Ring(4, 2), (2, 4)),
        (Ring(6, 2), (3, 2)),
        (Ring(7), (3, 3)),
        (Ring(2, 2, 2), (2, 2)),
        (Ring(3, 2, q=3), (3, 3)),
        (Ring(5, q=4), (2, 2)),
        (Ring(3), (1, 3)),
    ],
    ids=str,
)
def test_the_same_classes_as_brute_force(ring, weights):
    classes, result = brute_force_classes(ring, weights), bbalg.search(ring, weights, min_k=0)
    met = [classes[(*f.code.a.to_vector(), *f.code.b.to_vector())] for f in result]
    assert sorted(met) == sorted(set(classes.values()))
    assert result.complete
    assert all(f.distance.value == oracle.distance(f.code) for f in result if ring.dim + f.k <= 14)
    sampled = bbalg.search(ring, weights, min_k=0, sample=40)
    drawn = [classes[(*f.code.a.to_vector(), *f.code.b.to_vector())] for f in sampled]
    assert len(set(drawn)) == len(drawn)
    assert not sampled.complete


def test_the_candidates_do_not_depend_on_the_size_of_a_block(monkeypatch):
    def drawn():
        ring = Ring(3, 3, q=4)
        return [
            *candidates.all_classes(ring, (2, 3)),
            *candidates.sampled_classes(ring, (2, 3), 60, 0),
        ]

    whole = drawn()
    monkeypatch.setattr(candidates, "BLOCK", 50)
    assert drawn() == whole


@pytest.mark.parametrize(
    "orders", [(1,), (7, 1), (12, 6), (9, 27), (2, 4, 8), (4, 2, 4), (6, 6, 6)]
)
def test_automorphisms_are_counted_without_a_list(orders):
    group = Ring(*orders).group
    listed = 168 * 11232 if orders == (6, 6, 6) else len(automorphisms(group))  # GL_3(2) x GL_3(3)
    assert candidates.automorphism_count(group) == listed
