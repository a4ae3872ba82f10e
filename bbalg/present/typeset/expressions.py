"""The expressions of sympy as formulas. The name of a symbol is never read as LaTeX."""

import re
from typing import Any

from bbalg.present.document import Math
from bbalg.present.escaping import escape
from bbalg.runtime.errors import BBAlgError, brief

_PLAIN_NAME = re.compile(r"[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*")


def expression(value: Any) -> Math:
    """Return an expression in sympy's own notation, with brackets that a line may break in."""
    import sympy
    from sympy.core.function import AppliedUndef

    if isinstance(value, sympy.Poly):
        value = value.as_expr()
    for call in value.atoms(AppliedUndef, sympy.MatrixSymbol):
        if not _PLAIN_NAME.fullmatch(call.name):
            raise BBAlgError(f"the name {brief(call.name)} must be made of letters and digits")
    names = {
        symbol: rf"\text{{{escape(symbol.name)}}}"
        for symbol in value.atoms(sympy.Symbol)
        if not _PLAIN_NAME.fullmatch(symbol.name)
    }
    # sympy would put brackets around every delta of a remainder, but puts none around a symbol.
    deltas = {delta: sympy.Dummy(str(delta)) for delta in value.atoms(sympy.KroneckerDelta)}
    for delta, symbol in deltas.items():
        names[symbol] = sympy.latex(delta, symbol_names=names)
    latex = sympy.latex(value.xreplace(deltas) if deltas else value, symbol_names=names)
    if r"\frac" not in latex and r"\begin" not in latex:  # nothing is taller than a bracket
        latex = latex.replace(r"\left(", "(").replace(r"\right)", ")")
        latex = latex.replace(") (", ")(")
    return Math(str(value), latex)
