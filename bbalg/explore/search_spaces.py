"""Which candidates a search goes through: all, a sample, the covers of a code, or by order."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from bbalg.algebra.maps import covering_projection
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.explore import candidates
from bbalg.explore.lattice_codes import LatticeCode
from bbalg.explore.lattices import lattice_classes
from bbalg.formats.plain import plain
from bbalg.runtime.errors import BBAlgError, brief, expect, integer
from bbalg.runtime.progress import StatusLine
from bbalg.structure.lifting import lift_count

DEFAULT_WEIGHTS = (3, 3)
SELF_DUAL_WEIGHTS = (4, 4)  # the default for self-dual codes
DEFAULT_SAMPLE = 1000  # codes drawn from a space that is too large to list

Candidate = BBCode | LatticeCode


def built(candidate: Candidate) -> BBCode:
    """Return a candidate as a code on a ring."""
    return candidate.build() if isinstance(candidate, LatticeCode) else candidate


class Space(NamedTuple):
    """The candidates of a search, and the settings that tell them from those of any other.

    Given how many have been drawn, ``size`` says how many there are, such as "at most 1000".
    """

    codes: Iterator[Candidate]
    settings: dict[str, Any]
    size: Callable[[int], str]

    @property
    def is_sample(self) -> bool:
        """Whether the candidates are drawn at random."""
        return self.settings["sample"] is not None


def _weight_pair(weights: Any, self_dual: bool) -> tuple[int, int]:
    if weights is None:
        return SELF_DUAL_WEIGHTS if self_dual else DEFAULT_WEIGHTS
    if not isinstance(weights, Sequence) or len(weights) != 2:
        raise BBAlgError(f"the weights are two integers, not {brief(weights)}")
    of_a = integer(weights[0], "a weight", 1)
    of_b = integer(weights[1], "a weight", 1)
    if self_dual and of_a != of_b:
        raise BBAlgError(f"a self-dual code has equal weights, not {of_a} and {of_b}")
    return of_a, of_b


def _polynomials(weights: tuple[int, int], self_dual: bool) -> dict[str, Any]:
    """Return the settings that say which polynomials are searched."""
    return {"weights": weights, "self_dual": True} if self_dual else {"weights": weights}


def _sampling(sample: int | None, seed: int) -> dict[str, int | None]:
    """Return the settings of a sample. A complete search does not depend on the seed."""
    return {"sample": sample, "seed": None if sample is None else seed}


def of_order(
    cyclic: Ring,
    weights: Any,
    min_k: int,
    self_dual: bool = False,
    status: StatusLine | None = None,
) -> Space:
    """Return the connected codes with k > 0 over all abelian groups as large as a cyclic one."""
    if min_k == 0:
        raise BBAlgError("a search by order lists only codes with k > 0, so min_k is at least 1")
    pair = _weight_pair(weights, self_dual)
    total = 0

    def codes() -> Iterator[LatticeCode]:
        nonlocal total
        listing = list(lattice_classes(cyclic.dim, pair, cyclic.field, self_dual, status))
        total = sum(len(lattices) for _, lattices in listing)
        for shape, lattices in listing:
            for lattice in lattices:
                yield LatticeCode(shape, lattice)

    settings = {"order": cyclic.dim, **_polynomials(pair, self_dual), "sample": None}
    return Space(codes(), settings, lambda _: str(total))


def of_covers(ring: Ring, weights: Any, base: BBCode, sample: int | None, seed: int) -> Space:
    """Return the lifts of a base code to the ring, or a sample of them."""
    expect(base, BBCode, "the base code")
    covering_projection(ring, base.ring)  # refuses a ring that does not cover the base
    if weights is not None and tuple(weights) != (base.a.weight, base.b.weight):
        raise BBAlgError("the covers of a code have its check weights")
    if sample is None and not candidates.can_enumerate_covers(ring, base):
        sample = DEFAULT_SAMPLE
    codes = candidates.cover_classes(ring, base, sample, seed)
    most = sample or lift_count(base, ring.dim // base.ring.dim)
    settings = {"base": plain(base), **_sampling(sample, seed)}
    return Space(codes, settings, lambda _: f"at most {most}")


def of_ring(
    ring: Ring, weights: Any, sample: int | None, seed: int, self_dual: bool = False
) -> Space:
    """Return the codes on a ring whose polynomials have these weights, or a sample of them."""
    pair = _weight_pair(weights, self_dual)
    if max(pair) > ring.dim:
        raise BBAlgError(f"a weight cannot exceed the ring's {ring.dim} monomials")
    free_weights = pair[:1] if self_dual else pair
    if sample is None and not candidates.can_enumerate(ring, free_weights):
        sample = DEFAULT_SAMPLE
    settings = {**_polynomials(pair, self_dual), **_sampling(sample, seed)}
    if sample is not None:
        codes = candidates.sampled_classes(ring, pair, sample, seed, self_dual)
        return Space(codes, settings, lambda _: f"at most {sample}")
    if self_dual:
        codes = candidates.self_dual_classes(ring, pair[0])
    else:
        codes = candidates.all_classes(ring, pair)
    fewest = candidates.fewest_classes(ring, free_weights)
    return Space(codes, settings, lambda drawn: f"at least {max(fewest, drawn)}")
