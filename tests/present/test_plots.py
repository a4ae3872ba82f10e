import numpy as np
import pytest
from matplotlib import pyplot

import bbalg
from bbalg import CyclicCode, Ring, cyclic, design, plot
from tests.support import GROSS, make, named


@pytest.fixture(autouse=True)
def _drawn_and_closed():
    yield
    for number in pyplot.get_fignums():
        pyplot.figure(number).canvas.draw()
    pyplot.close("all")


def test_orbits_and_regions():
    assert len({text.get_text() for text in plot.orbits(Ring(5, 7, q=4)).texts}) == 9
    code = design.from_product_codes(
        *(CyclicCode.bch(n, d, first=0) for n in (7, 15) for d in (4, 2))
    )
    zeros = code.regions().defining_sets()["ann_a"]
    for find in (cyclic.strip_bound, cyclic.bch_bound, cyclic.roos_bound):
        marked = plot.regions(code, find(zeros)).collections[-1].get_offsets()
        assert len(marked)
        assert all(tuple(map(int, point)) in zeros for point in marked)


def test_staircase_and_lattice():
    leads = plot.staircase(named("bb-144").ideals.checks).collections[-1].get_offsets()
    assert leads.tolist() == [[0, 4], [1, 2], [2, 0]]
    assert len(plot.lattice(Ring(7)).lines) == 12


@pytest.mark.parametrize("name", ["gross", "twisted-120", "three-128", "qutrit-48"])
def test_checks_and_logicals(name):
    code = bbalg.catalog[name]
    word = code.logicals().z[0]
    for ax, weight in [
        (plot.check(code), code.a.weight + code.b.weight),
        (plot.operator(code, word), np.count_nonzero(word)),
    ]:
        assert sum(len(points.get_offsets()) for points in ax.collections[-2:]) == weight


def test_dimensions():
    table = plot.dimensions(*GROSS, range(3, 7), range(3, 13)).images[0].get_array()
    assert table[9, 3] == make((6, 12), *GROSS).k


def test_the_atlas():
    part = bbalg.atlas(200, 8)
    ax = part.plot()
    points = sorted(
        tuple(point) for band in ax.collections for point in band.get_offsets().tolist()
    )
    assert points == sorted((row.n, row.k * row.d_lower**2 / row.n) for row in part)
    assert ax.texts[-1].get_text() == "[[144,12,12]]"
    assert not plot.atlas(bbalg.atlas(4)).collections


@pytest.mark.parametrize("kind", ["X", "Z"])
def test_a_local_check_is_drawn_compactly_with_its_edges(kind):
    row = bbalg.atlas[180, 8]
    for ax in (plot.check(row, kind), plot.check(row.twisted_code, kind)):
        places = np.vstack([points.get_offsets() for points in ax.collections[-2:]])
        assert np.abs(places).max() == 3.5
        assert np.count_nonzero(np.hypot(*places.T) == 0.5) == 4  # the star of the toric code
        assert len(ax.patches) == 6
        assert sum(ax.get_xlim()) == sum(ax.get_ylim()) == 0


def test_a_check_is_unwrapped_on_a_plain_torus():
    ax = plot.check(make((30, 30), "1 + x", "1 + y"))
    assert {"$x^{-1}$", "$y^{-1}$"} <= {text.get_text() for text in ax.texts}
    assert ax.get_xlim()[1] < 3


def test_an_orbit_of_logicals_and_a_witness_are_drawn():
    code = named("bb-72")
    light = bbalg.CSSCode(code.hx, code.hz).light_logicals()
    for value in (light.orbits[0], code.distance()):
        assert plot.operator(code, value).get_title() == "An operator of weight 6"
    with pytest.raises(bbalg.BBAlgError, match="no witness"):
        plot.operator(code, bbalg.Distance(2, 6))
