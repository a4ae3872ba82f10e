"""The compiled cluster search. docs/distance.md says why each rule loses no solution.

The open nodes lie on a stack in depth-first order, and the top 64 are bounded together. What is
found for a node depends on its path alone, so a path replays to the same node.
"""

from typing import NamedTuple

import numpy as np

from bbalg.algebra.field import Array
from bbalg.minweight import lanes, prices
from bbalg.minweight.compiling import compiled, compiled_in_place, inlined
from bbalg.minweight.prices import UNIT, Batch, Checks

DONE, PAUSED, FOUND = 0, 1, 2
LANES = lanes.BYTES
MAX_CHILDREN = 16  # that a node has on the stack; it stays there itself for the rest

# A node's head. FIRST is its first child that is left, or -1 before it is bounded. CREDIT counts
# the finished nodes just before it, so that no count depends on where the search pauses.
DEPTH, SHARD, FIRST, CREDIT = range(4)
# A step of its trail: the column and its value, which child that is, and of how many.
COLUMN, VALUE, CHILD, TOTAL = range(4)
# The stack's first places hold the nodes of a batch, and then one below all others.
BOTTOM = LANES


class Graph(NamedTuple):
    """Sparse tables. Short rows are padded with the index one past the last."""

    q: int
    add: Array
    mul: Array
    column_values: Array  # in the checks of each column
    stabilizer_columns: Array
    stabilizer_values: Array
    column_stabilizers: Array
    cost: Array  # of a column, for the stabilizer rule
    allowance: Array  # half the cost of each stabilizer
    detectors: Array
    patterns: Array
    refuted_from: Array  # for each column, the first pattern whose search goes without it
    start: Array  # of each column's rows in ``rests``
    rests: Array  # see ``spread``
    promise: Array  # the relative size of a subtree, by its column's cost
    fewest: bool
    cheapest: bool
    transfers: bool
    lookahead: bool


class Stack(NamedTuple):
    """The open nodes, and room for work on one of them."""

    heads: Array
    trails: Array
    blocked: Array  # a bit for each column
    word: Array
    options: Array


@compiled
def spread(permutations: Array, refuted: Array) -> tuple[Array, Array]:
    """List for each column the rest of every image of a refuted pattern that holds it.

    A row of ``refuted`` is the first search that avoids a pattern, the first that no longer needs
    to, and the pattern's two or three columns. A rest is such a row without the one column.
    """
    n = permutations.shape[1]
    start = np.zeros(n + 2, np.int64)
    rests = np.full((3 * len(permutations) * len(refuted), 4), n, np.uint16)
    for fill in range(2):
        for pattern in refuted:
            size = 2 if pattern[4] == n else 3
            for image in permutations:
                for i in range(size):
                    column = image[pattern[2 + i]]
                    if fill:
                        row = start[column + 1]
                        rests[row, 0], rests[row, 1] = pattern[0], pattern[1]
                        for j in range(1, size):
                            rests[row, 1 + j] = image[pattern[2 + (i + j) % size]]
                    start[column + 2 - fill] += 1
        if not fill:
            for column in range(n + 1):
                start[column + 1] += start[column]
    return start, rests


@inlined
def _block(stack: Stack, node: int, column: int) -> None:
    stack.blocked[node, column >> 3] |= 1 << (column & 7)


@inlined
def _copy_trail(stack: Stack, source: int, target: int, depth: int) -> None:
    for step in range(depth):
        for field in range(4):
            stack.trails[target, step, field] = stack.trails[source, step, field]


@inlined
def block_heavier_halves(graph: Graph, stack: Stack, node: int, column: int) -> None:
    """Over F_2, block what would give the word more than half of a stabilizer, by cost.

    Adding that stabilizer would give a lighter logical, or one that wins the tie-break.
    """
    n, width = len(stack.word) - 1, graph.stabilizer_columns.shape[1]
    for i in range(graph.column_stabilizers.shape[1]):
        s = graph.column_stabilizers[column, i]
        if s == len(graph.allowance):
            break
        room = graph.allowance[s]
        for j in range(width):
            other = graph.stabilizer_columns[s, j]
            room -= graph.cost[other] * stack.word[other]
        if room < graph.cost[n]:
            for j in range(width):
                other = graph.stabilizer_columns[s, j]
                if other != n and graph.cost[other] > room:
                    _block(stack, node, other)


@inlined
def is_reducible(graph: Graph, word: Array, column: int) -> bool:
    """Return whether a stabilizer through the column cancels more of the word than it adds.

    It does so for every word that extends this one, and none of those is a lightest logical.
    """
    n, width = len(word) - 1, graph.stabilizer_columns.shape[1]
    for i in range(graph.column_stabilizers.shape[1]):
        s = graph.column_stabilizers[column, i]
        if s == len(graph.allowance):
            break
        entry, gain = 0, 0
        for j in range(width):
            if graph.stabilizer_columns[s, j] == column:
                entry = graph.stabilizer_values[s, j]
        for j in range(width):
            other, value = graph.stabilizer_columns[s, j], graph.stabilizer_values[s, j]
            if other != n and word[other] == 0:
                gain -= 1
            elif other != n and graph.mul[word[other], entry] == graph.mul[word[column], value]:
                gain += 1
        if gain > 0:
            return True
    return False


@inlined
def avoid_refuted(graph: Graph, stack: Stack, node: int, column: int, pattern: int) -> None:
    """Block each column that would complete an image of a refuted pattern.

    A word that holds such an image has an image that an earlier pattern's search sees.
    """
    n = len(stack.word) - 1
    for row in range(graph.start[column], graph.start[column + 1]):
        if graph.rests[row, 0] > pattern:
            break
        one, other = graph.rests[row, 2], graph.rests[row, 3]
        if (stack.word[one] | stack.word[other] or other == n) and pattern < graph.rests[row, 1]:
            if stack.word[one] == 0:
                _block(stack, node, one)
            elif other != n:
                _block(stack, node, other)


@inlined
def is_logical(graph: Graph, stack: Stack, node: int) -> bool:
    """Return whether a solution is not trivial. If it is, no lightest logical extends it."""
    for row in range(len(graph.detectors)):
        total = 0
        for step in range(stack.heads[node, DEPTH]):
            column, value = stack.trails[node, step, COLUMN], stack.trails[node, step, VALUE]
            total = graph.add[total, graph.mul[graph.detectors[row, column], value]]
        if total:
            return True
    return len(graph.detectors) == 0


@inlined
def choose_check(graph: Graph, checks: Checks, batch: Batch, stack: Stack, lane: int) -> int:
    """Return the unsatisfied check whose columns promise the least work, or -1 if there is none.

    Any would do, since the word must hold another column of each.
    """
    best, lowest = -1, 1 << 62
    for step in range(stack.heads[lane, DEPTH] - 1, -1, -1):
        for i in range(checks.of_column.shape[1]):
            check = checks.of_column[np.uint32(stack.trails[lane, step, COLUMN]), i]
            if batch.syndrome[check, lane]:
                work = 0
                for j in range(checks.widths[check]):
                    work += graph.promise[np.uint8(batch.cost[checks.columns[check, j], lane])]
                if work == 0:
                    return lanes.signed(check)
                if work < lowest and (graph.fewest or best < 0):
                    best, lowest = lanes.signed(check), work
    return best


@inlined
def list_options(
    graph: Graph, checks: Checks, batch: Batch, options: Array, lane: int, check: int
) -> int:
    """List the free columns of a check, cheapest first; return how many.

    Any order would do. This one blocks the columns with the largest subtrees in all later ones.
    """
    count = 0
    for j in range(checks.widths[check]):
        column = checks.columns[check, j]
        cost, place = batch.cost[column, lane], count
        if cost >= 0:
            while graph.cheapest and place and batch.cost[options[place - 1], lane] > cost:
                options[place] = options[place - 1]
                place -= 1
            options[place], count = column, count + 1
    return count


@inlined
def _enter(graph: Graph, checks: Checks, batch: Batch, stack: Stack, node: int, lane: int) -> None:
    """Move a node from the stack to a lane."""
    for field in range(4):
        stack.heads[lane, field] = stack.heads[node, field]
    _copy_trail(stack, node, lane, stack.heads[node, DEPTH])
    for byte in range(stack.blocked.shape[1]):
        batch.blocked[byte, lane] = stack.blocked[lane, byte] = stack.blocked[node, byte]
    for step in range(stack.heads[node, DEPTH]):
        column = np.uint32(stack.trails[node, step, COLUMN])
        for i in range(checks.of_column.shape[1]):
            check = checks.of_column[column, i]
            if graph.q == 2:
                batch.syndrome[check, lane] ^= 1
            else:
                term = graph.mul[stack.trails[node, step, VALUE], graph.column_values[column, i]]
                batch.syndrome[check, lane] = graph.add[batch.syndrome[check, lane], term]
    batch.syndrome[len(checks.widths), lane] = 0  # the padding


@inlined
def _push_child(
    graph: Graph, stack: Stack, lane: int, node: int, child: int, total: int, pattern: int
) -> bool:
    """Write a child at a place of the stack; return whether it is worth keeping.

    Its column and those of its elder siblings are blocked: words with these are seen there.
    """
    depth = stack.heads[lane, DEPTH]
    values = graph.q - 1 if depth else 1  # a multiple of a solution is one, so start with 1
    option, value = (child, 0) if values == 1 else divmod(child, values)
    column = stack.options[option]
    for byte in range(stack.blocked.shape[1]):
        stack.blocked[node, byte] = stack.blocked[lane, byte]
    for i in range(option + 1):
        _block(stack, node, stack.options[i])
    stack.word[column], alive = value + 1, True
    if graph.q == 2:
        block_heavier_halves(graph, stack, node, column)
    else:
        alive = not is_reducible(graph, stack.word, column)
    avoid_refuted(graph, stack, node, column, pattern)
    stack.word[column] = 0
    _copy_trail(stack, lane, node, depth)
    stack.trails[node, depth, COLUMN], stack.trails[node, depth, VALUE] = column, value + 1
    stack.trails[node, depth, CHILD], stack.trails[node, depth, TOTAL] = child, total
    _set_head(stack, node, depth + 1, stack.heads[lane, SHARD], -1)
    return alive


@inlined
def _set_head(stack: Stack, node: int, depth: int, shard: int, first: int) -> None:
    stack.heads[node, DEPTH], stack.heads[node, SHARD] = depth, shard
    stack.heads[node, FIRST], stack.heads[node, CREDIT] = first, 0


@inlined
def _spell(stack: Stack, node: int, factor: int) -> None:
    """Write a node's word, or with the factor 0 wipe it."""
    for step in range(stack.heads[node, DEPTH]):
        stack.word[stack.trails[node, step, COLUMN]] = stack.trails[node, step, VALUE] * factor


@inlined
def _expand(
    graph: Graph, batch: Batch, stack: Stack, shards: Array, lane: int, count: int, top: int
) -> int:
    """Push the children of a lane's node, the first on top; return the new top."""
    depth, shard = stack.heads[lane, DEPTH], stack.heads[lane, SHARD]
    first, total = stack.heads[lane, FIRST], count * (graph.q - 1 if depth else 1)
    if first < 0:
        first = max(0, shards[shard, 1 + depth])
        if shards[shard, 2 + depth] >= 0:
            total = min(total, first + 1)
    if total > first + MAX_CHILDREN:
        top += 1
        _set_head(stack, top, depth, shard, first + MAX_CHILDREN)
        _copy_trail(stack, lane, top, depth)
        for byte in range(stack.blocked.shape[1]):
            stack.blocked[top, byte] = stack.blocked[lane, byte]
    for byte in range(stack.blocked.shape[1]):
        stack.blocked[lane, byte] = batch.blocked[byte, lane]
    _spell(stack, lane, 1)
    for child in range(min(total, first + MAX_CHILDREN) - 1, first - 1, -1):
        top += _push_child(graph, stack, lane, top + 1, child, total, shards[shard, 0])
    _spell(stack, lane, 0)
    return top


@inlined
def _branch(
    graph: Graph, checks: Checks, batch: Batch, stack: Stack, lane: int, pattern: int, limit: int
) -> int:
    """List the columns that a node's children add; return how many, or -1 for a logical."""
    depth = stack.heads[lane, DEPTH]
    if batch.slack[0, lane] < 0:
        return 0
    if depth < graph.patterns.shape[1] and graph.patterns[pattern, depth] < len(batch.cost):
        stack.options[0] = graph.patterns[pattern, depth]
        return 1 if depth < limit and batch.cost[stack.options[0], lane] >= 0 else 0
    check = choose_check(graph, checks, batch, stack, lane)
    if check < 0:
        return -1 if is_logical(graph, stack, lane) else 0
    return list_options(graph, checks, batch, stack.options, lane, check) if depth < limit else 0


@inlined
def _push_roots(graph: Graph, stack: Stack, shards: Array) -> int:
    """Push the empty word for each shard, without the columns that are refuted; return the top."""
    _set_head(stack, BOTTOM, 0, -1, -1)
    for shard in range(len(shards)):
        node = BOTTOM + 1 + shard
        _set_head(stack, node, 0, shard, -1)
        for byte in range(stack.blocked.shape[1]):
            stack.blocked[node, byte] = 0
        for column in range(len(graph.refuted_from)):
            if graph.refuted_from[column] <= shards[shard, 0]:
                _block(stack, node, column)
    return BOTTOM + len(shards)


@compiled_in_place
def grow(
    graph: Graph,
    checks: Checks,
    batch: Batch,
    stack: Stack,
    shards: Array,
    limit: int,
    sweeps: int,
    budget: int,
) -> tuple[int, int, int]:
    """Search for a word of weight <= limit; return a status, a node, and the number of nodes.

    A row of ``shards`` is a pattern and a path, padded with -1, and the last row goes first. The
    path numbers the child to take at each depth; from its last entry on, all are taken. On PAUSED
    the node is the first that is left. On FOUND its trail is the word.
    """
    top, nodes = _push_roots(graph, stack, shards), 0
    wide = len(stack.heads) - (MAX_CHILDREN + 1) * (limit + LANES + 2)
    while top > BOTTOM and nodes < budget:
        size = min(LANES, top - BOTTOM) if top < wide else 1  # one at a time always fits
        for check in range(len(checks.widths)):
            lanes.store(batch.syndrome, check, lanes.bytes_of(0))
        for lane in range(size):
            _enter(graph, checks, batch, stack, top - lane, lane)
        for lane in range(LANES):
            batch.slack[0, lane] = (limit - stack.heads[lane, DEPTH]) * UNIT if lane < size else 0
        prices.bound(checks, batch, sweeps, graph.transfers, graph.lookahead)
        top -= size
        for lane in range(size - 1, -1, -1):
            depth, shard = stack.heads[lane, DEPTH], stack.heads[lane, SHARD]
            count = _branch(graph, checks, batch, stack, lane, shards[shard, 0], limit)
            if count < 0:
                return FOUND, lane, nodes
            if count:
                top = _expand(graph, batch, stack, shards, lane, count, top)
            is_new = stack.heads[lane, FIRST] < 0 and shards[shard, 1 + depth] < 0
            stack.heads[top, CREDIT] += stack.heads[lane, CREDIT] + is_new
        nodes, stack.heads[top, CREDIT] = nodes + stack.heads[top, CREDIT], 0
    return PAUSED if top > BOTTOM else DONE, top, nodes
