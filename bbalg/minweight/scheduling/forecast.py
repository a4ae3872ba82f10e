"""Estimates of the nodes and the time of coming levels. Seconds are those of one worker."""

from __future__ import annotations

import math
from collections.abc import Iterator

from bbalg.minweight.problem import History, Ladder

LEVEL_SECONDS = 2e-4  # that even the smallest level takes
LEAST_TELLING_NODES = 1500  # smaller levels say little about the growth
LEAST_GROWTH = 1.2
MAX_EXPONENT = 500  # so that an estimate fits a float


def growth_of(history: History) -> float | None:
    """Return the factor in nodes for each unit of weight, if the last levels are large enough.

    It is taken over two units at least, since odd and even levels may differ.
    """
    if not history:
        return None
    last, last_nodes = history[-1]
    earlier = [(level, nodes) for level, nodes in history if level <= last - 2]
    if not earlier:
        return None
    first, first_nodes = earlier[-1]
    if first_nodes < LEAST_TELLING_NODES:
        return None
    growth = (last_nodes / first_nodes) ** (1 / (last - first))
    return float(max(LEAST_GROWTH, growth))


def extrapolated(level: int, history: History, growth: float) -> float:
    """Estimate a level's nodes; ``growth`` is the factor to take if the history shows none."""
    last, nodes = history[-1] if history else (0, 1)
    exponent = (level - last) * math.log(growth_of(history) or growth)
    return max(1, nodes) * math.exp(min(MAX_EXPONENT, exponent))


class Forecast:
    """What one ladder's coming levels will cost, from the growth of its finished ones."""

    def __init__(self, ladder: Ladder, history: History) -> None:
        self.ladder = ladder
        self.history = history
        self.node_seconds: float | None = None  # measured, once a level was long enough to tell

    @property
    def is_reliable(self) -> bool:
        """Whether the estimates rest on more than a guess of the growth."""
        return self.ladder.can_foresee(self.history)

    def finished(self, level: int, nodes: int) -> None:
        """Take note of a level."""
        below = [(earlier, count) for earlier, count in self.history if earlier < level]
        self.history = [*below, (level, nodes)]

    def nodes(self, level: int) -> float:
        """Estimate the nodes of one level."""
        return self.ladder.nodes(level, self.history)

    def seconds(self, level: int) -> float:
        """Estimate the time of one level."""
        node_seconds = self.node_seconds or self.ladder.node_seconds(level)
        return LEVEL_SECONDS + node_seconds * self.nodes(level)

    def levels(self, last: int, goal: float) -> Iterator[int]:
        """Yield the levels after the last one, until one proves the goal; at least one."""
        level = last
        while True:
            level = self.ladder.next_level(level)
            yield level
            if self.ladder.bound(level) >= goal:
                return

    def seconds_to(self, last: int, goal: float, limit: float = 1e30) -> float:
        """Estimate the time to prove the goal, or return some time above the limit."""
        total = 0.0
        for level in self.levels(last, goal):
            total += self.seconds(level)
            if total > limit:
                break
        return total
