import itertools

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bbalg import LimitError, Ring
from bbalg.structure.cup_products.splits import valid_splits
from tests.support import rings


def obeys_the_rule(ring, incoming, outgoing, free, copies):
    """Try the Leibniz rule on every choice of checks, with sets of qubits."""

    def around(check, terms):
        return {int(ring.group.add(check, term)) for term in terms}

    for others in itertools.product(range(ring.dim), repeat=copies - 1):
        checks = (0, *others)
        total = 0
        for m in range(copies):
            parts = [outgoing] * m + [incoming + outgoing + free] + [incoming] * (copies - 1 - m)
            total += len(set.intersection(*map(around, checks, parts)))
        if total % 2:
            return False
    return True


@given(rings(fields=(2,), size=8), st.sampled_from([2, 3]), st.data())
def test_just_the_splits_that_obey_the_leibniz_rule_are_found(ring, copies, data):
    terms = sorted(data.draw(st.sets(st.integers(0, ring.dim - 1), max_size=4)))
    f = sum(map(ring.monomial, terms), ring.zero)
    expected = []
    for roles in itertools.product(range(3), repeat=len(terms)):
        parts = [[t for t, role in zip(terms, roles, strict=True) if role == i] for i in range(3)]
        if parts[2] != terms and obeys_the_rule(ring, *parts, copies):
            expected.append(parts)
    found = [[part.support.tolist() for part in split] for split in valid_splits(f, copies)]
    assert found == expected


def test_three_terms_in_a_row_have_a_free_middle():
    ring = Ring(6, 6)
    assert {split.free for split in valid_splits(ring("1 + x + x^2"), 2)} == {ring("x")}
    assert valid_splits(ring("1 + x + x^2"), 3) == valid_splits(ring("x^3 + y + y^2"), 2) == []


def test_too_many_terms_are_refused():
    with pytest.raises(LimitError, match="up to 12 terms"):
        valid_splits(Ring(13).from_vector([1] * 13), 2)
