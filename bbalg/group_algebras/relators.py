"""Words in generators, and a presentation for a group that is known by its table."""

import itertools
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from bbalg.algebra.field import Array
from bbalg.runtime.budget import poll

Word = tuple[tuple[int, int], ...]  # pairs of a generator's place and an exponent
Relation = tuple[Word, Word]  # two words that are equal


def spell(names: Sequence[str], word: Word) -> str:
    """Return a word as text, such as ``r^2*s``."""
    factors = [names[place] if n == 1 else f"{names[place]}^{n}" for place, n in word]
    return "*".join(factors) or "1"


def defining_relations(
    action: Sequence[Sequence[int]], words: Mapping[int, Word]
) -> list[Relation]:
    """Return relations that define the group, by Cannon's colouring of its Cayley graph.

    An edge is *proved* if the relations so far imply where it ends. Those of a spanning tree are,
    and so is the last unproved edge on a relation's loop. When all are, the relations suffice.
    """
    steps = np.array(action, np.int64).reshape(len(action), len(words))
    proved, paths = _spanning_tree(steps)
    relations: list[Relation] = []
    loops: list[Array] = []
    for left, right in _candidates(steps, words, paths):
        is_power = len(relations) < len(steps)  # a reader expects each generator's order
        if proved.all() and not is_power:
            break
        edges = np.hstack([_edges(steps, left), _edges(steps, right)])
        if is_power or _last_unproved(edges, proved).size:
            relations.append((left, right))
            loops.append(edges)
            _deduce(loops, proved)
    return relations


def _spanning_tree(steps: Array) -> tuple[Array, dict[int, Word]]:
    """Return the marks of a tree's edges, and its path to each element.

    The edge from g along generator i has the index i |G| + g.
    """
    in_tree = np.zeros(steps.shape, bool)
    images = steps.tolist()
    reached = [0]
    paths: dict[int, Word] = {0: ()}
    for start in reached:
        for place, step in enumerate(images):
            g = start
            while step[g] not in paths:  # whole powers first, so that paths look like x^i y^j
                paths[step[g]] = _appended(paths[g], place)
                in_tree[place, g] = True
                g = step[g]
                reached.append(g)
    return in_tree.ravel(), paths


def _candidates(
    steps: Array, words: Mapping[int, Word], paths: Mapping[int, Word]
) -> Iterator[Relation]:
    """Yield the generators' orders, the rules that exchange two of them, and then all others."""
    for place, step in enumerate(steps.tolist()):
        order = 1
        power = step[0]
        while power != 0:
            power = step[power]
            order += 1
        yield ((place, order),), ()
    for first, second in itertools.combinations(range(len(steps)), 2):
        yield ((second, 1), (first, 1)), words[steps[first, steps[second, 0]]]
    for g, path in paths.items():  # each of these proves its own edge, so they end the search
        for place, step in enumerate(steps):
            longer = _appended(path, place)
            if longer != paths[step[g]]:
                yield longer, paths[step[g]]


def _appended(word: Word, place: int) -> Word:
    if word and word[-1][0] == place:
        return (*word[:-1], (place, word[-1][1] + 1))
    return (*word, (place, 1))


def _edges(steps: Array, word: Word) -> Array:
    """Return the edges along a word with positive exponents, a row for each starting element."""
    order = steps.shape[1]
    letters = [place for place, exponent in word for _ in range(exponent)]
    edges = np.empty((order, len(letters)), np.int32)
    points = np.arange(order)
    for i, place in enumerate(letters):
        edges[:, i] = place * order + points
        points = steps[place, points]
    return edges


def _last_unproved(edges: Array, proved: Array) -> Array:
    """Return the edges that are the only unproved one in their row."""
    poll()
    is_open = ~proved[edges]
    rows = is_open.sum(axis=1) == 1
    return edges[rows][is_open[rows]]


def _deduce(loops: list[Array], proved: Array) -> None:
    """Mark every edge that the loops prove."""
    while (new := np.concatenate([_last_unproved(edges, proved) for edges in loops])).size:
        proved[new] = True
