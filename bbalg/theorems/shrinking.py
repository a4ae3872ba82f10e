"""Make a counterexample small: a smaller torus, and fewer terms."""

import itertools
import math
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

import numpy as np

from bbalg.algebra.element import Element
from bbalg.algebra.maps import covering_projection
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.codes.covers import Cover
from bbalg.runtime.budget import polled

T = TypeVar("T")


def _below(sides: Iterable[int]) -> list[tuple[int, ...]]:
    """Return all smaller tuples of positive integers, by rising product."""
    return sorted(itertools.product(*(range(1, n + 1) for n in sides)), key=math.prod)[:-1]


def _read_in(code: BBCode, orders: Iterable[int]) -> BBCode:
    ring = Ring(*orders, q=code.ring.q)
    return BBCode(ring(code.a.to_polynomial()), ring(code.b.to_polynomial()))


def _shorter(code: BBCode) -> Iterator[BBCode]:
    """Drop one term, or two: over F_2 that is what keeps a zero at (1, 1)."""
    for count, (side, f) in itertools.product((1, 2), enumerate((code.a, code.b))):
        for dropped in itertools.combinations(range(f.weight), count):
            g = Element(f.ring, np.delete(f.support, dropped), np.delete(f.coefficients, dropped))
            yield BBCode(code.a, g) if side else BBCode(g, code.b)


def smaller_codes(code: BBCode) -> Iterator[BBCode]:
    """Yield the same polynomials on smaller tori, and then the code with terms dropped."""
    yield from (_read_in(code, orders) for orders in _below(code.ring.orders))
    yield from _shorter(code)


def smaller_covers(cover: Cover) -> Iterator[Cover]:
    """Yield covers with a smaller base, of a lower degree, or with terms dropped."""

    def over(code: BBCode, orders: Iterable[int]) -> Cover:
        rho = covering_projection(code.ring, Ring(*orders, q=code.ring.q))
        return Cover(BBCode(rho(code.a), rho(code.b)), code)

    low = cover.base.ring.orders
    factors = tuple(n // m for n, m in zip(cover.code.ring.orders, low, strict=True))
    smaller_bases = [(orders, factors) for orders in _below(low)]
    lower_degrees = [(low, by) for by in _below(factors)[1:]]  # the first has degree 1
    for orders, by in smaller_bases + lower_degrees:
        yield over(_read_in(cover.code, (n * u for n, u in zip(orders, by, strict=True))), orders)
    yield from (over(code, low) for code in _shorter(cover.code))


def descent(
    start: T, smaller: Callable[[T], Iterable[T]], fails: Callable[[T], bool]
) -> Iterator[T]:
    """Yield ever smaller cases that still fail, until no step gives one."""
    current = start
    while True:
        failing = filter(fails, polled(smaller(current)))
        found = next(failing, None)
        if found is None:
            return
        yield found
        current = found
