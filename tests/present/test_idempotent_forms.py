"""The idempotents are computed again from the printed LaTeX alone."""

import itertools
import re

import pytest
from flint import fmpz_mod_poly_ctx, fq_default_ctx

import bbalg
from bbalg import BBAlgError, Ring
from tests.present.support import DOCUMENTS, compiled, needs_pdflatex, pasted

RINGS = [
    Ring(21, 3),
    Ring(7),
    Ring(5, 1),
    Ring(2, 2),
    Ring(12, 10),
    Ring(4, 5, q=3),
    Ring(6, 4, q=3),
    Ring(5, 7, q=4),
    Ring(5, 6, q=9),
    Ring(3, 3, 5),
    Ring.twisted((0, 7), (3, 2)),
    Ring.twisted((6, 0), (3, 6), q=5),
    Ring(3, 5, names="s, u"),
]


def equations(latex):
    """Return the right side of each equation by its left side, with the line breaks undone."""
    joined = re.sub(r" \\\\\n  &\\quad\{\}(\\cdot )?", "", latex).replace(r"\allowbreak", "")
    return dict(re.findall(r"^(.*) &= (.*?)(?: \\\\)?$", joined, re.MULTILINE))


def idempotents(ring, sides):
    named = {name: side for name, side in sides.items() if name.startswith("e_")}
    assert len(named) == len(ring.orbits())
    for name, side in named.items():
        yield ring.idempotents()[tuple(map(int, re.findall(r"\d+", name)))], side


@pytest.mark.parametrize("ring", RINGS, ids=repr)
def test_the_sums_give_the_idempotents(ring):
    sides = equations(bbalg.latex(ring.idempotents(), form="sums", width="column"))
    for idempotent, side in idempotents(ring, sides):
        assert (
            ring(re.sub(r"[a-z]_\{\d+\}", lambda name: f"({sides[name[0]]})", side)) == idempotent
        )
    sums = [ring(side) for name, side in sides.items() if not name.startswith("e_")]
    assert [total**ring.q for total in sums] == sums


def test_the_table_of_coefficients_gives_the_idempotents():
    ring = Ring(4, 5, q=3)
    latex = bbalg.latex(ring.idempotents(), form="sums", caption="Idempotents")
    sums = [ring.one, *map(ring, equations(latex).values())]
    rows = re.findall(r"^\\\((e_.*?)\\\) & (.*) \\\\$", latex, re.MULTILINE)
    for idempotent, row in idempotents(ring, dict(rows)):
        coefficients = map(int, re.findall(r"\d+", row))
        assert sum(c * s for c, s in zip(coefficients, sums, strict=True)) == idempotent


def coefficients_in_g(latex):
    found = {}
    for term in latex.split(" + "):
        factor, g, power = re.fullmatch(r"(\d*) ?(g?)(?:\^\{(\d+)\})?", term.strip()).groups()
        found[int(power or bool(g))] = int(factor or 1)
    return [found.get(i, 0) for i in range(max(found) + 1)]


def printed_field(ring, latex):
    """Return the values of the Greek letters, and the text of each element of F_q."""
    modulus = re.search(r"where \\\((.*?) = 0", latex)
    polynomials = fmpz_mod_poly_ctx(ring.p)
    field = fq_default_ctx(
        modulus=polynomials(coefficients_in_g(modulus[1]) if modulus else [0, 1])
    )
    pairs = re.findall(r"\\\(\\(\w+) =\{\}\\\)\\\((.*?)\\\)", latex)
    values = {name: field(coefficients_in_g(value)) for name, value in pairs}
    w = values.get("omega", field.one())
    texts = {}
    for digits in itertools.product(range(ring.p), repeat=ring.field.e):
        value = sum((d * w**i for i, d in enumerate(digits)), field.zero())
        texts[str(value)] = " + ".join(f"{d}*w^{i}" if i else str(d) for i, d in enumerate(digits))
    return field, values, texts


@pytest.mark.parametrize("ring", RINGS, ids=repr)
def test_the_traces_give_the_idempotents(ring):
    latex = bbalg.latex(ring.idempotents(), form="trace", width="column")
    field, values, texts = printed_field(ring, latex)
    ranges = {index: range(int(end)) for index, end in re.findall(r"0 \\le (\w) < (\d+)", latex)}
    for idempotent, side in idempotents(ring, equations(latex)):
        pattern = r"(\d+ )?(?:\{.*?sum_\{.*?\}\} )?(?:.*?Tr\}_\{(\d+)\}\((.*?)\))?(.*)"
        scale, degree, argument, monomial = re.fullmatch(pattern, side).groups()
        total = ring.zero
        for point in itertools.product(*ranges.values()):
            at = dict(zip(ranges, point, strict=True))
            z = field.one()
            for root, factor, index in re.findall(r"\\(\w+)\^\{-(\d*)(\w)\}", argument or ""):
                z /= values[root] ** (int(factor or 1) * at[index])
            trace = sum((z ** (ring.q**i) for i in range(int(degree or 1))), field.zero())
            term = ring(texts[str(trace)])
            for base, factor, index in re.findall(r"(\(.*?\)|\w)\^\{(\d*)([a-z])\}", monomial):
                term *= ring(base) ** (int(factor or 1) * at[index])
            total += term
        assert int(scale or 1) * total == idempotent


@needs_pdflatex
@pytest.mark.parametrize("form", ["sums", "trace"])
@pytest.mark.parametrize("document", DOCUMENTS)
def test_those_of_a_21_by_3_ring_fit_one_page(tmp_path, document, form):
    body = pasted(Ring(21, 3).idempotents(), DOCUMENTS[document][0], form=form)
    assert compiled(tmp_path, document, body) == (1, [])


@pytest.mark.parametrize("options", [{"form": "short"}, {"form": "sums", "split": True}])
def test_a_form_that_does_not_exist_is_refused(options):
    with pytest.raises(BBAlgError, match="the form"):
        bbalg.latex(Ring(3, 3).idempotents(), **options)
