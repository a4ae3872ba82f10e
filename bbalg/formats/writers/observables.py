"""The logical operators that go with an exported code."""

from bbalg.algebra.field import Array
from bbalg.css.code import CSSCode
from bbalg.runtime.errors import warn

# A basis needs dense row reductions, whose time grows with the cube of the length.
MAX_QUBITS = 10_000
MAX_QUDITS = 2000  # over any other field
MAX_ENTRIES = 10**7  # of the operators of one kind, zeros included


def exported_logicals(code: CSSCode, convention: str) -> tuple[Array, Array] | None:
    """Return the X and the Z operators, or warn and return None if the code is too large."""
    limit = MAX_QUBITS if code.q == 2 else MAX_QUDITS
    if code.n > limit:
        warn(f"the logical operators are left out of a code with more than {limit} qudits")
        return None
    if code.k * code.n > MAX_ENTRIES:
        warn(f"the logical operators are left out, since k times n is above {MAX_ENTRIES}")
        return None
    x, z = code.logicals(convention=convention)
    return x, z
