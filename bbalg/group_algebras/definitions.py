"""Turn what users give as a group into a ``FiniteGroup``."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from bbalg.algebra.field import Array, integers
from bbalg.group_algebras import permutations
from bbalg.group_algebras.cosets import regular_action
from bbalg.group_algebras.group import FiniteGroup, generating_subset, require_order
from bbalg.group_algebras.numbering import from_action, standard_group
from bbalg.group_algebras.small_groups import SmallGroup
from bbalg.group_algebras.text.presentations import read_presentation
from bbalg.runtime.errors import ArgumentError, BBAlgError, brief

_SMALL_GROUP = re.compile(r"\s*SmallGroup\s*\(\s*([0-9]{1,30})\s*,\s*([0-9]{1,30})\s*\)\s*;?\s*")
_SQUARE = (
    "a square array is read as a multiplication table; "
    "to give as many permutations as they have points, name them in a dict"
)


def to_group(value: Any) -> FiniteGroup:
    """Return the group of a text, permutations, a multiplication table or a group of sympy."""
    if isinstance(value, FiniteGroup):
        return value
    if isinstance(value, str):
        return _from_text(value)
    if type(value).__module__.startswith("sympy.") and hasattr(value, "generators"):
        return _from_sympy(value)
    if isinstance(value, Mapping):
        return permutations.generated_group(list(value), list(value.values()))
    if isinstance(value, list | tuple) or (isinstance(value, np.ndarray) and value.ndim == 2):
        if _is_square(value):
            return _from_table(value)
        return permutations.generated_group(permutations.numbered_names(len(value)), list(value))
    raise ArgumentError(
        "a group is a presentation such as 'r, s | r^6, s^2, (rs)^2', a list of permutations, "
        f"a multiplication table, a SmallGroup or a group of sympy, not {brief(value)}"
    )


@lru_cache(maxsize=8)  # the rows of a table often share their group
def _from_text(text: str) -> FiniteGroup:
    if match := _SMALL_GROUP.fullmatch(text):
        return SmallGroup(int(match[1]), int(match[2]))
    if permutations.looks_like_cycles(text):
        return permutations.generated_group(*permutations.named_cycles(text))
    presentation = read_presentation(text)
    action = regular_action(len(presentation.names), presentation.relators)
    return standard_group(presentation.names, action, presentation.text)


def _from_sympy(group: Any) -> FiniteGroup:
    generators = list(group.generators)
    if type(group).__name__ not in ("FpGroup", "FreeGroup"):
        return permutations.generated_group(
            permutations.numbered_names(len(generators)), generators
        )
    words = [
        "*".join(f"{symbol}^{exponent}" for symbol, exponent in relator.array_form) or "1"
        for relator in group.relators
    ]
    text = f"{', '.join(map(str, generators))} | {', '.join(words)}"
    return _from_text(re.sub(r"\^1\b", "", text))


def _is_square(rows: Sequence[Any] | Array) -> bool:
    def is_row(row: Any) -> bool:
        is_list = isinstance(row, list | tuple) or np.ndim(row) == 1
        return is_list and not hasattr(row, "array_form") and len(row) == len(rows)

    return len(rows) > 0 and all(map(is_row, rows))


def _from_table(rows: Sequence[Any] | Array) -> FiniteGroup:
    """The elements keep their numbers, from 0 or from 1. The identity moves to the front."""
    order = len(rows)
    require_order(order)
    table = integers(rows, "a multiplication table")
    first = 1 if table.min() == 1 else 0
    table = table - first
    everything = np.arange(order)
    if table.ndim != 2 or not (np.sort(table, axis=1) == everything).all():
        raise BBAlgError(f"each row of a multiplication table lists every element once; {_SQUARE}")
    identities = np.flatnonzero((table == everything).all(axis=1))
    if not len(identities) or not (everything == np.sort(table, axis=0).T).all():
        raise BBAlgError(f"this is no group: it lacks an identity or inverses; {_SQUARE}")
    elements = np.concatenate([identities[:1], np.delete(everything, identities[0])])
    table = np.argsort(elements)[table[np.ix_(elements, elements)].astype(np.int64)]
    generators = generating_subset(table, range(order))
    group = from_action(permutations.numbered_names(len(generators)), table[:, generators].T)
    if not np.array_equal(group.table, table):
        raise BBAlgError(f"this is no group: its product is not associative; {_SQUARE}")
    return replace(group, labels=tuple((elements + first).tolist()))
