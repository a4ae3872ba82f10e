"""The state of a run: its bounds, its finished levels and what is left of its open level."""

from __future__ import annotations

import dataclasses
from dataclasses import dataclass, field

from bbalg.minweight.problem import ENUMERATION, History, Shard

NONZERO = "a nonzero vector"  # the proof of the lower bound 1


@dataclass
class State:
    """All that a run has proved, and the shards that are left of its open level."""

    lower: int
    lower_proof: str
    witness: list[int]
    upper_proof: str
    levels: list[tuple[str, int, int]] = field(default_factory=list)  # method, level, nodes
    walks: int = 0  # seeds of random information sets used so far
    method: str = ""  # of the open level, if there is one
    level: int = 0
    nodes: int = 0
    shards: list[Shard] = field(default_factory=list)
    enumerated: int = 0  # the enumeration's last level on the present information set

    @property
    def upper(self) -> int:
        """The weight of the witness."""
        return len(self.witness) - self.witness.count(0)

    def history(self, method: str) -> History:
        """Return (level, nodes) of the finished levels that a method can build on."""
        return [
            (level, nodes)
            for name, level, nodes in self.levels
            if name == method and (name != ENUMERATION or level <= self.enumerated)
        ]

    def last_level(self, method: str) -> int:
        """Return the level from which a method goes on."""
        return max((level for level, _ in self.history(method)), default=0)

    def finishing(self) -> State:
        """Return the state with its open level finished, in the place of an earlier record."""
        nodes = {(name, level): count for name, level, count in self.levels}
        nodes[self.method, self.level] = self.nodes
        return dataclasses.replace(
            self,
            levels=[(*key, count) for key, count in nodes.items()],
            method="",
            enumerated=self.level if self.method == ENUMERATION else self.enumerated,
        )
