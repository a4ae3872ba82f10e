"""Powers of a group element, by repeated squaring."""

from typing import Any, TypeVar

from bbalg.runtime.errors import integer

Member = TypeVar("Member", bound=Any)


def power(element: Member, exponent: int, identity: Member) -> Member:
    """Return any integer power of an element that has ``@`` and ``inverse()``."""
    exponent = integer(exponent, "an exponent")
    if exponent < 0:
        element = element.inverse()
    result = identity
    for bit in f"{abs(exponent):b}":
        result = result @ result
        if bit == "1":
            result = result @ element
    return result
