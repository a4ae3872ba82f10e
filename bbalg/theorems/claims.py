"""Check another program's results about a code. docs/claims.md has the JSON form."""

from __future__ import annotations

import contextlib
import functools
import math
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from bbalg import spectral
from bbalg.algebra import linalg
from bbalg.algebra.automorphisms import multipliers
from bbalg.algebra.element import Element
from bbalg.algebra.field import Array
from bbalg.algebra.orbits import OrbitSet
from bbalg.codes.bounds.colon import colon_bound
from bbalg.codes.code import BBCode
from bbalg.codes.matrices import CONVENTIONS
from bbalg.codes.operators import as_vector
from bbalg.css.sides import search
from bbalg.formats import cells
from bbalg.formats.columns import Claim
from bbalg.formats.plain import plain
from bbalg.minweight.distance import Distance
from bbalg.minweight.settings import Settings
from bbalg.runtime.budget import Budget, polled
from bbalg.runtime.display import inline
from bbalg.runtime.errors import BBAlgError, OutOfTime, brief, integer
from bbalg.runtime.files import require_format
from bbalg.spectral.zeros import root_names
from bbalg.theorems.comparisons import CLAIMED, LINEAR, SEARCH, SPECTRAL, SYMBOLIC, Comparison
from bbalg.theorems.results import CODE, FAILS, HOLDS, RING, UNDECIDED, Result, Scope

TERMS = ("E_a", "E_b", "N", "N_star")
REGIONS = ("Z_a", "Z_b", "T", "U_ab", "U_ba", "F")
CLAIMS = ("n", "k", "pure", "zeros_a", "zeros_b", "regions", "idempotents", *TERMS, "d", "witness")
CONTEXT = (
    "format",
    "q",
    "orders",
    "lattice",
    "names",
    "a",
    "b",
    "convention",
    "name",
    "program",
    "comment",
)

_QUOTED = re.compile(r"\s*([-+]?[0-9]{1,100})(?:\.0{1,2})?\s*")


class Finding(NamedTuple):
    """The verdict on a claim. ``sides`` are the claimed value, ours, and the route to ours."""

    name: str
    status: str
    why: str
    sides: tuple[Any, Any, str] | None = None

    def result(self, number: int) -> Result:
        """Return it as the result of a check."""
        comparisons = []
        name = self.name.replace("_", " ")
        if self.sides is not None:
            claimed, right, route = self.sides
            routes = CLAIMED, route
            comparisons.append(
                Comparison(name, claimed, "=", right, *routes, True, claimed == right)
            )
        scope: Scope = RING if self.name.startswith("idempotent") else CODE
        statement = f"The claimed {name} is right for this code."
        return Result(
            number, self.name, self.status, (self.why,), statement, comparisons, scope=scope
        )


class Labelled(NamedTuple):
    """A claim that depends on the choice of roots: their orbits, and what has those orbits."""

    name: str
    theirs: OrbitSet
    subject: str | Element  # a region's name, or an idempotent


@contextlib.contextmanager
def _at(key: str) -> Iterator[None]:
    try:
        yield
    except OutOfTime:
        raise
    except BBAlgError as error:
        raise BBAlgError(f"in the claims, key {key!r}: {error}") from None


def _of_type(value: Any, kind: Any, name: str) -> Any:
    if not isinstance(value, kind):
        raise BBAlgError(f"expected {name}, not {brief(value)}")
    return value


def _unquoted(value: Any, depth: int = 2) -> Any:
    """Return 12 for 12.0 and "12", in lists too: some programs write every number so."""
    if isinstance(value, list) and depth:
        return [_unquoted(item, depth - 1) for item in value]
    if isinstance(value, str) and (match := _QUOTED.fullmatch(value)):
        return int(match[1])
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _whole(value: Any) -> int:
    return integer(_unquoted(value), "the value", 0)


def _truth(value: Any) -> bool:
    if isinstance(value, str):
        value = {"true": True, "false": False}.get(value.strip().lower(), value)
    return bool(_of_type(value, bool, "true or false"))


def _weight(value: Any) -> Claim:
    """Return the claim that a number, null for infinity or a bound such as "<=8" makes."""
    value = _unquoted(value)
    if isinstance(value, str):
        return Claim("", *cells.distance_range(value, "the value"))
    weight = math.inf if value is None or value == math.inf else _whole(value)
    return Claim("", weight, weight)


def _orbits(code: BBCode, points: Any) -> OrbitSet:
    _of_type(points, list | tuple | set | OrbitSet, "a list of points")
    return code.ring.orbits(_unquoted(points))


def _check_context(code: BBCode, claims: Mapping[str, Any]) -> None:
    own = plain(code.ring)
    for key, value in claims.items():
        with _at(key):
            if key not in (*CLAIMS, *CONTEXT):
                raise BBAlgError(f"unknown; the claims are {', '.join(CLAIMS)}")
            if key == "format":
                require_format(value, "the object")
            if key == "convention" and value not in CONVENTIONS:
                raise BBAlgError("the convention is 'paper' or 'ibm'")
            differs = False
            if key in ("q", "orders", "lattice", "names"):
                differs = _unquoted(plain(value)) != own.get(key)
            elif key in ("a", "b"):
                differs = cells.polynomial(code.ring, value, key) != getattr(code, key)
            if differs:
                raise BBAlgError("the claims are about another code than the one given")
    if not any(key in claims for key in CLAIMS):
        raise BBAlgError(f"there is no claim to check; give any of {', '.join(CLAIMS)}")


def _labelled(code: BBCode, claims: Mapping[str, Any]) -> list[Labelled]:
    found = []
    sets = []  # the key in the claims, the region's name, and the claimed points
    for key, name in (("zeros_a", "Z_a"), ("zeros_b", "Z_b")):
        if key in claims:
            sets.append((key, name, claims[key]))
    with _at("regions"):
        for name, points in _of_type(claims.get("regions", {}), Mapping, "an object").items():
            if name not in REGIONS:
                raise BBAlgError(f"{brief(name)} is none of {', '.join(REGIONS)}")
            sets.append((f"regions.{name}", name, points))
    for key, name, points in sets:
        with _at(key):
            found.append(Labelled(key, _orbits(code, points), name))
    with _at("idempotents"):
        entries = _of_type(claims.get("idempotents", []), list | tuple, "a list")
    for i, entry in enumerate(entries):
        key = f"idempotents[{i}]"
        with _at(key):
            if not {"orbit", "idempotent"} <= set(_of_type(entry, Mapping, "an object")):
                raise BBAlgError("an entry needs the keys 'orbit' and 'idempotent'")
            e = cells.polynomial(code.ring, entry["idempotent"], "the idempotent")
            found.append(Labelled(key, _orbits(code, [entry["orbit"]]), e))
    return found


def _in_our_labels(code: BBCode, claims: list[Labelled]) -> Iterator[OrbitSet | None]:
    """Yield the orbits that each claim is about; None for what is no primitive idempotent."""
    regions = functools.cache(code.regions)
    for name, _, subject in polled(claims):
        with _at(name):
            if isinstance(subject, str):
                zeros = {"Z_a": regions().zeros_a, "Z_b": regions().zeros_b}
                yield (zeros | regions().by_name())[subject]
                continue
            support = ~spectral.reduced_zero_set(subject)
            table = code.ring.idempotents()
            primitive = len(support) == 1 and subject == table[support.representatives[0]]
            yield support if primitive else None


def _label_findings(code: BBCode, claims: list[Labelled]) -> Iterator[Finding]:
    """Judge all labelled claims under the one choice of roots that fits the most of them."""
    grid = code.ring.grid
    best = (1,) * len(code.ring.orders)
    fitting = -1
    pairs = list(zip(claims, _in_our_labels(code, claims), strict=True))
    # Of choices that fit equally well, prefer one power for all roots, and then low powers.
    choices = sorted(map(tuple, multipliers(grid.group).tolist()), key=lambda s: (len(set(s)), s))
    for s in polled(choices):
        count = sum(claim.theirs.scaled(*s) == ours for claim, ours in pairs)
        if count > fitting:
            best = s
            fitting = count
        if fitting == len(claims):
            break
    change = ", ".join(
        f"{root} -> {root}^{s}" for root, s in zip(root_names(code.ring), best, strict=True)
    )
    under = f" with {change}" if set(best) != {1} else ""
    back = [pow(s, -1, n) for s, n in zip(best, grid.orders, strict=True)]
    for (name, theirs, subject), ours in pairs:
        if theirs.scaled(*best) == ours:
            yield Finding(name, HOLDS, f"agrees{under}", (theirs.scaled(*best), ours, SPECTRAL))
        elif isinstance(subject, Element) or ours is None:
            right = code.ring.idempotents()[theirs.scaled(*best).representatives[0]]
            sides = subject if isinstance(subject, Element) else None, right, SYMBOLIC
            yield Finding(name, FAILS, f"the right value{under} is {right}", sides)
        else:
            mine = ours.scaled(*back)
            extra = inline(theirs - mine, False)
            missing = inline(mine - theirs, False)
            why = f"the right value{under} is {inline(mine, False)}"
            why += f"; too many: {extra}; missing: {missing}"
            yield Finding(name, FAILS, why, (theirs, mine, SPECTRAL))


def _exact(name: str, claimed: Any, right: Any, route: str = SYMBOLIC) -> Finding:
    sides = claimed, right, route
    if claimed == right:
        return Finding(name, HOLDS, f"agrees: {inline(right)}", sides)
    why = f"claimed {inline(claimed)}; the right value is {inline(right)}"
    return Finding(name, FAILS, why, sides)


def _bounded(name: str, claim: Claim, found: Distance) -> Finding:
    if found.exact and claim.low == claim.high:
        return _exact(name, claim.low, found.value, SEARCH)
    status = {True: HOLDS, False: FAILS, None: UNDECIDED}[claim.holds(found)]
    claimed = " to ".join(map(inline, dict.fromkeys((claim.low, claim.high))))
    return Finding(name, status, f"claimed {claimed}; the right value is {found}")


def _witness(code: BBCode, claims: Mapping[str, Any], word: Array) -> tuple[Finding, float]:
    """Return the verdict on a witness, a Z or an X operator, and the upper bound that it proves."""
    field = code.ring.field
    weight = int(np.count_nonzero(word))
    matrices = code.check_matrices(claims.get("convention", "paper"))
    problem = "it does not commute with the checks"
    for kind, (checks, trivial) in (("Z", matrices), ("X", matrices[::-1])):
        if field.matmul(checks, word).any():
            continue
        if linalg.spans(field, trivial, word):
            problem = "it is a stabilizer"
            continue
        d = _weight(claims.get("d", weight))
        claimed = min(max(weight, d.low), d.high)  # the nearest weight that the claim allows
        status = HOLDS if claimed == weight else FAILS
        why = f"a logical {kind} operator of weight {weight}"
        return Finding("witness", status, why, (claimed, weight, LINEAR)), weight
    return Finding("witness", FAILS, problem), math.inf


def _in_time(
    budget: Budget, names: list[str], judge: Callable[..., Iterable[Finding]], *arguments: Any
) -> list[Finding]:
    """Return the verdicts on the named claims, which are undecided if the time runs out."""
    try:
        with budget.enforced():
            return list(judge(*arguments)) if names else []
    except OutOfTime:
        return [Finding(name, UNDECIDED, "out of time") for name in names]


def _invariant(code: BBCode, key: str, claimed: int) -> Iterator[Finding]:
    yield _exact(key, claimed, getattr(code, "is_pure" if key == "pure" else key))


def _colon_terms(code: BBCode, claimed: dict[str, Claim], budget: Budget) -> Iterator[Finding]:
    bound = colon_bound(code.ideals, budget.search_share(0.5), Settings())
    return (_bounded(key, value, getattr(bound, key)) for key, value in claimed.items())


def _distance(code: BBCode, claimed: Claim, upper: float, budget: Budget) -> Iterator[Finding]:
    d = search(code, budget, Settings()).least
    yield _bounded("d", claimed, Distance(d.lower, min(d.upper, upper), stopped=d.stopped))


def _witness_in_time(
    code: BBCode, claims: Mapping[str, Any], budget: Budget
) -> tuple[list[Finding], float]:
    if "witness" not in claims:
        return [], math.inf
    with _at("witness"):
        word = as_vector(code.ring, _unquoted(claims["witness"]))
    try:
        with budget.enforced():
            verdict, upper = _witness(code, claims, word)
    except OutOfTime:
        return [Finding("witness", UNDECIDED, "out of time")], math.inf
    return [verdict], upper


def findings(code: BBCode, claims: Any, budget: Budget) -> list[Finding]:
    """Return a verdict on each claim. All are read before any long computation starts."""
    _of_type(claims, Mapping, "the claims as a JSON object")
    _check_context(code, claims)
    readers: dict[str, Callable[[Any], Any]] = dict.fromkeys((*TERMS, "d"), _weight)
    readers |= {"n": _whole, "k": _whole, "pure": _truth}
    values = {}
    for key in (key for key in readers if key in claims):
        with _at(key):
            values[key] = readers[key](claims[key])
    labelled = _labelled(code, claims)
    witness, upper = _witness_in_time(code, claims, budget)
    found = [_exact("n", values["n"], code.n)] if "n" in values else []
    for key in (key for key in ("k", "pure") if key in values):
        found += _in_time(budget, [key], _invariant, code, key, values[key])
    found += _in_time(budget, [c.name for c in labelled], _label_findings, code, labelled)
    terms = {key: values[key] for key in TERMS if key in values}
    found += _in_time(budget, list(terms), _colon_terms, code, terms, budget)
    if "d" in values:
        found += _in_time(budget, ["d"], _distance, code, values["d"], upper, budget)
    return found + witness
