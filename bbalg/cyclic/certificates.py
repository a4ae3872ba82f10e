"""Certificates of lower bounds on the distance of a cyclic code. ``recheck`` verifies them.

On a grid with coprime orders, the exponent s of a bound in one variable stands for the point
(s mod l, s mod m), as under the isomorphism x -> z^m, y -> z^l.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated, ClassVar, NamedTuple

from bbalg.algebra.orbits import OrbitSet, Point
from bbalg.runtime.arguments import Takes, checked
from bbalg.runtime.display import Displayed
from bbalg.runtime.records import stored_as

SHOWN_PRODUCTS = 12  # in the one line of evidence of a layered bound


@stored_as("Certificate")
@checked
@dataclass(frozen=True)
class Certificate(Displayed):
    """The claim that every nonzero word has weight at least ``bound``.

    On its own it certifies 1, or infinity for the zero code.
    """

    bound: int | float
    name: ClassVar[str] = "trivial bound"

    def evidence(self) -> str:
        """Return what the certificate rests on, in words."""
        return "a word is not zero" if self.bound == 1 else "there is no nonzero word"

    def __str__(self) -> str:
        return f"{self.name} {self.bound}: {self.evidence()}"


@stored_as("Run")
@checked
class Run(NamedTuple):
    """The exponents start, start + step, and so on.

    Args:
        start: The first exponent.
        step: The difference between two neighbours, coprime to the length of the code.
        length: The number of exponents.
    """

    start: int
    step: int
    length: int

    def __str__(self) -> str:
        text = f"a run of {self.length} from {self.start}"
        return text if self.step == 1 else f"{text} by {self.step}"


@stored_as("BCH")
@checked
@dataclass(frozen=True)
class BCH(Certificate):
    """A ``run`` of zeros gives a ``bound`` of its length + 1 (Theorem 17)."""

    # Missing evidence is for ``check_certificate`` to reject.
    run: Annotated[Run, Takes("of type Run", lambda run: isinstance(run, Run | None))]
    name = "BCH bound"

    def evidence(self) -> str:
        """Name the run."""
        return str(self.run)


@stored_as("HartmannTzeng")
@checked
@dataclass(frozen=True)
class HartmannTzeng(Certificate):
    """A run and ``repeats`` more copies, ``jump`` apart (Theorem 23)."""

    run: Run
    jump: int
    repeats: int
    name = "Hartmann-Tzeng bound"

    def evidence(self) -> str:
        """Name the runs."""
        return f"{self.run}, and {self.repeats} more, {self.jump} apart"


@stored_as("Roos")
@checked
@dataclass(frozen=True)
class Roos(Certificate):
    """Copies of a run at ``jump`` times each offset, with few gaps between (Theorem 24)."""

    run: Run
    jump: int
    offsets: tuple[int, ...]
    name = "Roos bound"

    def evidence(self) -> str:
        """Name the runs."""
        return f"{self.run}, moved by {self.jump} times each of {self.offsets}"


@stored_as("CarlitzUchiyama")
@checked
@dataclass(frozen=True)
class CarlitzUchiyama(Certificate):
    """All nonzeros are conjugates of step * (1, 3, ..., 2t - 1) (Theorem 26)."""

    t: int
    step: int
    name = "Carlitz-Uchiyama bound"

    def evidence(self) -> str:
        """Name the BCH code."""
        return f"inside the dual of a narrow-sense BCH code with t = {self.t}, step {self.step}"


@stored_as("Strips")
@checked
@dataclass(frozen=True)
class Strips(Certificate):
    """For each axis a run of full strips of zeros, perhaps empty (Theorem 58)."""

    runs: tuple[Run, ...]
    name = "2D BCH bound"

    def evidence(self) -> str:
        """Name the strips."""
        used = [f"on axis {i + 1} {run}" for i, run in enumerate(self.runs) if run.length]
        return "full strips, " + " and ".join(used) if used else "no full strip"


@stored_as("StripLayer")
class Layer(NamedTuple):
    """If the ``strip`` is not zero, the weight is at least inner * outer.

    ``inner`` rests on the strips along ``axis`` that are wholly zero, ``outer`` on the zeros
    within this strip. Later layers may take the strip and its conjugates as zero.
    """

    axis: int
    strip: int
    inner: Certificate
    outer: Certificate


def _least_of(products: list[str]) -> str:
    if len(products) > SHOWN_PRODUCTS:
        products[SHOWN_PRODUCTS:] = ["..."]
    return f"the least of {', '.join(products)}"


@stored_as("Camion")
@dataclass(frozen=True)
class Camion(Certificate):
    """The apparent distance: the least product over layers that leave nothing."""

    layers: tuple[Layer, ...]
    name = "Camion's apparent distance"

    def evidence(self) -> str:
        """List the products."""
        return _least_of([f"{layer.inner.bound}*{layer.outer.bound}" for layer in self.layers])


@stored_as("Jensen")
@dataclass(frozen=True)
class Jensen(Camion):
    """The concatenation bound: layers along one axis, which are the constituents."""

    name = "Jensen's bound"


@stored_as("Independent")
class Independent(NamedTuple):
    """An independent set: point j + shift i is a zero for j < i, and no zero for j = i."""

    points: tuple[Point, ...]
    shifts: tuple[Point, ...]


@stored_as("Split")
class Split(NamedTuple):
    """Two cases: the word vanishes at the point or not. None stands for the zero word."""

    point: Point
    if_zero: Split | Independent | None
    if_nonzero: Split | Independent | None


@stored_as("Shift")
@dataclass(frozen=True)
class Shift(Certificate):
    """An independent set for every zero set that a word can have (Theorems 25 and 61)."""

    cases: Split | Independent | None
    name = "shift bound"

    @property
    def independent_sets(self) -> list[Independent]:
        """The independent sets of all cases."""
        found = []
        stack = [self.cases]
        while stack:
            case = stack.pop()
            if isinstance(case, Split):
                stack += [case.if_zero, case.if_nonzero]
            elif case is not None:
                found.append(case)
        return found

    def evidence(self) -> str:
        """Count the cases."""
        return f"an independent set in each of {len(self.independent_sets)} cases"


@stored_as("RootLayer")
@dataclass(frozen=True)
class RootLayer:
    """A layer C_i of a code with repeated roots, with a certificate for its distance.

    Args:
        exponents: The index i, with an exponent for each axis.
        factor: w_i, the product of t + 1 over the base-p digits t of the exponents.
        zeros: The defining set of C_i, which is a code of the reduced ring.
        certificate: A bound on d(C_i) from these zeros.
    """

    exponents: tuple[int, ...]
    factor: int
    zeros: OrbitSet
    certificate: Certificate

    @property
    def bound(self) -> int | float:
        """The least weight that a word can have if it begins in this layer."""
        return self.factor * self.certificate.bound


@stored_as("RepeatedRoots")
@dataclass(frozen=True)
class RepeatedRoots(Certificate):
    """The bound with multiplicities, d >= min w_i d(C_i) (docs/repeated-roots.md).

    Args:
        bound: The least of the products.
        axes: The order in which the axes decide which of two indices i comes first.
        layers: Some layers. Each other one is zero, or lies within one of these of no larger w_i.
    """

    axes: tuple[int, ...]
    layers: tuple[RootLayer, ...]
    name = "repeated-root bound"

    def evidence(self) -> str:
        """List the products."""
        return _least_of([f"{layer.factor}*{layer.certificate.bound}" for layer in self.layers])
