"""Codes that are no BB codes, for every writer."""

import numpy as np

from bbalg import CSSCode
from tests.support import hypergraph_product, random_css, repetition

HAMMING = [[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]]

QUBIT_CODES = {
    "steane": CSSCode(HAMMING, HAMMING),
    "surface": CSSCode(*hypergraph_product(repetition(3), repetition(4))),
    "no Z checks": CSSCode(repetition(4), []),
    "an empty check and a free qubit": CSSCode([[1, 1, 0], [0, 0, 0]], [[1, 1, 0]]),
}
CODES = QUBIT_CODES | {
    f"random over F_{q}": CSSCode(*random_css(np.random.default_rng(q), q, 11), q)
    for q in (3, 4, 9)
}
