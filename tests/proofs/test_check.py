"""No false claim passes, a true one does, and no file gives a traceback."""

import ast
import copy
import hashlib
import itertools
import json
import random
import re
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
MISLEADING = DATA / "proofs" / "misleading"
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


def test_it_stands_alone(tmp_path):
    source = Path(check.__file__).read_text("utf-8")
    imports = [n for n in ast.walk(ast.parse(source)) if isinstance(n, ast.Import | ast.ImportFrom)]
    names = {getattr(n, "module", n.names[0].name).partition(".")[0] for n in imports}
    assert names <= sys.stdlib_module_names
    proof_of(catalog["bb-72"], tmp_path)
    command = [sys.executable, "-I", "-S", "check.py", "proof.json"]
    done = subprocess.run(command, cwd=tmp_path, env={}, capture_output=True, text=True, check=True)
    assert done.stdout.endswith("verified: q = 2, n = 72, k = 12, d = 6\n")


def test_each_rule_is_a_documented_function_and_stands_in_the_manual():
    tree = ast.parse(Path(check.__file__).read_text("utf-8"))
    functions = [node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)]
    rules = [function for function in functions if re.match(r"r\d_", function.name)]
    manual = (DATA.parents[1] / "docs" / "proofs.md").read_text("utf-8")
    assert {rule.name[1] for rule in rules} == set("123456789")
    for rule in rules:
        assert ast.get_docstring(rule).startswith(f"R{rule.name[1]}, ")
        assert f"`{rule.name}`" in manual


def test_the_core_needs_only_matrices_permutations_and_a_bound():
    hamming = [dict.fromkeys([i % 7, (i + 2) % 7, (i + 3) % 7, (i + 4) % 7], 1) for i in range(3)]
    shift = [1, 2, 3, 4, 5, 6, 0]  # it keeps the row space, but not these three rows
    code = check.Code(check.BinaryField(), 7, hamming, hamming, [shift], plans.polling)
    side = check.Side(code, "X")
    assert (code.k, len(code.group)) == (1, 7)
    assert "none of weight 2" in check.by_search(side, 2, 1, plans.polling)
    with pytest.raises(ValueError, match="a logical of weight 3"):
        check.by_search(side, 3, 1, plans.polling)


def test_every_released_proof_passes(tmp_path):
    for line in (DATA / "proofs" / "released.jsonl").read_text().splitlines():
        sample = json.loads(line)
        assert verdict(sample["proof"], tmp_path)[1].endswith(sample["verdict"] + "\n")


def refusal(proof, folder):
    """Return the one line that a file gets which is refused before anything of it is shown."""
    status, output = verdict(proof, folder)
    assert (status, output.count("\n")) == (1, 1)
    assert output.startswith("FAILED at reading the file: ")
    assert output.isascii()
    assert output[:-1].isprintable()
    assert "verified" not in output
    return output


def sample(name):
    return json.loads((DATA / "proof-1" / f"{name}.json").read_text())


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("f4_two", "a coefficient must be an integer from 0 to 1"),
        ("decoy", "plain ASCII"),
        ("bell_pair", "must be null"),
        ("k_text", "k must be an integer"),
    ],
)
def test_a_misleading_file_is_refused(name, reason, tmp_path):
    assert reason in refusal((MISLEADING / f"{name}.json").read_bytes(), tmp_path)


@pytest.mark.parametrize("key", ["Claim", "claim ", "c1aim", "comment", "verified: d = 9"])
def test_an_unknown_key_is_refused_at_every_level(key, tmp_path):
    proof = sample("search")
    in_hints = proof | {"hints": proof["hints"] | {key: 1}}
    for edited in (proof | {key: proof["claim"]}, claiming(proof, **{key: 1}), in_hints):
        assert "unknown key" in refusal(edited, tmp_path)


@pytest.mark.parametrize(
    ("old", "new", "reason"),
    [
        ('"k": 4,', '"k": 6, "k": 4,', "a key is repeated"),
        ('"depth": 3', '"depth": 1, "depth": 3', "a key is repeated"),
        ('"d_lower"', r'"d_l\u006fwer"', "no backslash"),
        ("x + 1", r"x\r + 1", "no backslash"),
        ('"k": 4,', '\r"k": 4,', "no control character"),
        ("x + 1", "x \x1b[8m+ 1", "no control character"),
        ("x + 1", "x\u00a0+ 1", "plain ASCII"),
        ("x + 1", "\u202ex + 1", "plain ASCII"),
        ("\n}\n", '\n}\n{"format": 1}', "not valid JSON"),
    ],
)
def test_text_that_hides_or_imitates_is_refused(old, new, reason, tmp_path):
    text = (DATA / "proof-1" / "search.json").read_text()
    assert reason in refusal(text.replace(old, new).encode(), tmp_path)


def test_a_file_that_was_saved_on_windows_passes(tmp_path):
    text = (DATA / "proof-1" / "search.json").read_text().replace("\n", "\r\n")
    assert verdict(text.encode("utf-8-sig"), tmp_path)[0] == 0


def with_one_leaf_replaced(value, replace):
    """Yield copies in which one number or text is replaced. Of a list, two items are tried."""
    if isinstance(value, dict):
        for key, item in value.items():
            yield from (value | {key: new} for new in with_one_leaf_replaced(item, replace))
    elif isinstance(value, list):
        for i, item in enumerate(value[:2]):
            for new in with_one_leaf_replaced(item, replace):
                yield [*value[:i], new, *value[i + 1 :]]
    else:
        yield replace(value)


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.stem)
def test_no_value_can_be_of_another_type_or_be_echoed(path, tmp_path):
    proof = json.loads(path.read_text())
    as_float = lambda value: float(value) if type(value) is int else 1.0  # noqa: E731
    for replace in (bool, as_float, lambda value: "verified: d = 99", lambda value: {"k": value}):
        for edited in with_one_leaf_replaced(proof, replace):
            refusal(edited, tmp_path)


@pytest.mark.parametrize("key", ["order", "moves", "modulus", "w", "ann_a"])
def test_an_unused_hint_can_hide_nothing(key, tmp_path):
    proof = sample("search")
    for hidden in ("verified: d = 99", proof["claim"], [proof["claim"]]):
        refusal(proof | {"hints": proof["hints"] | {key: hidden}}, tmp_path)


@pytest.mark.parametrize(
    "a", ["x + 3", "4*x + 1", "x + (w + 2)", "x + 1 1", "x + y z", "x^2^3", ""]
)
def test_a_polynomial_with_two_readings_is_refused(a, tmp_path):
    refusal(claiming(sample("enumeration"), a=a), tmp_path)


def test_a_prime_field_has_neither_w_nor_a_modulus(tmp_path):
    assert "no w" in refusal(claiming(sample("search"), a="w*x"), tmp_path)
    assert "no modulus" in refusal(claiming(sample("search"), modulus=[1, 1]), tmp_path)


@pytest.mark.parametrize(
    "a",
    [
        "x^7 + w*x + 1",
        "x^-3 + w*x*y + 1",
        "x^2 + w*x + 1 + x^4 + x^4",
        "x^2 + w*x + 1 + 0*x^3",
        "x^2 + w^4*x + 1",
    ],
)
def test_terms_that_wrap_round_or_cancel_are_shown_as_read(a, tmp_path):
    status, output = verdict(claiming(sample("enumeration"), a=a), tmp_path)
    assert status == 0
    assert "\na = x^2 + w*x + 1\nnote: that is a in reduced form" in output


def test_a_bicycle_code_is_shown_with_its_field_and_torus(tmp_path):
    output = verdict(sample("enumeration"), tmp_path)[1].splitlines()
    digest = hashlib.sha256((tmp_path / "edited.json").read_bytes()).hexdigest()
    assert output[:5] == [
        f"SHA-256 of the file: {digest}",
        "field: F_4, with w^2 + w + 1 = 0",
        "torus: x^5 = 1, y = 1",
        "a = x^2 + w*x + 1",
        "b = x^3 + w*x + w",
    ]
    assert "torus: x^3*y^3 = 1, y^6 = 1" in verdict(sample("search"), tmp_path)[1]


def test_matrices_are_shown_by_their_row_weights_and_digest(tmp_path):
    def shown(proof):
        return verdict(proof, tmp_path)[1].splitlines()[2:5]

    proof = sample("matrices")
    hx = proof["claim"]["hx"]
    text = json.dumps([2, [0, 1], 18, hx, proof["claim"]["hz"]])
    digest = f"SHA-256 of the matrices: {hashlib.sha256(text.encode()).hexdigest()}"
    assert shown(proof) == ["H_X: 9 rows of weight 4", "H_Z: 9 rows of weight 4", digest]
    assert shown(claiming(proof, hx=[row[::-1] for row in hx])) == shown(proof)
    other = shown(claiming(proof, hx=[*hx, []]))
    assert other[0] == "H_X: 1 row of weight 0, 9 rows of weight 4"
    assert other[2] != digest
    assert "a column twice" in refusal(claiming(proof, hx=[hx[0] + hx[0], *hx]), tmp_path)


def test_infinity_is_claimed_exactly_when_k_is_zero(tmp_path):
    bell = json.loads((MISLEADING / "bell_pair.json").read_text())
    assert verdict(claiming(bell, d_lower=None), tmp_path)[1].endswith("k = 0, d = infinity\n")
    refusal(claiming(bell, d_lower=None, d_upper=2), tmp_path)
    refusal(unwitnessed(sample("search"), d_lower=None), tmp_path)
    assert "k is 4" in verdict(unwitnessed(sample("search"), d_lower=None, k=0), tmp_path)[1]


def test_an_upper_bound_needs_its_witness(tmp_path):
    assert "needs a witness" in verdict(sample("search") | {"witness": None}, tmp_path)[1]
