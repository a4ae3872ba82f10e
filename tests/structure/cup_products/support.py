"""What a list of CZ or CCZ gates does, by plain linear algebra."""

import numpy as np

from tests import oracle


def form(supports, *matrices):
    """The parity of the gates that are on, for each choice of a row of every matrix."""
    first, second, *third = (m[:, np.array(supports)[:, i]] * 1.0 for i, m in enumerate(matrices))
    if third:
        return np.array([second[:, on] @ third[0][:, on].T for on in first == 1]).astype(int) % 2
    return (first @ second.T).astype(int) % 2


def keeps(code, supports):
    hx, hz = code.check_matrices()
    space = oracle.gf(2).kernel(hz)
    copies = len(supports[0])
    for copy in range(copies):
        checks_first = np.roll(supports, -copy, axis=1)
        if form(checks_first, hx, *[space] * (copies - 1)).any():
            return False
    return True
