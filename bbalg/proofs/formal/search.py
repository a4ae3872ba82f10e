"""The tree of the Lean checker's search, which is walked here to estimate it and to split it.

The rules are those of ``lean/Checker/Search.lean`` and ``Symmetry.lean``. Nothing here is trusted:
if the two disagree, Lean rejects the proof.
"""

import random
from collections.abc import Iterator
from typing import NamedTuple

from bbalg.proofs.formal.matrices import Matrix, lowest
from bbalg.runtime.budget import poll, polled

Move = list[int]  # the image of each column

PROBES = 2000  # random paths from which the size of a tree is estimated


class Node(NamedTuple):
    """A word, the checks that it fails, the columns that may be added, and how many of them."""

    room: int
    word: int
    unmet: int
    free: int


class Root(NamedTuple):
    """A word of one column, and the rounds of moves that reach that column's whole orbit."""

    column: int
    rounds: int
    node: Node


class Piece(NamedTuple):
    """The nodes that one theorem refutes: by ``steps`` of search, or from the pieces ``below``."""

    nodes: list[Node]
    steps: int
    below: "list[Piece] | None" = None


def _pulled(move: Move, vector: int) -> int:
    return sum(1 << j for j, image in enumerate(move) if vector >> image & 1)


def _spread(moves: list[Move], free: int) -> tuple[int, int]:
    """Return the free columns whose orbits are wholly free, and the rounds that this took."""
    rounds = 0
    while True:
        before = free
        for move in moves:
            free &= _pulled(move, free)
        if free == before:
            return free, rounds
        rounds += 1


class Search:
    """The search for a logical of weight up to ``limit`` that satisfies the ``checks``."""

    def __init__(self, checks: Matrix, moves: list[Move], limit: int) -> None:
        self.checks = checks
        self.limit = limit
        self.roots: list[Root] = []
        free = (1 << checks.width) - 1
        while free:
            poll()
            column = lowest(free)
            node = Node(limit - 1, 1 << column, checks.columns[column], free ^ 1 << column)
            free, rounds = _spread(moves, node.free)
            self.roots.append(Root(column, rounds, node))

    def _narrowed(self, node: Node) -> int:
        """Return the columns that stay free, by unmet checks that share no free column."""
        room = node.room
        unused = node.free
        todo = node.unmet
        while todo:
            options = self.checks.rows[lowest(todo)] & node.free
            todo &= todo - 1
            if options & unused == options:
                if room == 0:
                    return 0
                room -= 1
                unused ^= options
        return node.free ^ unused if room == 0 else node.free

    def children(self, node: Node) -> Iterator[Node]:
        """Yield the words with one more column that must be refuted to refute a word."""
        if node.unmet == 0 or node.room == 0:
            return
        free = self._narrowed(node)
        options = self.checks.rows[lowest(node.unmet)] & free
        while options:
            column = lowest(options)
            one = 1 << column
            options ^= one
            free ^= one
            unmet = node.unmet ^ self.checks.columns[column]
            yield Node(node.room - 1, node.word ^ one, unmet, free)

    def estimate(self) -> float:
        """Return about how many nodes the search has, by Knuth's method of random paths."""
        choose = random.Random(0).choice
        roots = [root.node for root in self.roots]
        total = 0.0
        for _ in polled(range(PROBES)):
            width = 1.0
            nodes = roots
            while nodes:
                width *= len(nodes)
                total += width
                nodes = list(self.children(choose(nodes)))
        return total / PROBES

    def _steps(self, node: Node, most: int) -> int:
        """Return the size of a node's tree, or ``most + 1`` if it is larger than ``most``."""
        steps = 0
        stack = [node]
        while stack and steps <= most:
            steps += 1
            stack.extend(self.children(stack.pop()))
        return steps

    def split(self, nodes: list[Node], most: int) -> list[Piece]:
        """Return pieces that refute the nodes, and that each search for at most ``most`` steps."""
        searched: list[Piece] = []
        expanded: list[Piece] = []
        for node in nodes:
            poll()
            steps = self._steps(node, most)
            if steps > most:
                expanded.append(Piece([node], 1, self.split(list(self.children(node)), most)))
            elif searched and searched[-1].steps + steps <= most:
                last = searched.pop()
                searched.append(Piece([*last.nodes, node], last.steps + steps))
            else:
                searched.append(Piece([node], steps))
        return searched + expanded
