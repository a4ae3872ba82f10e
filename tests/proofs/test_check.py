"""No false claim passes, a true one does, and no file gives a traceback."""

import ast
import copy
import itertools
import json
import random
import subprocess
import sys
from pathlib import Path

import pytest

from bbalg import BBCode, CSSCode, Ring, catalog
from bbalg.design.random_codes import random_code
from bbalg.proofs import check, plans
from bbalg.runtime.budget import Budget
from tests import oracle
from tests.proofs.support import claiming, proof_of, unwitnessed, verdict
from tests.support import DATA, make

SAMPLES = sorted((DATA / "proof-1").glob("*.json"))
TORI = {
    2: [(3, 3), (7, 1), (6, 2), (4, 3), (15, 1), (5, 3), (3, 2, 2), (14,), (9, 1)],
    3: [(4, 2), (3, 2), (8, 1), (3, 3), (7,)],
    4: [(3, 2), (5, 1), (7,), (2, 2)],
    9: [(4, 1), (2, 2), (3,)],
}


def drawn(q, count):
    """Yield small codes with their distances by the oracle."""
    rng = random.Random(q)
    while count:
        ring = Ring(*rng.choice(TORI[q]), q=q)
        code = random_code(ring, (rng.randint(2, 5), rng.randint(2, 5)), rng)
        if code and q ** (ring.dim + code.k // 2) <= 600_000:
            count -= 1
            yield code, oracle.distance(code)


def damaged(value, rng):
    """Return a copy with one part changed, dropped or reordered."""
    if not isinstance(value, dict | list) or not value:
        odd = [None, True, -1, 0, 1, 2, 3, 1.5, 10**30, "", "x", "(", [], {}, [[1]], "search"]
        near = [value + 1, value - 1, 2 * value, value ^ 2] if type(value) is int else []
        near += [value + rng.choice("+*^xyw(1 "), value[1:]] if type(value) is str else []
        return rng.choice(near * 5 + odd)
    value = copy.copy(value)
    key = rng.choice(list(value) if isinstance(value, dict) else range(len(value)))
    move = rng.random()
    if move < 0.1:
        del value[key]
    elif move < 0.2 and isinstance(value, list):
        rng.shuffle(value)
    else:
        value[key] = damaged(None if move < 0.25 else value[key], rng)
    return value


def dense(rows, n):
    return [[dict(row).get(j, 0) for j in range(n)] for row in [[], *rows]]


def all_hints(code, proof):
    searches = [{"method": "search", "depth": depth} for depth in (1, 2, 3)]
    listing = next(plans.by_enumeration(check.sides_of(proof["claim"], {})[0], 2)).hints
    return [*searches, listing, {"method": "enumeration"}, {}]


@pytest.mark.parametrize(("q", "count"), [(2, 40), (3, 16), (4, 12), (9, 10)])
def test_exactly_the_true_claims_pass(q, count, tmp_path):
    rng = random.Random(0)
    for code, d in drawn(q, count):
        proof = proof_of(code, tmp_path)
        assert (proof["claim"]["d_lower"], proof["claim"]["d_upper"]) == (d, d)
        zeros = plans.by_zeros(code, Budget())
        assert (
            verdict(unwitnessed(proof, d_lower=zeros.bound) | {"hints": zeros.hints}, tmp_path)[0]
            == 0
        )
        for hints in all_hints(code, proof):
            for true in (proof, claiming(proof, d_lower=d - 1, d_upper=d + 1)):
                assert verdict(true | {"hints": hints}, tmp_path)[0] == 0, (code, hints)
        for hints in [*all_hints(code, proof), zeros.hints]:
            for tried in (hints, damaged(hints, rng), damaged(hints, rng)):
                false = unwitnessed(proof, d_lower=d + 1) | {"hints": tried}
                assert verdict(false, tmp_path)[0] == 1, (code, tried)
        for change in ({"d_lower": d + 1}, {"d_upper": d - 1, "d_lower": 0}, {"k": code.k + 2}):
            assert verdict(claiming(proof, **change), tmp_path)[0] == 1


@pytest.mark.parametrize("name", ["bb-72", "bb-90", "gross", "twisted-120", "three-128"])
def test_one_more_fails_on_published_codes(name, tmp_path):
    proof = proof_of(catalog[name], tmp_path)
    d = proof["claim"]["d_upper"]
    assert verdict(proof, tmp_path)[0] == 0
    status, output = verdict(unwitnessed(proof, d_lower=d + 1), tmp_path)
    assert (status, f"the lower bound: there is a logical of weight {d}" in output) == (1, True)


def test_the_pruning_loses_no_logical_of_larger_codes(tmp_path):
    """These are beyond the oracle, so a checked witness shows that the raised claim is false."""
    rng = random.Random(1)
    for _ in range(25):
        ring = Ring(*rng.choice([(6, 6), (7, 5), (9, 3), (31, 1), (12, 3), (10, 4)]))
        if code := random_code(ring, rng.choice([(3, 3), (2, 4), (4, 4), (3, 5)]), rng):
            proof = proof_of(code, tmp_path)
            false = unwitnessed(proof, d_lower=proof["claim"]["d_upper"] + 1)
            for depth in (1, 3):
                output = verdict(false | {"hints": {"depth": depth}}, tmp_path)[1]
                assert "there is a logical" in output


@pytest.mark.parametrize("q", TORI)
def test_the_hints_of_one_code_prove_nothing_of_a_worse_one(q, tmp_path):
    codes, swaps = list(drawn(q, 30)), 0
    for (good, d), (bad, less) in itertools.permutations(codes, 2):
        if (good.ring, good.k) == (bad.ring, bad.k) and less < d and swaps < 8:
            swaps, proof = swaps + 1, proof_of(good, tmp_path)
            false = unwitnessed(proof, a=str(bad.a), b=str(bad.b))
            for hints in [*all_hints(good, proof), plans.by_zeros(good, Budget()).hints]:
                assert verdict(false | {"hints": hints}, tmp_path)[0] == 1
    assert swaps


def test_runs_along_one_line_do_not_multiply(tmp_path):
    proof = json.loads((DATA / "proof-1" / "zeros.json").read_text())
    hints = {k: v * 2 if k.startswith(("ann", "colon")) else v for k, v in proof["hints"].items()}
    assert "must be independent" in verdict(proof | {"hints": hints}, tmp_path)[1]


@pytest.mark.parametrize("p", [2, 3])
def test_a_field_needs_an_irreducible_modulus(p):
    def accepted(modulus):
        try:
            return bool(check.Field(p, modulus))
        except ValueError:
            return False

    counts = [
        sum(accepted([*low, 1]) for low in itertools.product(range(p), repeat=e))
        for e in range(1, 9 - p)
    ]
    assert counts == {2: [2, 1, 2, 3, 6, 9], 3: [3, 3, 8, 18, 48]}[p]  # Gauss's formula


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.stem)
def test_fuzzing_gives_a_refusal_or_a_truth(path, tmp_path):
    rng, text = random.Random(0), path.read_bytes()
    proof = json.loads(text)
    assert verdict(proof, tmp_path)[0] == 0
    for _ in range(150):
        edited = damaged(proof, rng)
        if verdict(edited, tmp_path)[0] == 0:
            claim = edited["claim"]
            if "hx" in claim:
                code = CSSCode(*(dense(claim[h], claim["n"]) for h in ("hx", "hz")), claim["q"])
                assert (code.k, claim["d_lower"] <= code.distance().value) == (claim["k"], True)
                continue
            shape = claim.get("orders")
            ring = (
                Ring(*shape, q=claim["q"])
                if shape
                else Ring.twisted(*claim["lattice"], q=claim["q"])
            )
            if claim.get("modulus") == proof["claim"].get("modulus"):
                code = BBCode(ring(claim["a"]), ring(claim["b"]))
                assert (code.n, code.k) == (claim["n"], claim["k"])
                assert claim["d_lower"] <= code.distance().value <= (claim.get("d_upper") or code.n)
        place = rng.randrange(len(text) - 2)
        assert verdict(text[:place], tmp_path)[0] == 1
        verdict(
            text[:place] + bytes([rng.choice(b'[]{}",:-e.\x00\xff')]) + text[place + 1 :], tmp_path
        )


@pytest.mark.parametrize(
    "text",
    [b"", b"[" * 10**5, b"1" * 10**5, b" " * (10**7 + 1), b'{"format": 1, "format": 1}', b"NaN"],
    ids=range(6),
)
def test_a_malformed_file_is_refused(text, tmp_path):
    status, output = verdict(text, tmp_path)
    assert (status, output.startswith("FAILED at reading the file")) == (1, True)


def test_text_is_never_executed(tmp_path):
    proof = proof_of(make((3,), "1 + x", "1 + x"), tmp_path)
    code = f"__import__('os').mkdir({str(tmp_path / 'made')!r})"
    assert "no plain sum of terms" in verdict(claiming(proof, a=code), tmp_path)[1]
    assert not (tmp_path / "made").exists()


def test_it_is_short_and_stands_alone(tmp_path):
    source = Path(check.__file__).read_text("utf-8")
    imports = [n for n in ast.walk(ast.parse(source)) if isinstance(n, ast.Import | ast.ImportFrom)]
    names = {getattr(n, "module", n.names[0].name).partition(".")[0] for n in imports}
    assert len(source.splitlines()) <= 500
    assert names <= sys.stdlib_module_names
    proof_of(catalog["bb-72"], tmp_path)
    command = [sys.executable, "-I", "-S", "check.py", "proof.json"]
    done = subprocess.run(command, cwd=tmp_path, env={}, capture_output=True, text=True, check=True)
    assert done.stdout.endswith("verified: q = 2, n = 72, k = 12, d = 6\n")
