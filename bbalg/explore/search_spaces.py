"""Which candidates a search goes through: all, a sample, the covers of a code, or by order."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from bbalg.algebra.maps import covering_projection
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.explore import candidates
from bbalg.explore.lattices import connected_classes
from bbalg.formats.plain import plain
from bbalg.runtime.errors import BBAlgError, brief, expect, integer

DEFAULT_WEIGHTS = (3, 3)
DEFAULT_SAMPLE = 1000  # codes drawn from a space that is too large to list


class Space(NamedTuple):
    """The candidates of a search, and the settings that tell them from those of any other."""

    codes: Iterator[BBCode]
    settings: dict[str, Any]

    @property
    def is_sample(self) -> bool:
        """Whether the candidates are drawn at random."""
        return self.settings["sample"] is not None


def _weight_pair(weights: Any) -> tuple[int, int]:
    if weights is None:
        return DEFAULT_WEIGHTS
    if not isinstance(weights, Sequence) or len(weights) != 2:
        raise BBAlgError(f"the weights are two integers, not {brief(weights)}")
    return integer(weights[0], "a weight", 1), integer(weights[1], "a weight", 1)


def _sampling(sample: int | None, seed: int) -> dict[str, int | None]:
    """Return the settings of a sample. A complete search does not depend on the seed."""
    return {"sample": sample, "seed": None if sample is None else seed}


def of_order(cyclic: Ring, weights: Any, min_k: int) -> Space:
    """Return the connected codes with k > 0 over all abelian groups as large as a cyclic one."""
    if min_k == 0:
        raise BBAlgError("a search by order lists only codes with k > 0, so min_k is at least 1")
    pair = _weight_pair(weights)
    codes = connected_classes(cyclic.dim, pair, cyclic.field)
    return Space(codes, {"order": cyclic.dim, "weights": pair, "sample": None})


def of_covers(ring: Ring, weights: Any, base: BBCode, sample: int | None, seed: int) -> Space:
    """Return the lifts of a base code to the ring, or a sample of them."""
    expect(base, BBCode, "the base code")
    covering_projection(ring, base.ring)  # refuses a ring that does not cover the base
    if weights is not None and tuple(weights) != (base.a.weight, base.b.weight):
        raise BBAlgError("the covers of a code have its check weights")
    if sample is None and not candidates.can_enumerate_covers(ring, base):
        sample = DEFAULT_SAMPLE
    codes = candidates.cover_classes(ring, base, sample, seed)
    return Space(codes, {"base": plain(base), **_sampling(sample, seed)})


def of_ring(ring: Ring, weights: Any, sample: int | None, seed: int) -> Space:
    """Return the codes on a ring whose polynomials have these weights, or a sample of them."""
    pair = _weight_pair(weights)
    if max(pair) > ring.dim:
        raise BBAlgError(f"a weight cannot exceed the ring's {ring.dim} monomials")
    if sample is None and not candidates.can_enumerate(ring, pair):
        sample = DEFAULT_SAMPLE
    if sample is None:
        codes = candidates.all_classes(ring, pair)
    else:
        codes = candidates.sampled_classes(ring, pair, sample, seed)
    return Space(codes, {"weights": pair, **_sampling(sample, seed)})
