"""An argument of the wrong kind gets the package's own error."""

import contextlib
import inspect
import itertools
import re
import subprocess
import sys

import numpy as np
import pytest

import bbalg
from bbalg import BBAlgError, CyclicCode, Ring, cyclic, design, spectral, structure
from tests.present.instances import instances
from tests.public import callables


@pytest.mark.parametrize(
    "function",
    [
        design.coprime_dimension,
        design.factor_gcds,
        spectral.burnside_count,
        spectral.reduced_zero_set,
        spectral.splitting_field,
        structure.canonical_duality,
        structure.lifts,
        structure.logical_group_order,
        cyclic.code_lattice,
    ],
)
def test_a_name_in_place_of_a_value(function):
    with pytest.raises(BBAlgError, match="must be of type"):
        function("gross")


@pytest.mark.parametrize("function", [bbalg.load, bbalg.read_code])
def test_a_number_is_no_file(function):
    with pytest.raises(BBAlgError, match="name of a file"):
        function(1)


@pytest.mark.parametrize(("method", "number"), [("scaled", 4), ("scaled", -1), ("shifted", 0.5)])
def test_numbers_out_of_range(method, number):
    with pytest.raises(BBAlgError, match="must be"):
        getattr(Ring(3, 5, q=4).one, method)(number)


def samples():
    """A valid value for each word that can stand in an annotation; the first that fits is used."""
    ring = Ring(7)
    code = bbalg.BBCode(ring("1 + x + x^3"), ring("1 + x^2 + x^3 + x^4"))
    hamming = bbalg.CyclicCode.from_generator(code.a)
    values = [
        *(code, ring, ring.field, hamming, hamming.ideal, code.a, ring.orbits([1]), ring.grid),
        *(code.lift(3), code.ideals, code.distance(), code.colon_bound(), code.logicals()),
        *(code.metachecks(), code.symmetries(), code.symmetries().generators[0], code.regions()),
        *(structure.fourier_gate(code), structure.canonical_duality(code), hamming.lower_bound()),
        *(bbalg.all_tori("1 + x", "1 + y"), bbalg.search(Ring(3)), bbalg.verify(ring, 37)),
        *(code.a.to_polynomial(), ring.grid.orbit(1), cyclic.Run(1, 1, 2)),
        *(spectral.fourier_idempotent(ring, 1), bbalg.atlas(20)),
        *(bbalg.CSSCode(*code.check_matrices()), code.automorphisms().generators[0]),
        bbalg.CSSCode(*code.check_matrices()).logicals(),
    ]
    others = {
        rf"\b{kind.__name__}\b": value
        for value in instances()
        for kind in type(value).__mro__
        if kind.__name__ in bbalg.__all__ + structure.__all__
    }
    known = {
        r"^(collections.abc.)?Callable\[\[(typing.)?Any": bool,
        r"Operator|a pair": code.logicals().z[0],
        r"Pair|tuple\[[\w.]*Element, [\w.]*Element\]": (code.a, code.b),
        r"PathLike|FilePath": "file.json",
        r"Laurent|no longer knows": "1 + x",
        r"^(collections.abc.)?(tuple|Iterable|Sequence)\[|Points|of points": (),
        r"PointLike|a point or": 1,
        r"^Checks$": [[1, 1]],
        r"ArrayLike|\bMatrix|_SupportsArray": [1],
        r"^Array$|^numpy.ndarray": np.array([1]),
        "of a group algebra|AlgebraElementLike": bbalg.GroupAlgebra("r | r^2").one,
        "ElementLike": code.a,
        **{rf"\b{type(value).__name__}\b": value for value in values},
        r"\bLogicalBasis\b": code.logicals(),
        r"\bZeros\b": hamming,
        r"\bCertificate\b": hamming.lower_bound(),
    }
    plain = {r"\bbool\b": False, r"\bstr\b": "text", r"\bbytes\b": bytes(3), "": 1}
    return known | others | known | plain  # the order is that of the first mention


@pytest.fixture(scope="module")
def valid():
    known = samples()
    return lambda words: next(value for key, value in known.items() if re.search(key, str(words)))


class Junk:
    def __repr__(self):
        return "junk"


WRONG = [None, "?", 3.5, -1, b"x", [Junk()], {"a": 1}, np.zeros((2, 2)), Ring(5)("x"), 10**30]
# Arguments that make a call long, or start processes.
QUICK = {"only": 37, "count": 1, "max_n": 6, "timeout": 0.01, "total_timeout": 0.1}


def call(function, parameters, values):
    arguments = [values[p.name] for p in parameters if p.kind <= p.VAR_POSITIONAL]
    result = function(*arguments, **{p.name: values[p.name] for p in parameters[len(arguments) :]})
    return list(itertools.islice(result, 2)) if inspect.isgenerator(result) else result


@pytest.mark.parametrize(
    ("owner", "name"), callables(), ids=lambda part: getattr(part, "__name__", part)
)
def test_every_public_callable_names_a_wrong_argument(valid, monkeypatch, tmp_path, owner, name):
    monkeypatch.chdir(tmp_path)
    function = getattr(owner if inspect.ismodule(owner) else valid(owner.__name__), name)
    parameters = list(inspect.signature(function).parameters.values())
    values = {
        p.name: valid(p.annotation) if p.default is p.empty else p.default for p in parameters
    }
    values |= {key: value for key, value in QUICK.items() if key in values}
    for parameter in parameters:
        if name != "latex" or parameter.name != "value":  # anything can be printed
            with pytest.raises(BBAlgError, match=rf"\b{parameter.name}\b"):
                call(function, parameters, values | {parameter.name: Junk()})
        for wrong in WRONG:
            slow = parameter.name in QUICK and (wrong is None or wrong is WRONG[-1])
            with contextlib.suppress(BBAlgError):  # some are valid; none gives Python's own error
                slow or call(function, parameters, values | {parameter.name: wrong})
    if "matplotlib.pyplot" in sys.modules:
        sys.modules["matplotlib.pyplot"].close("all")


def test_an_unknown_keyword():
    with pytest.raises(BBAlgError, match="chekpoint.*it takes timeout, threads") as error:
        bbalg.catalog["bb-72"].distance(chekpoint="a")
    assert isinstance(error.value, TypeError)


def test_the_message_says_what_is_taken():
    with pytest.raises(BBAlgError, match="executor must be of type Executor or None, not 4"):
        bbalg.catalog["bb-72"].distance(executor=4)


def test_a_class_that_is_not_imported_yet():
    done = subprocess.run(
        [sys.executable, "-c", "import bbalg; bbalg.Cover(1, 2)"], capture_output=True
    )
    assert done.stderr.endswith(b"in Cover(), base must be of type BBCode, not 1\n")


def test_narrow_scalars():
    small = np.uint8
    assert spectral.lift_coset(small(1), small(63), small(5)) == spectral.lift_coset(1, 63, 5)
    assert spectral.project_coset(small(1), small(63), small(5)) == spectral.project_coset(1, 63, 5)
    assert CyclicCode.bch(small(255), small(9), first=small(250)) == CyclicCode.bch(255, 9, 2, 250)
    assert Ring(7).orbits([1]).scaled(3 + 7 * 2**70) == Ring(7).orbits([3])
    assert spectral.fixed_points(Ring(255), small(8)) == 255
    run = cyclic.Run(small(255), small(1), small(2))  # 255 + 1 would wrap around to the zero 0
    assert not cyclic.check_certificate(cyclic.BCH(3, run), Ring(511).orbits([255, 0]))
