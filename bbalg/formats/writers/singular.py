"""Write a script with which Singular recomputes the algebra of a BB code."""

import numpy as np

from bbalg.algebra.element import Element
from bbalg.algebra.field import format_digits
from bbalg.algebra.polynomial import format_terms
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.runtime.budget import polled

# The name of each colon ideal I : f in the script, with I and f. T holds the ring's relations.
_COLON_IDEALS = (
    ("ann_a", "T", "a"),
    ("ann_b", "T", "b"),
    ("colon_b_a", "T + b", "a"),
    ("colon_a_b", "T + a", "b"),
)
_IDENTIFIERS = {"r", "a", "b", "T", "G"}  # those of the script that could be a variable's name


def _declaration(ring: Ring) -> list[str]:
    """Return the lines that declare the polynomial ring, with the lexicographic order."""
    field = ring.field
    variables = ", ".join(ring.names)
    if field.e == 1:
        return [f"ring r = {field.p}, ({variables}), lp;"]
    return [
        f"ring r = ({field.p}, w), ({variables}), lp;",
        f"minpoly = {format_digits(field.modulus, 'w')};",
    ]


def _polynomial(element: Element) -> str:
    """Return an element with no negative exponent."""
    ring = element.ring
    terms = [
        (np.mod(exponents, ring.group.variable_orders).tolist(), ring.field.format(coefficient))
        for exponents, coefficient in polled(element.to_polynomial().terms)
    ]
    return format_terms(ring.names, terms)


def _relations(ring: Ring) -> str:
    """Return the polynomials that are zero in the ring: the variables' orders, and its lattice."""
    periods = np.diag(ring.group.variable_orders).tolist()
    vectors = dict.fromkeys(map(tuple, [*periods, *ring.lattice]))
    return ", ".join(f"{format_terms(ring.names, [(vector, '1')])} - 1" for vector in vectors)


def singular_script(code: BBCode) -> str:
    """Return a Singular script that recomputes k, the Groebner basis and four dimensions."""
    lines = []
    names = code.ring.names
    if _IDENTIFIERS.intersection(names) or not "".join(names).isascii():
        code = BBCode(code.a.renamed(), code.b.renamed())
        lines.append(f"// {', '.join(code.ring.names)} stand for {', '.join(names)}")
    ring = code.ring
    lines += [
        *_declaration(ring),
        f"poly a = {_polynomial(code.a)};",
        f"poly b = {_polynomial(code.b)};",
        f"ideal T = {_relations(ring)};",
        "option(redSB);",
        "ideal G = std(T + a + b);",
        'print("k " + string(2 * vdim(G)));',
    ]
    for name, ideal, factor in _COLON_IDEALS:
        lines.append(f"ideal {name} = std(quotient({ideal}, ideal({factor})));")
        lines.append(f'print("dim_{name} " + string({ring.dim} - vdim({name})));')
    lines.append("print(simplify(G, 1));")
    return "\n".join(lines) + "\n"
