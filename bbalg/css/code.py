"""The CSS code: a thin front for the modules beside this one, and the base of every family."""

from __future__ import annotations

import inspect
from collections.abc import Iterable
from concurrent.futures import Executor
from dataclasses import MISSING, FrozenInstanceError, replace
from functools import cached_property
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.css import sides
from bbalg.css.automorphisms import Automorphisms, automorphisms
from bbalg.css.given_bases import Operators, checked_basis, relabelled
from bbalg.css.light.bases import SEARCH_SECONDS, lightest_basis
from bbalg.css.light.counts import LightLogicals, light_logicals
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
from bbalg.runtime.errors import BBAlgError, brief, integer
from bbalg.runtime.files import FilePath
from bbalg.runtime.progress import Progress
from bbalg.runtime.records import stored_as


def _require_side(side: str) -> None:
    if side not in ("X", "Z"):
        raise BBAlgError(f"the side is 'X' or 'Z', not {brief(side)}")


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
        Each member of the group must keep both row spaces, without any scaling of the qudits.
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

    def logicals(
        self,
        lightest: bool = False,
        convention: str = "paper",
        timeout: Seconds = SEARCH_SECONDS,
        threads: int | None = None,
        *,
        progress: Progress = None,
    ) -> LogicalBasis:
        """Return a symplectic basis of the logical operators, which unpacks as ``x, z``.

        Args:
            lightest: Search for a basis whose largest ``weight`` is as small as possible. The
                result has a proved ``lower_bound`` on that, and is ``optimal`` if it meets it.
            convention: The operators fit ``check_matrices(convention)``. Where conventions only
                number the qudits differently, the usual basis has the same operators in each.
            timeout: Seconds after which the search returns its best basis, as it does at Ctrl-C.
            threads, progress: As for ``distance``.

        >>> R = Ring(12, 6)
        >>> basis = BBCode(R("x^3 + y + y^2"), R("y^3 + x + x^2")).logicals(True, timeout=None)
        >>> basis.weight, basis.lower_bound, basis.optimal
        (12, 12, True)
        """
        written = self.in_convention(convention)
        is_same = written == self
        if not is_same and self._relabelling(convention) is None:
            return written.logicals(lightest, "paper", timeout, threads, progress=progress)
        if not lightest:
            return self._logicals if is_same else relabelled(self, self._logicals, convention)
        found = lightest_basis(self, self.search_budget(timeout, progress), Settings(threads))
        return replace(found, basis=relabelled(self, found.basis, convention))

    def logical_basis(
        self, x: Operators | None = None, z: Operators | None = None, convention: str = "paper"
    ) -> LogicalBasis:
        """Return your own logical operators as a basis, after checking that they are one.

        Args:
            x, z: The k operators of each kind, with X_i . Z_j = delta_ij. Each is a vector, or for
                a BB code a pair of polynomials. If you leave out one kind, it is chosen to fit.
            convention: The operators fit ``check_matrices(convention)``.

        >>> code = CSSCode([[1, 1, 1, 1]], [[1, 1, 1, 1]])
        >>> code.logical_basis(z=[[1, 0, 1, 0], [1, 1, 0, 0]]).class_of([0, 1, 1, 0]).tolist()
        [1, 1]
        """
        return checked_basis(self.in_convention(convention)._logicals, x, z)

    def light_logicals(
        self,
        up_to: int | None = None,
        side: str = "Z",
        timeout: Seconds = None,
        threads: int | None = None,
        *,
        convention: str = "paper",
        executor: Executor | None = None,
        checkpoint: FilePath | None = None,
        progress: Progress = None,
    ) -> LightLogicals:
        """Return every logical operator of one kind up to a weight, with their ``counts``.

        Args:
            up_to: The largest weight; by default the distance of this side.
            side: "X" or "Z", the kind of the operators.
            timeout: Seconds after which the operators so far are returned, as they are at Ctrl-C.
                The result is then not ``complete``: counts above ``proved_to`` are lower bounds.
            convention: The operators fit ``check_matrices(convention)``.
            checkpoint: A file to save the search to, and to resume it from, with any ``up_to``.
            threads, executor, progress: As for ``distance``.

        >>> R = Ring(6, 6)
        >>> found = BBCode(R("x^3 + y + y^2"), R("y^3 + x + x^2")).light_logicals(8)
        >>> found.counts, found.complete
        ({6: 84, 8: 990}, True)
        """
        _require_side(side)
        require_convention(convention)
        if up_to is not None:
            integer(up_to, "up_to", 0)
        settings = Settings(threads, executor, checkpoint)
        budget = self.search_budget(timeout, progress)
        return light_logicals(self, convention, up_to, side, budget, settings)

    @property
    def _logicals(self) -> LogicalBasis:
        x, z = self._logical_rows
        return self._basis_of(x.copy(), z.copy())

    def _basis_of(self, x: Array, z: Array) -> LogicalBasis:
        """Return the rows of a symplectic basis as this family's kind of basis."""
        return CSSLogicals._of_code(self.checks, x, z)

    def _relabelling(self, convention: str) -> Array | None:
        """Return each qudit's column in a convention with other matrices, if that is known."""
        return None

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
        convention: str = "paper",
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
            convention: The witness fits ``check_matrices(convention)``.

        >>> R = Ring(6, 6)
        >>> BBCode(R("x^3 + y + y^2"), R("y^3 + x + x^2")).distance()
        Distance(6, exact)
        """
        if side is not None:
            _require_side(side)
        code = self.in_convention(convention)
        settings = Settings(
            threads, executor, checkpoint, seed, method, rules, information_sets, at_least
        )
        found = sides.search(code, code.search_budget(timeout, progress), settings, side or "ZX")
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
        convention: str = "paper",
    ) -> CSSDistance:
        """Return d_X and d_Z apart. The time goes first to what decides d.

        Args:
            timeout, threads, executor, checkpoint, progress: As for ``distance``.
            seed, method, rules, information_sets, convention: As for ``distance``.
            at_least: End the search of a side as soon as its distance is known to be below this.

        >>> both = CSSCode([[1, 1, 0], [0, 1, 1]], []).distances()
        >>> both.x.value, both.z.value
        (1, 3)
        """
        settings = Settings(
            threads, executor, checkpoint, seed, method, rules, information_sets, at_least
        )
        code = self.in_convention(convention)
        return sides.search(code, code.search_budget(timeout, progress), settings, apart=True)

    def search_budget(self, timeout: Seconds, progress: Progress = None) -> Budget:
        """Load what a distance search needs, and then start its ``timeout`` and ``progress``."""
        if self._uses_tanner_graph and searchable(self.field, self.n):
            load_igraph()
        return search_budget(self.field, self.n, timeout, progress)

    def automorphisms(
        self, local_clifford: bool = False, timeout: Seconds = None, convention: str = "paper"
    ) -> Automorphisms:
        """Return the group of all qudit permutations that keep both check row spaces.

        This needs the extra ``graphs``.

        Args:
            local_clifford: Allow single-qubit Cliffords as well.
            timeout: Seconds after which a subgroup is returned, as it is at Ctrl-C. The result is
                then not ``complete``.
            convention: The qudits are numbered as the columns of ``check_matrices(convention)``.

        >>> R = Ring(6, 6)
        >>> group = BBCode(R("x^3 + y + y^2"), R("y^3 + x + x^2")).automorphisms()
        >>> group.order, group.logical_order, group.complete
        (432, 432, True)
        """
        code = self.in_convention(convention)
        graphs.require()  # its import is not on the clock
        budget = Budget(timeout)
        with budget.enforced("the check matrices were built"):
            hx = code.hx
            hz = code.hz
        known = map(np.asarray, code.known_symmetries())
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
