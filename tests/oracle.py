"""Plain linear algebra over small fields. It shares no code with the package."""

import functools
import itertools

import numpy as np

CONWAY = {4: (2, [1, 1]), 8: (2, [1, 1, 0]), 9: (3, [2, 2])}  # p, low coefficients


class GF:
    def __init__(self, q):
        self.q = q
        self.p, low = CONWAY.get(q, (q, [0]))
        p, e = self.p, len(low)
        digits = [[c // p**i % p for i in range(e)] for c in range(q)]

        def times(u, v):
            full = np.convolve(u, v)
            for top in range(2 * e - 2, e - 1, -1):
                full[top - e : top] -= full[top] * np.array(low)
            return digits.index([int(c) % p for c in full[:e]])

        sums = [[digits.index(list((np.add(u, v)) % p)) for v in digits] for u in digits]
        self.add = np.array(sums)
        self.mul = np.array([[times(u, v) for v in digits] for u in digits])
        self.neg = (self.add == 0).argmax(axis=1)
        self.inv = (self.mul == 1).argmax(axis=1)

    def dot(self, left, right):
        total = np.zeros((len(left), right.shape[1]), int)
        for i in range(len(right)):
            total = self.add[total, self.mul[left[:, i, None], right[i]]]
        return total

    def rref(self, matrix):
        rows, rank = np.array(matrix, int), 0
        for column in range(rows.shape[1]):
            found = [i for i in range(rank, len(rows)) if rows[i, column]]
            if found:
                rows[[rank, found[0]]] = rows[[found[0], rank]]
                pivot = self.mul[self.inv[rows[rank, column]], rows[rank]]
                rows = self.add[rows, self.mul[self.neg[rows[:, column, None]], pivot]]
                rows[rank] = pivot
                rank += 1
        return rows[:rank]

    def rank(self, matrix):
        return len(self.rref(matrix))

    def kernel(self, matrix):
        """Rows v with matrix v = 0."""
        height, width = matrix.shape
        rows = self.rref(np.hstack([matrix.T, np.eye(width, dtype=int)]))
        return rows[~rows[:, :height].any(axis=1), height:]

    def meet(self, first, second):
        return self.kernel(np.vstack([self.kernel(first), self.kernel(second)]))

    def contains(self, rows, others):
        return self.rank(np.vstack([rows, others])) == self.rank(rows)

    def words(self, rows):
        """Every combination of the rows."""
        words = np.zeros((1, rows.shape[1]), np.uint8)
        for row in rows:
            parts = [self.add[words, self.mul[c, row]].astype(np.uint8) for c in range(self.q)]
            words = np.vstack(parts)
        return words

    def min_weight(self, rows, outside=None):
        """The least weight in the row space and outside a subspace, by enumeration."""
        basis = self.rref(rows[:0] if outside is None else outside)
        skip = self.q ** len(basis)
        for row in rows:
            if not self.contains(basis, row):
                basis = np.vstack([basis, row])
        weights = np.count_nonzero(self.words(basis)[skip:], axis=1)
        return int(weights.min()) if len(weights) else float("inf")


gf = functools.cache(GF)


def matrix(element):
    """Multiplication by the element on column vectors."""
    orders = element.ring.orders
    grid = element.to_vector().reshape(orders)
    shifts = itertools.product(*map(range, orders))
    return np.array([np.roll(grid, shift, range(len(orders))).ravel() for shift in shifts]).T


def span(ring, generators):
    rows = [np.zeros((0, ring.dim), int), *(matrix(g).T for g in generators)]
    return gf(ring.q).rref(np.vstack(rows))


def colon(ring, rows, generators):
    """{u : g u lies in the row space for each generator g}."""
    field = gf(ring.q)
    checks = field.kernel(rows)
    conditions = [checks[:0], *(field.dot(checks, matrix(g)) for g in generators)]
    return field.kernel(np.vstack(conditions))


def checks(code):
    a, b = matrix(code.a), matrix(code.b)
    return np.hstack([a, b]), np.hstack([b.T, gf(code.ring.q).neg[a.T]])


def distance(code):
    field = gf(code.ring.q)
    h_x, h_z = checks(code)
    return field.min_weight(field.kernel(h_x), h_z)


def side_distances(h_x, h_z, q):
    """d_X and d_Z."""
    field = gf(q)
    return field.min_weight(field.kernel(h_z), h_x), field.min_weight(field.kernel(h_x), h_z)
