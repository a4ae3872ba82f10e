"""The table of worked examples. An example's docstring is its statement."""

from collections.abc import Callable

from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.theorems.evidence import Evidence

Example = Callable[[Evidence], None]
EXAMPLES: dict[int, tuple[str, Example]] = {}

# The four regions of Example 95: T, U_ab, U_ba and F.
COSETS_95 = (
    (9, 13, 17, 21, 25, 29, 37),
    (11, 23, 27, 43, 45, 51, 53, 85, 87, 91),
    (0, 1, 3, 5, 7, 15, 39, 63, 127),
    (19, 31, 47, 55, 59, 61, 95, 111, 119),
)


def example(number: int, name: str) -> Callable[[Example], Example]:
    """Register a function as a numbered example."""

    def register(function: Example) -> Example:
        EXAMPLES[number] = name, function
        return function

    return register


def code_on(orders: tuple[int, ...], a: str, b: str, q: int = 2) -> BBCode:
    """Return the code of two typed polynomials."""
    ring = Ring(*orders, q=q)
    return BBCode(ring(a), ring(b))
