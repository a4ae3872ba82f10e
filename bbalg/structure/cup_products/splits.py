"""The ways to split a polynomial's terms so that the cup product keeps the code space.

Take one X check in each copy of a code, and a qubit of the block of f that all of them touch. The
qubit *counts* for copy m if it is outgoing from the checks of all earlier copies and incoming at
those of all later ones. A split is valid if, for every choice of checks, the qubits that count
add up to an even number over all copies. That is the Leibniz rule; docs/blocks.md has the proof.
"""

import functools
import itertools
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from bbalg.algebra.element import Element
from bbalg.algebra.field import Array
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import LimitError
from bbalg.runtime.records import stored_as

MAX_TERMS = 12  # of a polynomial, all of whose 3^12 splits are tried

INCOMING = 0
OUTGOING = 1
FREE = 2
ROLES = (INCOMING, OUTGOING, FREE)


@stored_as("TermSplit")
class Split(NamedTuple):
    """A polynomial as the sum of three parts, ``incoming``, ``outgoing`` and ``free``.

    No two of the parts share a term.
    """

    incoming: Element
    outgoing: Element
    free: Element


def _require_few_terms(f: Element) -> None:
    if f.weight > MAX_TERMS:
        raise LimitError(
            f"cup products are sought for polynomials of up to {MAX_TERMS} terms, not {f.weight}"
        )


@functools.lru_cache(maxsize=1024)  # a search meets each split in many gates
def is_valid(split: Split, f: Element, copies: int) -> bool:
    """Return whether a split divides the terms of a binary polynomial, and is valid."""
    _require_few_terms(f)
    if any(part.ring != f.ring for part in split):
        return False
    terms = np.concatenate([part.support for part in split])
    order = np.argsort(terms)
    if not np.array_equal(terms[order], f.support):
        return False
    roles = np.repeat(ROLES, [part.weight for part in split])[None, order]
    return all(_count(roles, meetings)[0] % 2 == 0 for meetings in _meetings(f, copies))


def valid_splits(f: Element, copies: int) -> list[Split]:
    """Return all valid splits of a binary polynomial, but the one in which every term is free."""
    _require_few_terms(f)
    if not f:
        return []
    shape = (len(ROLES),) * f.weight
    roles = np.indices(shape, np.int8).reshape(f.weight, -1).T  # a split in each row
    roles = roles[(roles != FREE).any(axis=1)]
    for meetings in polled(_meetings(f, copies)):
        roles = roles[_count(roles, meetings) % 2 == 0]
    return [Split(*(_part(f, row == role) for role in ROLES)) for row in roles]


def _meetings(f: Element, copies: int) -> list[list[tuple[int, ...]]]:
    """Return the qubits that all checks touch, for each choice of checks up to a common shift.

    A qubit is given by the term of f through which each check touches it.
    """
    group = f.ring.group
    quotients = group.add(f.support[:, None], group.scale(f.support, -1)).tolist()
    by_checks = defaultdict(list)
    for terms in itertools.product(range(f.weight), repeat=copies):
        checks = tuple(quotients[term][terms[0]] for term in terms)
        by_checks[checks].append(terms)
    return list(by_checks.values())


def _count(roles: Array, meetings: list[tuple[int, ...]]) -> Array:
    """Return how many of the qubits count under each split, added up over the copies."""
    total = np.zeros(len(roles), np.int64)
    for terms in meetings:
        seen = roles[:, terms]
        for copy in range(len(terms)):
            leaves_earlier = (seen[:, :copy] == OUTGOING).all(axis=1)
            enters_later = (seen[:, copy + 1 :] == INCOMING).all(axis=1)
            total += leaves_earlier & enters_later
    return total


def _part(f: Element, chosen: Array) -> Element:
    return Element(f.ring, f.support[chosen], f.coefficients[chosen])
