import numpy as np
import pytest
from hypothesis import given

from bbalg.codes.bounds.distance import code_problem
from bbalg.minweight.subcodes import (
    joined,
    light_fixed_word,
    light_lift,
    short_cycles,
    subcode_searches,
)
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


def test_two_subgroups_join():
    by_four, by_six = (np.arange(12) % step for step in (4, 6))
    assert joined(by_four, by_six).tolist() == [0, 1] * 6


@given(codes(size=12))
def test_every_subcode_search_gives_logical_operators(code):
    problem = code_problem(code.a, code.b)
    symmetries = [symmetry.permutation for symmetry in code.symmetries().generators]
    for search in subcode_searches(problem, symmetries) if code.k else ():
        for seed in range(2):
            word = search.run(0, [(seed, 100)], 0, code.n + 1).word
            assert word is None or is_logical(code, word), search.name


@pytest.mark.parametrize("name", ["paper-42", "qudit-q3-6x6-1"])
def test_words_in_one_block_are_the_annihilators(name):
    code = named(name)
    search = subcode_searches(code_problem(code.a, code.b), [])[0]
    words = [light_fixed_word(search.problem, parts, 0, 0.01) for parts in search.partitions]
    bound = code.colon_bound()
    weights = [np.inf if word is None else np.count_nonzero(word) for word in words]
    assert weights == [bound.E_a.value, bound.E_b.value]


def test_a_lift_lies_above_a_lightest_word_of_the_quotient():
    code = named("bb-144")
    problem = code_problem(code.a, code.b)
    fibres = short_cycles(problem.permutations[6 * 6])  # the quotient is [[72,12,6]]
    word = light_lift(problem, fibres, 0, 0.02)
    assert is_logical(code, word)
    assert np.count_nonzero(np.bincount(fibres, word) % 2) == word.sum() == 12


def test_the_published_weight_of_a_dense_code_lies_in_one_block():
    code = named("board-502-102-50")
    search = subcode_searches(code_problem(code.a, code.b), [])[0]
    assert search.run(0, [(0, 100_000)], 0, code.n).word.sum() == 50
