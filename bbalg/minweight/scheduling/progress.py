"""The text of a search's line of progress."""

from bbalg.minweight.scheduling.forecast import Forecast
from bbalg.minweight.state import State

UNITS = (("s", 1), ("min", 60), ("h", 3600), ("days", 86400))
YEAR_SECONDS = 365 * 86400
LEAST_MEASURED_SECONDS = 0.5  # of a level, before its speed is used for an estimate


def duration(seconds: float) -> str:
    """Return an estimate with no more digits than it deserves.

    >>> duration(3.2), duration(4321), duration(1e9)
    ('about 3 s', 'about 72 min', 'over a year')
    """
    if seconds > YEAR_SECONDS:
        return "over a year"
    fitting = [(name, size) for name, size in UNITS if seconds >= 1.5 * size]
    name, size = fitting[-1] if fitting else UNITS[0]
    two_digits = float(f"{seconds / size:.2g}")
    return f"about {max(1, round(two_digits))} {name}"


def time_left(forecast: Forecast, level: int, nodes: int, goal: float, rate: float) -> str:
    """Say how long the goal will take at a rate of nodes a second, if that can be told."""
    if not forecast.is_reliable:
        return ""
    nodes_left = forecast.nodes(level) - nodes
    if nodes_left < 0:
        return "; this level is larger than estimated"
    if forecast.ladder.bound(level) < goal:
        nodes_left += sum(map(forecast.nodes, forecast.levels(level, goal)))
    return f"; {duration(nodes_left / rate)} left"


def bounds_line(state: State, method: str) -> str:
    """Return the bounds, and the search that is at work."""
    return f"{state.lower} <= d <= {state.upper}; {method}"


def level_line(
    state: State, forecast: Forecast, goal: float, new_nodes: int, seconds: float
) -> str:
    """Return the line for the open level, of which this run did ``new_nodes`` in ``seconds``."""
    text = f"{bounds_line(state, state.method)}, level {state.level}, {state.nodes:,} nodes"
    if seconds > LEAST_MEASURED_SECONDS and new_nodes > 0:
        text += time_left(forecast, state.level, state.nodes, goal, new_nodes / seconds)
    return text
