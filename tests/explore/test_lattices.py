import hashlib
import json
from collections import Counter

import pytest

import bbalg
from bbalg import BBAlgError, Field, Ring
from bbalg.codes.atlas import is_connected
from bbalg.explore.candidates import all_classes, self_dual_classes
from bbalg.explore.lattices import connected_classes, lattice_classes
from tests.explore.support import (
    Table,
    abelian_groups,
    class_of,
    plain_classes,
    plain_codes,
    terms,
    warns_of_lost_lines,
)
from tests.runtime.support import workers_do_the_work


def compare(order, weights):
    ours = [(class_of(code), code.k) for code in connected_classes(order, weights, Field(2))]
    assert sorted(ours) == sorted(plain_classes(order, weights).items())
    return len(ours)


@pytest.mark.parametrize("order", range(1, 25))
def test_the_classes_are_those_of_a_plain_enumeration(order):
    assert bool(compare(order, (3, 3))) == (order % 3 == 0 or order % 7 == 0)


@pytest.mark.parametrize(
    ("order", "weights"),
    [(12, (2, 2)), (16, (2, 4)), (14, (4, 3)), (8, (4, 4)), (9, (4, 4)), (18, (2, 3)), (9, (3, 5))],
)
def test_other_weights(order, weights):
    assert compare(order, weights)


@pytest.mark.slow
@pytest.mark.parametrize("order", range(1, 13))
@pytest.mark.parametrize(
    ("weights", "self_dual"), [((4, 4), False), ((3, 4), False), ((4, 4), True), ((3, 3), True)]
)
def test_classes_and_leaders_are_those_of_a_plain_enumeration(order, weights, self_dual):
    plain = plain_codes(order, weights, self_dual)
    codes = connected_classes(order, weights, Field(2), self_dual)
    numbers = {walk: number for number, (walks, *_) in enumerate(plain) for walk in walks}
    ours = [numbers[Table(code.ring.orders).walk(*terms(code))] for code in codes]
    assert sorted(ours) == list(range(len(plain)))
    best = dict(sorted((table.k(a, b), table.distance(a, b)) for _, table, a, b in plain))
    leaders = bbalg.search(order=order, weights=weights, self_dual=self_dual, best=True)
    assert [(found.k, found.distance.value) for found in leaders] == sorted(best.items())[::-1]


@pytest.mark.parametrize(
    ("q", "order", "weights", "count", "digest"),
    [
        (2, 279, (3, 3), 36959, "03166bb9"),
        (2, 10, (4, 4), 81, "7e31d17b"),
        (2, 21, (3, 4), 173, "7e8a3287"),
        (4, 10, (3, 3), 96, "c1d748d0"),
    ],
)
def test_the_classes_keep_the_numbers_that_stored_outputs_have(q, order, weights, count, digest):
    listed = [lattices.astype("<i8") for _, lattices in lattice_classes(order, weights, Field(q))]
    checksum = hashlib.md5(b"".join(lattices.tobytes() for lattices in listed))
    assert (sum(map(len, listed)), checksum.hexdigest()[:8]) == (count, digest)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("q", "order", "weight"), [(2, 18, 4), (2, 15, 3), (2, 7, 2), (3, 8, 3), (4, 9, 3), (5, 8, 2)]
)
def test_self_dual_classes_agree_with_the_search_on_each_group(q, order, weight):
    def census(codes):
        return Counter((code.k, code.distance().value) for code in codes)

    every = [c for g in abelian_groups(order) for c in self_dual_classes(Ring(*g, q=q), weight)]
    codes = list(connected_classes(order, (weight, weight), Field(q), self_dual=True))
    assert all(code.b == code.a.involution() for code in codes)
    assert census(codes) == census(c for c in every if c.k and is_connected(c)) != Counter()


@pytest.mark.parametrize(
    ("q", "order", "weights"),
    [
        (3, 8, (3, 3)),
        (3, 9, (2, 3)),
        (3, 12, (2, 2)),
        (4, 6, (3, 3)),
        (4, 9, (2, 3)),
        (5, 8, (2, 3)),
    ],
)
def test_other_fields_agree_with_the_search_on_each_group(q, order, weights):
    def census(codes):
        return Counter((code.k, code.distance().value) for code in codes)

    every = [c for g in abelian_groups(order) for c in all_classes(Ring(*g, q=q), weights)]
    expected = census(code for code in every if code.k and is_connected(code))
    assert census(connected_classes(order, weights, Field(q))) == expected != Counter()


@pytest.mark.parametrize("order", [18, 21, 24, 28, 30, 31, 36])
def test_the_best_values_agree_with_the_search_on_each_torus(order):
    def best(results):
        pairs = sorted((f.k, f.distance.value) for f in results if is_connected(f.code))
        return dict(pairs)

    tori = [group for group in abelian_groups(order) if len(group) <= 2]
    on_tori = best(found for group in tori for found in bbalg.search(Ring(*group)))
    by_order = bbalg.search(order=order)
    assert best(found for found in by_order if len(found.code.ring.orders) == 2) == on_tori
    assert best(by_order) == {row.k: row.d_lower for row in bbalg.atlas if row.n == 2 * order}


@pytest.mark.parametrize("weights", [(1, 3), (1, 1), (4, 4)])
def test_nothing_to_list(weights):
    result = bbalg.search(order=3, weights=weights)
    assert (result.complete, len(result)) == (True, 0)


def test_a_search_by_order_resumes_and_checks_its_lines(tmp_path):
    path = tmp_path / "found.jsonl"
    whole = bbalg.search(order=24, min_d=4, output=path)
    text = path.read_text()
    path.write_text("".join(text.splitlines(True)[:5]))
    with warns_of_lost_lines(), workers_do_the_work():
        assert bbalg.search(order=24, min_d=4, output=path, workers=2) == whole
    assert [json.loads(line)["a"] for line in path.read_text().splitlines()] == [
        str(found.code.a) for found in whole
    ]
    with pytest.raises(BBAlgError, match="not from this search"):
        bbalg.search(Ring(24), min_d=4, output=path)
    bbalg.save(whole, tmp_path / "saved.json")
    assert bbalg.load(tmp_path / "saved.json") == whole


def test_a_long_listing_ends_at_the_time_out():
    result = bbalg.search(order=384, total_timeout=0.2)
    assert (result.timed_out, result.complete) == (True, False)
