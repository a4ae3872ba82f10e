import pickle

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from bbalg import BBAlgError, LimitError, Ring
from bbalg.algebra.modules.matrix import RingMatrix
from tests import oracle
from tests.algebra.modules.support import (
    RINGS,
    agrees,
    draw_matrix,
    entries,
    expansion,
    flat,
    over_rings,
)

SIDES = st.sampled_from([2, 1, 3, 2, 0])


def dense(matrix):
    return expansion(matrix.ring, matrix.rows, matrix.width)


@pytest.mark.parametrize("ring", RINGS, ids=repr)
@settings(max_examples=5)
@given(data=st.data())
def test_kernel_and_image_agree_with_the_oracle(ring, data):
    matrix = draw_matrix(data, ring, data.draw(SIDES), data.draw(SIDES))
    field = oracle.gf(ring.q)
    assert agrees(matrix.kernel(), field.kernel(dense(matrix)))
    assert agrees(matrix.image(), dense(matrix).T)
    assert matrix.rank == field.rank(dense(matrix))


@settings(max_examples=25)
@given(over_rings(), SIDES, SIDES, SIDES, st.data())
def test_arithmetic_agrees_with_that_of_the_expansions(ring, height, inner, width, data):
    field = oracle.gf(ring.q)
    a = draw_matrix(data, ring, height, inner)
    b = draw_matrix(data, ring, height, inner)
    c = draw_matrix(data, ring, inner, width)
    f = data.draw(entries(ring))
    assert np.array_equal(a.expand(), dense(a))
    assert np.array_equal(dense(a + b), field.add[dense(a), dense(b)])
    assert np.array_equal(dense(a - b), field.add[dense(a), field.neg[dense(b)]])
    assert np.array_equal(dense(a @ c), field.dot(dense(a), dense(c)))
    assert np.array_equal(dense(a.conjugate_transpose()), dense(a).T)
    assert a * c == a @ c == (c.transpose() @ a.transpose()).transpose()
    assert f * a == a * f == RingMatrix(ring, [[f]]).kron(a)
    assert [a @ column for column in c.columns] == list((a @ c).columns)
    assert [a @ flat(column) for column in c.columns] == list((a @ c).columns)
    assert bool(a) == dense(a).any()


def test_kronecker_products_and_blocks():
    ring = Ring(5, 3, q=3)
    a = RingMatrix(ring, [["x", "1 + y"], [2, "x y"]])
    b = RingMatrix(ring, [["y", 0, "x - 1"]])
    blocks = [[b * f for f in row] for row in a.rows]
    assert a.kron(b) == RingMatrix.from_blocks(blocks)
    assert a.kron(b)[1, 5] == ring("x y (x - 1)")
    assert RingMatrix.identity(ring, 2) @ a == a
    assert RingMatrix.from_blocks([[a], [RingMatrix.zero(ring, 0, 2)]]) == a


def test_entries_are_taken_as_the_ring_takes_them():
    ring = Ring(6, 6, q=3)
    x, y = ring.gens
    matrix = RingMatrix(ring, [["x + y", x + y, [(1, 0), (0, 1)], (x + y).to_sympy()]])
    assert matrix.rows == ((x + y,) * 4,)
    assert RingMatrix(ring, np.array([[4, 0]])).rows == ((ring.one, ring.zero),)
    assert np.int64(2) * matrix == 2 * matrix == -matrix


def test_a_matrix_is_a_value():
    matrix = RingMatrix(Ring(6, 3), [["1 + x", "y"]])
    matrix.kernel()  # what is cached does not pickle
    copy = pickle.loads(pickle.dumps(matrix))
    assert copy == matrix
    assert hash(copy) == hash(matrix)
    assert RingMatrix.zero(matrix.ring, 0, 2) != RingMatrix.zero(matrix.ring, 0, 3)
    assert repr(matrix) == "[[x + 1, y]] over F_2[x, y]/(x^6 - 1, y^3 - 1)"
    with pytest.raises(AttributeError):
        matrix.rows = ()


def test_a_large_ring_needs_no_dense_matrix():
    ring = Ring(127, 127)
    matrix = RingMatrix(ring, [["1 + x", "1 + y"]])
    assert matrix.kernel().dim == ring.dim + 1
    with pytest.raises(LimitError, match="dense"):
        matrix.expand()


R = Ring(3, 3)
A = RingMatrix(R, [["x", "y"]])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: RingMatrix(R, ["x", "y"]), "list of rows"),
        (lambda: RingMatrix(R, "x"), "list of rows"),
        (lambda: RingMatrix(R, [{"x", "y"}]), "list of rows"),
        (lambda: RingMatrix(R, [["x"], ["x", "y"]]), "row 1 .* length 2"),
        (lambda: RingMatrix(R, [[Ring(3)("x")]]), "cannot be used"),
        (lambda: RingMatrix(R, [[1.5]]), "not 1.5"),
        (lambda: RingMatrix.zero(R, 10**9, 1), "limit"),
        (lambda: RingMatrix.identity(R, -1), "rows"),
        (lambda: RingMatrix.from_blocks([[A, A.transpose()]]), "one height"),
        (lambda: RingMatrix.from_blocks([]), "at least one"),
        (lambda: A + A.transpose(), "no sum"),
        (lambda: A - 1, "matrix over"),
        (lambda: A @ A, "no product"),
        (lambda: A @ ["x"], "list of 2 elements"),
        (lambda: A + RingMatrix(Ring(3), [[1, 1]]), "cannot be used"),
        (lambda: A[0], "A.rows"),
        (lambda: A[1, 0], "1 x 2"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(BBAlgError, match=message):
        call()


def test_matrices_of_sympy_and_numpy_are_taken():
    ring = Ring(4, 3, q=3)
    x, y = sympy.symbols("x y")
    matrix = ring.matrix([["1 - x", "y^2"], [0, 2]])
    assert ring.matrix(sympy.Matrix([[1 - x, 1 / y], [0, -1]])) == matrix
    assert ring.matrix(np.array(matrix.rows, object)) == ring.matrix(matrix) == matrix
    assert matrix @ sympy.Matrix([x, y]) == matrix @ ("x", "y")
    assert ring.matrix(np.eye(2, dtype=np.uint8)) == RingMatrix.identity(ring, 2)
    assert (
        ring.matrix(np.zeros((0, 3), int)).shape == ring.matrix(sympy.zeros(0, 3)).shape == (0, 3)
    )
    with pytest.raises(LimitError, match="columns"):
        ring.matrix(np.zeros((1, 5000), int))
