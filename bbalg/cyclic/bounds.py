"""Lower bounds on the distance of a cyclic code, each returned as a certificate.

Every function takes a ``CyclicCode`` or its defining set. At a time-out it returns the best
certificate so far, which is as valid as any other.
"""

import contextlib
import functools
import math
from collections.abc import Callable
from typing import Any

from bbalg.algebra.field import Array
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.orbits import OrbitSet
from bbalg.cyclic import layers, repeated, runs, shifting
from bbalg.cyclic.certificates import Certificate, RepeatedRoots
from bbalg.cyclic.recheck import Zeros, check_certificate, check_layers
from bbalg.cyclic.recheck_layers import require_checkable
from bbalg.cyclic.repeated import Finder
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import Budget, Seconds
from bbalg.runtime.errors import HypothesisError, LimitError, OutOfTime

DEFAULT_TIMEOUT = 2.0
WITHOUT_MULTIPLICITIES = 0.3  # the part of the time for the weaker bounds, if roots repeat
FINDING = 0.7  # the part of the rest for finding the repeated-root bound, before it is rechecked


def unrolled(zeros: OrbitSet) -> Array:
    """Return the zeros by exponent s of z, which is the point (s mod l, s mod m)."""
    grid = zeros.grid
    if grid.exponent != grid.group.size:
        raise HypothesisError(
            f"this bound needs one variable or coprime orders, but the orders are {grid.orders}"
        )
    return zeros.mask[tuple(grid.group.all % n for n in grid.orders)]


def _on_line(find: Callable[[Array, int, Budget], Certificate]) -> Finder:
    return lambda zeros, budget: find(unrolled(zeros), zeros.grid.field.q, budget)


def _on_grid(find: Callable[[Array, int, Budget], Certificate]) -> Finder:
    return lambda zeros, budget: find(zeros.mask, zeros.grid.field.q, budget)


def _carlitz_uchiyama(zeros: OrbitSet, budget: Budget) -> Certificate:
    line = unrolled(zeros)
    is_primitive_length = (len(line) + 1).bit_count() == 1
    if zeros.grid.field.q != 2 or not is_primitive_length or not line[0]:
        raise HypothesisError(
            "the Carlitz-Uchiyama bound needs a binary code of length 2^m - 1 with the zero 0"
        )
    return runs.carlitz_uchiyama(line, budget)


def _certify(find: Finder, code: Any, timeout: float | None) -> Certificate:
    return _certify_within(find, code, Budget(timeout))


def _certify_within(find: Finder, code: Any, budget: Budget) -> Certificate:
    try:
        with budget.enforced():
            zeros = code if isinstance(code, OrbitSet) else code.null_orbits
    except OutOfTime:
        return Certificate(1)
    return _rechecked(find, zeros, budget)


def _rechecked(find: Finder, zeros: OrbitSet, budget: Budget) -> Certificate:
    is_zero_code = not ~zeros
    certificate = Certificate(math.inf) if is_zero_code else find(zeros, budget)
    if not check_certificate(certificate, zeros):
        raise RuntimeError(f"a fault in bbalg: {certificate} is not valid")
    return certificate


@checked
def bch_bound(code: Zeros, timeout: Seconds = DEFAULT_TIMEOUT) -> Certificate:
    """Return the BCH bound, with any step coprime to n (Theorem 17).

    Args:
        code: A cyclic code, or its defining set.
        timeout: The seconds after which the best certificate so far is returned.

    >>> print(bch_bound(Ring(15).orbits([1, 3])))
    BCH bound 5: a run of 4 from 1
    """
    return _certify(_on_line(runs.bch), code, timeout)


@checked
def hartmann_tzeng_bound(code: Zeros, timeout: Seconds = DEFAULT_TIMEOUT) -> Certificate:
    """Return the Hartmann-Tzeng bound (Theorem 23).

    Args:
        code: A cyclic code, or its defining set.
        timeout: The seconds after which the best certificate so far is returned.
    """
    return _certify(_on_line(runs.hartmann_tzeng), code, timeout)


@checked
def roos_bound(code: Zeros, timeout: Seconds = DEFAULT_TIMEOUT) -> Certificate:
    """Return the Roos bound (Theorem 24); the run and its moves may have different steps.

    Args:
        code: A cyclic code, or its defining set.
        timeout: The seconds after which the best certificate so far is returned.
    """
    return _certify(_on_line(runs.roos), code, timeout)


@checked
def carlitz_uchiyama_bound(code: Zeros, timeout: Seconds = DEFAULT_TIMEOUT) -> Certificate:
    """Return the bound of Theorem 26, from the smallest dual BCH code around this one.

    Args:
        code: A cyclic code, or its defining set.
        timeout: The seconds after which the best certificate so far is returned.
    """
    return _certify(_carlitz_uchiyama, code, timeout)


@checked
def shift_bound(code: Zeros, timeout: Seconds = DEFAULT_TIMEOUT) -> Certificate:
    """Return the shift bound (Theorems 25 and 61), as the least over the zero sets of all words.

    Args:
        code: A cyclic code, or its defining set.
        timeout: The seconds after which the best certificate so far is returned.

    >>> shift_bound(Ring(23).orbits([1])).bound
    6
    """
    return _certify(shifting.shift, code, timeout)


@checked
def strip_bound(code: Zeros, timeout: Seconds = DEFAULT_TIMEOUT) -> Certificate:
    """Return the 2D BCH bound from runs of full strips, which may wrap around (Theorem 58).

    Args:
        code: A cyclic code, or its defining set.
        timeout: The seconds after which the best certificate so far is returned.
    """
    return _certify(_on_grid(layers.strips), code, timeout)


@checked
def camion_bound(code: Zeros, timeout: Seconds = DEFAULT_TIMEOUT) -> Certificate:
    """Return Camion's apparent distance, as the least over all subcodes.

    Args:
        code: A cyclic code, or its defining set.
        timeout: The seconds after which the best certificate so far is returned.
    """
    return _certify(_on_grid(layers.camion), code, timeout)


@checked
def jensen_bound(code: Zeros, timeout: Seconds = DEFAULT_TIMEOUT) -> Certificate:
    """Return Jensen's concatenation bound, with the best run bounds on inner and outer codes.

    Args:
        code: A cyclic code, or its defining set.
        timeout: The seconds after which the best certificate so far is returned.
    """
    return _certify(_on_grid(layers.jensen), code, timeout)


@checked
def best_bound(code: Zeros, timeout: Seconds = DEFAULT_TIMEOUT, shift: bool = True) -> Certificate:
    """Return the best bound that applies and is found in time; among equals, the simplest.

    For a code with repeated roots, this includes the bound with multiplicities.

    Args:
        code: A cyclic code, or its defining set.
        timeout: The seconds after which the best certificate so far is returned.
        shift: Whether to try the shift bound, which is by far the slowest.

    >>> from bbalg import CyclicCode
    >>> print(best_bound(CyclicCode.from_generator(Ring(14)("(1 + x)^2 * (1 + x + x^3)"))))
    repeated-root bound 4: the least of 1*4, 2*2
    """
    find = functools.partial(_best, shift=shift)
    if isinstance(code, OrbitSet) or code.ideal.ring.is_semisimple:
        return _certify(find, code, timeout)
    budget = Budget(timeout)
    simple = _certify_within(find, code, budget.search_share(WITHOUT_MULTIPLICITIES))
    return with_multiplicities(code.ideal, simple, budget, shift)


def _best(zeros: OrbitSet, budget: Budget, shift: bool) -> Certificate:
    best = Certificate(1)
    if not zeros:
        return best
    quick = [_on_line(runs.bch), _on_grid(layers.strips), _carlitz_uchiyama]
    slow = [_on_line(runs.hartmann_tzeng), _on_line(runs.roos)]
    proper_axes = sum(order > 1 for order in zeros.grid.orders)
    if proper_axes > 1:
        slow += [_on_grid(layers.camion), _on_grid(layers.jensen)]
    if shift:
        slow.append(lambda zeros, rest: shifting.shift(zeros, rest, int(best.bound)))
    for finder in quick + slow:
        if finder in slow and budget.expired:
            break
        fraction = 1 if finder is slow[-1] else 0.5  # each leaves half the time to the later ones
        with contextlib.suppress(HypothesisError, LimitError):
            found = finder(zeros, budget.search_share(fraction))
            if found.bound > best.bound:
                best = found
    return best


def best_certificate(zeros: OrbitSet, budget: Budget, shift: bool) -> Certificate:
    """Return ``best_bound`` within a budget that is already running."""
    return _rechecked(functools.partial(_best, shift=shift), zeros, budget)


def with_multiplicities(
    ideal: Ideal, known: Certificate, budget: Budget, shift: bool
) -> Certificate:
    """Return the repeated-root bound if it is above a ``known`` one and is rechecked in time."""
    if ideal.ring.is_semisimple or not ideal.dim:
        return known
    finders: list[Finder] = [functools.partial(best_certificate, shift=False)]
    if shift:
        finders.append(functools.partial(best_certificate, shift=True))
    with contextlib.suppress(LimitError, OutOfTime), budget.enforced():
        require_checkable(ideal.ring)
        found = repeated.layered(ideal, finders, budget.search_share(FINDING))
        if isinstance(found, RepeatedRoots) and found.bound > known.bound:
            if not check_layers(found, ideal):
                raise RuntimeError(f"a fault in bbalg: {found} is not valid")
            return found
    return known
