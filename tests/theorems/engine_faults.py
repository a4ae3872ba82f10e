"""Faults in the lowest steps of each engine, and a way to see which results they change."""

import contextlib

import numpy as np
import pytest

import bbalg
from bbalg import Ideal
from bbalg.algebra import components
from bbalg.algebra.ideals.local import LocalRing
from bbalg.algebra.ideals.parts import Part
from bbalg.algebra.ideals.slicing import Slicing
from bbalg.algebra.roots import Roots
from bbalg.spectral import expansions, zeros
from bbalg.spectral.expansions import LocalAlgebra
from bbalg.theorems.routes import multiples


def drop_second_generator(ideal):
    return lambda ring, generators: ideal(ring, [g for i, g in enumerate(generators) if i != 1])


def drop_second_in_slice(generated):
    return lambda slicing, part, terms: generated(slicing, part, terms[:1] + terms[2:])


def drop_first_term(sums):
    def faulty(roots, exponents, coefficients, *rest):
        return sums(roots, exponents, coefficients * (np.arange(len(coefficients)) > 0), *rest)

    return faulty


def mistake(wanted, done):
    return lambda combine: lambda i, j, name: combine(i, j, done if name == wanted else name)


# Each fault is an owner, a name, and a function from the true step to the faulty one.
SYMBOLIC = {
    "a local ideal loses a generator": (LocalRing, "ideal", drop_second_generator),
    "a local product is its first factor": (LocalRing, "multiply", lambda _: lambda _, f, g: f),
    "a local preimage is its target": (LocalRing, "preimage", lambda _: lambda _, pairs, j: j),
    "a slice loses a generator": (Part, "generated", drop_second_in_slice),
    "an intersection is a sum": (Part, "combine", mistake("intersection", "sum")),
    "an ideal holds everything": (Part, "contains", lambda _: lambda *_: True),
    "a codimension is too large": (Part, "codim", lambda true: lambda *a: true(*a) + 1),
    "the variable is not shifted": (Slicing, "_translate", lambda _: lambda _, digits, s: digits),
    "a projection loses a term": (Roots, "sums", drop_first_term),
    "an idempotent is shifted": (
        components,
        "_cyclic_idempotent",
        lambda true: lambda *a: np.roll(true(*a), 1),
    ),
}
SPECTRAL = {
    "a value loses a term": (
        zeros,
        "_row_sums",
        lambda true: lambda roots, exponents, digits: true(roots, exponents[:, 1:], digits[1:]),
    ),
    "every binomial is 1": (expansions, "_binomials", lambda true: lambda *a: true(*a) * 0 + 1),
    "an expansion is at the wrong point": (
        LocalAlgebra,
        "_values",
        lambda true: lambda local, coordinates: true(local, 0 * coordinates),
    ),
    "a length loses a generator": (
        LocalAlgebra,
        "length",
        lambda true: lambda local, f, *_: true(local, f),
    ),
}
FAULTS = SYMBOLIC | SPECTRAL


@contextlib.contextmanager
def injected(name):
    owner, step, spoil = FAULTS[name]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(owner, step, spoil(getattr(owner, step)))
        yield


def _value(side):
    """Return a side as it is now; an ideal computes on demand, and would outlive the fault."""
    if isinstance(side, Ideal):
        return multiples(side.ring, *side.gens).tolist()
    return tuple(map(_value, side)) if isinstance(side, tuple) else side


def _values(result):
    """Return the sides of the equations on the subject, or on the samples if there are none.

    A fault may draw another sample, or give a weaker bound, without making anything wrong.
    """
    equations = [c for c in result.comparisons if c.relation == "="]
    own = [c for c in equations if c.given]
    return [(_value(c.left), _value(c.right)) for c in own or equations]


def findings(code):
    """Return the status and the compared values of every check and cross-check, by name."""
    return {
        (result.number, result.name): (result.status, _values(result))
        for report in (bbalg.verify(code), bbalg.crosscheck(code))
        for result in report.outcomes
    }
