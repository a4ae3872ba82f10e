"""The BB code: a thin front for the modules beside this one."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal

from bbalg import spectral
from bbalg.algebra.element import Element, ElementLike
from bbalg.algebra.field import Array, Field
from bbalg.algebra.maps import literal_lift
from bbalg.algebra.orbits import Orbit
from bbalg.algebra.ring import Ring
from bbalg.codes import homology
from bbalg.codes.bounds.certified import CertifiedBound, certified_bound
from bbalg.codes.bounds.colon import ColonBound, OneBlockBounds, colon_bound, one_block_bounds
from bbalg.codes.bounds.distance import code_problem, known_bounds, random_block_maps
from bbalg.codes.covers import Cover
from bbalg.codes.ideals import CodeIdeals
from bbalg.codes.logical_module import LogicalModule
from bbalg.codes.logicals import Logicals, logicals
from bbalg.codes.matrices import BlockMatrix, bicycle_checks, block_duality, variable_shifts
from bbalg.codes.metachecks import Metachecks
from bbalg.codes.modules import CheckModule, slope
from bbalg.codes.multiplicities import Multiplicities, multiplicities
from bbalg.codes.operators import Operator, Pair, inverted_blocks
from bbalg.codes.presentations import Presentation, presentations
from bbalg.codes.symmetries import Symmetries, symmetries
from bbalg.css.code import CSSCode
from bbalg.css.matrices import require_convention
from bbalg.css.sides import search
from bbalg.css.symmetry import Duality
from bbalg.minweight.distance import Distance
from bbalg.minweight.problem import Problem
from bbalg.minweight.settings import Settings, start_clock
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import Budget, Seconds
from bbalg.runtime.errors import BBAlgError, integer
from bbalg.runtime.records import stored_as


@stored_as("BBCode")
@checked
@dataclass(frozen=True, repr=False)
class BBCode(CSSCode):
    """The CSS code with H_X = [A B] and H_Z = [B^T -A^T].

    A and B are the matrices of multiplication by ``a`` and ``b``, two elements of one ring. The
    code has all that a ``CSSCode`` has, and builds its matrices only when they are needed.

    >>> R = Ring(12, 6)
    >>> code = BBCode(R("x^3 + y + y^2"), R("y^3 + x + x^2"))
    >>> code.n, code.k, code.is_pure
    (144, 12, False)
    """

    a: Element
    b: Element

    _uses_tanner_graph = False

    def __init__(self, a: ElementLike, b: ElementLike) -> None:
        ring = next((f.ring for f in (a, b) if isinstance(f, Element)), None)
        if ring is None:
            raise BBAlgError(
                "a code is made from elements of a ring: BBCode(R('1 + x'), R('1 + y'))"
            )
        self.__dict__.update(a=ring(a), b=ring(b))

    def __reduce__(self) -> tuple[Any, ...]:
        return BBCode, (self.a, self.b)

    def __repr__(self) -> str:
        return f"BBCode({self.a!r}, {self.b!r}) over {self.ring}"

    def __str__(self) -> str:
        return repr(self)

    def build_checks(self) -> tuple[BlockMatrix, BlockMatrix]:
        """Return H_X and H_Z in the paper's convention."""
        return bicycle_checks(self.a, self.b)

    def known_symmetries(self) -> Iterator[Array]:
        """Yield the shift of both blocks by each variable."""
        return variable_shifts(self.ring, blocks=2)

    def duality(self) -> Duality:
        """Return the map (u, v) -> (iota(v), -iota(u)), which gives d_X = d_Z (Theorem 112)."""
        return block_duality(self.ring, targets=(1, 0), signs=(-1, 1))

    def in_convention(self, convention: str) -> BBCode:
        """Return the code whose ``hx`` and ``hz`` are this one's matrices in a ``convention``."""
        require_convention(convention)
        if convention == "ibm":
            return BBCode(self.a.involution(), self.b.involution())
        return self

    def known_bounds(self, side: str, budget: Budget, will_search: bool) -> Distance:
        """Return the colon bound from certificates, where it is worth its time.

        Args:
            side, budget, will_search: As for ``CSSCode.known_bounds``.
        """
        return known_bounds(self.ideals, budget, will_search)

    def search_problems(self, budget: Budget, settings: Settings) -> dict[str, Problem]:
        """Return the Z side with all shifts, whatever the ``budget`` and the ``settings``."""
        return {"Z": code_problem(self.a, self.b)}

    def random_symmetries(self, problem: Problem, seed: int, budget: Budget) -> Iterator[Array]:
        """Yield members of the block-monomial group.

        Args:
            problem, seed, budget: As for ``CSSCode.random_symmetries``.
        """
        return random_block_maps(self.a, self.b, seed, budget)

    @property
    def ring(self) -> Ring:
        """The ring of a and b."""
        return self.a.ring

    @property
    def q(self) -> int:
        """The size of the field."""
        return self.ring.q

    @property
    def field(self) -> Field:
        """The field of the ring."""
        return self.ring.field

    @property
    def n(self) -> int:
        """The number of physical qudits, 2lm."""
        return 2 * self.ring.dim

    @property
    def k(self) -> int:
        """The number of logical qudits, 2 dim R / <a, b>."""
        return 2 * self.ideals.checks.codim

    @cached_property
    def ideals(self) -> CodeIdeals:
        """<a, b> and the annihilator and colon ideals of Theorem 91, in every ring."""
        return CodeIdeals(self.a, self.b)

    @property
    def is_pure(self) -> bool:
        """Whether one-block operators span all logical classes."""
        return self.ideals.is_pure

    def regions(self) -> spectral.Regions:
        """Return the zero-set regions, in a semisimple ring."""
        return spectral.regions(self.a, self.b)

    def colon_bound(self, timeout: Seconds = None, threads: int | None = None) -> ColonBound:
        """Return E_a, E_b, N and N*; ``.lower`` is the certified bound on d.

        Args:
            timeout: Seconds after which the terms are returned as bounds.
            threads: The number of threads, by default one for each core.

        >>> R = Ring(3, 15)
        >>> bound = BBCode(R("1 + y + y^5"), R("x^2 + x + y^3")).colon_bound()
        >>> bound.E_a, bound.N, bound.lower
        (Distance(10, exact), Distance(4, exact), 4)
        """
        return colon_bound(self.ideals, start_clock(self.ring, timeout), Settings(threads))

    def certified_bound(self, timeout: Seconds = 4) -> CertifiedBound:
        """Return the conservative bound from the certificates found in ``timeout`` seconds.

        The certificates are algebraic; there is no search for light words.
        """
        return certified_bound(self.a, self.b, Budget(timeout))

    def one_block_bounds(self, timeout: Seconds = None, restricted: bool = False) -> OneBlockBounds:
        """Return the upper bounds of Lin and Pryadko.

        Args:
            timeout: Seconds after which the terms are returned as bounds.
            restricted: Also find d(H'_L) and d(H'_R), which are as hard as d itself.
        """
        budget = start_clock(self.ring, timeout)
        return one_block_bounds(self.ideals, budget, Settings(), restricted)

    @cached_property
    def _logicals(self) -> Logicals:
        return logicals(self.a, self.b)

    def _basis_of(self, x: Array, z: Array) -> Logicals:
        return Logicals._of_rows(self.a, self.b, x, z)

    def _relabelling(self, convention: str) -> Array:
        return inverted_blocks(self.ring, 2)

    if TYPE_CHECKING:

        def logicals(self, *arguments: Any, **options: Any) -> Logicals:
            """Return a basis that also holds its operators as pairs of polynomials."""

    def logical_module(
        self, side: Literal["X", "Z"] = "Z", convention: str = "paper"
    ) -> LogicalModule:
        """Return the logical Z operators as a module: the kernel of H_X modulo the Z stabilizers.

        The ``side`` "X" gives the kernel of H_Z modulo the X stabilizers. The operators fit the
        matrices of the ``convention``.

        >>> R = Ring(12, 6)
        >>> BBCode(R("x^3 + y + y^2"), R("y^3 + x + x^2")).logical_module().radical_layers()
        (8, 4)
        """
        written = self.in_convention(convention)
        hx, hz = (self.ring.matrix(checks.blocks) for checks in written.build_checks())
        return LogicalModule(hx, hz) if side == "Z" else LogicalModule(hz, hx)

    def pure_classes(self) -> homology.PureClasses:
        """Return the horizontally and vertically pure classes."""
        return homology.PureClasses(self.ideals)

    @property
    def is_principal(self) -> bool:
        """Whether the code is pure, and ann<a> and ann<b> are principal."""
        return self.pure_classes().is_principal

    def homology_by_orbit(self) -> dict[Orbit, int]:
        """Return dim H_1(O) for each common zero O."""
        return homology.homology_by_orbit(self.ideals)

    def multiplicities(self) -> Multiplicities:
        """Return the zeros of a and b with their local lengths, in every ring."""
        return multiplicities(self.a, self.b)

    def on_common_zeros(self, operator: Operator, convention: str = "paper") -> Pair:
        """Return the member of a Z ``operator``'s class that lives on the common zeros.

        Both operators fit the matrices of the ``convention``.
        """
        return homology.on_common_zeros(self.in_convention(convention).ideals, operator)

    def presentations(self) -> tuple[Presentation, ...]:
        """Return the four equivalent presentations of Proposition 63."""
        return presentations(self.a, self.b)

    def metachecks(self) -> Metachecks:
        """Return a minimal set of metachecks."""
        syndromes = self.ideals.checks
        return Metachecks(syndromes, syndromes.annihilator().minimal_generators())

    def check_modules(self) -> tuple[CheckModule, CheckModule]:
        """Return the row spaces of H_X and H_Z, as R (iota a, iota b) and R (b, -a)."""
        x_module = CheckModule(self.a.involution(), self.b.involution())
        z_module = CheckModule(self.b, -self.a)
        return x_module, z_module

    def slope(self) -> Element:
        """Return the slopes of the X-check module as one element, 0 off the coupled region."""
        return slope(self.a, self.b)

    def symmetries(self, full: bool = False) -> Symmetries:
        """Return the block-monomial group; ``full`` takes all automorphisms of the monomials."""
        return symmetries(self.a, self.b, full)

    def cover(self, a_lifted: ElementLike, b_lifted: ElementLike) -> Cover:
        """Return the cover by two elements of a larger ring.

        Args:
            a_lifted, b_lifted: The elements, which must project to a and to b.
        """
        return Cover(self, BBCode(a_lifted, b_lifted))

    def lift(self, *factors: int) -> Cover:
        """Return the cover by the same polynomials, with each period times one of ``factors``."""
        ring = self.ring
        if len(factors) != len(ring.names):
            raise BBAlgError(f"a cover of {ring} takes {len(ring.names)} factors")
        factors = tuple(integer(factor, "a cover's factor", 1) for factor in factors)
        rows = [
            [factor * entry for entry in period]
            for factor, period in zip(factors, ring.lattice, strict=True)
        ]
        larger = Ring.from_lattice(rows, ring.q, ring.names)
        return self.cover(literal_lift(self.a, larger), literal_lift(self.b, larger))


def distance_of_ideals(
    ideals: CodeIdeals, budget: Budget, settings: Settings, enough: float = math.inf
) -> Distance:
    """Return ``search`` for the code of these ideals, as ``bbalg.codes.distance.distance``."""
    return search(BBCode(ideals.a, ideals.b), budget, settings, enough=enough).least
