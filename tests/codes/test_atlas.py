import csv
import pickle
import random
import re

import numpy as np
import pytest

import bbalg
from bbalg import BBAlgError, Distance, atlas
from bbalg.codes.atlas import is_connected, standing
from tests.codes.support import published_code
from tests.explore.support import Table, class_of, terms
from tests.support import DATA, make, rows


def test_the_table_is_complete_and_proved():
    keys = [(row.n, row.k) for row in atlas]
    assert (atlas.max_n, keys) == (400, sorted(set(keys)))
    assert all(row.optimal and row.d_lower == row.d_upper for row in atlas)
    assert sum(row.classes for row in atlas if row.n == 72) == 240


@pytest.mark.parametrize("part", range(4))
def test_every_row_by_plain_linear_algebra(part):
    for row in atlas.rows[part::4]:
        table, (a, b), size = Table(row.orders), terms(row.code), row.n // 2
        assert (table.size, len(a), len(b), table.k(a, b)) == (size, 3, 3, row.k)
        assert table.is_connected(a, b)
        assert table.is_logical(a, b, np.flatnonzero(row.distance.witness).tolist())
        assert row.distance.witness.sum() == row.d_upper
        assert (row.twisted is None) == (len(row.orders) > 2)
        if form := row.twisted_code:
            assert Table(form.ring.orders).walk(*terms(form)) in table.walks(a, b)


def test_the_distances_of_a_seeded_sample():
    for row in random.Random(0).sample([row for row in atlas if row.d_lower <= 26], 40):
        assert row.code.distance().value == row.d_lower


def test_the_checker_confirms_a_row():
    proof = bbalg.prove(atlas[216, 12])
    assert (proof.checked, proof.distance.value) == (True, 14)


def test_no_reference_code_beats_its_row():
    compared = 0
    for entry in rows("codes") + rows("tori"):
        code = published_code(entry)
        kind = code.ring.q, code.a.weight, code.b.weight
        if kind == (2, 3, 3) and code.k and code.n <= atlas.max_n and is_connected(code):
            best, compared = atlas[code.n, code.k].d_lower, compared + 1
            assert code.distance(at_least=best + 1).upper <= best
    assert compared > 60


def test_the_gross_code_is_a_row():
    assert class_of(atlas[144, 12].code) == class_of(bbalg.catalog["gross"])


def test_selections():
    part = atlas(max_n=200, min_k=8)
    assert (part.best.name, part(300).max_n, part(min_k=2).min_k) == ("atlas-144-12", 200, 8)
    assert [code.k for code in atlas(20).codes] == [row.k for row in atlas(20)] == [4, 4, 6, 4, 8]
    assert (len(atlas(4)), atlas(4).best) == (0, None)
    assert pickle.loads(pickle.dumps(part)) == part


@pytest.mark.parametrize(
    ("key", "cause"),
    [((72, 6), "this n has k = 4, 8, 12, 16"), ((402, 4), "n <= 400"), (3, "atlas.n, k.")],
)
def test_a_missing_row(key, cause):
    with pytest.raises(BBAlgError, match=cause):
        atlas[key]


def test_rows_are_saved(tmp_path):
    bbalg.save(atlas(100), tmp_path / "part.json")
    assert bbalg.load(tmp_path / "part.json") == atlas(100)


@pytest.mark.parametrize(
    ("code", "verdict", "covered"),
    [
        (bbalg.catalog["gross"], "equal", True),
        (make((6, 6), "1+x+x^2", "1+y+y^2"), "below", True),
        (make((12, 3), "1+x^2+x^4", "1+y+y^2"), "equal", False),
        (make((6, 6), "1+x^2+x^4", "1+x^2+x^4"), "no row", False),
        (make((7, 2), "1+x", "1+x+x^3+y"), "no row", False),
    ],
)
def test_how_a_code_stands(code, verdict, covered):
    assert bbalg.analyze(code).standing[:2] == (verdict, covered)


def test_bounds_decide_no_more_than_they_can():
    gross = bbalg.catalog["gross"]
    assert standing(gross, Distance(10, 12)).verdict == "undecided"
    assert standing(make((6, 6), "1+x", "1+y"), Distance(6, 6)) is None
    assert standing(bbalg.catalog["bb-756"], Distance(1, 34)) is None
    with pytest.raises(RuntimeError, match="contradicts the atlas"):
        standing(gross, Distance(14, 14))


def literature():
    with (DATA / "literature.csv").open() as file:
        return [
            (*(int(r[key]) for key in "nkd"), r["kind"], r["source"]) for r in csv.DictReader(file)
        ]


def test_no_published_code_of_the_kind_beats_a_row_unless_it_is_a_sum():
    for n, k, d, kind, source in literature():
        copies = range(1, 2 if kind == "connected" else k + 1)
        parts = [atlas.get(n // m, k // m) for m in copies if n % m == k % m == 0]
        assert kind == "other" or any(row and row.d_lower >= d for row in parts), (n, k, d, source)


def test_rows_on_two_generators_are_those_of_an_independent_census():
    census = {(n, k): d for n, k, d, _, source in literature() if "lattice-lab" in source}
    differing = [row for row in atlas if census.get((row.n, row.k), row.d_lower) != row.d_lower]
    assert [len(row.orders) > 2 for row in differing] == [True] * 8
    assert len(census) == 238


def test_the_manual_lists_the_rows_that_no_source_reaches():
    best = {(n, k): d for n, k, d, *_ in sorted(literature())}
    new = [f"{r.n},{r.k},{r.d_lower}" for r in atlas if best.get((r.n, r.k), 0) < r.d_lower]
    page = (DATA.parents[1] / "docs" / "atlas.md").read_text("utf-8")
    assert re.findall(r"^\| \[\[(.*?)\]\]", page, re.MULTILINE) == new
