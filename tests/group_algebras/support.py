"""Sample groups, and plain arithmetic in a group algebra that reads only the group's table."""

import functools
import json
import shutil
from pathlib import Path

import numpy as np
import pytest

from bbalg import GroupAlgebra, TwoBlockCode
from tests import oracle

DATA = Path(__file__).parents[1] / "data"
REFERENCE = [json.loads(line) for line in (DATA / "groups.jsonl").read_text().splitlines()]

S3 = "r, s | r^3, s^2, (rs)^2"
D6 = "r, s | r^6, s^2, (rs)^2"
Q8 = "i, j | i^4, i^2 = j^2, j^-1ij = i^-1"
A4 = "x, y | x^3, (yx)^3, y^2"
F21 = "r, s | r^7, s^3, srs^-1 = r^2"
SAMPLES = [S3, Q8, A4, F21]

needs_gap = pytest.mark.skipif(shutil.which("gap") is None, reason="gap is not installed")


@functools.cache
def small_groups():
    """Every group of order up to 24 as a presentation, with the blocks that GAP gives it."""
    return [json.loads(line) for line in (DATA / "small-groups.jsonl").read_text().splitlines()]


def reference(name):
    [row] = [row for row in REFERENCE if row["name"] == name]
    algebra = GroupAlgebra(row["group"], row["q"])
    return TwoBlockCode(algebra(row["a"]), algebra(row["b"]))


def random_element(algebra, rng, weight):
    vector = np.zeros(algebra.dim, int)
    vector[rng.choice(algebra.dim, weight, replace=False)] = rng.integers(1, algebra.q, weight)
    return algebra.from_vector(vector)


def random_codes(group, q, count, weights=(2, 4), seed=0):
    """Yield seeded codes that have logical qudits."""
    algebra = GroupAlgebra(group, q)
    rng = np.random.default_rng(seed)
    while count:
        code = TwoBlockCode(*(random_element(algebra, rng, weight) for weight in weights))
        if code.k:
            count -= 1
            yield code


def left(element):
    """L(a)[u g, g] = a_u."""
    table = element.algebra.group.table
    matrix = np.zeros(table.shape, int)
    for u, coefficient in enumerate(element.to_vector()):
        matrix[table[u], range(len(table))] = coefficient
    return matrix


def right(element):
    """R(b)[g u, g] = b_u."""
    table = element.algebra.group.table
    matrix = np.zeros(table.shape, int)
    for u, coefficient in enumerate(element.to_vector()):
        matrix[table[:, u], range(len(table))] = coefficient
    return matrix


def checks(code):
    a = left(code.a)
    b = right(code.b)
    return np.hstack([a, b]), np.hstack([b.T, oracle.gf(code.q).neg[a.T]])
