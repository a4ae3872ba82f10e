"""Two short forms of a ring's primitive idempotents: by sums over orbits, and by traces.

An idempotent e has e^q = e, so its coefficients are constant on each orbit of the map that takes
a monomial to its q-th power. Only monomials whose order is coprime to q occur in it.
"""

from collections.abc import Sequence

import numpy as np

from bbalg.algebra.components import Idempotents
from bbalg.algebra.element import Element, collect
from bbalg.algebra.orbits import Orbit
from bbalg.algebra.polynomial import format_terms
from bbalg.algebra.ring import Ring
from bbalg.present.document import Block, Equations, Line, Math, Options, Paragraph, Table
from bbalg.present.factors import greek
from bbalg.present.notation import formula, listed
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import BBAlgError, brief
from bbalg.spectral.zeros import root_names

FORMS = ("polynomials", "sums", "trace")

_SUM_LETTERS = "sctdfhk"
_INDEX_LETTERS = "uvrstcfhkmn"


def require_form(form: str, split: bool) -> None:
    """Refuse an unknown form, or a short one for the idempotents over the splitting field."""
    if form not in FORMS:
        raise BBAlgError(f"the form is 'polynomials', 'sums' or 'trace', not {brief(form)}")
    if split and form != "polynomials":
        raise BBAlgError(f"the form {form!r} is for the idempotents over F_q, not the split ones")


def idempotent_name(orbit: Orbit) -> Math:
    """Return e_O for an orbit O."""
    return Math(f"e_{orbit!r}", f"e_{{O_{{{repr(orbit)[1:]}}}}}")


def _free_letters(ring: Ring, letters: str) -> list[str]:
    """Return the letters that start no name of a variable, and then the same in capitals."""
    taken = {name[0] for name in ring.names}
    return [letter for letter in letters + letters.upper() if letter not in taken]


def _steps(ring: Ring) -> list[int]:
    """Return for each cyclic factor the power of p that divides its order."""
    return [n // r for n, r in zip(ring.orders, ring.grid.orders, strict=True)]


def orbit_sums(ring: Ring) -> list[Element]:
    """Return the sum over each Frobenius orbit of the monomials whose order is coprime to q."""
    steps = _steps(ring)
    sums = []
    for orbit in polled(ring.orbits()):
        monomials = ring.group.index(np.array(orbit) * steps)
        sums.append(collect(ring, monomials, np.ones(len(orbit), np.int64)))
    return sums


def _combination(names: Sequence[str], coefficients: Sequence[str]) -> Math:
    """Return the sum of the named sums with these coefficients. The first sum is 1."""
    terms = [
        formula(format_terms([name], [([1 if i else 0], coefficient)]))
        for i, (name, coefficient) in enumerate(zip(names, coefficients, strict=True))
        if coefficient != "0"
    ]
    return Math(" + ".join(t.text for t in terms), " + ".join(t.latex for t in terms))


def by_sums(table: Idempotents, orbits: Sequence[Orbit], options: Options) -> list[Block]:
    """Return the named sums, and the idempotents of the ``orbits`` as combinations of them.

    With a caption or a label, the combinations are one table of their coefficients.
    """
    ring = table.ring
    sums = orbit_sums(ring)
    letter = _free_letters(ring, _SUM_LETTERS)[0]
    names = [f"{letter}_{i}" for i in range(len(sums))]
    leaders = [total.support[0] for total in sums]
    coefficients = {
        idempotent_name(orbit): list(map(ring.field.format, table[orbit].to_vector()[leaders]))
        for orbit in orbits
    }
    frobenius = formula(", ".join(f"{name}^{ring.q}" for name in ring.names), ring.names)
    variables = formula(", ".join(ring.names), ring.names)
    arrow = Math(f"({variables.text}) -> ", rf"({variables.latex}) \mapsto{{}}")
    image = Math(f"({frobenius.text})", f"({frobenius.latex})")
    text = Line("Each ", formula(f"{letter}_i"), " is the sum of an orbit of monomials under ")
    blocks: list[Block] = [Paragraph(Line(text, arrow, image, "."))]
    definitions = list(zip(map(formula, names), sums, strict=True))[1:]
    if definitions:
        blocks.append(Equations(definitions, compact=True))
    if options.caption is None and options.label is None:
        rows = [(e, _combination(names, row)) for e, row in coefficients.items()]
        return [*blocks, Equations(rows, compact=True)]
    header = ["", *map(formula, ["1", *names[1:]])]
    cells = [[name, *map(formula, row)] for name, row in coefficients.items()]
    note = "A row holds the coefficients of one idempotent."
    return [*blocks, Table(header, cells, compact=True, note=note)]


def _power(base: Math, factor: int, index: Math) -> Math:
    """Return the ``base`` to the power ``factor`` times ``index``."""
    multiple = {1: "", -1: "-"}.get(factor, str(factor))
    return Math(
        f"{base.text}^({multiple}{index.text})", f"{base.latex}^{{{multiple}{index.latex}}}"
    )


def _product(factors: Sequence[Math]) -> Math:
    text = "*".join(factor.text for factor in factors)
    return Math(text or "1", " ".join(factor.latex for factor in factors) or "1")


def _general_monomial(ring: Ring, indices: dict[int, Math]) -> Math:
    """Return the monomial of order coprime to q that has one of the ``indices`` on each axis."""
    powers = []
    for axis, index in indices.items():
        step = _steps(ring)[axis]
        if not ring.is_twisted:
            powers.append(_power(formula(ring.names[axis], ring.names), step, index))
            continue
        coordinates = step * np.eye(len(ring.orders), dtype=np.int64)[axis]
        exponents = ring.group.exponents(ring.group.index(coordinates)).tolist()
        generator = format_terms(ring.names, [(exponents, "1")])
        base = generator if generator in ring.names else f"({generator})"
        powers.append(_power(formula(base, ring.names), 1, index))
    return _product(powers)


def _indices(ring: Ring) -> dict[int, Math]:
    """Return an index of summation for each axis of the grid that has more than one point."""
    axes = [axis for axis, order in enumerate(ring.grid.orders) if order > 1]
    letters = _free_letters(ring, _INDEX_LETTERS)
    if len(axes) > len(letters):
        letters = [f"{letters[0]}_{i + 1}" for i in range(len(axes))]
    return dict(zip(axes, map(formula, letters), strict=False))


def _trace_form(ring: Ring, orbit: Orbit, indices: dict[int, Math], monomial: Math) -> Math:
    """Return e_O as 1/N times the sum over the N monomials g of Tr(g^-1 at a point of O) g."""
    if not indices:
        return formula("1")
    roots = []
    for axis, index in indices.items():
        root = formula(root_names(ring)[axis])
        exponent = orbit.representative[axis] * _steps(ring)[axis] % ring.grid.orders[axis]
        if exponent:
            roots.append(_power(Math(root.text, greek(root.latex)), -exponent, index))
    value = _product(roots)
    scale = pow(ring.grid.group.size, -1, ring.p)
    over = formula(",".join(index.text for index in indices.values()))
    text = f"sum_({over.text}) "
    latex = rf"{{\textstyle\sum_{{{over.latex}}}}} "
    if scale != 1:
        text = f"{scale} {text}"
        latex = f"{scale} {latex}"
    if roots:
        text += f"Tr_{len(orbit)}({value.text}) "
        latex += rf"\operatorname{{Tr}}_{{{len(orbit)}}}({value.latex})\allowbreak "
    return Math(text + monomial.text, latex + monomial.latex)


def by_traces(ring: Ring, orbits: Sequence[Orbit], options: Options) -> list[Block]:
    """Return the idempotents of the ``orbits`` in closed form; with a caption, as a table."""
    indices = _indices(ring)
    monomial = _general_monomial(ring, indices)
    ranges = []
    for axis, index in indices.items():
        order = ring.grid.orders[axis]
        ranges.append(Math(f"0 <= {index.text} < {order}", rf"0 \le {index.latex} < {order}"))
    trace = Math("Tr_d", r"\operatorname{Tr}_{d}")
    field = Math(f"F_({ring.q}^d)", rf"\mathbb{{F}}_{{{ring.q}^{{d}}}}")
    text = Line("The sums run over ", listed(ranges, False), ", and ", trace, " is the trace from ")
    legend = Line(text, field, " to ", ring.field, ".") if indices else None
    rows = [(idempotent_name(o), _trace_form(ring, o, indices, monomial)) for o in polled(orbits)]
    if options.caption is not None or options.label is not None:
        return [Table(("idempotent", "closed form"), rows, note=legend)]
    return [*([Paragraph(legend)] if legend else []), Equations(rows)]
