"""The search for cup-product gates, and the linear algebra that confirms each."""

import itertools
from collections.abc import Iterator

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.codes.blocks.koszul import KoszulCode
from bbalg.codes.code import BBCode
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import Budget, Seconds, polled
from bbalg.structure.cup_products.gate import CupProductGate, polynomials_of
from bbalg.structure.cup_products.splits import Split, valid_splits

CHOICES_AT_ONCE = 512  # of splits, whose gates are sorted by depth
_GOAL = "all splits were tried"


@checked
def cup_product_gates(
    code: BBCode | KoszulCode, timeout: Seconds = None
) -> Iterator[CupProductGate]:
    """Yield the cup-product gates that act on the logical qubits, one for each logical action.

    They are CZ gates between two copies of a code of two polynomials, and CCZ gates between three
    copies of a code of three. All splits of the polynomials are tried, 512 choices at a time, and
    within those the shallowest gate comes first. Each gate is confirmed by linear algebra to keep
    the code space. If nothing is yielded, no split gives a gate; other constructions still may.

    Args:
        code: A binary code of two or three polynomials, each with at most 12 terms.
        timeout: Seconds from this call, after which asking for a further gate is an error.

    >>> from bbalg import KoszulCode
    >>> R = Ring(7)
    >>> gate = next(cup_product_gates(KoszulCode(R("1 + x"), R("1 + x^5"), R("1 + x^4"))))
    >>> gate.name, gate.depth, len(gate.supports)
    ('CCZ', 2, 42)
    """
    polynomials = polynomials_of(code)
    budget = Budget(timeout)
    with budget.enforced(_GOAL):
        splits = [valid_splits(f, len(polynomials)) for f in polynomials]
        if not all(splits) or code.k == 0:
            return iter(())
        code_space = linalg.kernel(code.field, code.hz)
    return _acting_gates(code, splits, code_space, budget)


def _acting_gates(
    code: BBCode | KoszulCode, splits: list[list[Split]], code_space: Array, budget: Budget
) -> Iterator[CupProductGate]:
    choices = itertools.product(*(sorted(each, key=_weight) for each in splits))
    actions = set()
    while batch := list(itertools.islice(choices, CHOICES_AT_ONCE)):
        with budget.enforced(_GOAL):
            gates = [CupProductGate(code, choice) for choice in batch]
            gates.sort(key=lambda gate: (gate.depth, gate.count))
        for gate in gates:
            with budget.enforced(_GOAL):
                tensor = gate.logical_tensor()
                action = np.packbits(tensor).tobytes()
                if not tensor.any() or action in actions:
                    continue
                if not keeps_code_space(np.array(gate.supports), code.hx[0], code_space):
                    raise RuntimeError("a fault in bbalg: a cup product leaves the code space")
            actions.add(action)
            yield gate


def _weight(split: Split) -> int:
    return split.incoming.weight + split.outgoing.weight


def keeps_code_space(supports: Array, check: Array, code_space: Array) -> bool:
    """Return whether CZ or CCZ gates commute with an X check of each copy, on the code space.

    The gates multiply a basis state by a sign, which must not change when the check flips the
    qubits of one copy. The change is the sign of the gates that meet the check, on the other
    copies. That is linear in each of them, so it is enough to test it on a basis.

    The gates of a cup product are closed under all shifts, and every X check is a shift of the
    first. So that one check stands for all.

    Args:
        supports: A row for each physical gate, with a qubit of each copy.
        check: The X check, as a vector.
        code_space: A basis of the kernel of H_Z, whose vectors label the states of the code space.
    """
    copies = supports.shape[1]
    for copy in polled(range(copies)):
        meeting = supports[check[supports[:, copy]] == 1]
        others = np.delete(meeting, copy, axis=1)
        first = code_space[:, others[:, 0]]
        if copies == 2:
            change = first.sum(axis=1) % 2
        else:
            change = _bilinear_form(first, code_space[:, others[:, 1]])
        if change.any():
            return False
    return True


def _bilinear_form(first: Array, second: Array) -> Array:
    """Return rows that are all zero exactly if first second^T is, over F_2."""
    field = Field(2)
    first_basis, _ = linalg.rref(field, first)
    second_basis, _ = linalg.rref(field, second)
    return field.matmul(first_basis, second_basis.T)
