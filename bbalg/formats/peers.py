"""Hand codes to the package qldpc, and take them from it."""

from typing import Annotated, Any, Protocol

from bbalg.algebra.element import Element
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.css.code import CSSCode
from bbalg.runtime.arguments import UNCHECKED, checked
from bbalg.runtime.errors import ArgumentError, BBAlgError, brief
from bbalg.structure.recovery import from_check_matrices


def _expression(element: Element, symbols: tuple[Any, ...]) -> Any:
    """Return an element for qldpc, which reads integer coefficients as we do in arrays.

    qldpc wants to see every variable. So each exponent is raised by the variable's order, and
    zero is written as x^l y^m - 1.
    """
    import sympy

    def monomial(exponents: Any) -> Any:
        return sympy.Mul(*map(pow, symbols, exponents))

    ring = element.ring
    if element.weight == 0:
        return monomial(ring.orders) - 1
    exponents = ring.group.coordinates(element.support) + ring.orders
    terms = zip(element.coefficients.tolist(), exponents.tolist(), strict=True)
    return sympy.Add(*(coefficient * monomial(row) for coefficient, row in terms))


@checked
def to_qldpc(code: CSSCode) -> Any:
    """Return ``code`` as a code of qldpc, whose matrices are ``code.check_matrices("ibm")``.

    A BB code in two variables becomes a ``qldpc.codes.BBCode``, and one in any other number a
    ``QCCode``; a twisted torus is given by its plain form. Every other code becomes a
    ``qldpc.codes.CSSCode``.

    >>> to_qldpc(CSSCode([[1, 1, 1, 1]], [[1, 1, 1, 1]])).dimension
    2
    """
    try:
        from qldpc import codes
    except ImportError:
        raise BBAlgError("this needs the package qldpc") from None
    import sympy

    if not isinstance(code, BBCode):
        return codes.CSSCode(*code.check_matrices("ibm"), field=code.q)
    symbols = sympy.symbols(code.ring.names)
    orders = dict(zip(symbols, code.ring.orders, strict=True))
    family = codes.BBCode if len(symbols) == 2 else codes.QCCode
    return family(orders, _expression(code.a, symbols), _expression(code.b, symbols), field=code.q)


class QldpcCode(Protocol):
    """What is used of every CSS code of qldpc."""

    matrix_x: Any
    matrix_z: Any
    field: Any


@checked
def from_qldpc(code: Annotated[QldpcCode, UNCHECKED]) -> CSSCode:
    """Return a CSS ``code`` of qldpc as one of ours, which undoes ``to_qldpc``.

    A ``qldpc.codes.BBCode`` or ``QCCode`` gives the ``BBCode`` with its polynomials. Any other
    gives the ``CSSCode`` with its matrices.

    >>> from qldpc.codes import SteaneCode
    >>> from_qldpc(SteaneCode()).k
    1
    """
    if not all(hasattr(code, name) for name in QldpcCode.__annotations__):
        raise ArgumentError(
            f"expected a BBCode, QCCode or CSSCode of qldpc as code, not {brief(code)}"
        )
    q = code.field.order
    if not hasattr(code, "orders"):
        return CSSCode(code.matrix_x, code.matrix_z, q)
    ring = Ring(*code.orders, q=q)
    return from_check_matrices(code.matrix_x, code.matrix_z, convention="ibm", ring=ring)
