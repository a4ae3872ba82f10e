"""Hand codes to the packages qldpc and ldpc, and take them from qldpc."""

from typing import Annotated, Any, Protocol

import numpy as np

from bbalg.algebra.element import Element
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.css.code import CSSCode
from bbalg.css.given_bases import rows_on
from bbalg.css.logicals import LogicalBasis
from bbalg.formats.writers.observables import exported_logicals
from bbalg.runtime.arguments import UNCHECKED, checked
from bbalg.runtime.errors import ArgumentError, BBAlgError, HypothesisError, brief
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
def to_qldpc(code: CSSCode, logicals: LogicalBasis | None = None) -> Any:
    """Return ``code`` as a code of qldpc, whose matrices are ``code.check_matrices("ibm")``.

    A BB code in two variables becomes a ``qldpc.codes.BBCode``, and one in any other number a
    ``QCCode``; a twisted torus is given by its plain form. Every other code becomes a
    ``qldpc.codes.CSSCode``.

    Its logical operators are ``code.logicals(convention="ibm")``. To have others, give a basis of
    the code as ``logicals``; it may be written in either convention.

    >>> to_qldpc(CSSCode([[1, 1, 1, 1]], [[1, 1, 1, 1]])).dimension
    2
    """
    rows = exported_logicals(code, "ibm") if logicals is None else rows_on(code, logicals, "ibm")
    theirs = _bare_code(code)
    if rows is not None and code.k:
        theirs.set_logical_ops_xz(*rows, skip_validation=True)  # ours are checked, and sooner
    return theirs


def _bare_code(code: CSSCode) -> Any:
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


@checked
def to_ldpc(code: CSSCode, convention: str = "paper") -> tuple[Any, Any]:
    """Return H_X and H_Z in the form that the decoders of the package ldpc take.

    That is a ``csr_matrix`` of scipy with a byte an entry; ldpc refuses the newer ``csr_array``.

    Args:
        code: A code on qubits.
        convention: "paper" or "ibm", as for ``check_matrices``.

    >>> hx, hz = to_ldpc(CSSCode([[1, 1, 1, 1]], [[1, 1, 1, 1]]))
    >>> type(hx).__name__, hx.dtype.name
    ('csr_matrix', 'uint8')
    """
    from scipy.sparse import csr_matrix

    if code.q != 2:
        raise HypothesisError(f"the decoders of ldpc need qubits, but q = {code.q}")
    hx, hz = code.check_matrices(convention, sparse=True)
    return csr_matrix(hx, dtype=np.uint8), csr_matrix(hz, dtype=np.uint8)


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
