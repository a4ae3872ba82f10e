import pickle

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

import bbalg
from bbalg import BBAlgError, BBAlgWarning, BBCode, ParseError, Ring
from bbalg.algebra.maps import literal_lift
from bbalg.formats import cells
from tests.support import DATA

CHOICES = ["u, v", "y, x", "X, x", "a, b", "theta, eta", "λ, μ", "s1, s2", "T_x, T_y", "z, pi"]


@pytest.mark.parametrize("names", ["u,v", "u v", "uv", ["u", "v"], sympy.symbols("u v")])
def test_the_ways_to_give_names(names):
    assert Ring(12, 6, names=names).names == ("u", "v")


@pytest.mark.parametrize(
    ("names", "cause"),
    [
        ("u", "each of the 2"),
        ("u, v, t", "each of the 2"),
        ("", "each of the 2"),
        ("u, u", "not all different"),
        ("mu, μ", "not all different"),
        ("s1, s_1", "not all different"),
        ("s, s_1", "a power of s"),
        ("u, w", "generates F_4"),
        ("u, ω", "generates F_4"),
        ("g, h", "splitting field"),
        (["u", r"\input{f}"], "no name"),
        (["u", "v);quit;"], "no name"),
        (["u", "<b>"], "no name"),
        (["u", "v\n"], "no name"),
        (["u", 3], "text or a sympy symbol"),
        ({"u", "v"}, "names must be"),
    ],
)
def test_names_that_are_refused(names, cause):
    with pytest.raises(BBAlgError, match=cause):
        Ring(3, 3, q=4, names=names)


@given(st.data(), st.sampled_from(CHOICES), st.sampled_from([2, 3, 4, 9]))
def test_what_is_printed_reads_back(data, names, q):
    plain = data.draw(st.sampled_from([Ring(4, 3, q=q), Ring.twisted((0, 4), (3, 1), q=q)]))
    vector = data.draw(st.lists(st.integers(0, q - 1), min_size=12, max_size=12))
    ring = plain.renamed(names)
    f = ring.from_vector(vector)
    assert ring(str(f)) == ring(f.to_sympy()) == pickle.loads(pickle.dumps(f)) == f
    assert f.renamed() == plain.from_vector(vector)


def test_every_spelling_of_a_name():
    ring = Ring(12, 6, names=[r"\theta", "s_{1}"])
    expected = ring([(3, 0), (1, 2)])
    for text in (r"\theta^{3} + \theta s_{1}^2", "θ³ + θs₁²", "a = theta3 + theta*s1**2"):
        assert ring(text) == expected


def test_a_long_text_in_other_letters():
    ring = Ring(40, 40, names="s1, s2")
    f = ring.from_vector([1] * 1600)
    assert ring(str(f)) == f


def test_w_is_a_variable_over_a_prime_field():
    ring = Ring(3, 3, 3, 3, names="w, x, y, z")
    assert ring("w + z^2") == ring([(1, 0, 0, 0), (0, 0, 0, 2)])


@pytest.mark.parametrize("text", ["1 + x", "u + z", "pi", "U", "x_1"])
def test_only_the_chosen_letters_are_read(text):
    with pytest.raises(ParseError, match="variables are u, v"):
        Ring(12, 6, names="u, v")(text)


def test_doubtful_text_is_doubtful_in_any_letters():
    ring = Ring(12, 6, names="u, v")
    assert ring("1+u-1v1") == ring([(0, 0), (-1, 1)])
    with pytest.raises(ParseError, match=r"u\^-1v or u - 1v"):
        ring("u-1v")
    with pytest.raises(ParseError):
        Ring(12, 6, names="s1, s2")("s12")
    with pytest.warns(BBAlgWarning, match="v has order 1"):
        Ring(12, 1, names="u, v")("u + v")


def test_rings_with_other_names_are_other_rings():
    plain, named = Ring(6, 6), Ring(6, 6, names="y, x")
    assert len({plain, named, Ring(6, 6, names="x, y"), named.renamed()}) == 2
    assert plain.gens[0] != named.gens[0]
    with pytest.raises(BBAlgError, match="renamed"):
        plain("x") + named("x")
    assert repr(named) == "Ring(6, 6, q=2, names=('y', 'x'))"


def test_derived_values_keep_the_letters():
    ring = Ring(6, 6, names="u, v")
    assert list(map(str, ring.ideal("1 + u", "1 + v").groebner_basis())) == ["v + 1", "u + 1"]
    assert str(literal_lift(ring("u + v"), Ring(12, 6, names="s, t"))) == "s + t"


def test_cells_in_other_letters():
    ring = Ring(12, 6, names="y, x")
    expected = BBCode(ring("y^3 + x + x^2"), ring("x^3 + y + y^2"))
    torus = {"l": 12, "m": 6, "names": "y,x"}
    for pair in (
        {"a": "y^3 + x + x^2", "b": "[(:x, 3), (:y, 1), (:y, 2)]"},
        {"a": "[3, 1, 2]", "b": "[3, 1, 2]", "triples": True},
    ):
        assert cells.code_of(torus | pair) == expected
    line = cells.code_of({"l": 7, "names": "s1", "a": "1 + s1", "b": "[0, 3]"})
    assert str(line.b) == "s1^3 + 1"


def sample_code():
    ring = Ring.twisted((0, 7), (2, 3), names="v, theta")
    return BBCode(ring("1 + v + v^-1 theta"), ring("1 + theta + v theta"))


def test_the_samples_with_names_load():
    code = sample_code()
    assert bbalg.load(DATA / "names-2" / "code.json") == code
    assert bbalg.load(DATA / "names-2" / "results.json") == [code, code.ideals.checks]


def test_names_are_saved_under_a_version(tmp_path):
    code, path = sample_code(), tmp_path / "saved.json"
    bbalg.save([code.a], path)
    assert bbalg.load(path) == [code.a]
    assert '"version": 2' in path.read_text()
    bbalg.save(code, path)
    assert bbalg.load(path) == code
    text = path.read_text()
    path.write_text(text.replace('"format": 2', '"format": 3'))
    with pytest.raises(BBAlgError, match="format 3"):
        bbalg.load(path)
    path.write_text(text.replace('"format": 2', '"format": 1'))
    with pytest.warns(BBAlgWarning, match="ignored"), pytest.raises(ParseError):
        bbalg.load(path)
