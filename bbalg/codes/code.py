"""The BB code: a thin front for the modules beside this one."""

from __future__ import annotations

from concurrent.futures import Executor
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from bbalg import spectral
from bbalg.algebra.element import Element, ElementLike
from bbalg.algebra.maps import literal_lift
from bbalg.algebra.orbits import Orbit
from bbalg.algebra.ring import Ring
from bbalg.codes import homology
from bbalg.codes.bounds.certified import CertifiedBound, certified_bound
from bbalg.codes.bounds.colon import ColonBound, OneBlockBounds, colon_bound, one_block_bounds
from bbalg.codes.bounds.distance import distance
from bbalg.codes.covers import Cover
from bbalg.codes.ideals import CodeIdeals
from bbalg.codes.logicals import Logicals, logicals
from bbalg.codes.matrices import check_matrices, compact_checks
from bbalg.codes.metachecks import Metachecks
from bbalg.codes.modules import CheckModule, slope
from bbalg.codes.multiplicities import Multiplicities, multiplicities
from bbalg.codes.operators import Operator, Pair
from bbalg.codes.presentations import Presentation, presentations
from bbalg.codes.symmetries import Symmetries, symmetries
from bbalg.css.automorphisms import Automorphisms, automorphisms
from bbalg.groups import graphs
from bbalg.minweight.distance import Distance
from bbalg.minweight.problem import ALL_RULES, Rules
from bbalg.minweight.settings import Settings, start_clock
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import Budget, Seconds
from bbalg.runtime.display import Displayed
from bbalg.runtime.errors import BBAlgError, integer
from bbalg.runtime.files import FilePath
from bbalg.runtime.progress import Progress
from bbalg.runtime.records import stored_as


@stored_as("BBCode")
@checked
@dataclass(frozen=True, repr=False)
class BBCode(Displayed):
    """The CSS code with H_X = [A B] and H_Z = [B^T -A^T].

    >>> R = Ring(12, 6)
    >>> code = BBCode(R("x^3 + y + y^2"), R("y^3 + x + x^2"))
    >>> code.n, code.k, code.is_pure
    (144, 12, False)
    """

    a: Element
    b: Element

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

    @property
    def ring(self) -> Ring:
        """The ring of a and b."""
        return self.a.ring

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

    def check_matrices(self, convention: str = "paper", sparse: bool = False) -> tuple[Any, Any]:
        """Return (H_X, H_Z) as integer arrays, in the "paper" or the "ibm" convention."""
        return check_matrices(self.a, self.b, convention, sparse)

    def regions(self) -> spectral.Regions:
        """Return the zero-set regions, in a semisimple ring."""
        return spectral.regions(self.a, self.b)

    def distance(
        self,
        timeout: Seconds = None,
        threads: int | None = None,
        *,
        executor: Executor | None = None,
        checkpoint: FilePath | None = None,
        progress: Progress = None,
        seed: int = 0,
        method: str = "auto",
        rules: Rules = ALL_RULES,
        information_sets: bool = True,
        at_least: int = 0,
    ) -> Distance:
        """Return d, or the bounds that are proved at a time-out or Ctrl-C.

        ``checkpoint`` is a file to save to and resume from. With an ``executor``, ``threads`` is
        the number of its workers. ``method`` is "auto", "cluster" or "enumeration", and
        ``information_sets`` allows the random search for upper bounds. ``at_least`` ends the
        search once d is known to be below it.

        >>> R = Ring(6, 6)
        >>> BBCode(R("x^3 + y + y^2"), R("y^3 + x + x^2")).distance()
        Distance(6, exact)
        """
        chosen = Settings(
            threads, executor, checkpoint, seed, method, rules, information_sets, at_least
        )
        return distance(self.ideals, start_clock(self.ring, timeout, 2, progress), chosen)

    def colon_bound(self, timeout: Seconds = None, threads: int | None = None) -> ColonBound:
        """Return E_a, E_b, N and N*; ``.lower`` is the certified bound on d.

        >>> R = Ring(3, 15)
        >>> bound = BBCode(R("1 + y + y^5"), R("x^2 + x + y^3")).colon_bound()
        >>> bound.E_a, bound.N, bound.lower
        (Distance(10, exact), Distance(4, exact), 4)
        """
        return colon_bound(self.ideals, start_clock(self.ring, timeout), Settings(threads))

    def certified_bound(self, timeout: Seconds = 4) -> CertifiedBound:
        """Return the conservative bound from algebraic certificates, with no search."""
        return certified_bound(self.a, self.b, Budget(timeout))

    def one_block_bounds(self, timeout: Seconds = None, restricted: bool = False) -> OneBlockBounds:
        """Return the upper bounds of Lin and Pryadko; ``restricted`` adds d(H'_L) and d(H'_R)."""
        budget = start_clock(self.ring, timeout)
        return one_block_bounds(self.ideals, budget, Settings(), restricted)

    @cached_property
    def _logicals(self) -> Logicals:
        return logicals(self.a, self.b)

    def logicals(self) -> Logicals:
        """Return a symplectic basis of logical X and Z operators."""
        return self._logicals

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

    def on_common_zeros(self, operator: Operator) -> Pair:
        """Return the representative of a Z operator's class that lives on the common zeros."""
        return homology.on_common_zeros(self.ideals, operator)

    def presentations(self) -> tuple[Presentation, ...]:
        """Return the four equivalent presentations of Proposition 63."""
        return presentations(self.a, self.b)

    def metachecks(self) -> Metachecks:
        """Return a minimal set of metachecks."""
        syndromes = self.ideals.checks
        return Metachecks(syndromes, syndromes.annihilator().minimal_generators())

    def check_modules(self) -> tuple[CheckModule, CheckModule]:
        """Return the row spaces of H_X and H_Z, as R (iota a, iota b) and R (b, -a)."""
        return CheckModule(self.a.involution(), self.b.involution()), CheckModule(self.b, -self.a)

    def slope(self) -> Element:
        """Return the slopes of the X-check module as one element, 0 off the coupled region."""
        return slope(self.a, self.b)

    def symmetries(self, full: bool = False) -> Symmetries:
        """Return the block-monomial group; ``full`` takes all automorphisms of the monomials."""
        return symmetries(self.a, self.b, full)

    def automorphisms(self, local_clifford: bool = False, timeout: Seconds = None) -> Automorphisms:
        """Return the group of all qudit permutations that keep both check row spaces.

        ``local_clifford`` allows single-qubit Cliffords as well. At a time-out or Ctrl-C the
        result is a subgroup, and not ``complete``. This needs the extra ``graphs``.

        >>> R = Ring(6, 6)
        >>> group = BBCode(R("x^3 + y + y^2"), R("y^3 + x + x^2")).automorphisms()
        >>> group.order, group.logical_order, group.complete
        (432, 432, True)
        """
        graphs.require()  # its import is not on the clock
        budget, ring = Budget(timeout), self.ring
        with budget.enforced("the check matrices were built"):
            checks = compact_checks(self.a, self.b)
        shifts = (ring.group.add(ring.group.all, g.support[0]) for g in ring.gens if g != ring.one)
        known = (np.concatenate([shift, shift + ring.dim]) for shift in shifts)
        return automorphisms(ring.field, *checks, local_clifford, budget, known)

    def cover(self, a_lifted: ElementLike, b_lifted: ElementLike) -> Cover:
        """Return the cover by two elements of a larger ring that project to a and b."""
        return Cover(self, BBCode(a_lifted, b_lifted))

    def lift(self, *factors: int) -> Cover:
        """Return the cover by the same polynomials, with the periods multiplied by (u, t)."""
        ring = self.ring
        if len(factors) != len(ring.names):
            raise BBAlgError(f"a cover of {ring} takes {len(ring.names)} factors")
        pairs = zip([integer(u, "a cover's factor", 1) for u in factors], ring.lattice, strict=True)
        rows = [[u * i for i in row] for u, row in pairs]
        larger = Ring.from_lattice(rows, ring.q)
        return self.cover(literal_lift(self.a, larger), literal_lift(self.b, larger))
