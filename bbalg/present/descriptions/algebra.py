"""Reports on rings and ideals."""

import itertools
from typing import Any

from bbalg.algebra.components import Component, Idempotents
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.orbits import Orbit, OrbitSet
from bbalg.algebra.polynomial import Polynomial
from bbalg.algebra.ring import Ring
from bbalg.present.document import (
    Block,
    Equations,
    Facts,
    Heading,
    Line,
    Math,
    Options,
    Paragraph,
    Table,
    describe,
)
from bbalg.present.factors import factored, greek, point_idempotent
from bbalg.present.idempotent_forms import by_sums, by_traces, idempotent_name, require_form
from bbalg.present.notation import REGION_NAMES, formula, listed
from bbalg.spectral import Regions, fourier_idempotent, splitting_field
from bbalg.spectral.zeros import root_names

MAX_ROWS = 40  # of a shortened table


def first_rows(items: Any, options: Options) -> tuple[list[Any], list[Block]]:
    """Return the items to show, and a note if some are left out."""
    if not options.shorten or len(items) <= MAX_ROWS:
        return list(items), []
    note = Paragraph(f"Shortened: the first {MAX_ROWS} of {len(items)} are shown.")
    return list(itertools.islice(items, MAX_ROWS)), [note]


def section(title: Any, value: Any, options: Options) -> list[Block]:
    """Return the report on a value under a heading; nothing for None."""
    return [] if value is None else [Heading(title), *(describe(value, options) or [])]


def orbit_labelling(ring: Ring) -> Paragraph:
    """Return the sentence that says which roots of unity label the orbits."""
    field = splitting_field(ring)
    parts: list[Any] = ["Orbits are labelled by "]
    for name, order, root in zip(root_names(ring), ring.grid.orders, field.roots, strict=True):
        parts += [
            Math(f"{name} = ", greek(formula(name).latex) + " ={}"),
            root,
            f" of order {order}, ",
        ]
    parts[-1] = parts[-1][:-2]
    if field.degree > 1:
        parts += [", where ", formula(f"{field.modulus} = 0")]
    if ring.field.e > 1:  # the labels depend on how F_q lies in the splitting field
        roots = ring.grid.roots
        generator = roots.value(roots.digits([roots.w])[0])
        parts += [" and ", Math("w = ", r"\omega ={}"), generator]
    if ring.is_twisted:
        parts.append(". A point stands for ")
        names = [*ring.names, *root_names(ring)]
        for name, row in zip(ring.names, ring.group.images.tolist(), strict=True):
            powers = zip(root_names(ring), "ijkl", row, ring.grid.orders, strict=False)
            shown = [
                f"{root}^({c % n if c % n > 1 else ''}{i})" for root, i, c, n in powers if c % n
            ]
            text = f"{name} = {' '.join(shown) or 1}"
            braced = formula(text.replace("(", "{").replace(")", "}"), names)
            parts += [Math(text, braced.latex), ", "]
        parts.pop()
    return Paragraph(Line(*parts, "."))


def _orbit_table(ring: Ring, orbits: list[Orbit]) -> Table:
    rows = [
        (o, len(o), Component(ring, o), listed([p if len(p) > 1 else p[0] for p in o], True))
        for o in orbits
    ]
    return Table(("orbit", "size", "component", "points"), rows)


@describe.register
def _(orbits: OrbitSet, options: Options) -> list[Block] | None:
    if len(orbits) < len(orbits.chosen):
        return None  # only all the orbits make a table; a part of them is a set
    shown, note = first_rows(orbits, options)
    return [_orbit_table(Ring(*orbits.grid.orders, q=orbits.grid.field.q), shown), *note]


@describe.register
def _(table: Idempotents, options: Options) -> list[Block]:
    ring = table.ring
    require_form(options.form, options.split)
    labelling = orbit_labelling(ring)  # first, as it refuses a splitting field beyond the limit
    if not options.shorten and options.form != "trace":
        table.require_printable(ring.dim if options.split else len(table))
    orbits, note = first_rows(ring.orbits(), options)
    opening: list[Block] = [Heading(Line("Primitive idempotents of ", ring)), labelling]
    if options.form == "sums":
        return [*opening, *by_sums(table, orbits, options), *note]
    if options.form == "trace":
        return [*opening, *by_traces(ring, orbits, options), *note]
    rows: list[tuple[Math, Any]] = []
    if options.split:
        ring.require_semisimple("an idempotent over the splitting field")
        for point in itertools.chain.from_iterable(orbits):
            label = ",".join(map(str, point))
            write = point_idempotent if options.factored else fourier_idempotent
            rows.append((Math(f"e_({label})", f"e_{{{label}}}"), write(ring, point)))
    else:
        for orbit in orbits:
            name = idempotent_name(orbit)
            short = options.factored and not (options.shorten and sum(ring.orders) > 100)
            rows.append((name, factored(table[orbit]) if short else table[orbit]))
    return [*opening, _orbit_table(ring, orbits), Equations(rows), *note]


def basis_equations(basis: tuple[Polynomial, ...], options: Options) -> list[Block]:
    """Return a Groebner basis as equations g_1, g_2, ..."""
    shown, note = first_rows(basis, options)
    return [Equations([(formula(f"g_{i + 1}"), g) for i, g in enumerate(shown)]), *note]


@describe.register
def _(ideal: Ideal, options: Options) -> list[Block] | None:
    if not options.shorten:
        return None
    dimensions = f"{ideal.dim} (codimension {ideal.codim})"
    return [Facts([("ideal", ideal), ("ring", ideal.ring), ("dimension", dimensions)])]


@describe.register
def _(regions: Regions, options: Options) -> list[Block]:
    rows = [(*REGION_NAMES[name], part.size, part) for name, part in regions.by_name().items()]
    return [Table(("region", "zeros", "points", "orbits"), rows)]
