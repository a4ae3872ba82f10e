"""What is known of a code's distance, and the plans by which the checker could confirm it."""

import contextlib
import itertools
import math

from bbalg.css import sides
from bbalg.minweight.distance import Distance
from bbalg.minweight.settings import Settings
from bbalg.proofs import check, plans
from bbalg.proofs.plans import Plan
from bbalg.proofs.subjects import Subject
from bbalg.runtime.budget import INTERRUPTED, TIME_OUT, Budget
from bbalg.runtime.errors import OutOfTime

REFUTED = "a lighter logical exists"
TOO_LONG = "a higher bound would take too long to check"

# Each step may take this part of the time that is left. The rest is for running the checker.
ZEROS_FRACTION = 0.2
SEARCH_FRACTION = 0.3
PLANNING_FRACTION = 0.3
GROUP_FRACTION = 0.3  # of the time for planning
GROUP_SECONDS = 30

# Our search is some 30 times as quick as the checker's, so a longer one would be wasted.
SEARCH_PER_CHECK_SECOND = 1 / 15
LEAST_SEARCH_SECONDS = 5

SECONDS_AFTER_INTERRUPT = 8  # at most, to plan for the bounds that were known at Ctrl-C
QUICK_SECONDS = 0.2  # plans that take less count as equally quick


class Findings:
    """The bounds on d that our own search finds, and the plans that prove lower bounds.

    Args:
        subject: A code with k > 0.
        wanted: The lower bound that is enough, or infinity.
        check_seconds: About how long the checker may take.
    """

    def __init__(self, subject: Subject, wanted: float, check_seconds: float) -> None:
        self.subject = subject
        self.wanted = wanted
        self.check_seconds = check_seconds
        self.known: Distance = sides.UNKNOWN
        self.plans = [plans.TRIVIAL]
        self._planned_in_full = False

    @property
    def goal(self) -> float:
        """The highest lower bound that is wanted and may be true."""
        return min(self.wanted, self.known.upper)

    def gather(self, budget: Budget) -> None:
        """Search and plan. Ctrl-C cancels the budget, and keeps all that was found."""
        try:
            if not budget.cancelled:
                self.plans.append(self.subject.algebraic(budget.strict_share(ZEROS_FRACTION)))
                self._search(budget)
            if not budget.cancelled:
                self._plan(budget.strict_share(PLANNING_FRACTION))
        except KeyboardInterrupt:
            budget.cancel()
        if budget.cancelled:
            # A bound without a plan cannot be written. A second Ctrl-C ends this too.
            with contextlib.suppress(KeyboardInterrupt):
                self._plan(Budget(SECONDS_AFTER_INTERRUPT, clock=budget.clock))
            if self.known is sides.UNKNOWN:
                self.known = self.known.stopping(INTERRUPTED)

    def _search(self, budget: Budget) -> None:
        useful_seconds = max(LEAST_SEARCH_SECONDS, SEARCH_PER_CHECK_SECOND * self.check_seconds)
        has_time_to_spare = useful_seconds <= SEARCH_FRACTION * budget.remaining
        share = budget.search_share(SEARCH_FRACTION, useful_seconds)
        self.known = sides.search(self.subject.code, share, Settings(), enough=self.wanted).least
        if self.known.stopped == TIME_OUT and has_time_to_spare:  # it was not the user's time-out
            self.known = self.known.stopping(TOO_LONG)

    def _plan(self, budget: Budget) -> None:
        """Add the plans that list or search, up to the bound that is known to be true."""
        most = int(min(self.goal, self.known.lower))
        has_quick_plan = self.best(QUICK_SECONDS).bound >= most
        reaches_goal = self.best(self.check_seconds).bound >= self.goal
        with contextlib.suppress(OutOfTime), budget.enforced():
            if not (has_quick_plan or reaches_goal):
                group_budget = budget.strict_share(GROUP_FRACTION, GROUP_SECONDS)
                common = self.subject.common_hints(group_budget)
                models = check.sides_of(self.subject.definition, common, plans.polling)
                listings = plans.together(plans.by_enumeration(side, most) for side in models)
                searches = plans.together(plans.by_search(side, most, budget) for side in models)
                for plan in itertools.chain(listings, searches):
                    self.plans.append(plan._replace(hints=plan.hints | common))
            self._planned_in_full = True

    def best(self, seconds: float) -> Plan:
        """Return the quickest plan that reaches the goal, or else the highest that fits."""

        def merit(plan: Plan) -> tuple[float, float, int]:
            return min(plan.bound, self.goal), -max(plan.seconds, QUICK_SECONDS), plan.bound

        allowed = max(seconds, QUICK_SECONDS)
        return max((plan for plan in self.plans if plan.seconds <= allowed), key=merit)

    def why_no_higher(self, plan: Plan, budget: Budget) -> str | None:
        """Return why a plan's bound is below the one that was wanted, or None if it is not."""
        if budget.cancelled:
            return INTERRUPTED
        if self.known.upper < self.wanted < math.inf:
            return REFUTED
        if plan.bound >= self.goal:
            return None
        if plan.bound < self.best(self.check_seconds).bound:  # only the time-out ruled that out
            return TIME_OUT
        if not self._planned_in_full:
            return TIME_OUT
        if any(other.bound > plan.bound for other in self.plans):
            return TOO_LONG
        return self.known.stopped or TOO_LONG  # the search has found no higher bound
