"""How a run shares its time between the two bounds. Seconds are those of one worker.

Levels raise the lower bound. *Walks*, which are random searches for light words, lower the upper.
"""

from __future__ import annotations

from collections import defaultdict

FAR = 1e5  # seconds, beyond which the bounds are not expected to meet
WALK_SHARE = 0.1  # of the time to close the gap, for a lighter witness that would shorten it
MIN_RATIO = 0.25  # of the time for walks to that for levels, if the gap will not close
MAX_RATIO = 4
DOUBLINGS = 8  # of the time for walks, over which their gain is averaged
SHORTEST_WALK = 1e-4
FIRST_WALK = 0.02  # at most; each later one at most doubles the time walked

# A subcode search's weight, which is its part of the half of a walk that subcodes may take.
FIRST_WEIGHT = 1 / 4
MAX_WEIGHT = 1 / 2
MIN_WEIGHT = 1 / 64


class Shares:
    """The time that each bound and each search for words has had, and what it has gained."""

    def __init__(self, upper: int) -> None:
        self.in_levels = 0.0
        self.walked = 0.0
        self._uppers = [(0.0, upper)]  # with the time walked by then
        self._weights: dict[str, float] = defaultdict(lambda: FIRST_WEIGHT)
        self._owed: dict[str, float] = defaultdict(float)

    def walked_for(self, seconds: float, upper: int) -> None:
        """Take note of a walk, and the upper bound after it."""
        self.walked += seconds
        self._uppers.append((self.walked, upper))

    def _ratio(self, lower_gain: float) -> float:
        """Return the time for the upper bound beside that of the lower, by their gains.

        A gain is the change of a bound when its time doubles.
        """
        long_ago = self.walked / 2**DOUBLINGS
        earlier = min(upper for walked, upper in self._uppers if walked <= long_ago)
        _, latest = self._uppers[-1]
        upper_gain = (earlier - latest) / DOUBLINGS
        return min(MAX_RATIO, max(MIN_RATIO, upper_gain / lower_gain))

    def next_walk(self, step: float, closing: float, gain: float, available: float) -> float:
        """Return how long to seek words before a step of the lower bound; 0 to take the step.

        Args:
            step: The time of that step.
            closing: The time in which the lower bound would meet the upper one.
            gain: How far the lower bound rises when its time doubles.
            available: The time that is left.
        """
        effort = self.in_levels + step
        step_may_fit = step <= 2 * available  # an estimate may be too high by that much
        if closing <= min(available, FAR):
            wanted = min(WALK_SHARE * closing, 2 * effort) - self.walked
        elif not step_may_fit:
            wanted = available
        else:
            ratio = self._ratio(gain)
            wanted = ratio * effort - self.walked
            if ratio < 1:  # levels gain more, so leave ample time for the step
                wanted = min(wanted, available - 1.5 * step)
        too_short_to_matter = wanted < SHORTEST_WALK + self.walked / 4
        if too_short_to_matter and step_may_fit:
            return 0
        longest = max(FIRST_WALK, self.walked)
        return max(SHORTEST_WALK, min(wanted, longest))

    def may_leap(self, closing: float, available: float) -> bool:
        """Return whether the gap will easily close in time, and walks have had half their share."""
        closes_easily = closing < min(available / 5, FAR)
        return closes_easily and self.walked >= WALK_SHARE * closing / 2

    def grant(self, name: str, seconds: float, least: float) -> float:
        """Return a subcode search's part of a walk. Parts add up until they reach ``least``."""
        self._owed[name] += self._weights[name] * seconds / 2
        return self._owed.pop(name) if self._owed[name] >= least else 0

    def judge(self, name: str, gained: bool) -> None:
        """Give a subcode search more time if it has found a lighter word, and less if not."""
        self._weights[name] = MAX_WEIGHT if gained else max(MIN_WEIGHT, self._weights[name] / 2)
