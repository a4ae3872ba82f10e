"""Submodules of R^s and their quotients, exact in every characteristic."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from bbalg.algebra.element import Element, ElementLike
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.ideals.slicing import Vector
from bbalg.algebra.modules.labels import orbit_of
from bbalg.algebra.modules.spans import Span
from bbalg.algebra.modules.subquotients import Subquotient
from bbalg.algebra.modules.vectors import Column, ColumnLike, as_column, lift, lift_all, project
from bbalg.algebra.orbits import Orbit
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import polled
from bbalg.runtime.display import DisplayedTuple, Report
from bbalg.runtime.errors import BBAlgError, LimitError, brief, integer

if TYPE_CHECKING:
    from bbalg.algebra.ring import Ring

MAX_LENGTH = 1000  # the s of R^s, and either side of a matrix

Columns = tuple[Column, ...]


def require_length(length: int, name: str) -> int:
    """Return a number of entries, after checking that it is within the limit."""
    if integer(length, name, 0) > MAX_LENGTH:
        raise LimitError(f"{name} is {brief(length)}, above the limit of {MAX_LENGTH}")
    return length


@checked
@dataclass(frozen=True, eq=False, repr=False)
class Module(Report):
    """A submodule A of R^s, or the quotient A / B of two. Kernels and images are modules.

    An element is written as a vector of A: a list of s entries, or of all their coefficients.
    ``v in M`` says whether v lies in A. ``M + N``, ``M & N`` and ``M <= N`` are the sum, the
    intersection and inclusion, for two modules with the same B. ``M / N`` is the quotient by a
    submodule, and ``I * M`` the product with an ideal or an element.

    Args:
        ring: The ring R.
        length: The number s of entries in a vector.
        gens: Vectors that generate A, together with the relations.
        relations: Vectors that generate B.

    >>> R = Ring(12, 6)
    >>> a, b = R("x^3 + y + y^2"), R("y^3 + x + x^2")
    >>> H = R.matrix([[a, b]]).kernel() / Module(R, 2, [(b, -a)])
    >>> H.dim, H.generator_count, H.radical_layers()
    (12, 2, (8, 4))
    """

    def __init__(
        self,
        ring: Ring,
        length: int,
        gens: Iterable[ColumnLike],
        relations: Iterable[ColumnLike] = (),
    ) -> None:
        require_length(length, "the length of a vector")
        given = tuple(as_column(ring, length, vector) for vector in gens)
        given_relations = tuple(as_column(ring, length, vector) for vector in relations)
        slices = []
        for local, vectors in project(ring, given + given_relations):
            denominator = Span.generated(local, length, vectors[len(given) :])
            slices.append(Subquotient(denominator.extended(vectors[: len(given)]), denominator))
        self.__dict__.update(vars(from_slices(ring, length, slices, given, given_relations)))

    if TYPE_CHECKING:

        @property
        def ring(self) -> Ring:
            """The ring R."""

        @property
        def length(self) -> int:
            """The number s of entries in a vector."""

        @property
        def _slices(self) -> tuple[Subquotient, ...]:
            """The canonical form, with one part for each slice of the ring."""

        @property
        def _given(self) -> Columns | None:
            """The generators that the module was made from, if any."""

        @property
        def _given_relations(self) -> Columns | None:
            """The relations that the module was made from, if any."""

    def __reduce__(self) -> tuple[Any, ...]:
        return Module, (self.ring, self.length, self.gens, self.relations)

    @property
    def gens(self) -> Columns:
        """The generators that were given, or else the minimal ones."""
        return self.minimal_generators() if self._given is None else self._given

    @property
    def relations(self) -> Columns:
        """Generators of B, for a quotient A / B; a submodule of R^s has none."""
        return self.denominator.gens

    @cached_property
    def numerator(self) -> Module:
        """A, for the module A / B."""
        given = _joined(self._given, self._given_relations)
        slices = (Subquotient.of(part.numerator) for part in self._slices)
        return from_slices(self.ring, self.length, slices, given)

    @cached_property
    def denominator(self) -> Module:
        """B, for the module A / B; for a submodule of R^s it is zero."""
        slices = (Subquotient.of(part.denominator) for part in self._slices)
        return from_slices(self.ring, self.length, slices, self._given_relations)

    def _dim_of(self, slices: Iterable[Subquotient]) -> int:
        pairs = zip(self.ring.slicing.slices, slices, strict=True)
        return sum(piece.degree * part.dim for piece, part in pairs)

    @property
    def dim(self) -> int:
        """The dimension over F_q."""
        return self._dim_of(self._slices)

    def __repr__(self) -> str:
        kind = "quotient of submodules" if self.denominator.dim else "submodule"
        return f"<{kind} of R^{self.length}, of dimension {self.dim}> for R = {self.ring}"

    def __hash__(self) -> int:
        return hash((self.ring, self.length, self.dim))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Module):
            return NotImplemented
        if (self.ring, self.length, self.dim) != (other.ring, other.length, other.dim):
            return False
        return self._shares_relations(other) and self <= other

    def _pairs(self, other: Module) -> Iterator[tuple[Subquotient, Subquotient]]:
        """Return the parts of two modules side by side, if they have the same R^s."""
        if not isinstance(other, Module):
            raise BBAlgError(f"a module can be combined with a module, not with {brief(other)}")
        if other.ring != self.ring:
            raise BBAlgError(f"a module over {other.ring} cannot be used over {self.ring}")
        if other.length != self.length:
            raise BBAlgError(f"the modules come from R^{self.length} and from R^{other.length}")
        return polled(zip(self._slices, other._slices, strict=True))

    def _shares_relations(self, other: Module) -> bool:
        pairs = ((mine.denominator, theirs.denominator) for mine, theirs in self._pairs(other))
        return all(mine.dim == theirs.dim and mine <= theirs for mine, theirs in pairs)

    def _require_same_relations(self, other: Module) -> None:
        if not self._shares_relations(other):
            raise BBAlgError(
                "the modules are quotients by different submodules, so they lie in no common "
                "module; use their numerators, or divide both by the same submodule"
            )

    def _numerators(self, other: Module) -> Iterator[tuple[Span, Span]]:
        """Return the numerators of two submodules of one R^s / B side by side."""
        self._require_same_relations(other)
        return ((mine.numerator, theirs.numerator) for mine, theirs in self._pairs(other))

    def _with_numerators(self, spans: Iterable[Span], given: Columns | None = None) -> Module:
        """Return another submodule of the same R^s / B."""
        pairs = polled(zip(spans, self._slices, strict=True))
        slices = (Subquotient(span, part.denominator) for span, part in pairs)
        return from_slices(self.ring, self.length, slices, given, self._given_relations)

    def __le__(self, other: Module) -> bool:
        return all(mine <= theirs for mine, theirs in self._numerators(other))

    def __ge__(self, other: Module) -> bool:
        return all(theirs <= mine for mine, theirs in self._numerators(other))

    def __lt__(self, other: Module) -> bool:
        return self <= other and self.dim < other.dim

    def __gt__(self, other: Module) -> bool:
        return self >= other and self.dim > other.dim

    def __add__(self, other: Module) -> Module:
        sums = (mine + theirs for mine, theirs in self._numerators(other))
        return self._with_numerators(sums, _joined(self._given, other._given))

    def __and__(self, other: Module) -> Module:
        return self._with_numerators(mine & theirs for mine, theirs in self._numerators(other))

    def __truediv__(self, other: Module) -> Module:
        pairs = list(self._pairs(other))
        if other.denominator.dim:  # a submodule of R^s stands for its classes, in any quotient
            self._require_same_relations(other)
        if not all(theirs.numerator <= mine.numerator for mine, theirs in polled(pairs)):
            raise BBAlgError("M / N needs a submodule N of M; (M + N) / N is defined for any N")
        slices = (
            Subquotient(mine.numerator, mine.denominator + theirs.numerator)
            for mine, theirs in polled(pairs)
        )
        relations = _joined(self._given_relations, other._given)
        return from_slices(self.ring, self.length, slices, self._given, relations)

    def __mul__(self, scalars: Ideal | ElementLike) -> Module:
        factors = scalars.gens if isinstance(scalars, Ideal) else (scalars,)
        if isinstance(scalars, Ideal) and scalars.ring != self.ring:
            raise BBAlgError(f"an ideal of {scalars.ring} cannot be used in {self.ring}")
        projections = project(self.ring, [(self.ring(f),) for f in factors])
        pairs = zip(self._slices, projections, strict=True)
        return self._with_numerators(
            part.multiple(found.vectors).numerator for part, found in pairs
        )

    __rmul__ = __mul__

    def _projected(self, columns: Columns) -> Iterator[tuple[Subquotient, list[Vector]]]:
        for part, projection in zip(self._slices, project(self.ring, columns), strict=True):
            yield part, projection.vectors

    def __contains__(self, vector: ColumnLike) -> bool:
        column = as_column(self.ring, self.length, vector)
        return all(image in part.numerator for part, [image] in self._projected((column,)))

    def _member(self, vector: ColumnLike, name: str = "a vector") -> Column:
        column = as_column(self.ring, self.length, vector, name)
        if column not in self:
            raise BBAlgError(f"the vector {brief(column)} does not lie in the module")
        return column

    def canonical_form(self, vector: ColumnLike) -> Column:
        """Return the one chosen representative of the element that ``vector`` stands for.

        Two vectors of A have the same form exactly when they differ by a member of B. The form is
        linear over F_q, so that of a member of B is zero. It is seldom the lightest representative.

        >>> M = Module(Ring(4), 1, gens=["1"], relations=["1 + x^2"])
        >>> M.canonical_form("x^3"), M.canonical_form("x + x^3")
        ((x,), (0,))
        """
        projected = self._projected((self._member(vector),))
        remainders = [part.denominator.reduce(image) for part, [image] in projected]
        return DisplayedTuple(lift(self.ring, self.length, remainders))

    def submodule(self, *vectors: ColumnLike) -> Module:
        """Return the submodule that the elements ``vectors`` generate.

        >>> Module(Ring(4), 2, [(1, 0), (0, 1)]).submodule(("1 + x", "1 + x^2")).dim
        3
        """
        given = tuple(self._member(vector, "each of the vectors") for vector in vectors)
        spans = (part.denominator.extended(images) for part, images in self._projected(given))
        return self._with_numerators(spans, given)

    def annihilator(self) -> Ideal:
        """Return the ideal {r : r M = 0}.

        >>> Module(Ring(7), 2, [("1 + x + x^3", 0)]).annihilator().gens
        (x^4 + x^2 + x + 1,)
        """
        by_slice = [part.annihilator().minimal_generators for part in polled(self._slices)]
        ideal = Ideal.generated(self.ring, [f for (f,) in lift_all(self.ring, 1, by_slice)])
        return replace(ideal, _given=None)

    @property
    def generator_count(self) -> int:
        """The least number of elements that generate the module."""
        return max(len(part.minimal_generators) for part in polled(self._slices))

    @cached_property
    def _minimal(self) -> Columns:
        by_slice = [part.minimal_generators for part in polled(self._slices)]
        return DisplayedTuple(lift_all(self.ring, self.length, by_slice))

    def minimal_generators(self) -> Columns:
        """Return as few generators as possible; equal modules give the same ones.

        >>> Module(Ring(4), 2, [("x", "x^2"), ("1 + x", "x + x^2")]).minimal_generators()
        ((1, x),)
        """
        return self._minimal

    def shifts(self) -> tuple[tuple[Element, ...], ...]:
        """Return monomials for each of the minimal generators, whose products with it are a basis.

        They are the standard monomials of the generator's annihilator modulo the generators before
        it. The basis is one over F_q.

        >>> Module(Ring(4), 2, [("1 + x", 0), (0, "1 + x^2")]).shifts()
        ((1, x, x^2), (1, x))
        """
        found = []
        rest = self
        for generator in self.minimal_generators():
            cyclic = rest.submodule(generator)
            found.append(cyclic.annihilator().standard_monomials("degrevlex"))
            rest = rest / cyclic
        return DisplayedTuple(found)

    def basis(self) -> Columns:
        """Return a basis over F_q: each of the minimal generators, times each of its ``shifts``.

        >>> Module(Ring(3), 2, [("1 + x", 0)]).basis()
        ((x + 1, 0), (x^2 + x, 0))
        """
        pairs = zip(self.minimal_generators(), self.shifts(), strict=True)
        return DisplayedTuple(
            tuple(monomial * f for f in generator)
            for generator, monomials in pairs
            for monomial in polled(monomials)
        )

    def radical(self) -> Module:
        """Return rad M, the product of M with the ideal of the ring's nilpotent elements.

        >>> Module(Ring(4), 1, ["1"]).radical().dim
        3
        """
        return self._with_numerators(part.radical.numerator for part in self._slices)

    def radical_layers(self) -> tuple[int, ...]:
        """Return the dimensions of rad^i M / rad^(i+1) M for i = 0, 1, ..., while they are not 0.

        They add up to the dimension. In a semisimple ring there is at most one layer.

        >>> Module(Ring(4, 2), 1, ["1"]).radical_layers()
        (1, 2, 2, 2, 1)
        """
        layers = []
        slices = self._slices
        while dim := self._dim_of(slices):
            slices = tuple(part.radical for part in polled(slices))
            layers.append(dim - self._dim_of(slices))
        return tuple(layers)

    def parts(self) -> dict[Orbit, Module]:
        """Return the nonzero parts e_O M by their orbits O. The module is their direct sum.

        Here e_O is the primitive idempotent ``ring.idempotents()[O]``.

        >>> M = Module(Ring(14), 1, ["1 + x + x^3"])
        >>> {orbit: part.dim for orbit, part in M.parts().items()}
        {O(0): 2, O(1): 3, O(3): 6}
        """
        zero = [Subquotient(part.denominator, part.denominator) for part in self._slices]
        found = {}
        for i, piece in enumerate(self.ring.slicing.slices):
            for prime in polled(self._slices[i].primes()):
                slices = [*zero[:i], self._slices[i].at(prime), *zero[i + 1 :]]
                summand = from_slices(self.ring, self.length, slices, None, self._given_relations)
                found[orbit_of(self.ring, piece, prime)] = summand
        return {orbit: found[orbit] for orbit in sorted(found)}


def from_slices(
    ring: Ring,
    length: int,
    slices: Iterable[Subquotient],
    gens: Columns | None = None,
    relations: Columns | None = (),
) -> Module:
    """Return the module with this canonical form; None stands for vectors that are not known."""
    module = object.__new__(Module)
    module.__dict__.update(
        ring=ring, length=length, _slices=tuple(slices), _given=gens, _given_relations=relations
    )
    return module


def _joined(first: Columns | None, second: Columns | None) -> Columns | None:
    return None if first is None or second is None else first + second
