"""How sympy sees our polynomials, and how we see its. Importing this does not load sympy."""

from collections.abc import Sequence
from typing import Any

from bbalg.algebra.field import Field
from bbalg.algebra.names import spellings

Terms = dict[tuple[int, ...], int]


def is_sympy(value: object) -> bool:
    """Return whether a value is one of sympy's."""
    return type(value).__module__.startswith("sympy.")


def as_expression(value: Any) -> Any:
    """Return sympy's ``Poly`` as an expression, and any other value as it is."""
    return value.as_expr() if getattr(value, "is_Poly", False) else value


class KnownToSympy:
    """Mixin by which ``sympify``, ``Matrix`` and ``latex`` take a value for its ``to_sympy()``."""

    __slots__ = ()

    def to_sympy(self) -> Any:
        """Return a sympy expression."""
        raise NotImplementedError

    def _sympy_(self) -> Any:
        return self.to_sympy()

    def _latex(self, printer: Any) -> str:
        return str(printer._print(self.to_sympy()))


def terms_of(value: Any, field: Field, names: Sequence[str]) -> Terms | None:
    """Return the nonzero coefficients of a sympy value by their exponents.

    The result is None unless the value is a Laurent polynomial over the field, in these variables.
    """
    expression = as_expression(value)
    if getattr(expression, "is_Matrix", False) or not hasattr(expression, "as_coeff_Mul"):
        return None
    places = {spelled: i for i, name in enumerate(names) for spelled in spellings(name)}
    generator = ["w", *spellings("omega")] if field.e > 1 else []
    terms: Terms = {}
    for monomial, number in expression.expand().as_coefficients_dict().items():
        if not number.is_Rational or number.q % field.p == 0:
            return None
        coefficient = number.p * pow(number.q, -1, field.p) % field.p
        exponents = [0] * len(names)
        powers = {} if monomial == 1 else monomial.as_powers_dict()
        for base, exponent in powers.items():
            if not (base.is_Symbol and exponent.is_Integer):
                return None
            if base.name in places:
                exponents[places[base.name]] += int(exponent)
            elif base.name in generator:  # the integer p stands for w
                coefficient = field.mul(coefficient, field.power(field.p, int(exponent)))
            else:
                return None
        key = tuple(exponents)
        terms[key] = int(field.add(terms.get(key, 0), coefficient))
    return {key: coefficient for key, coefficient in terms.items() if coefficient}
