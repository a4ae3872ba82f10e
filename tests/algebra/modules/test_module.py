import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import bbalg
from bbalg import BBAlgError, Ring
from bbalg.algebra.modules.module import Module
from bbalg.formats.plain import plain
from tests import oracle
from tests.algebra.modules.support import (
    RINGS,
    agrees,
    draw_columns,
    draw_quotient,
    entries,
    flat,
    multiples,
    nilpotents,
    scaled,
    span,
)
from tests.support import DATA

LENGTHS = st.sampled_from([2, 1, 2, 3])


def in_every_ring(test):
    seeded = settings(max_examples=4)(given(data=st.data())(test))
    return pytest.mark.parametrize("ring", RINGS, ids=repr)(seeded)


def member(data, module):
    """A random combination of the generators and the relations."""
    total = (module.ring.zero,) * module.length
    for column in module.gens + module.relations:
        term = scaled(data.draw(entries(module.ring)), column)
        total = tuple(f + g for f, g in zip(total, term, strict=True))
    return total


@in_every_ring
def test_sums_intersections_quotients_and_comparisons(ring, data):
    field = oracle.gf(ring.q)
    length = data.draw(LENGTHS)
    relations = draw_columns(data, ring, length, 1)
    gens = [draw_columns(data, ring, length, 2) for _ in range(2)]
    m, n = (Module(ring, length, given, relations) for given in gens)
    first, second = (span(ring, length, given + relations) for given in gens)
    below = span(ring, length, relations)
    meet = field.meet(first, second)
    assert agrees(m, first, below)
    assert agrees(m + n, np.vstack([first, second]), below)
    assert agrees(m & n, meet, below)
    assert agrees(m / (m & n), first, meet)
    assert agrees((m + n) / n, np.vstack([first, second]), second)
    assert agrees(m.numerator, first)
    assert agrees(m.denominator, below)
    assert (m <= n) == (n >= m) == field.contains(second, first)
    assert (m < n) == (n > m) == (field.contains(second, first) and len(first) < len(second))
    assert (m == n) == np.array_equal(first, second)
    assert m & n <= m <= m + n
    assert m == m.numerator / m.denominator
    assert (m + n).minimal_generators() == (n + m).minimal_generators()


@in_every_ring
def test_membership_and_canonical_forms(ring, data):
    field = oracle.gf(ring.q)
    module, above, below = draw_quotient(data, ring, data.draw(LENGTHS))
    for column in draw_columns(data, ring, module.length):
        assert (column in module) == (flat(column) in module) == field.contains(above, flat(column))
    u = member(data, module)
    v = member(data, module)
    form = flat(module.canonical_form(u))
    assert field.contains(below, field.add[form, field.neg[flat(u)]])
    moved = field.add[flat(u), flat(member(data, module.denominator))]
    assert np.array_equal(flat(module.canonical_form(moved)), form)
    of_sum = flat(module.canonical_form(field.add[flat(u), flat(v)]))
    assert np.array_equal(of_sum, field.add[form, flat(module.canonical_form(v))])
    assert agrees(module.submodule(u, v), span(ring, module.length, [u, v]), below)
    same = Module(ring, module.length, module.gens, module.denominator.minimal_generators())
    assert same.canonical_form(u) == module.canonical_form(u)


@in_every_ring
def test_annihilators_and_products(ring, data):
    field = oracle.gf(ring.q)
    module, above, below = draw_quotient(data, ring, data.draw(LENGTHS))
    checks = field.kernel(below)
    actions = [np.vstack([oracle.matrix(f) for f in column]) for column in module.gens]
    conditions = [np.zeros((0, ring.dim), int), *(field.dot(checks, a) for a in actions)]
    expected = field.rref(field.kernel(np.vstack(conditions)))
    assert np.array_equal(oracle.span(ring, module.annihilator().gens), expected)
    f = data.draw(entries(ring))
    g = data.draw(entries(ring))
    assert agrees(f * module, multiples(ring, [f], above), below)
    assert agrees(ring.ideal(f, g) * module, multiples(ring, [f, g], above), below)


@in_every_ring
def test_layers_parts_and_the_least_number_of_generators(ring, data):
    field = oracle.gf(ring.q)
    module, above, below = draw_quotient(data, ring, data.draw(LENGTHS))

    def radical(rows):
        return field.rref(np.vstack([multiples(ring, nilpotents(ring), rows), below]))

    chain = [above]
    while len(chain[-1]) > len(below):
        chain.append(radical(chain[-1]))
    assert module.radical_layers() == tuple(-np.diff(list(map(len, chain))))
    assert agrees(module.radical(), radical(above), below)

    parts = module.parts()
    needed = [0]
    for orbit, idempotent in ring.idempotents().items():
        rows = field.rref(np.vstack([multiples(ring, [idempotent], above), below]))
        assert (orbit in parts) == (len(rows) > len(below))
        if orbit in parts:
            assert agrees(parts[orbit], rows, below)
            needed.append((len(rows) - len(radical(rows))) // len(orbit))
    assert module.generator_count == len(module.minimal_generators()) == max(needed)

    basis = [flat(column) for column in module.basis()]
    assert len(basis) == module.dim
    assert np.array_equal(field.rref(np.vstack([below, *basis])), above)


def test_a_module_is_a_value():
    ring = Ring(6, 6, q=3)
    module = Module(ring, 2, [("1 - x", "y"), (0, "1 + y")], [("(1 - x)^2", "y - x y")])
    for original in (module, module.radical(), module & module.radical(), module.numerator):
        copy = pickle.loads(pickle.dumps(original))
        assert copy == original
        assert hash(copy) == hash(original)
    assert module != module.numerator
    assert module != "a module"
    with pytest.raises(AttributeError):
        module.length = 3


def stored_values():
    ring = Ring.twisted((0, 6), (2, 2), q=4)
    matrix = ring.matrix([["1 + w x", "1 + y"], [0, "x + y"]])
    kernel = matrix.kernel()
    empty = matrix.zero(ring, 0, 2)
    logicals = bbalg.catalog["gross"].logical_module()
    return [matrix, empty, matrix.image(), kernel, kernel / kernel.radical(), logicals]


def test_saving_and_the_stored_sample(tmp_path):
    values = stored_values()
    bbalg.save(values, tmp_path / "modules.json")
    for path in (tmp_path / "modules.json", DATA / "modules-1.json"):
        loaded = bbalg.load(path)
        assert loaded == values
        assert list(map(type, loaded)) == list(map(type, values))


def test_the_json_form():
    assert plain(Module(Ring(4), 1, [1], ["1 + x^2"])) == {
        "length": 1,
        "dim": 2,
        "radical_layers": [1, 1],
        "generators": [["1"]],
        "relations": [["x^2 + 1"]],
    }


def test_modules_of_equal_dimension_can_differ():
    ring = Ring(4)
    first = Module(ring, 2, [(1, 0)])
    second = Module(ring, 2, [(0, 1)])
    assert first != second
    assert (first + second) / first != (first + second) / second
    assert Module(ring, 1, []) != Module(ring, 2, [])


def test_a_quotient_can_be_divided_by_a_submodule_of_the_free_module():
    ring = Ring(8)
    quotient = Module(ring, 1, [1], ["(1 + x)^6"])
    assert (quotient / Module(ring, 1, ["(1 + x)^2"])).dim == 2
    assert quotient / Module(ring, 1, ["(1 + x)^7"]) == quotient


def test_the_zero_module_and_vectors_without_entries():
    for module in (Module(Ring(6), 0, [()]), Module(Ring(6), 2, [])):
        assert (module.dim, module.generator_count) == (0, 0)
        assert module.minimal_generators() == module.radical_layers() == ()
        assert module.parts() == {}
        assert module.annihilator().codim == 0
        assert [0] * module.length in module


R = Ring(6, 2)
M = Module(R, 2, [("1 + x", 0)])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: M + Module(R, 1, []), r"R\^2 and from R\^1"),
        (lambda: M & Module(Ring(6), 2, []), "cannot be used"),
        (lambda: M + R.ideal(1), "with a module"),
        (lambda: M + M / M.radical(), "different submodules"),
        (lambda: M / (M / M.radical()), "different submodules"),
        (lambda: M.radical() / M, "needs a submodule"),
        (lambda: M * Ring(3).ideal(), "cannot be used"),
        (lambda: M.canonical_form((1, 0)), "does not lie"),
        (lambda: M.submodule((0, 1)), "does not lie"),
        (lambda: "x" in M, "list of 2 elements"),
        (lambda: Module(R, -1, []), "length"),
        (lambda: Module(R, 10**9, []), "limit"),
        (lambda: Module(R, 1, "x"), "gens"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(BBAlgError, match=message):
        call()
