"""Turn what users hand to a ring into elements."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Annotated, Any

import numpy as np

from bbalg.algebra.element import Element, Symbolic, collect
from bbalg.algebra.polynomial import Polynomial
from bbalg.algebra.sympy_bridge import as_expression, is_sympy
from bbalg.algebra.text.parser import MAX_NESTING, centred, parse
from bbalg.algebra.text.tokens import MAX_DIGITS, is_name, variables_are
from bbalg.runtime.arguments import Takes
from bbalg.runtime.errors import BBAlgError, LimitError, brief, integer

if TYPE_CHECKING:
    from bbalg.algebra.ring import Ring


Laurent = Annotated[
    str | int | Symbolic,
    Takes(
        "text or a sympy expression (an element of a ring no longer knows x^-1 from x^(l-1))",
        lambda value: isinstance(value, str | int) or is_sympy(value),
    ),
]


def _sympy_text(ring: Ring, value: Any) -> str:
    return _spell(ring, as_expression(value), 0)


def to_element(ring: Ring, value: Any) -> Element:
    """Return text, an integer, a polynomial or a list of exponent tuples as an element."""
    if isinstance(value, Element):
        if value.ring != ring:
            message = f"an element of {value.ring} cannot be used in {ring}"
            if value.ring.renamed() == ring.renamed():
                message += "; its method renamed() changes the letters"
            raise BBAlgError(message)
        return value
    if isinstance(value, str):
        return parse(ring, value)
    if isinstance(value, int | np.integer):
        return collect(ring, np.zeros(1, np.int64), np.array([int(value) % ring.p]))
    if isinstance(value, Polynomial):
        if (value.field, value.names) != (ring.field, ring.names):
            raise BBAlgError(f"the polynomial {brief(value)} has no meaning in {ring}")
        return _from_terms(ring, [e for e, _ in value.terms], [c for _, c in value.terms])
    if is_sympy(value):
        return parse(ring, _sympy_text(ring, value))
    if isinstance(value, list | tuple | set | frozenset):
        return _from_terms(ring, value, [1] * len(value))
    raise BBAlgError(f"cannot make an element of {ring} from {brief(value)}")


def to_laurent(window: Ring, value: Any) -> Polynomial:
    """Return text or a sympy expression as a Laurent polynomial, read in a large ring."""
    if is_sympy(value):
        value = _sympy_text(window, value)
    element = parse(window, value, laurent=True) if isinstance(value, str) else window(value)
    terms = zip(map(tuple, centred(element).tolist()), element.coefficients.tolist(), strict=True)
    return Polynomial(window.field, window.names, tuple(sorted(terms, reverse=True)))


def _from_terms(ring: Ring, monomials: Iterable[Any], coefficients: list[int]) -> Element:
    rows = []
    for monomial in monomials:
        exponents = monomial if isinstance(monomial, list | tuple) else (monomial,)
        if len(exponents) != len(ring.names):
            raise BBAlgError(
                f"a monomial of {ring} is a tuple of {len(ring.names)} exponents, "
                f"not {brief(monomial)}"
            )
        rows.append([integer(i, "an exponent") % ring.dim for i in exponents])
    indices = ring.group.from_exponents(np.reshape(rows, (-1, len(ring.names))))
    return collect(ring, indices, np.array(coefficients, np.int64))


def _spell(ring: Ring, node: Any, depth: int) -> str:
    """Write a sympy expression as text for the parser, which holds the rules and the limits."""
    if depth > MAX_NESTING:
        raise LimitError(f"the expression is nested deeper than the limit of {MAX_NESTING}")
    if getattr(node, "is_Symbol", False):
        if not is_name(node.name, ring.own_names):
            raise BBAlgError(
                f"the symbol {brief(node.name)} is not a variable; {variables_are(ring.names)}"
            )
        return str(node.name)
    if getattr(node, "is_Rational", False):
        if max(abs(node.p), node.q) >= 10**MAX_DIGITS:
            raise LimitError(f"a number is limited to {MAX_DIGITS} digits")
        return str(node.p) if node.q == 1 and node.p >= 0 else f"({node})"
    if getattr(node, "is_Pow", False) and node.exp.is_Integer:
        base = _spell(ring, node.base, depth + 1)
        exponent = _spell(ring, node.exp, depth).strip("()")
        if node.base.is_Pow or node.base.is_Mul:
            base = f"({base})"
        return f"{base}^{exponent}"
    if getattr(node, "is_Add", False) or getattr(node, "is_Mul", False):
        operator = " + " if node.is_Add else "*"
        joined = operator.join(_spell(ring, part, depth + 1) for part in node.args)
        return f"({joined})" if node.is_Add and depth else joined
    raise BBAlgError(f"{brief(node)} is not a polynomial with integer exponents and coefficients")
