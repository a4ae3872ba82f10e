import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from bbalg import BBCode, structure
from tests import oracle
from tests.codes.support import block_permutations, maps
from tests.support import codes, elements


@settings(max_examples=60)
@given(st.data(), codes(size=7, fields=(2, 3, 4), variables=(1, 2, 2), factors=1))
def test_equivalence_and_canonical_form(data, code):
    ring, field = code.ring, oracle.gf(code.ring.q)
    candidates = list(block_permutations(ring, True))
    if data.draw(st.booleans()):
        other = BBCode(data.draw(elements(ring, 1)), data.draw(elements(ring, 1)))
    else:
        row = oracle.checks(code)[0][0][data.draw(st.sampled_from(candidates))]
        other = BBCode(
            *(ring.from_vector(h).involution().scaled(ring.q - 1) for h in np.split(row, 2))
        )
    checks, kernels = oracle.checks(code), [field.kernel(h) for h in oracle.checks(other)]
    related = code.k == other.k and any(maps(field, p, checks, kernels) for p in candidates)
    found = structure.equivalence(code, other)
    assert (found is not None) == related
    assert found is None or maps(field, found.permutation, checks, kernels)
    same_form = structure.canonical_form(code) == structure.canonical_form(other)
    assert same_form == (structure.equivalence(code, other, tanner=True) is not None)
