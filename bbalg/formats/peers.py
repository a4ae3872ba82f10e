"""Codes for other programs: qldpc, stim and Singular."""

from typing import Annotated, Any, Protocol

import numpy as np

from bbalg.algebra.element import Element, require_dense
from bbalg.algebra.field import format_digits
from bbalg.algebra.polynomial import format_terms
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.runtime.arguments import UNCHECKED, checked
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import ArgumentError, BBAlgError, HypothesisError, brief
from bbalg.structure import shifts
from bbalg.structure.recovery import from_check_matrices

MAX_CIRCUIT_ENTRIES = 10**7


@checked
def to_qldpc(code: BBCode) -> Any:
    """Return a ``qldpc.codes.BBCode`` whose matrices are ``code.check_matrices("ibm")``.

    With other than two variables it is a ``QCCode``; a twisted torus is given by its plain form.
    """
    try:
        from qldpc import codes
    except ImportError:
        raise BBAlgError("this needs the package qldpc") from None
    import sympy

    ring = code.ring
    symbols = sympy.symbols(ring.names)

    def expression(f: Element) -> Any:
        # qldpc reads integers as we do in arrays, and wants to see every variable: x^l = 1 shows x.
        exponents = (ring.group.coordinates(f.support) + ring.orders).tolist()
        pairs = zip(exponents, f.coefficients.tolist(), strict=True)
        terms = [c * sympy.Mul(*map(pow, symbols, row)) for row, c in pairs]
        return sympy.Add(*terms) if terms else sympy.Mul(*map(pow, symbols, ring.orders)) - 1

    kind = codes.BBCode if len(symbols) == 2 else codes.QCCode
    orders = dict(zip(symbols, ring.orders, strict=True))
    return kind(orders, expression(code.a), expression(code.b), field=ring.q)


class QuasiCyclic(Protocol):
    """What is used of a ``BBCode`` or ``QCCode`` of qldpc."""

    orders: Any
    matrix_x: Any
    matrix_z: Any
    field: Any


@checked
def from_qldpc(code: Annotated[QuasiCyclic, UNCHECKED]) -> BBCode:
    """Return the code with the polynomials of a ``qldpc.codes.BBCode`` or ``QCCode``."""
    if not all(hasattr(code, name) for name in QuasiCyclic.__annotations__):
        raise ArgumentError(f"expected a BBCode or QCCode of qldpc as code, not {brief(code)}")
    ring = Ring(*code.orders, q=code.field.order)
    return from_check_matrices(code.matrix_x, code.matrix_z, convention="ibm", ring=ring)


def _qubit_checks(code: BBCode, convention: str) -> list[tuple[str, shifts.Row]]:
    if code.ring.q != 2:
        raise HypothesisError(f"Pauli strings need qubits, but q = {code.ring.q}")
    return list(zip("XZ", shifts.first_rows(code, convention), strict=True))


def pauli_strings(code: BBCode, convention: str = "paper") -> list[str]:
    """Return the X checks and then the Z checks as text that ``stim.PauliString`` reads."""
    sides = _qubit_checks(code, convention)
    require_dense(code.ring)
    return [
        "+" + check.tobytes().replace(b"\0", b"_").replace(b"\1", kind.encode()).decode()
        for kind, row in sides
        for part in shifts.dense_rows(row)
        for check in part
    ]


def stim_circuit(code: BBCode, convention: str = "paper") -> str:
    """Return a noiseless circuit that measures all checks twice, with a detector for each.

    Qubit j is column j. Measurements and detectors have the order of ``pauli_strings``.
    """
    parts = []
    for kind, row in _qubit_checks(code, convention):
        shifts.count_entries(row, MAX_CIRCUIT_ENTRIES, "a stim circuit")
        product = "*".join([f"{kind}%d"] * shifts.row_weight(row))
        line = f"MPP {product}\n" if product else "MPAD 0\n"  # an empty check always gives 0
        for rows, columns, _ in shifts.sparse_rows(row):
            parts.append(line * len(rows) % tuple(columns.ravel().tolist()))
    detectors = (f"DETECTOR rec[-{i}] rec[-{i + code.n}]\n" for i in polled(range(code.n, 0, -1)))
    return "".join([*parts, "TICK\n", *parts, *detectors])


def singular_script(code: BBCode) -> str:
    """Return a Singular script that recomputes k, the Groebner basis and four dimensions."""
    ring, field = code.ring, code.ring.field
    periods = np.diag(ring.group.variable_orders).tolist()

    def polynomial(terms: Any) -> str:
        orders = ring.group.variable_orders
        rows = [(np.mod(e, orders).tolist(), field.format(c)) for e, c in polled(terms)]
        return format_terms(ring.names, rows)

    rows = dict.fromkeys(map(tuple, [*periods, *ring.lattice]))
    relations = ", ".join(f"{format_terms(ring.names, [(row, '1')])} - 1" for row in rows)
    base = f"({field.p}, w)" if field.e > 1 else str(field.p)
    lines = [f"ring r = {base}, ({', '.join(ring.names)}), lp;"]
    lines += [f"minpoly = {format_digits(field.modulus, 'w')};"] * (field.e > 1)
    lines += [
        f"poly {name} = {polynomial(getattr(code, name).to_polynomial().terms)};" for name in "ab"
    ]
    lines += [f"ideal T = {relations};", "option(redSB);", "ideal G = std(T + a + b);"]
    lines.append('print("k " + string(2 * vdim(G)));')
    for name, inside, factor in (
        ("ann_a", "T", "a"),
        ("ann_b", "T", "b"),
        ("colon_b_a", "T + b", "a"),
        ("colon_a_b", "T + a", "b"),
    ):
        lines.append(f"ideal {name} = std(quotient({inside}, ideal({factor})));")
        lines.append(f'print("dim_{name} " + string({ring.dim} - vdim({name})));')
    return "\n".join([*lines, "print(simplify(G, 1));"]) + "\n"
