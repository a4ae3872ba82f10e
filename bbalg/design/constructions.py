"""BB codes with prescribed zeros or annihilators."""

import itertools

from bbalg import spectral
from bbalg.algebra.element import Element, ElementLike
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.orbits import OrbitSet, Points
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.cyclic.code import CyclicCode
from bbalg.runtime.arguments import checked
from bbalg.runtime.errors import BBAlgError, HypothesisError, brief


def _generator(ideal: Ideal, kind: str) -> Element:
    """Return the idempotent or the canonical generator; for coprime orders, the monic one in z."""
    ring = ideal.ring
    if kind not in ("canonical", "idempotent"):
        raise BBAlgError(f"generators are 'canonical' or 'idempotent', not {brief(kind)}")
    if kind == "idempotent":
        return ideal.idempotent()
    if len(ring.orders) > 1 and ring.is_cyclic:
        unroll = ring.univariate_isomorphism()
        return unroll.inverse()(_generator(unroll(ideal), kind))
    generator = ideal.principal_generator()
    if generator is None:
        raise HypothesisError(
            f"no single element has this annihilator: it would take {ideal.generator_count}"
        )
    return generator


@checked
def from_regions(
    ring: Ring,
    common_zeros: Points,
    only_a: Points = (),
    only_b: Points = (),
    free: Points | None = None,
    generators: str = "canonical",
) -> BBCode:
    """Return a code with the regions T, U_ab, U_ba and F; by default F takes all other orbits.

    Args:
        ring: A semisimple ring.
        common_zeros: T, the orbits on which both a and b vanish.
        only_a: U_ab, the orbits on which a alone vanishes.
        only_b: U_ba, the orbits on which b alone vanishes.
        free: F, the orbits on which neither vanishes.
        generators: "canonical" or "idempotent": which generators of their ideals a and b are.

    >>> R = Ring(7)
    >>> from_regions(R, R.orbits([1]), only_a=[0])
    BBCode(x^4 + x^3 + x^2 + 1, x^3 + x + 1) over F_2[x]/(x^7 - 1)
    """
    ring.require_semisimple("a design from orbits")
    given = {"T": common_zeros, "U_ab": only_a, "U_ba": only_b, "F": () if free is None else free}
    sets = {name: ring.grid.orbit_set(points) for name, points in given.items()}
    for first, second in itertools.combinations(sets, 2):
        for orbit in sets[first] & sets[second]:
            raise BBAlgError(f"the regions {first} and {second} overlap in the orbit {orbit!r}")
    zeros_a = sets["T"] | sets["U_ab"]
    zeros_b = sets["T"] | sets["U_ba"]
    if free is not None:
        unassigned = ~(zeros_a | zeros_b | sets["F"])
        if unassigned:
            orbit = next(iter(unassigned))
            raise BBAlgError(f"the orbit {orbit!r} is in none of the four regions")
    a = _generator(spectral.vanishing_ideal(ring, zeros_a), generators)
    b = _generator(spectral.vanishing_ideal(ring, zeros_b), generators)
    return BBCode(a, b)


@checked
def from_annihilators(
    ann_a: Ideal | CyclicCode, ann_b: Ideal | CyclicCode, generators: str = "canonical"
) -> BBCode:
    """Return a code with these ann<a> and ann<b>; their annihilators must be principal.

    Args:
        ann_a: The ideal or cyclic code that is to be the annihilator of a.
        ann_b: The same for b.
        generators: "canonical" or "idempotent": which generators of their ideals a and b are.
    """
    ideals = [given.ideal if isinstance(given, CyclicCode) else given for given in (ann_a, ann_b)]
    return BBCode(*(_generator(ideal.annihilator(), generators) for ideal in ideals))


@checked
def from_product_codes(
    strong_x: CyclicCode,
    weak_x: CyclicCode,
    strong_y: CyclicCode,
    weak_y: CyclicCode,
    generators: str = "idempotent",
) -> BBCode:
    """Return the code of Example 138: ann<a> = strong_x * weak_y, ann<b> = weak_x * strong_y.

    Args:
        strong_x, weak_x: Two cyclic codes of length l, with a large and a small distance.
        strong_y, weak_y: Two such codes of length m.
        generators: "canonical" or "idempotent": which generators of their ideals a and b are.
    """
    return from_annihilators(strong_x.product(weak_y), weak_x.product(strong_y), generators)


@checked
def from_common_factor(g: Element, u: ElementLike, v: ElementLike) -> BBCode:
    """Return BB(gu, gv), whose syndromes are the cyclic code <g> (Example 98).

    Args:
        g: The common factor of a and b.
        u, v: The cofactors, which must not both vanish where g does not.
    """
    code = BBCode(g * u, g * v)
    if code.ideals.checks != g.ring.ideal(g):
        for orbit in spectral.reduced_zero_set(code.ideals.checks.colon(g)):
            raise HypothesisError(f"u and v must be coprime, but both vanish on {orbit!r}")
    return code


@checked
def slack_orbits(code: BBCode) -> OrbitSet:
    """Return the orbits of a ``code`` that no prescribed zero takes (Remark 139).

    They lie outside the active supports of a and b, so they make up k. Moving one to another
    region lowers k, and cannot lower the conservative bound.
    """
    return spectral.active_regions(code.a, code.b).free
