"""The cross-check: the symbolic and the spectral engine answer the same questions."""

import functools
import os
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from bbalg import spectral
from bbalg.algebra.element import Element
from bbalg.codes.code import BBCode
from bbalg.codes.symmetries import candidate_matrices, moved
from bbalg.css.code import CSSCode
from bbalg.minweight.settings import start_clock
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import Budget, Seconds
from bbalg.runtime.errors import ArgumentError, BBAlgError, brief
from bbalg.runtime.files import FilePath, read_json
from bbalg.spectral.zeros import spectrum
from bbalg.theorems import repeated_roots, routes
from bbalg.theorems.case import Case
from bbalg.theorems.claims import findings
from bbalg.theorems.comparisons import FOURIER, LINEAR, SPECTRAL, SYMBOLIC
from bbalg.theorems.families.registry import Family, FamilyCase, family_of
from bbalg.theorems.forms import paragraphs_of
from bbalg.theorems.registry import title
from bbalg.theorems.results import CODE, RING, Scope, Verification
from bbalg.theorems.statements.colon import IDEALS

BOTH = SYMBOLIC, SPECTRAL


def _k(case: Case) -> None:
    case.equal("$k$", case.code.k, case.code.regions().k, BOTH)


def _ideals(case: Case) -> None:
    code = case.code
    for name, zeros in case.each(code.regions().defining_sets().items()):
        ideal = getattr(code.ideals, name)
        case.equal(rf"$\dim {IDEALS[name]}$", ideal.dim, (~zeros).size, BOTH)
        fourier = spectral.selected_idempotent(code.ring, ~zeros)
        case.equal(
            f"the idempotent of ${IDEALS[name]}$",
            ideal.idempotent(),
            fourier,
            (SYMBOLIC, FOURIER),
        )


def _idempotents(case: Case) -> None:
    table = case.ring.idempotents()
    for orbit in case.sample(list(table), repeated_roots.MAX_ORBITS, "orbits"):
        fourier = spectral.orbit_idempotent(case.ring, orbit)
        case.equal("$e_O$", table[orbit], fourier, (SYMBOLIC, FOURIER), O=orbit)


def _zero_sets(case: Case) -> None:
    code = case.code
    symbolic = spectral.Regions(*(routes.symbolic_zeros(case, f) for f in (code.a, code.b)))
    evaluated = code.regions()
    case.equal("$Z_a$", symbolic.zeros_a, evaluated.zeros_a, BOTH)
    case.equal("$Z_b$", symbolic.zeros_b, evaluated.zeros_b, BOTH)


def _regions(case: Case) -> None:
    ideals = case.code.ideals
    ring = case.ring
    symbolic = (
        ideals.checks.annihilator(),
        ideals.b_ann_a,
        ideals.a_ann_b,
        ideals.of_a * ideals.of_b,
    )
    for (name, region), ideal in zip(case.code.regions().by_name().items(), symbolic, strict=True):
        label = f"the ideal supported on ${name.replace('ab', '{ab}').replace('ba', '{ba}')}$"
        case.equal(label, ideal, routes.selected(ring, region), (SYMBOLIC, FOURIER), region=region)


def _slopes(case: Case) -> None:
    code = case.code
    element = code.slope()
    slopes = spectral.slopes(code.a, code.b)
    case.equal(
        "orbits that have a slope", ~spectral.zero_set(element), case.ring.orbits(slopes), BOTH
    )
    for orbit in case.sample(list(slopes), repeated_roots.MAX_ORBITS, "slopes"):
        case.equal("slope", element.evaluate(*orbit[0]), slopes[orbit], BOTH, O=orbit)


def _symmetries(case: Case) -> None:
    """Count by Theorem 108: zero sets, then the t with mu(a) b = t a mu(b) at every point."""
    code = case.code
    group = case.ring.group
    grid = case.ring.grid
    case.dense()
    roots = grid.roots
    order = 0
    characters = grid.character(grid.group.coordinates(grid.representatives))
    powers = group.coordinates(group.all) @ characters.T % grid.exponent
    logarithm = {str(roots.zeta**i): i for i in range(grid.exponent)}

    def values(f: Element) -> list[Any]:
        return [roots.extension(row) for row in spectrum(f).tolist()]

    a = values(code.a)
    b = values(code.b)
    coupled = [i for i in range(len(a)) if a[i] != 0 and b[i] != 0]
    for matrix in case.each(candidate_matrices(group, False)):
        images = [values(moved(f, matrix)) for f in (code.a, code.b)]
        for f, g in (images, images[::-1]):
            keeps_zeros = [v == 0 for v in f + g] == [v == 0 for v in a + b]
            if not keeps_zeros:
                continue
            ratios = [f[i] * b[i] / (a[i] * g[i]) for i in coupled]
            wanted = [logarithm.get(str(ratio), -1) for ratio in ratios]  # no monomial has -1
            fitting_shifts = (powers[:, coupled] == wanted).all(axis=1)
            order += group.size * int(np.count_nonzero(fitting_shifts))
    case.equal(
        "order of the block-monomial group", code.symmetries().order, order, (LINEAR, SPECTRAL)
    )


def _cover_growth(case: Case) -> None:
    count = len(case.ring.names)
    u = 3 if case.ring.p == 2 else 2
    case.samples_from_code = True
    for axis in case.instances((), range(count)):
        cover = case.code.lift(*(u if i == axis else 1 for i in range(count)))
        new = cover.new_common_zeros()
        case.equal(repeated_roots.GROWTH, cover.new_dimension, new.size, BOTH, ring=cover.code.ring)


COMPARISONS: dict[str, Callable[[Case], None]] = {
    "k": _k,
    "ideals": _ideals,
    "idempotents": _idempotents,
    "zero sets": _zero_sets,
    "regions": _regions,
    "slopes": _slopes,
    "symmetries": _symmetries,
    "cover growth": _cover_growth,
}
WITH_REPEATED_ROOTS: dict[str, Callable[[Case], None]] = {
    "k": repeated_roots.compare_k,
    "ideals": repeated_roots.compare_ideals,
    "idempotents": repeated_roots.compare_idempotents,
    "zero sets": repeated_roots.compare_zero_sets,
    "regions": repeated_roots.compare_regions,
    "symmetries": repeated_roots.compare_symmetries,
    "cover growth": repeated_roots.compare_cover_growth,
}


def _statement(name: str) -> str:
    return f"The symbolic and the spectral engine agree on this: {name}."


def _crosscheck_family(family: Family[Any], code: CSSCode, budget: Budget) -> Verification:
    subject = title(code, budget)
    shared: dict[str, Any] = {}
    results = []
    for number, (name, (compare, scope)) in enumerate(family.comparisons.items(), 1):
        case: FamilyCase[Any] = FamilyCase(code, budget.strict_share(0.5), shared=shared)
        statement = paragraphs_of(compare)[0]
        results.append(case.run(number, name, functools.partial(compare, case), statement, scope))
    return Verification(f"Independent routes on {subject}", tuple(results))


@checked
def crosscheck(
    code: CSSCode, claims: Mapping[str, Any] | FilePath | None = None, *, timeout: Seconds = 60
) -> Verification:
    """Compare the two engines on a code, or else check another program's ``claims`` about it.

    In a non-semisimple ring zeros count with multiplicity, and slopes are "not applicable". A code
    of another family is checked by the independent routes that the family has.

    Args:
        code: The code on which the engines are compared.
        claims: What another program found, as a dict or a JSON file; docs/claims.md has the keys.
        timeout: The seconds after which the remaining comparisons are "undecided".

    >>> R = Ring(3, 15)
    >>> code = BBCode(R("1 + y + y^5"), R("x^2 + x + y^3"))
    >>> crosscheck(code).ok, crosscheck(code, {"k": 6}).results[0].evidence
    (True, ('claimed 6; the right value is 8',))
    """
    if family := family_of(code):
        if claims is not None:
            raise BBAlgError("claims can be checked only for a BB code")
        return _crosscheck_family(family, code, Budget(timeout))
    if not isinstance(code, BBCode):
        raise ArgumentError(
            f"code must be a BBCode or another code with an algebra, not {brief(code)}"
        )
    budget = start_clock(code.ring, timeout) if claims else Budget(timeout)
    results = []
    subject = title(code, budget)
    if claims is not None:
        given = read_json(claims) if isinstance(claims, str | os.PathLike) else claims
        results = [f.result(number) for number, f in enumerate(findings(code, given, budget), 1)]
        return Verification(f"Claims about {subject}", tuple(results), subject=code)
    comparisons = COMPARISONS if code.ring.is_semisimple else WITH_REPEATED_ROOTS
    for number, name in enumerate(COMPARISONS, 1):
        compare = comparisons.get(name, Case.semisimple)
        case = Case(code, budget.strict_share(0.5))
        case.applies = name in comparisons
        scope: Scope = RING if name == "idempotents" else CODE
        task = functools.partial(compare, case)
        results.append(case.run(number, name, task, _statement(name), scope))
    return Verification(f"The two engines on {subject}", tuple(results), subject=code)
