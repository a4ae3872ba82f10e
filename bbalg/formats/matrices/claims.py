"""What a file claims about its code, and which of it a result refutes."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from bbalg.minweight.distance import Distance


@dataclass(frozen=True)
class Claims:
    """The claimed k, distances by the names d, d_X and d_Z, and supports of witnesses by side."""

    k: int | None
    distances: Mapping[str, int]
    witnesses: Mapping[str, tuple[int, ...]]
    unchecked: tuple[str, ...] = ()  # a sentence for each claim that cannot be read

    def refuted(self, k: int | None, proved: Mapping[str, Distance]) -> Iterator[str]:
        """Yield a sentence for each claim that contradicts k, if it is known, or the bounds."""
        if k is not None and self.k is not None and k != self.k:
            yield f"the entry claims k = {self.k}, but k = {k}"
        for name, distance in proved.items():
            claimed = self.distances.get(name)
            if claimed is not None and not distance.lower <= claimed <= distance.upper:
                yield f"the entry claims {name} = {claimed}, but {name} {_fact(distance, claimed)}"


def _fact(distance: Distance, claimed: int) -> str:
    if distance.exact:
        return f"= {distance}"
    return f"<= {distance.upper}" if distance.upper < claimed else f">= {distance.lower}"
