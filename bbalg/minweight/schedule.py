"""How a run shares its time between the two bounds, and how long it expects to take.

Seconds here are those of one worker. Nothing in this file can make a bound wrong.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator

from bbalg.minweight.problem import Ladder

History = list[tuple[int, int]]  # (level, nodes)

LEVEL_SECONDS = 2e-4  # that even the smallest level takes
FAR = 1e5  # seconds, beyond which the bounds are not expected to meet
INSURANCE = 0.1  # of the time to close the gap, for a lighter witness that would shorten it
UNITS = (("s", 1), ("min", 60), ("h", 3600), ("days", 86400))


def duration(seconds: float) -> str:
    """Return an estimate with no more digits than it deserves.

    >>> duration(3.2), duration(4321), duration(1e9)
    ('about 3 s', 'about 72 min', 'over a year')
    """
    if seconds > 365 * 86400:
        return "over a year"
    name, size = next((unit for unit in reversed(UNITS) if seconds >= 1.5 * unit[1]), UNITS[0])
    return f"about {max(1, round(float(f'{seconds / size:.2g}')))} {name}"


def growth_of(history: History) -> float | None:
    """Return the factor in nodes for each unit of weight, if the last levels are large enough.

    It is taken over two units at least, since odd and even levels may differ.
    """
    earlier = [entry for entry in history if entry[0] <= history[-1][0] - 2]
    if not earlier or earlier[-1][1] < 1500:
        return None
    (first, before), (last, nodes) = earlier[-1], history[-1]
    return float(max(1.2, (nodes / before) ** (1 / (last - first))))


def extrapolated(level: int, history: History, growth: float) -> float:
    """Estimate a level's nodes; ``growth`` is the factor to take if the history shows none."""
    last, nodes = history[-1] if history else (0, 1)
    return max(1, nodes) * math.exp(
        min(500, (level - last) * math.log(growth_of(history) or growth))
    )


class Forecast:
    """What one ladder's coming levels will cost, from the growth of its finished ones."""

    def __init__(self, ladder: Ladder, history: History) -> None:
        self.ladder, self.history = ladder, history
        self.pace: float | None = None  # seconds for a node, once a level was long enough to tell

    def finished(self, level: int, nodes: int) -> None:
        """Take note of a level."""
        self.history = [*(entry for entry in self.history if entry[0] < level), (level, nodes)]

    def seconds(self, level: int) -> float:
        """Estimate the time of one level."""
        pace = self.pace or self.ladder.node_seconds(level)
        return LEVEL_SECONDS + pace * self.ladder.nodes(level, self.history)

    def levels(self, last: int, goal: float) -> Iterator[int]:
        """Yield the levels after the last one, until one proves the goal."""
        while self.ladder.bound(last := self.ladder.next_level(last)) < goal:
            yield last
        yield last

    def seconds_to(self, last: int, goal: float, limit: float = 1e30) -> float:
        """Estimate the time to prove the goal, or return some time above the limit."""
        total = 0.0
        for level in self.levels(last, goal):
            if (total := total + self.seconds(level)) > limit:
                break
        return total

    def left(self, level: int, nodes: int, goal: float, rate: float) -> str:
        """Say how long the goal will take at a rate of nodes a second, if that can be told."""
        if not self.ladder.can_foresee(self.history):
            return ""
        expected = self.ladder.nodes(level, self.history)
        if nodes > expected:
            return "; this level is larger than estimated"
        later = self.levels(level, goal) if self.ladder.bound(level) < goal else ()
        total = expected - nodes + sum(self.ladder.nodes(each, self.history) for each in later)
        return f"; {duration(total / rate)} left"


class Shares:
    """The time that each bound and each search for words has had, and what it has gained."""

    def __init__(self, upper: int) -> None:
        self.climbed = self.walked = 0.0
        self._uppers = [(0.0, upper)]  # with the time walked by then
        self._weights: dict[str, float] = defaultdict(lambda: 0.25)
        self._owed: dict[str, float] = defaultdict(float)

    def walked_for(self, seconds: float, upper: int) -> None:
        """Take note of a walk, and the upper bound after it."""
        self.walked += seconds
        self._uppers.append((self.walked, upper))

    def _ratio(self, lower_gain: float) -> float:
        """Return the time for the upper bound beside that of the lower, by their gains.

        A gain is the change of a bound when its time doubles.
        """
        earlier = min(upper for walked, upper in self._uppers if walked <= self.walked / 256)
        return min(4, max(0.25, (earlier - self._uppers[-1][1]) / 8 / lower_gain))

    def next_walk(self, step: float, closing: float, gain: float, available: float) -> float:
        """Return how long to seek words before a step of the lower bound; 0 to take the step.

        ``closing`` is the time in which the lower bound would meet the upper one, and ``gain``
        how far it rises when its time doubles.
        """
        effort = self.climbed + step
        if closing <= min(available, FAR):
            wanted = min(INSURANCE * closing, 2 * effort) - self.walked
        elif step > 2 * available:
            wanted = available
        elif (ratio := self._ratio(gain)) >= 1:
            wanted = ratio * effort - self.walked
        else:
            wanted = min(ratio * effort - self.walked, available - 1.5 * step)
        if wanted < 1e-4 + self.walked / 4 and step <= 2 * available:
            return 0
        return max(1e-4, min(wanted, max(0.02, self.walked)))  # at most double, then look again

    def is_insured(self, closing: float, available: float) -> bool:
        """Return whether the gap will close in time, at an upper bound that was tried enough."""
        return closing < min(available / 5, FAR) and self.walked >= INSURANCE * closing / 2

    def grant(self, name: str, seconds: float, least: float) -> float:
        """Return a subcode search's part of a walk. Parts add up until they reach ``least``."""
        self._owed[name] += self._weights[name] * seconds / 2
        return self._owed.pop(name) if self._owed[name] >= least else 0

    def judge(self, name: str, gained: bool) -> None:
        """Give a subcode search more time if it has found a lighter word, and less if not."""
        self._weights[name] = 0.5 if gained else max(1 / 64, self._weights[name] / 2)
