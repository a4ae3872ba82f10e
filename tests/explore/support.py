"""Classes of connected codes by plain enumeration, with no lattice and no character."""

import itertools
import math

import numpy as np
import pytest

from bbalg import BBAlgWarning


def warns_of_lost_lines():
    """Expect the warning that a search's output no longer matches its saved position."""
    return pytest.warns(BBAlgWarning, match="position does not match the lines")


def abelian_groups(order, least=1):
    """Yield each group once, as orders of which each divides the next."""
    if order == 1:
        yield ()
    for first in range(2, order + 1):
        if order % first == 0 and first % least == 0:
            yield from ((first, *rest) for rest in abelian_groups(order // first, first))


class Table:
    """A product of cyclic groups, with its elements numbered as coefficient vectors have them."""

    def __init__(self, orders):
        points = list(itertools.product(*map(range, orders)))
        number = {point: i for i, point in enumerate(points)}
        self.size = math.prod(orders)
        self.add = [
            [
                number[tuple((i + j) % n for i, j, n in zip(g, h, orders, strict=True))]
                for h in points
            ]
            for g in points
        ]
        self.neg = [row.index(0) for row in self.add]

    def walk(self, a, b):
        """The Cayley graph of the terms after a shift of the first to 1, numbered as it is met."""
        steps = [self.add[t][self.neg[f[0]]] for f in (a, b) for t in f[1:]]
        met, number, edges = [0], {0: 0}, []
        for g in met:
            for step in steps:
                if (h := self.add[g][step]) not in number:
                    number[h] = len(met)
                    met.append(h)
                edges.append(number[h])
        return tuple(edges)

    def walks(self, a, b):
        """Those of all orders of the terms, and of the two polynomials."""
        pairs = [(a, b), (b, a)] if len(a) == len(b) else [(a, b)]
        return {
            self.walk(*terms)
            for pair in pairs
            for terms in itertools.product(*map(itertools.permutations, pair))
        }

    def is_connected(self, a, b):
        return max(self.walk(a, b)) == self.size - 1

    def _rows(self, left, right):
        for shifts in self.add:
            yield sum(1 << shifts[t] for t in left) + sum(1 << self.size + shifts[t] for t in right)

    def k(self, a, b):
        """Over F_2, by the rank of H_X."""
        return 2 * (self.size - rank(self._rows(a, b)))

    def distance(self, a, b):
        """By trying all solutions of the checks, from the lightest on."""
        checks = list(self._rows(*([self.neg[t] for t in f] for f in (a, b))))
        solutions = np.zeros(1, np.int64)
        basis = {}  # by leading bit: a syndrome, and a word that has it
        for qubit in range(2 * self.size):
            syndrome = sum((row >> qubit & 1) << i for i, row in enumerate(checks))
            word = 1 << qubit
            while syndrome.bit_length() in basis:
                other_syndrome, other_word = basis[syndrome.bit_length()]
                syndrome ^= other_syndrome
                word ^= other_word
            if syndrome:
                basis[syndrome.bit_length()] = (syndrome, word)
            else:
                solutions = np.concatenate([solutions, solutions ^ word])
        stabilizers = list(self._rows(b, a))
        trivial_rank = rank(stabilizers)
        words = sorted(solutions.tolist(), key=int.bit_count)
        return next(w.bit_count() for w in words if rank([*stabilizers, w]) > trivial_rank)

    def is_logical(self, a, b, support):
        """Whether a u + b v = 0 for the word (u, v), and it is no multiple of (b, a)."""
        word, stabilizers = sum(1 << i for i in support), list(self._rows(b, a))
        checks = self._rows(*([self.neg[t] for t in f] for f in (a, b)))
        commutes = not any((row & word).bit_count() % 2 for row in checks)
        return commutes and rank([*stabilizers, word]) > rank(stabilizers)


def rank(rows):
    basis = {}
    for row in rows:
        while row.bit_length() in basis:
            row ^= basis[row.bit_length()]
        if row:
            basis[row.bit_length()] = row
    return len(basis)


def terms(code):
    return [tuple(np.flatnonzero(f.to_vector()).tolist()) for f in (code.a, code.b)]


def class_of(code):
    return min(Table(code.ring.orders).walks(*terms(code)))


def plain_classes(order, weights):
    """Return each class of connected binary codes with k > 0, with its k."""
    codes = plain_codes(order, weights)
    return {min(walks): table.k(a, b) for walks, table, a, b in codes}


def plain_codes(order, weights, self_dual=False):
    """Return for each such class all its walks, and the group and the terms of one code."""
    found, seen = [], set()
    for table in map(Table, abelian_groups(order)):
        sides = ([(0, *c) for c in itertools.combinations(range(1, order), w - 1)] for w in weights)
        if self_dual:
            pairs = [(a, tuple(table.neg[t] for t in a)) for a in next(sides)]
        else:
            pairs = [(a, b) for a, b in itertools.product(*sides) if len(a) != len(b) or a <= b]
        for a, b in pairs:
            if (walk := table.walk(a, b)) in seen:
                continue
            if max(walk) == order - 1 and table.k(a, b):
                seen |= (walks := table.walks(a, b))
                found.append((walks, table, a, b))
            seen.add(walk)
    return found
