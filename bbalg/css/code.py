"""The CSS code: a thin front for the modules beside this one, and the base of every family."""

from __future__ import annotations

import inspect
from collections.abc import Iterable
from concurrent.futures import Executor
from dataclasses import MISSING, FrozenInstanceError
from functools import cached_property
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.css import sides
from bbalg.css.automorphisms import Automorphisms, automorphisms
from bbalg.css.logicals import CSSLogicals, LogicalBasis, symplectic_basis
from bbalg.css.matrices import (
    CheckMatrix,
    DenseMatrix,
    MatrixLike,
    dense_pair,
    read_checks,
    require_convention,
)
from bbalg.css.sides import CSSDistance
from bbalg.css.symmetry import Duality, load_igraph, verify_duality
from bbalg.groups import graphs
from bbalg.minweight.distance import Distance
from bbalg.minweight.problem import ALL_RULES, Problem, Rules
from bbalg.minweight.settings import Settings, search_budget, searchable
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import Budget, Seconds
from bbalg.runtime.display import Report
from bbalg.runtime.errors import BBAlgError, brief
from bbalg.runtime.files import FilePath
from bbalg.runtime.progress import Progress
from bbalg.runtime.records import stored_as


@stored_as("CSSCode")
@checked
class CSSCode(Report):
    """The code with the X checks ``hx`` and the Z checks ``hz``, which must commute.

    Every family of codes is a subclass. It defines ``build_checks``, and ``known_symmetries`` and
    ``duality`` if it has any. Two codes are equal if they are of one family and have the same
    definition, so a ``BBCode`` does not equal the ``CSSCode`` of its matrices.

    Args:
        hx, hz: Matrices with a row for each check and a column for each qudit: lists of rows, or
            arrays of numpy, scipy.sparse or galois. ``[]`` stands for no checks of that kind.
        q: The size of the field of the entries.

    >>> hamming = [[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]]
    >>> steane = CSSCode(hamming, hamming)
    >>> steane.n, steane.k, steane.distance()
    (7, 1, Distance(3, exact))
    """

    __match_args__: ClassVar[tuple[str, ...]] = ("hx", "hz", "q")
    # These are saved, unless the family is a dataclass with a stored name.
    _fields = ("hx", "hz", "q")
    _q = 2
    _uses_tanner_graph = True  # whether ``search_problems`` needs igraph

    def __init__(self, hx: MatrixLike, hz: MatrixLike, q: int = 2) -> None:
        vars(self).update(_q=q, _given=read_checks(Field(q), hx, hz))

    def __init_subclass__(cls, **options: Any) -> None:
        """Let a family have a field n, k or q, which would take our property for its default."""
        super().__init_subclass__(**options)
        for name in ("n", "k", "q"):
            if name in inspect.get_annotations(cls) and name not in vars(cls):
                setattr(cls, name, MISSING)

    # What a family supplies.

    def build_checks(self) -> tuple[Any, Any]:
        """Return H_X and H_Z. It is called once, when they are first needed.

        They are checked as the arguments of ``CSSCode`` are. A pair of ``CheckMatrix`` objects,
        which can be built lazily, is taken as it is.
        """
        if "_given" not in vars(self):
            raise NotImplementedError(f"{type(self).__name__} must define build_checks")
        return vars(self)["_given"]

    def known_symmetries(self) -> Iterable[ArrayLike]:
        """Return generators of a group of qudit permutations that keep both check row spaces.

        A permutation p sends qudit i to ``p[i]``. The searches check them, and then use them.
        """
        return ()

    def duality(self) -> Duality | None:
        """Return a map from the Z operators onto the X operators, if one is known.

        It proves d_X = d_Z, and so halves the distance search. It is checked before it is relied
        on, unless the code is too long to be searched.
        """
        return None

    # What a family may know better. It may also define n, k, and q if that is not 2.

    def in_convention(self, convention: str) -> CSSCode:
        """Return the code whose ``hx`` and ``hz`` are this one's matrices in a ``convention``.

        The conventions "paper" and "ibm" differ only for codes that are made from polynomials.
        """
        require_convention(convention)
        return self

    def known_bounds(self, side: str, budget: Budget, will_search: bool) -> Distance:
        """Return the bounds on one side's distance that need no search.

        Args:
            side: "X" or "Z". With a duality it is always "Z".
            budget: The time of the whole search, of which this should take a small part.
            will_search: False if these bounds are the answer, for lack of room or time to search.
        """
        return sides.UNKNOWN

    def search_problems(self, budget: Budget, settings: Settings) -> dict[str, Problem]:
        """Return the matrices and the listed group to search, for "Z" and for "X".

        ``budget`` and ``settings`` are those of the search. With a duality, "Z" is enough.
        """
        return sides.side_problems(self, budget, settings)

    def random_symmetries(self, problem: Problem, seed: int, budget: Budget) -> Iterable[Array]:
        """Return symmetries, among whose fixed words a long search looks for light ones.

        Args:
            problem: What is being searched.
            seed: The seed of the random choice.
            budget: The time of the search.
        """
        return sides.shuffled_group(problem, seed)

    # What every code has.

    @property
    def q(self) -> int:
        """The size of the field."""
        return self._q

    @property
    def field(self) -> Field:
        """The field of the entries."""
        return Field(self.q)

    @property
    def n(self) -> int:
        """The number of physical qudits."""
        return self.checks[0].shape[1]

    @property
    def k(self) -> int:
        """The number of logical qudits."""
        return self.n - self._stabilizer_rank

    @cached_property
    def _stabilizer_rank(self) -> int:
        return linalg.rank(self.field, self.hx) + linalg.rank(self.field, self.hz)

    @cached_property
    def checks(self) -> tuple[CheckMatrix, CheckMatrix]:
        """H_X and H_Z as objects that give their shape, their rows or a dense form on demand."""
        hx, hz = self.build_checks()
        if isinstance(hx, CheckMatrix) and isinstance(hz, CheckMatrix):
            return hx, hz
        return read_checks(self.field, hx, hz)

    @cached_property
    def hx(self) -> Array:
        """H_X as a read-only array, with a byte an entry for q up to 256."""
        return self.checks[0].read_only()

    @cached_property
    def hz(self) -> Array:
        """H_Z as a read-only array, with a byte an entry for q up to 256."""
        return self.checks[1].read_only()

    def _verified_duality(self) -> Duality | None:
        """Return the family's duality, once it is seen to be one."""
        duality = self.duality()
        if duality is not None:
            verify_duality(self.field, self.hx, self.hz, duality)
        return duality

    def check_matrices(self, convention: str = "paper", sparse: bool = False) -> tuple[Any, Any]:
        """Return H_X and H_Z as new integer arrays.

        Args:
            convention: "paper" or "ibm". They differ only for codes made from polynomials.
            sparse: Return each as a ``csr_array`` of scipy, which takes far less memory. Dense
                arrays have 64 bits an entry. If those would take more than 1.6 GB, a code that was
                given by its matrices returns 32 bits, and a BB code refuses.
        """
        hx, hz = self.in_convention(convention).checks
        if sparse:
            return hx.sparse(), hz.sparse()
        return dense_pair(hx, hz)

    def logicals(self) -> LogicalBasis:
        """Return a symplectic basis of the logical operators, which unpacks as ``x, z``."""
        x, z = self._logical_rows
        return CSSLogicals._of_code(self.checks, x.copy(), z.copy())

    @cached_property
    def _logical_rows(self) -> tuple[Array, Array]:
        return symplectic_basis(self.field, self.hx, self.hz)

    def distance(
        self,
        timeout: Seconds = None,
        threads: int | None = None,
        *,
        side: str | None = None,
        executor: Executor | None = None,
        checkpoint: FilePath | None = None,
        progress: Progress = None,
        seed: int = 0,
        method: str = "auto",
        rules: Rules = ALL_RULES,
        information_sets: bool = True,
        at_least: int = 0,
    ) -> Distance:
        """Return d, the least weight of a logical operator, or the bounds that are proved in time.

        Args:
            timeout: Seconds after which the bounds so far are returned, as they are at Ctrl-C.
            threads: The number of threads, by default one for each core. With an ``executor``, it
                is the number of its workers.
            side: "X" or "Z" asks for d_X or d_Z, the least weight of a logical of that kind.
            executor: A pool of processes or a cluster, which then does the work.
            checkpoint: A file to save the search to, and to resume it from. Unless the code has a
                duality, as a BB code does, each side has a file whose name ends in ".X" or ".Z".
            progress: Whether to show a line of progress, by default only on a terminal; or a
                function that is given each line.
            seed: The seed of the random search for light operators.
            method: The exhaustive search to use: "cluster", "enumeration", or "auto" for
                whichever is quicker.
            rules: The pruning rules of the cluster search. They change its time, not its answer.
            information_sets: Whether to run the random search, which lowers the upper bound.
            at_least: End the search as soon as d is known to be below this.

        >>> R = Ring(6, 6)
        >>> BBCode(R("x^3 + y + y^2"), R("y^3 + x + x^2")).distance()
        Distance(6, exact)
        """
        if side not in (None, "X", "Z"):
            raise BBAlgError(f"the side is 'X' or 'Z', not {brief(side)}")
        settings = Settings(
            threads, executor, checkpoint, seed, method, rules, information_sets, at_least
        )
        found = sides.search(self, self.search_budget(timeout, progress), settings, side or "ZX")
        if side is None:
            return found.least
        return found.x if side == "X" else found.z

    def distances(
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
    ) -> CSSDistance:
        """Return d_X and d_Z apart. The time goes first to what decides d.

        Args:
            timeout, threads, executor, checkpoint, progress: As for ``distance``.
            seed, method, rules, information_sets: As for ``distance``.
            at_least: End the search of a side as soon as its distance is known to be below this.

        >>> both = CSSCode([[1, 1, 0], [0, 1, 1]], []).distances()
        >>> both.x.value, both.z.value
        (1, 3)
        """
        settings = Settings(
            threads, executor, checkpoint, seed, method, rules, information_sets, at_least
        )
        return sides.search(self, self.search_budget(timeout, progress), settings, apart=True)

    def search_budget(self, timeout: Seconds, progress: Progress = None) -> Budget:
        """Load what a distance search needs, and then start its ``timeout`` and ``progress``."""
        if self._uses_tanner_graph and searchable(self.field, self.n):
            load_igraph()
        return search_budget(self.field, self.n, timeout, progress)

    def automorphisms(self, local_clifford: bool = False, timeout: Seconds = None) -> Automorphisms:
        """Return the group of all qudit permutations that keep both check row spaces.

        This needs the extra ``graphs``.

        Args:
            local_clifford: Allow single-qubit Cliffords as well.
            timeout: Seconds after which a subgroup is returned, as it is at Ctrl-C. The result is
                then not ``complete``.

        >>> R = Ring(6, 6)
        >>> group = BBCode(R("x^3 + y + y^2"), R("y^3 + x + x^2")).automorphisms()
        >>> group.order, group.logical_order, group.complete
        (432, 432, True)
        """
        graphs.require()  # its import is not on the clock
        budget = Budget(timeout)
        with budget.enforced("the check matrices were built"):
            hx = self.hx
            hz = self.hz
        known = map(np.asarray, self.known_symmetries())
        return automorphisms(self.field, hx, hz, local_clifford, budget, known)

    # A code is a value. A family that is a frozen dataclass compares by its own fields.

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, CSSCode) or type(other) is not type(self):
            return NotImplemented
        same_checks = np.array_equal(self.hx, other.hx) and np.array_equal(self.hz, other.hz)
        return same_checks and self.q == other.q

    def __hash__(self) -> int:
        return hash((self.q, self.hx.tobytes(), self.hz.tobytes()))

    def __setattr__(self, name: str, value: object) -> None:
        if type(self) is CSSCode or name in self._fields:
            raise FrozenInstanceError(f"cannot assign to field {name!r}")
        super().__setattr__(name, value)

    def __getstate__(self) -> dict[str, Any]:
        """Pickle the definition, and nothing that is computed from it."""
        state = {
            name: value
            for name, value in vars(self).items()
            if not isinstance(getattr(type(self), name, None), cached_property)
        }
        if "_given" in state:
            del state["_given"], state["_q"]
            state.update(hx=self.hx, hz=self.hz, q=self.q)
        return state

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "hx" in state:  # a code that was given by its matrices
            field = Field(state.pop("q"))
            given = DenseMatrix(field, state.pop("hx")), DenseMatrix(field, state.pop("hz"))
            vars(self).update(_q=field.q, _given=given)
        vars(self).update(state)
