"""The expressions of sympy as formulas. The name of a symbol is never read as LaTeX."""

import re
from typing import Any

from bbalg.present.document import Math
from bbalg.present.escaping import escape
from bbalg.runtime.errors import BBAlgError, brief

Names = dict[Any, str]  # the LaTeX of the symbols that sympy must not spell itself

_PLAIN_NAME = re.compile(r"[A-Za-z][A-Za-z0-9]*(_[A-Za-z0-9]+)*")


def _divisibility(first: Any, second: Any, names: Names) -> str | None:
    """Return n | t if the two sides of an equation are 0 and the remainder of t modulo n."""
    import sympy

    remainder = second if first == 0 else first
    if 0 not in (first, second) or not isinstance(remainder, sympy.Mod):
        return None
    number, modulus = (_printed(part, names) for part in remainder.args)
    return rf"{modulus} \mid {number}" if remainder.args[1].is_Integer else None


def _printed(value: Any, names: Names) -> str:
    """Return sympy's LaTeX, but with [n | t] for the delta that tells whether n divides t."""
    import sympy

    # sympy would put brackets around every delta of a remainder, but puts none around a symbol.
    deltas = {delta: sympy.Dummy(str(delta)) for delta in value.atoms(sympy.KroneckerDelta)}
    spelled = dict(names)
    for delta, symbol in deltas.items():
        divides = _divisibility(delta.args[0], delta.args[1], names)
        spelled[symbol] = f"[{divides}]" if divides else sympy.latex(delta, symbol_names=names)
    return str(sympy.latex(value.xreplace(deltas) if deltas else value, symbol_names=spelled))


def _condition(condition: Any, names: Names) -> str:
    """Return a condition, as a list of divisibilities if it is one."""
    import sympy

    parts = sorted(sympy.And.make_args(condition), key=str)
    divisibilities = [
        _divisibility(part.lhs, part.rhs, names) if isinstance(part, sympy.Eq) else None
        for part in parts
    ]
    if None in divisibilities:
        return _printed(condition, names)
    return r",\ ".join(filter(None, divisibilities))


def _cases(piecewise: Any, names: Names) -> str:
    """Return cases that say "else", since they may overlap and only the first that holds counts."""
    import sympy

    lines: list[str] = []
    for value, condition in piecewise.args:
        words = "else if" if lines else "if"
        case = rf"\text{{{words} }} {_condition(condition, names)}"
        if condition is sympy.true:
            case = r"\text{otherwise}"
        lines.append(f"{_printed(value, names)} & {case}")
    return r"\begin{cases}" + " \\\\\n".join(lines) + r"\end{cases}"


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
    latex = _cases(value, names) if isinstance(value, sympy.Piecewise) else _printed(value, names)
    if r"\frac" not in latex and r"\begin" not in latex:  # nothing is taller than a bracket
        latex = latex.replace(r"\left(", "(").replace(r"\right)", ")")
        latex = latex.replace(") (", ")(")
    return Math(str(value), latex)
