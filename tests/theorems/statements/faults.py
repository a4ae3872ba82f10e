"""One fault for each statement. The tests of a section add one for each further clause."""

from dataclasses import replace

import numpy as np

from bbalg import BBCode, Cover, CyclicCode, Distance, Element, Ideal, cyclic, spectral
from bbalg.algebra.components import Component, Idempotents
from bbalg.codes import homology
from bbalg.codes.ideals import CodeIdeals
from bbalg.codes.metachecks import Metachecks
from bbalg.codes.modules import CheckModule
from bbalg.codes.presentations import Presentation
from bbalg.design import formulas
from bbalg.spectral import census
from bbalg.spectral.lifts import CosetLift
from bbalg.structure import gates
from bbalg.theorems.statements import colon


def plus_one(value, *_):
    return value + 1


def negated(value, *_):
    return not value


def raised(certificate, *_):
    return replace(certificate, bound=certificate.bound + 1)


def shifted(element, *_):
    return element.shifted(1)


def without_last(items, *_):
    return items[:-1]


def drop_orbit(orbits, *_):
    return orbits - orbits.grid.closure(orbits.representatives[-1:])


def enlarged(ideal, *_):
    return ideal + ideal.ring.ideal(ideal.ring.idempotents()[(0,) * len(ideal.ring.orders)])


def conjugated(element, *_):
    return element.frobenius()


def too_large(*terms):
    wrong = dict.fromkeys(["E_a", "E_b", *terms], Distance(99, 99))
    return lambda bound, *_: replace(bound, **wrong)


def other_code(code, *_):
    return CyclicCode(code.ideal.involution())


FAULTS = {
    3: (Element, "frobenius_pairing", lambda _, f, g: f.euclidean_pairing(g)),
    5: (Ideal, "annihilator", enlarged),
    7: (Ideal, "dim", plus_one),
    9: (CyclicCode, "dual", other_code),
    10: (CyclicCode, "check_matrix", lambda h, _: h[:, ::-1]),
    11: (CyclicCode, "check_polynomial", lambda _, code: code.generator_polynomial),
    14: (CyclicCode, "dual", other_code),
    17: (cyclic, "bch_bound", raised),
    18: (CyclicCode, "bch", lambda code, *_: CyclicCode(code.ring.ideal("1 + x"))),
    21: (CyclicCode, "__le__", lambda _, first, second: first.k <= second.k),
    23: (cyclic, "hartmann_tzeng_bound", raised),
    24: (cyclic, "roos_bound", raised),
    25: (cyclic, "shift_bound", raised),
    26: (cyclic, "carlitz_uchiyama_bound", raised),
    32: (spectral, "orbit_length", plus_one),
    33: (spectral, "strata", lambda found, _: [s._replace(points=s.orders[0]) for s in found]),
    34: (spectral, "strata", without_last),
    35: (spectral, "fixed_points", plus_one),
    36: (census, "burnside", plus_one),
    37: (census, "fixed_points", lambda count, ring, t: count * (t > 0)),
    38: (spectral, "fixed_points", plus_one),
    39: (census, "moebius", lambda sign, _: abs(sign)),
    41: (spectral, "lagrange_idempotent", conjugated),
    42: (spectral, "fourier_idempotent", conjugated),
    44: (spectral.SplitElement, "frobenius", lambda _, element: element),
    45: (spectral.SplitElement, "descend", lambda *_: None),
    46: (Idempotents, "__getitem__", lambda e, *_: e.involution()),
    48: (Component, "idempotent", shifted),
    49: (Component, "ideal", enlarged),
    51: (spectral, "orbit_idempotent", plus_one),
    52: (spectral, "selected_idempotent", plus_one),
    54: (Ideal, "__and__", lambda _, first, second: first),
    55: (Ideal, "__add__", lambda _, first, second: first),
    57: (Element, "multiplier", lambda _, element, *s: element),
    58: (cyclic, "strip_bound", raised),
    61: (cyclic, "shift_bound", raised),
    63: (
        Presentation,
        "check_matrices",
        lambda pair, form: (form.a.ring.field.neg(pair[0]), pair[1]),
    ),
    65: (formulas, "coprime_dimension", plus_one),
    66: (BBCode, "k", lambda k, _: 0 if k else 2),
    67: (formulas, "factor_generators", without_last),
    68: (formulas, "factor_gcds", lambda pairs, _: pairs[1:]),
    69: (Ideal, "standard_monomials", without_last),
    72: (CodeIdeals, "is_pure", negated),
    74: (Ideal, "principal_generator", lambda *_: None),
    76: (Ideal, "principal_generator", plus_one),
    77: (homology, "semi_periodic_generator", lambda p, _: p.involution()),
    80: (spectral, "active_regions", lambda r, *_: replace(r, only_a=r.only_b, only_b=r.only_a)),
    81: (spectral.Regions, "common_zeros", drop_orbit),
    84: (BBCode, "homology_by_orbit", lambda parts, _: dict(list(parts.items())[1:])),
    85: (homology, "local_complex", lambda local, *_: local._replace(boundaries=0)),
    86: (BBCode, "on_common_zeros", lambda pair, *_: (pair[0] * 0, pair[1] * 0)),
    88: (BBCode, "colon_bound", too_large("colon_a_b")),
    90: (BBCode, "colon_bound", too_large("colon_a_b_outside", "colon_b_a_outside")),
    91: (CodeIdeals, "colon_b_a", lambda _, ideals: ideals.colon_a_b),
    93: (CodeIdeals, "of_b", enlarged),
    100: (Metachecks, "z_generators", without_last),
    107: (CheckModule, "shifts", lambda found, *_: np.arange(1)),
    108: (CheckModule, "shifts", lambda found, module, f, g: f.ring.group.all),
    109: (spectral, "reduced_zero_set", lambda zeros, f: zeros.grid.closure([int(f.support[-1])])),
    112: (gates, "canonical_duality", lambda d, _: replace(d, scales=(1,) * len(d.scales))),
    114: (gates, "is_phase_gate", lambda _, code, d: d.is_symmetric),
    118: (spectral, "lift_coset", lambda lift, *_: replace(lift, predicted=((2, (1,)),))),
    121: (spectral, "project_coset", lambda down, *_: replace(down, predicted=((2, 1),))),
    122: (CosetLift, "wrapping_multiplicities", lambda found, _: [w + 1 for w in found]),
    123: (spectral, "lift_coset", lambda lift, *_: replace(lift, cosets=lift.cosets[1:])),
    125: (Cover, "restrict", drop_orbit),
    126: (Cover, "new_dimension", plus_one),
    127: (Cover, "k_preserved", negated),
    130: (Cover, "restrict", drop_orbit),
    136: (CyclicCode, "product", other_code),
    137: (CyclicCode, "product", lambda code, *_: CyclicCode(enlarged(code.ideal))),
    140: (colon, "_same_annihilator", lambda f, *_: f * (1 + f.ring.gens[1] + f.ring.gens[1] ** 3)),
}
