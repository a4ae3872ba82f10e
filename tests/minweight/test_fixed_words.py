import numpy as np
from hypothesis import given

from bbalg.codes.bounds.distance import code_problem
from bbalg.minweight.fixed_words import light_fixed_word, short_cycles
from tests.codes.support import is_logical
from tests.support import codes, named


def test_cycles_have_the_least_prime_length():
    assert short_cycles(np.roll(np.arange(6), 1)).tolist() == [0, 1, 2, 0, 1, 2]
    assert short_cycles(np.roll(np.arange(11), 1)) is None
    assert short_cycles(np.arange(4)) is None


@given(codes(size=16))
def test_fixed_words_are_logical_operators(code):
    problem = code_problem(code.a, code.b)
    for symmetry in code.symmetries().generators:
        if (cycles := short_cycles(symmetry.permutation)) is not None:
            word = light_fixed_word(problem, cycles, 0, 0)
            assert word is None or is_logical(code, word)


def test_a_symmetric_word_of_the_gross_code():
    code = named("bb-144")
    problem = code_problem(code.a, code.b)
    cycles = short_cycles(problem.permutations[6 * 6])  # the shift by x^6
    word = light_fixed_word(problem, cycles, 0, 0.01)
    assert is_logical(code, word)
    assert word.sum() == 12
