"""Verify certificates point by point. Nothing here is shared with the code that finds them.

Each function takes the zeros as a Boolean array, closed under multiplication by q, and returns
the bound that the evidence really gives: 0 if it is not valid.
"""

import math
from functools import singledispatch
from typing import Annotated, Any, Protocol

import numpy as np

from bbalg.algebra.field import Array
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.orbits import OrbitSet
from bbalg.cyclic import certificates as kinds
from bbalg.cyclic.certificates import Certificate, Independent, Run, Split
from bbalg.cyclic.recheck_layers import factor, layers_by_rank
from bbalg.runtime.arguments import Takes, checked
from bbalg.runtime.errors import LimitError, OutOfTime

# What a certificate raises if it is not even of the right form.
MALFORMED = (TypeError, ValueError, IndexError, KeyError, AttributeError)


class HasZeros(Protocol):
    """A ``CyclicCode``."""

    @property
    def ideal(self) -> Ideal:
        """The words."""

    @property
    def null_orbits(self) -> OrbitSet:
        """The orbits whose component of the code is zero."""


Zeros = Annotated[
    HasZeros | OrbitSet,
    Takes(
        "a cyclic code or a set of orbits",
        lambda value: isinstance(value, OrbitSet) or hasattr(type(value), "null_orbits"),
    ),
]


@checked
def check_certificate(certificate: Certificate, code: Zeros) -> bool:
    """Return whether a ``certificate`` is valid for a cyclic ``code``, or for its defining set.

    A repeated-root bound is valid only for a code, since a set of orbits has no multiplicities.

    >>> from bbalg.cyclic import BCH, Run
    >>> zeros = Ring(7).orbits([1])
    >>> tuple(check_certificate(BCH(d, Run(1, 1, d - 1)), zeros) for d in (3, 4))
    (True, False)
    """
    if isinstance(certificate, kinds.RepeatedRoots):
        return not isinstance(code, OrbitSet) and check_layers(certificate, code.ideal)
    zeros = code if isinstance(code, OrbitSet) else code.null_orbits
    try:
        return _valid(certificate, zeros.mask, zeros.grid.field.q)
    except MALFORMED:
        return False


def check_layers(certificate: kinds.RepeatedRoots, ideal: Ideal) -> bool:
    """Return whether a repeated-root bound is valid for an ideal, whose layers are found anew."""
    try:
        return bool(0 < certificate.bound <= _proved_by_layers(certificate, ideal))
    except (LimitError, OutOfTime):  # undecided, which is not the same as invalid
        raise
    except MALFORMED:
        return False


def _proved_by_layers(certificate: kinds.RepeatedRoots, ideal: Ideal) -> float:
    ring = ideal.ring
    if sorted(certificate.axes) != list(range(len(ring.orders))):
        return 0
    true_zeros = layers_by_rank(ideal, certificate.axes)

    def lies_within(exponents: tuple[int, ...], layer: kinds.RootLayer) -> bool:
        return bool(true_zeros[exponents][layer.zeros.chosen].all())

    for layer in certificate.layers:
        if layer.zeros.grid != ring.grid or not lies_within(layer.exponents, layer):
            return 0
        if layer.factor != factor(layer.exponents, ring.p):
            return 0
        if not _valid(layer.certificate, layer.zeros.mask, ring.q):
            return 0

    least = math.inf
    for exponents, zeros in true_zeros.items():
        if not zeros.all():
            around = (layer for layer in certificate.layers if lies_within(exponents, layer))
            distance = max((layer.certificate.bound for layer in around), default=1)
            least = min(least, factor(exponents, ring.p) * distance)
    return least


def _valid(certificate: Certificate, zeros: Array, q: int) -> bool:
    return bool(0 < certificate.bound <= _proved(certificate, zeros, q))


@singledispatch
def _proved(certificate: Certificate, zeros: Array, q: int) -> float:
    return math.inf if zeros.all() else 1


def _holds(zeros: Array, run: Run, moves: Any = (0,)) -> bool:
    """Whether the grid is cyclic and every moved copy of the run consists of zeros."""
    n = zeros.size
    return (
        math.lcm(*zeros.shape) == n
        and math.gcd(run.step, n) == 1
        and 0 <= run.length <= n
        and all(
            zeros[tuple((run.start + i * run.step + move) % order for order in zeros.shape)]
            for move in moves
            for i in range(run.length)
        )
    )


@_proved.register
def _(certificate: kinds.BCH, zeros: Array, q: int) -> float:
    run = certificate.run
    return run.length + 1 if _holds(zeros, run) else 0


@_proved.register
def _(certificate: kinds.HartmannTzeng, zeros: Array, q: int) -> float:
    delta = certificate.run.length + 1
    jump = certificate.jump
    repeats = certificate.repeats
    if not 0 <= repeats <= zeros.size or (repeats and math.gcd(jump, zeros.size) >= delta):
        return 0
    moves = [j * jump for j in range(repeats + 1)]
    return delta + repeats if _holds(zeros, certificate.run, moves) else 0


@_proved.register
def _(certificate: kinds.Roos, zeros: Array, q: int) -> float:
    run = certificate.run
    offsets = sorted(set(certificate.offsets))
    holes = offsets[-1] - offsets[0] + 1 - len(offsets)
    if math.gcd(certificate.jump, zeros.size) != 1 or holes > max(0, run.length - 1):
        return 0
    if not run.length or offsets[-1] - offsets[0] >= zeros.size:
        return 1
    moves = [i * certificate.jump for i in offsets]
    return run.length + len(offsets) if _holds(zeros, run, moves) else 0


@_proved.register
def _(certificate: kinds.CarlitzUchiyama, zeros: Array, q: int) -> float:
    n = zeros.size
    t = certificate.t
    m = n.bit_length()
    if q != 2 or n + 1 != 2**m or not 1 <= t <= n:
        return 0
    if not _holds(zeros, Run(0, certificate.step, 0)):  # the grid is cyclic, and the step a unit
        return 0
    allowed = zeros.copy()
    for odd in range(1, 2 * t, 2):
        for i in range(m):
            conjugate = certificate.step * odd * 2**i
            allowed[tuple(conjugate % order for order in zeros.shape)] = True
    if not allowed.all():
        return 0
    return max(1, 2 ** (m - 1) - math.isqrt((t - 1) ** 2 * 2**m))


def _full_strips(zeros: Array, axis: int) -> Any:
    return np.moveaxis(zeros, axis, 0).reshape(zeros.shape[axis], -1).all(axis=1)


@_proved.register
def _(certificate: kinds.Strips, zeros: Array, q: int) -> float:
    for axis, run in enumerate(certificate.runs):
        if not _holds(_full_strips(zeros, axis), run):
            return 0
    return math.prod(run.length + 1 for run in certificate.runs)


@_proved.register
def _(certificate: kinds.Camion, zeros: Array, q: int) -> float:
    zeros = zeros.copy()
    least = math.inf
    for axis, strip, inner, outer in certificate.layers:
        strips = np.moveaxis(zeros, axis, 0)
        n = zeros.shape[axis]
        conjugates = {strip * pow(q, i, n) % n for i in range(n)}
        within = np.atleast_1d(strips[strip % n])
        larger = q ** len(conjugates)  # the strip is a code over this extension
        if not (_valid(inner, _full_strips(zeros, axis), q) and _valid(outer, within, larger)):
            return 0
        least = min(least, inner.bound * outer.bound)
        strips[list(conjugates)] = True
    return least if zeros.all() else 0


@_proved.register
def _(certificate: kinds.Shift, zeros: Array, q: int) -> float:
    def at(*parts: Any) -> tuple[int, ...]:
        return tuple(sum(c) % n for *c, n in zip(*parts, zeros.shape, strict=True))

    def marked(known: Array, point: Any) -> Array:
        known = known.copy()
        while not known[at(point)]:
            known[at(point)] = True
            point = at([q * i for i in point])
        return known

    def least(case: Split | Independent | None, zero: Array, nonzero: Array) -> float:
        if case is None:
            return math.inf if zero.all() else 0
        if isinstance(case, Split):
            return min(
                least(case.if_zero, marked(zero, case.point), nonzero),
                least(case.if_nonzero, zero, marked(nonzero, case.point)),
            )
        triangular = all(
            nonzero[at(point, shift)] and all(zero[at(p, shift)] for p in case.points[:i])
            for i, (point, shift) in enumerate(zip(case.points, case.shifts, strict=True))
        )
        return len(case.points) if triangular else 0

    return least(certificate.cases, zeros, np.zeros_like(zeros))
