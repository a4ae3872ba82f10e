import json

import pytest

from bbalg import BBAlgError, BBCode, Ring, crosscheck, design
from bbalg.runtime import budget
from bbalg.theorems.examples import COSETS_95
from tests.support import CODES, named


def relabelled(ring, cosets):
    """The labels of a program whose root is the seventh power of ours."""
    return [[s * pow(7, -1, 255) % n for n in ring.orders] for s in cosets]


@pytest.mark.parametrize("ring", [Ring(255), Ring(15, 17)], ids=repr)
def test_example_95_with_another_root(ring):
    code = design.from_regions(ring, *map(ring.orbits, COSETS_95))
    regions = {
        n: relabelled(ring, c) for n, c in zip(["T", "U_ab", "U_ba", "F"], COSETS_95, strict=True)
    }
    (orbit,) = relabelled(ring, [9])
    idempotents = [{"orbit": orbit, "idempotent": str(ring.idempotents()[9])}]
    report = crosscheck(code, {"n": 510, "k": 104, "regions": regions, "idempotents": idempotents})
    assert {r.status for r in report} == {"holds"}
    assert "agrees with alpha -> alpha^7" in report.results[-1].evidence[0]
    regions["F"].append(regions["U_ab"].pop())
    wrong = [r for r in crosscheck(code, {"regions": regions}) if r.status == "fails"]
    assert [r.name for r in wrong] == ["regions.U_ab", "regions.F"]
    assert "the right value" in wrong[0].evidence[0]


def test_labels_must_agree_under_one_choice_of_roots():
    code = design.from_regions(Ring(255), *map(Ring(255).orbits, COSETS_95))
    zeros = code.regions()
    claims = {"zeros_a": zeros.zeros_a.scaled(7).points, "zeros_b": zeros.zeros_b.points}
    assert all(crosscheck(code, {key: value}).ok for key, value in claims.items())
    assert not crosscheck(code, claims).ok


def test_distances_and_witnesses():
    code = named("paper-42")
    word = code.distance().witness.tolist()
    claims = {key: CODES["paper-42"][key] for key in ("E_a", "E_b", "N", "N_star", "d", "pure")}
    assert {r.status for r in crosscheck(code, {**claims, "witness": word})} == {"holds"}
    assert "the right value is 7" in crosscheck(code, {"d": 8}).results[0].evidence[0]
    assert "stabilizer" in str(crosscheck(code, {"witness": [str(code.b), str(code.a)]}))
    assert not crosscheck(code, {"witness": [1, *word[1:-1], 1 - word[-1]]}).ok
    assert crosscheck(named("bb-756"), {"d": 34}, timeout=0.1).results[0].status == "undecided"


@pytest.mark.parametrize(
    ("claims", "key"),
    [
        ({"kk": 2}, "kk"),
        ({"k": "two"}, "k"),
        ({"k": True}, "k"),
        ({"k": 2, "a": "1 + x"}, "a"),
        ({"k": 2, "format": 9}, "format"),
        ({"regions": {"T": [[1, 2, 3]]}}, "regions.T"),
        ({"regions": {"V": []}}, "regions"),
        ({"zeros_a": "0"}, "zeros_a"),
        ({"idempotents": [{"orbit": [0, 0], "idempotent": "x +"}]}, "idempotents[0]"),
        ({"witness": [1, 0, 1]}, "witness"),
    ],
)
def test_malformed_claims_name_the_key(claims, key):
    with pytest.raises(BBAlgError) as error:
        crosscheck(named("paper-42"), claims)
    assert f"key {key!r}" in str(error.value)


@pytest.mark.parametrize(
    ("content", "status"),
    [(json.dumps({"k": 2}), 0), (json.dumps({"k": 4}), 1), ("{", 2), ("{}", 2), ("[" * 10**5, 2)],
    ids=lambda v: str(v)[:9],
)
def test_exit_status(run, tmp_path, content, status):
    path, row = tmp_path / "claims.json", CODES["paper-42"]
    path.write_text(content, "utf-16")
    assert run("crosscheck", 3, 7, row["a"], row["b"], "--claims", path)[0] == status


def test_numbers_written_as_floats():
    code = named("bb-90")
    claims = {"k": code.k, "zeros_a": [list(o[0]) for o in code.regions().zeros_a]}
    assert crosscheck(code, json.loads(json.dumps(claims), parse_int=float)).ok
    with pytest.raises(BBAlgError, match="zeros_a"):
        crosscheck(code, {"zeros_a": [[0.5, 1]]})


@pytest.mark.parametrize("version", [2, "1", 1.0, True, None])
def test_the_version_is_the_integer_1(version):
    assert crosscheck(named("paper-42"), {"format": 1, "k": 2}).ok
    with pytest.raises(BBAlgError, match="has format"):
        crosscheck(named("paper-42"), {"format": version, "k": 2})


def test_claims_that_are_not_decided_in_time(monkeypatch):
    monkeypatch.setattr(budget, "LEAST_SECONDS", 0)
    monkeypatch.setattr(BBCode, "k", property(lambda _: budget.poll()))
    claims = {"n": 42, "k": 2, "zeros_a": [[0, 0]]}
    report = crosscheck(named("paper-42"), claims, timeout=0)
    assert [r.status for r in report] == ["holds", "undecided", "undecided"]


def test_numbers_and_bounds_in_quotes():
    ring = Ring(3, 3)
    code = BBCode(ring("1+x"), ring("1+y"))  # the toric code [[18, 2, 3]]

    def statuses(**claims):
        return [result.status for result in crosscheck(code, claims).results]

    about = {"q": "2", "orders": ["3", "3"], "a": ["i", "x1"]}
    assert statuses(n="18", k=" 2", d="3", **about) == ["holds"] * 3
    assert statuses(k="4", d="inf") == ["fails"] * 2
    witness = [str(bit) for bit in ring("1+x+x^2").to_vector()] + ["0"] * 9
    assert statuses(d="3", witness=witness) == statuses(d="<=4", witness=witness) == ["holds"] * 2
    assert statuses(d=">=4", witness=witness) == ["fails"] * 2
