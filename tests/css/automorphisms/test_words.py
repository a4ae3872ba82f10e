import numpy as np
import pytest

from bbalg import BBCode, Ring
from bbalg.css.automorphisms import words
from bbalg.groups.permutations import PermutationGroup
from tests import oracle
from tests.css.automorphisms.support import span, stabilizers


@pytest.mark.parametrize("node_seconds", [1e-30, 1e30], ids=["clusters", "enumeration"])
@pytest.mark.parametrize("seed", range(12))
def test_the_new_words_by_their_definition(seed, node_seconds, monkeypatch):
    monkeypatch.setattr(words, "NODE_SECONDS", node_seconds)
    q, rng = (2, 2, 3)[seed % 3], np.random.default_rng(seed)
    size = 9 + seed % 2 if q == 2 else 5
    ring = Ring(size, q=q)
    code = BBCode(*(ring.from_vector(rng.integers(q, size=size)) * "1 - x" for _ in "ab"))
    h_x, h_z = oracle.checks(code)
    shift = np.roll(np.arange(2 * size).reshape(2, size), 1, axis=1).ravel()
    listed = words.NewWords(stabilizers(h_x, h_z, q), 0, PermutationGroup(2 * size, [shift]))
    while not listed.spans:
        listed.advance()
    everything, rank, wanted = np.array(sorted(span(h_x, q))), oracle.gf(q).rank, set()
    weights = np.count_nonzero(everything, axis=1)
    for weight in range(1, code.n + 1):
        lighter = oracle.gf(q).rref(everything[weights < weight])
        if rank(lighter) < rank(h_x):
            new = (v for v in everything[weights == weight] if 1 in v)
            wanted |= {tuple(v) for v in new if rank(np.vstack([lighter, v])) > rank(lighter)}
    assert {tuple(row) for level in listed.levels for row in level} == wanted
