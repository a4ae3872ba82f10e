import numpy as np

from bbalg.codes.bounds.distance import code_problem
from bbalg.minweight.problem import pack
from tests import oracle
from tests.codes.support import is_logical
from tests.support import make


def test_accepted_words_are_the_logical_operators():
    code = make((3,), "1 - x", "1 - x^2", 3)
    problem, field = code_problem(code.a, code.b), oracle.gf(3)
    words = field.words(np.eye(code.n, dtype=int)).astype(int)
    assert [problem.accepts(word) for word in words] == [is_logical(code, word) for word in words]


def test_packing_across_a_word_boundary():
    assert pack(np.eye(65, dtype=int)[[0, 63, 64]]).tolist() == [[1, 0], [2**63, 0], [0, 1]]
