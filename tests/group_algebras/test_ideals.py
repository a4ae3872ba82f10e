import numpy as np
import pytest

from bbalg import BBAlgError, GroupAlgebra
from tests import oracle
from tests.group_algebras.support import A4, D6, S3, left, random_element, right


@pytest.mark.parametrize("side", ["left", "right"])
@pytest.mark.parametrize(("text", "q"), [(S3, 2), (S3, 5), (A4, 2), (A4, 4), (D6, 3)])
def test_operations_agree_with_the_oracle(text, q, side):
    algebra = GroupAlgebra(text, q)
    field = oracle.gf(q)
    rng = np.random.default_rng(q)
    make = getattr(algebra, f"{side}_ideal")
    inner, outer = (left, right) if side == "left" else (right, left)

    def same(ideal, rows):
        return np.array_equal(ideal.generator_matrix(), field.rref(rows))

    def taken_into(ideal, elements):
        forms = field.kernel(ideal.generator_matrix())
        return field.kernel(np.vstack([forms[:0], *(field.dot(forms, outer(f)) for f in elements)]))

    for _ in range(3):
        f, g = (
            random_element(algebra, rng, 2) * (1 - s) * random_element(algebra, rng, 1)
            for s in algebra.gens
        )
        first = make(f)
        second = make(g)
        rows = first.generator_matrix(), second.generator_matrix()
        assert same(first, outer(f).T)
        assert same(first + second, np.vstack(rows))
        assert same(first & second, field.meet(*rows))
        products = [(u * v).to_vector() for u in first.basis() for v in second.basis()]
        assert same(first * second, np.reshape(products, (-1, algebra.dim)).astype(int))
        killed = np.vstack([rows[0][:0], *map(inner, first.basis())])
        assert same(first.annihilator(), field.kernel(killed))
        assert first.annihilator().side != side
        assert first.annihilator().annihilator() == first
        assert same(first.colon(g), taken_into(first, [g]))
        for other in (second, second.involution()):
            assert same(first.colon(other), taken_into(first, other.basis()))
        assert (g in first) == field.contains(rows[0], g.to_vector()) == (second <= first)


def test_sides_mix_only_through_two_sided_ideals():
    algebra = GroupAlgebra(S3)
    central = algebra.left_ideal("r + r^2")
    assert central.is_two_sided
    assert central == algebra.right_ideal("r + r^2")
    assert (algebra.right_ideal("1 + s") + central).dim == 5
    with pytest.raises(BBAlgError, match="needs two"):
        algebra.right_ideal("1 + s") + algebra.left_ideal("1 + s")


def test_the_zero_ideal():
    algebra = GroupAlgebra(S3)
    zero = algebra.right_ideal()
    assert (zero.dim, zero.annihilator().codim, zero.colon(zero).codim) == (0, 0, 0)
    assert zero < algebra.right_ideal(1)


def test_a_product_with_an_element_is_the_set_of_the_products():
    algebra = GroupAlgebra("r, s | r^3, s^2, (rs)^2", q=5)
    r, s = algebra.gens
    left = algebra.left_ideal(1 + s)
    assert left * r == algebra.left_ideal(*(u * r for u in left.basis()))
    assert (left * r).dim == left.dim
    right = algebra.right_ideal(1 + s)
    assert (right * (1 + r + r**2)).dim == 1
    with pytest.raises(BBAlgError, match="need not be an ideal"):
        right * r


def test_a_left_ideal_times_a_right_ideal_is_two_sided():
    algebra = GroupAlgebra("r, s | r^3, s^2, (rs)^2", q=5)
    product = algebra.left_ideal("1 + s") * algebra.right_ideal("1 + s")
    assert product.is_two_sided
    assert product.dim == 5  # all but the sign representation
