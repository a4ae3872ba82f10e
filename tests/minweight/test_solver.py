import dataclasses
import json
import math
import multiprocessing
import random
from concurrent.futures import ProcessPoolExecutor

import numpy as np
import pytest
from hypothesis import given, settings

from bbalg import BBAlgError, BBCode, Ring, Rules
from bbalg.codes.bounds.distance import code_problem
from bbalg.minweight.cluster import ClusterSearch
from bbalg.minweight.dense import Enumeration
from bbalg.minweight.large_fields import SupportSearch
from tests import oracle
from tests.support import codes, make, named

NAMES = [field.name for field in dataclasses.fields(Rules)]
NO_RULES = Rules(**dict.fromkeys(NAMES, False))
RULES = [
    Rules(),
    NO_RULES,
    *(Rules(**{name: False}) for name in NAMES),
    *(dataclasses.replace(NO_RULES, **{name: True}) for name in NAMES),
]


def finish(search, level, budget=10**9, upper=10**6):
    """Run a whole level; return its nodes and its lightest word."""
    shards, nodes, best = search.first_shards(level), 0, None
    while shards:
        count, shards, word = search.run(level, shards, budget, upper)
        nodes += count
        if word is not None:
            best, upper = word, np.count_nonzero(word)
    return nodes, best


def first_weight(search, problem):
    """The distance by one search alone, with no witness from elsewhere to hide a miss."""
    level = search.next_level(0)
    while (word := finish(search, level)[1]) is None:
        level = search.next_level(level)
    assert problem.accepts(word)
    assert np.count_nonzero(word) == level
    return level


def random_codes(seed, q, sizes, weights, count):
    """Codes with k > 0."""
    rng, found = random.Random(seed), []
    while len(found) < count:
        ring = Ring(*rng.choice(sizes), q=q)
        a, b = (
            sum(ring.monomial(i).scaled(rng.randrange(1, q)) for i in places)
            for places in (rng.sample(range(ring.dim), rng.choice(weights)) for _ in "ab")
        )
        if (code := BBCode(a, b)).k:
            found.append(code)
    return found


def check_every_way(code, d):
    problem = code_problem(code.a, code.b)
    for rules in RULES:
        assert first_weight(ClusterSearch(problem, rules), problem) == d, rules
    for method in ("auto", "enumeration"):
        assert code.distance(method=method, information_sets=False).value == d


@pytest.mark.parametrize(("q", "size"), [(2, 12), (3, 7), (4, 6), (5, 5)])
def test_every_rule_against_brute_force(q, size):
    @settings(max_examples=60)
    @given(codes(fields=[q], size=size, factors=1))
    def check(code):
        if q ** ((code.n + code.k) // 2) <= 2**18:
            d = oracle.distance(code)
            assert code.distance().value == d
            if code.k:
                check_every_way(code, d)

    check()


@pytest.mark.parametrize(
    ("q", "sizes"),
    [
        (2, [(3, 5), (4, 4), (7, 2), (15, 1)]),
        (3, [(3, 3), (5, 2)]),
        (4, [(7, 1), (3, 2)]),
        (5, [(3, 2)]),
    ],
)
def test_larger_distances_against_brute_force(q, sizes):
    for code in random_codes(q, q, sizes, (2, 3, 4, 5), 25):
        if q ** ((code.n + code.k) // 2) <= 2**20:
            d = oracle.distance(code)
            check_every_way(code, d)
            problem = code_problem(code.a, code.b)
            assert first_weight(SupportSearch(problem), problem) == d


@pytest.mark.parametrize("orders", [(31, 1), (8, 4), (11, 3), (9, 7), (8, 8), (11, 6)])
def test_lengths_around_word_boundaries(orders):
    for code in random_codes(0, 2, [orders], (2, 3), 4):
        problem = code_problem(code.a, code.b)
        bare = Rules(lookahead=False, stabilizers=False, symmetry=False)
        d = first_weight(ClusterSearch(problem, bare), problem)
        assert first_weight(ClusterSearch(problem, Rules()), problem) == d
        assert code.distance().value == d
        if d <= 8:
            assert code.distance(method="enumeration", information_sets=False).value == d


@pytest.mark.parametrize(
    ("orders", "a", "b", "k", "d"),
    [
        ((4, 5), "xy^2+x^3y^2", "x^2y^3+x^3y^3", 10, 2),
        ((3, 3), "1+x+y", "1+x+y", 4, 2),  # repeated columns
        ((3, 3), "0", "0", 18, 1),
        ((3, 3), "0", "1+x", 6, 1),
        ((40, 2), "1+y", "1+y", 80, 2),
        ((1, 1), "0", "0", 2, 1),
    ],
)
def test_degenerate_codes(orders, a, b, k, d):
    code = make(orders, a, b)
    assert code.k == k
    check_every_way(code, d)


def test_no_logicals():
    distance = make((3, 3), "1", "1+x").distance()
    assert (distance.lower, distance.upper, distance.exact) == (math.inf, math.inf, True)


@pytest.mark.parametrize("q", [257, 512, 2**31 - 1])
def test_large_fields(q):
    assert make((4, 4), "1-x", "1-y", q).distance().value == 4


@pytest.mark.parametrize("name", ["bb-90", "qudit-q3-6x6-1", "qudit-q4-5x7-0"])
def test_shards_cover_a_level_exactly_once(name):
    code = named(name)
    problem, d = code_problem(code.a, code.b), code.distance().value
    cluster, dense = ClusterSearch(problem, Rules(lookahead=False)), Enumeration(problem)
    whole = finish(cluster, d - cluster.step)
    assert finish(cluster, d - cluster.step, budget=3) == whole
    combinations = math.comb(len(dense.rows), 3) * (code.ring.q - 1) ** 2
    assert finish(dense, 3)[0] == finish(dense, 3, budget=50)[0] == combinations


def test_processes_agree_with_threads():
    code = named("bb-288")
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as pool:
        remote = code.distance(executor=pool)
    assert remote == code.distance(threads=1)
    assert remote.levels[-1] == code.distance(threads=2).levels[-1]


def test_interrupt_and_resume(tmp_path):
    code, path, lines = named("bb-360"), tmp_path / "run.json", []

    def interrupt(line):
        lines.append(line)
        if "level 22" in line and " 0 nodes" not in line:
            raise KeyboardInterrupt

    partial = code.distance(checkpoint=path, progress=interrupt)
    assert (partial.lower, partial.exact, partial.stopped) == (22, False, "interrupted")
    assert "22 <= d <=" in lines[-1]
    assert json.loads(path.read_text())["state"]["nodes"] > 0
    assert code.distance(checkpoint=path).value == 24
    assert code.distance(0, checkpoint=path).value == 24
    with pytest.raises(BBAlgError, match="another code"):
        named("bb-72").distance(checkpoint=path)
    path.write_text(path.read_text().replace('"lower": 24', '"lower": 25'))
    with pytest.raises(BBAlgError, match="damaged"):
        code.distance(checkpoint=path)


@pytest.mark.parametrize("content", ["my notes", "[1]", '{"kind": 3}'])
def test_other_files_are_not_overwritten(tmp_path, content):
    path = tmp_path / "notes"
    path.write_text(content)
    with pytest.raises(BBAlgError, match="notes"):
        named("bb-72").distance(checkpoint=path)
    assert path.read_text() == content


def test_a_time_out_gives_bounds():
    distance = named("bb-756").distance(timeout=0.2)
    assert (distance.exact, distance.stopped) == (False, "time-out")
    assert distance.lower <= 34
    with pytest.raises(BBAlgError, match="not known exactly"):
        _ = distance.value
