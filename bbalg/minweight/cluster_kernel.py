"""The compiled cluster search. docs/solver.md says why each rule loses no solution.

A node is a partial word, with the columns that are *blocked*: those that it may not add. The open
nodes lie on a stack in depth-first order, and the top 64 are bounded together, each in one lane of
the vectors. What is found for a node depends on its path alone, so a path replays to the same node.
"""

from typing import NamedTuple

import numpy as np

from bbalg.algebra.field import Array
from bbalg.minweight import lanes, prices
from bbalg.minweight.compiling import compiled, compiled_in_place, inlined
from bbalg.minweight.prices import BLOCKED, UNIT, Batch, TannerGraph

DONE, PAUSED, FOUND = range(3)  # how ``grow`` ends
LANES = lanes.BYTES
MAX_CHILDREN = 16  # that a node has on the stack; it stays there itself for the rest

# A node's head. FIRST is its first child that is left, or UNBOUNDED. CREDIT counts the finished
# nodes just before it, so that no count depends on where the search pauses.
HEAD_SIZE = 4
DEPTH, SHARD, FIRST, CREDIT = range(HEAD_SIZE)
UNBOUNDED = -1

# A step of a node's trail: the column and its value, which child that is, and of how many.
STEP_SIZE = 4
COLUMN, VALUE, CHILD, TOTAL = range(STEP_SIZE)

# A row about a refuted pattern: the first search that avoids the pattern, the first that no longer
# needs to, and from COLUMNS on some columns, padded with n.
SINCE, UNTIL, COLUMNS = range(3)
MAX_PATTERN = 3  # columns

BOTTOM = LANES  # the stack's first places hold the nodes of a batch; this one is below all others
NO_CHECK = -1  # from ``choose_check``: all checks are satisfied
LOGICAL = -1  # from ``_branch``: the node is a nontrivial solution


class RuleTables(NamedTuple):
    """What the pruning rules read. Short rows are padded with the index one past the last."""

    q: int
    add: Array
    mul: Array
    column_values: Array  # in the checks of each column
    stabilizer_columns: Array
    stabilizer_values: Array
    column_stabilizers: Array
    tie_weight: Array  # of a column, with the tie-break; the padding has the largest
    allowance: Array  # half the tie weight of each stabilizer
    detectors: Array
    patterns: Array
    refuted_from: Array  # for each column, the first pattern whose search goes without it
    start: Array  # of each column's rows in ``rests``
    rests: Array  # see ``spread``
    subtree_size: Array  # the expected relative size of a subtree, by its column's cost
    fewest: bool
    cheapest: bool
    transfers: bool
    lookahead: bool


class Stack(NamedTuple):
    """The open nodes, and room for work on one of them."""

    heads: Array
    trails: Array
    blocked: Array  # a bit for each column
    word: Array  # of the node whose children are being made; otherwise zero
    options: Array  # the columns that those children add


@compiled
def spread(permutations: Array, refuted: Array) -> tuple[Array, Array]:
    """List for each column the rest of every image of a refuted pattern that holds it.

    A row of ``refuted`` has SINCE, UNTIL and a pattern's two or three columns. A *rest* is an image
    of such a row without the one column. Those of column c are ``rests[start[c] : start[c + 1]]``,
    in the order of ``refuted``.
    """
    n = permutations.shape[1]
    start = np.zeros(n + 2, np.int64)
    for pattern in refuted:
        for image in permutations:
            for i in range(_pattern_size(pattern, n)):
                start[image[pattern[COLUMNS + i]] + 2] += 1
    for column in range(n + 1):
        start[column + 1] += start[column]

    # Now start[c + 1] is the first row of column c. Filling moves it on to that of column c + 1.
    most_rows = MAX_PATTERN * len(permutations) * len(refuted)
    rests = np.full((most_rows, COLUMNS + MAX_PATTERN - 1), n, np.uint16)
    for pattern in refuted:
        size = _pattern_size(pattern, n)
        for image in permutations:
            for i in range(size):
                column = image[pattern[COLUMNS + i]]
                row = start[column + 1]
                start[column + 1] += 1
                rests[row, SINCE] = pattern[SINCE]
                rests[row, UNTIL] = pattern[UNTIL]
                for j in range(size - 1):
                    other = pattern[COLUMNS + (i + 1 + j) % size]
                    rests[row, COLUMNS + j] = image[other]
    return start, rests


@inlined
def _pattern_size(pattern: Array, n: int) -> int:
    return 2 if pattern[COLUMNS + 2] == n else 3


@inlined
def _block(stack: Stack, node: int, column: int) -> None:
    stack.blocked[node, column >> 3] |= 1 << (column & 7)


@inlined
def _copy_node(stack: Stack, source: int, target: int, depth: int) -> None:
    """Copy a node's trail and its blocked columns, but not its head."""
    for step in range(depth):
        for field in range(STEP_SIZE):
            stack.trails[target, step, field] = stack.trails[source, step, field]
    for byte in range(stack.blocked.shape[1]):
        stack.blocked[target, byte] = stack.blocked[source, byte]


@inlined
def _set_head(stack: Stack, node: int, depth: int, shard: int, first: int) -> None:
    stack.heads[node, DEPTH] = depth
    stack.heads[node, SHARD] = shard
    stack.heads[node, FIRST] = first
    stack.heads[node, CREDIT] = 0


@inlined
def block_heavier_halves(rules: RuleTables, stack: Stack, node: int, column: int) -> None:
    """Over F_2, block what would give the word more than half of a stabilizer, by tie weight.

    Adding that stabilizer would give a lighter logical, or one that wins the tie-break.
    """
    n = len(stack.word) - 1
    width = rules.stabilizer_columns.shape[1]
    for i in range(rules.column_stabilizers.shape[1]):
        stabilizer = rules.column_stabilizers[column, i]
        if stabilizer == len(rules.allowance):  # the padding
            break
        room = rules.allowance[stabilizer]
        for j in range(width):
            other = rules.stabilizer_columns[stabilizer, j]
            room -= rules.tie_weight[other] * stack.word[other]
        if room < rules.tie_weight[n]:  # otherwise every column fits
            for j in range(width):
                other = rules.stabilizer_columns[stabilizer, j]
                if other != n and rules.tie_weight[other] > room:
                    _block(stack, node, other)


@inlined
def is_reducible(rules: RuleTables, word: Array, column: int) -> bool:
    """Return whether a stabilizer through the column cancels more of the word than it adds.

    It does so for every word that extends this one, and none of those is a lightest logical.
    """
    n = len(word) - 1
    width = rules.stabilizer_columns.shape[1]
    for i in range(rules.column_stabilizers.shape[1]):
        stabilizer = rules.column_stabilizers[column, i]
        if stabilizer == len(rules.allowance):  # the padding
            break
        entry = 0  # of the stabilizer in this column, which fixes the multiple that is subtracted
        for j in range(width):
            if rules.stabilizer_columns[stabilizer, j] == column:
                entry = rules.stabilizer_values[stabilizer, j]
        gain = 0
        for j in range(width):
            other = rules.stabilizer_columns[stabilizer, j]
            value = rules.stabilizer_values[stabilizer, j]
            if other == n:
                continue
            if word[other] == 0:
                gain -= 1
            elif rules.mul[word[other], entry] == rules.mul[word[column], value]:
                gain += 1
        if gain > 0:
            return True
    return False


@inlined
def avoid_refuted(rules: RuleTables, stack: Stack, node: int, column: int, pattern: int) -> None:
    """Block each column that would complete an image of a refuted pattern.

    A word that holds such an image has an image that an earlier pattern's search sees.
    """
    n = len(stack.word) - 1
    for row in range(rules.start[column], rules.start[column + 1]):
        if rules.rests[row, SINCE] > pattern:  # and so it is in all later rows
            break
        one = rules.rests[row, COLUMNS]
        other = rules.rests[row, COLUMNS + 1]  # n if the pattern has only two columns
        nearly_complete = (stack.word[one] | stack.word[other]) != 0 or other == n
        if nearly_complete and pattern < rules.rests[row, UNTIL]:
            if stack.word[one] == 0:
                _block(stack, node, one)
            elif other != n:
                _block(stack, node, other)


@inlined
def is_logical(rules: RuleTables, stack: Stack, node: int) -> bool:
    """Return whether a solution is not trivial.

    No lightest logical extends a trivial solution, since the rest of it would be a lighter one.
    """
    for row in range(len(rules.detectors)):
        total = 0
        for step in range(stack.heads[node, DEPTH]):
            column = stack.trails[node, step, COLUMN]
            value = stack.trails[node, step, VALUE]
            total = rules.add[total, rules.mul[rules.detectors[row, column], value]]
        if total:
            return True
    return len(rules.detectors) == 0  # without detectors, only 0 is trivial


@inlined
def choose_check(
    rules: RuleTables, tanner: TannerGraph, batch: Batch, stack: Stack, lane: int
) -> int:
    """Return the unsatisfied check whose columns promise the least work, or NO_CHECK.

    Any would do, since the word must hold another column of each.
    """
    best = NO_CHECK
    least_work = 0
    for step in range(stack.heads[lane, DEPTH] - 1, -1, -1):
        column = lanes.unsigned(stack.trails[lane, step, COLUMN])
        for i in range(tanner.checks.shape[1]):
            check = tanner.checks[column, i]
            if batch.syndrome[check, lane] == 0:
                continue
            work = 0
            for j in range(tanner.widths[check]):
                cost = batch.cost[tanner.columns[check, j], lane]
                work += rules.subtree_size[np.uint8(cost)]
            if work == 0:  # all its columns are blocked, so the node has no child
                return lanes.signed(check)
            if best == NO_CHECK or (rules.fewest and work < least_work):
                best = lanes.signed(check)
                least_work = work
    return best


@inlined
def list_options(
    rules: RuleTables, tanner: TannerGraph, batch: Batch, options: Array, lane: int, check: int
) -> int:
    """List the free columns of a check, cheapest first; return how many.

    Any order would do. This one blocks the columns with the largest subtrees in all later ones.
    """
    count = 0
    for j in range(tanner.widths[check]):
        column = tanner.columns[check, j]
        cost = batch.cost[column, lane]
        if cost == BLOCKED:
            continue
        place = count
        while rules.cheapest and place > 0 and batch.cost[options[place - 1], lane] > cost:
            options[place] = options[place - 1]
            place -= 1
        options[place] = column
        count += 1
    return count


@inlined
def _enter(
    rules: RuleTables, tanner: TannerGraph, batch: Batch, stack: Stack, node: int, lane: int
) -> None:
    """Move a node from the stack to a lane, and compute its syndrome there."""
    depth = stack.heads[node, DEPTH]
    for field in range(HEAD_SIZE):
        stack.heads[lane, field] = stack.heads[node, field]
    _copy_node(stack, node, lane, depth)
    for byte in range(stack.blocked.shape[1]):
        batch.blocked[byte, lane] = stack.blocked[node, byte]
    for step in range(depth):
        column = lanes.unsigned(stack.trails[node, step, COLUMN])
        for i in range(tanner.checks.shape[1]):
            check = tanner.checks[column, i]
            if rules.q == 2:
                batch.syndrome[check, lane] ^= 1
            else:
                term = rules.mul[stack.trails[node, step, VALUE], rules.column_values[column, i]]
                batch.syndrome[check, lane] = rules.add[batch.syndrome[check, lane], term]
    batch.syndrome[len(tanner.widths), lane] = 0  # the padding


@inlined
def _value_count(rules: RuleTables, depth: int) -> int:
    """Return how many values a new column takes. Words can be scaled, so the first takes only 1."""
    return rules.q - 1 if depth > 0 else 1


@inlined
def _push_child(
    rules: RuleTables, stack: Stack, lane: int, node: int, child: int, total: int, pattern: int
) -> bool:
    """Write a child at a place of the stack; return whether it is worth keeping.

    Its column and those of its elder siblings are blocked: words with these are seen there.
    """
    depth = stack.heads[lane, DEPTH]
    values = _value_count(rules, depth)
    if values == 1:  # spares a division
        option = child
        value = 1
    else:
        option = child // values
        value = child % values + 1
    column = stack.options[option]

    _set_head(stack, node, depth + 1, stack.heads[lane, SHARD], UNBOUNDED)
    _copy_node(stack, lane, node, depth)
    stack.trails[node, depth, COLUMN] = column
    stack.trails[node, depth, VALUE] = value
    stack.trails[node, depth, CHILD] = child
    stack.trails[node, depth, TOTAL] = total
    for i in range(option + 1):
        _block(stack, node, stack.options[i])

    stack.word[column] = value
    keep = True
    if rules.q == 2:
        block_heavier_halves(rules, stack, node, column)
    else:
        keep = not is_reducible(rules, stack.word, column)
    avoid_refuted(rules, stack, node, column, pattern)
    stack.word[column] = 0
    return keep


@inlined
def _prescribed_child(shards: Array, shard: int, depth: int) -> int:
    """Return the child that a shard's path takes at this depth, or -1 beyond the path's end."""
    return shards[shard, 1 + depth]


@inlined
def _expand(
    rules: RuleTables, batch: Batch, stack: Stack, shards: Array, lane: int, count: int, top: int
) -> int:
    """Push the children of a lane's node, the first on top; return the new top."""
    depth = stack.heads[lane, DEPTH]
    shard = stack.heads[lane, SHARD]
    first = stack.heads[lane, FIRST]
    total = count * _value_count(rules, depth)
    if first == UNBOUNDED:
        first = max(0, _prescribed_child(shards, shard, depth))
        if _prescribed_child(shards, shard, depth + 1) >= 0:  # the path goes on through one child
            total = min(total, first + 1)
    end = min(total, first + MAX_CHILDREN)
    if end < total:  # the node returns to the stack, for the rest of its children
        top += 1
        _set_head(stack, top, depth, shard, end)
        _copy_node(stack, lane, top, depth)

    for byte in range(stack.blocked.shape[1]):  # the children inherit what the bound has blocked
        stack.blocked[lane, byte] = batch.blocked[byte, lane]
    for step in range(depth):
        stack.word[stack.trails[lane, step, COLUMN]] = stack.trails[lane, step, VALUE]
    pattern = shards[shard, 0]
    for child in range(end - 1, first - 1, -1):
        if _push_child(rules, stack, lane, top + 1, child, total, pattern):
            top += 1
    for step in range(depth):
        stack.word[stack.trails[lane, step, COLUMN]] = 0
    return top


@inlined
def _branch(
    rules: RuleTables,
    tanner: TannerGraph,
    batch: Batch,
    stack: Stack,
    lane: int,
    pattern: int,
    limit: int,
) -> int:
    """List the columns that a node's children add; return how many, or LOGICAL."""
    n = len(batch.cost)
    depth = stack.heads[lane, DEPTH]
    if batch.slack[0, lane] < 0:  # the prices prove that every completion is too heavy
        return 0
    if depth < rules.patterns.shape[1] and rules.patterns[pattern, depth] < n:
        column = rules.patterns[pattern, depth]  # the pattern's own columns come first
        if depth >= limit or batch.cost[column, lane] == BLOCKED:
            return 0
        stack.options[0] = column
        return 1
    check = choose_check(rules, tanner, batch, stack, lane)
    if check == NO_CHECK:
        return LOGICAL if is_logical(rules, stack, lane) else 0
    if depth >= limit:
        return 0
    return list_options(rules, tanner, batch, stack.options, lane, check)


@inlined
def _write_word(stack: Stack, node: int, words: Array, row: int) -> None:
    """Write a node's word into a row of zeros."""
    for step in range(stack.heads[node, DEPTH]):
        words[row, stack.trails[node, step, COLUMN]] = stack.trails[node, step, VALUE]


@inlined
def _push_roots(rules: RuleTables, stack: Stack, shards: Array) -> int:
    """Push the empty word for each shard, and return the top.

    The orbits whose patterns all come earlier are blocked: their searches see every word there.
    """
    _set_head(stack, BOTTOM, 0, -1, UNBOUNDED)
    for shard in range(len(shards)):
        node = BOTTOM + 1 + shard
        pattern = shards[shard, 0]
        _set_head(stack, node, 0, shard, UNBOUNDED)
        for byte in range(stack.blocked.shape[1]):
            stack.blocked[node, byte] = 0
        for column in range(len(rules.refuted_from)):
            if rules.refuted_from[column] <= pattern:
                _block(stack, node, column)
    return BOTTOM + len(shards)


@compiled_in_place
def grow(
    rules: RuleTables,
    tanner: TannerGraph,
    batch: Batch,
    stack: Stack,
    shards: Array,
    limit: int,
    sweeps: int,
    budget: int,
    words: Array,
) -> tuple[int, int, int, int]:
    """Search for words of weight <= limit; return a status, a node, and how many nodes and words.

    A row of ``shards`` is a pattern and a path, padded with -1, and the last row goes first. The
    path numbers the child to take at each depth; from its last entry on, all are taken. On PAUSED
    the node is the first that is left. On FOUND its trail is the word.

    If ``words`` has no rows, the search ends at the first word. Otherwise it writes each word into
    a row, goes on, and pauses when the words of another batch might not fit.
    """
    is_listing = len(words) > 0
    most_listed = max(0, len(words) - LANES)
    listed = 0
    top = _push_roots(rules, stack, shards)
    nodes = 0
    # Above this place the stack has room only for a search of one node at a time.
    nearly_full = len(stack.heads) - (MAX_CHILDREN + 1) * (limit + LANES + 2)
    while top > BOTTOM and nodes < budget and listed <= most_listed:
        size = min(LANES, top - BOTTOM) if top < nearly_full else 1
        for check in range(len(tanner.widths)):
            lanes.store(batch.syndrome, check, lanes.bytes_of(0))
        for lane in range(size):
            _enter(rules, tanner, batch, stack, top - lane, lane)
            batch.slack[0, lane] = (limit - stack.heads[lane, DEPTH]) * UNIT
        for lane in range(size, LANES):
            batch.slack[0, lane] = 0
        top -= size

        prices.bound(tanner, batch, sweeps, rules.transfers, rules.lookahead)

        for lane in range(size - 1, -1, -1):
            depth = stack.heads[lane, DEPTH]
            shard = stack.heads[lane, SHARD]
            count = _branch(rules, tanner, batch, stack, lane, shards[shard, 0], limit)
            if count == LOGICAL:
                if not is_listing:
                    return FOUND, lane, nodes, 0
                _write_word(stack, lane, words, listed)
                listed += 1
            if count > 0:
                top = _expand(rules, batch, stack, shards, lane, count, top)
            stack.heads[top, CREDIT] += stack.heads[lane, CREDIT]
            replayed = _prescribed_child(shards, shard, depth) >= 0
            if stack.heads[lane, FIRST] == UNBOUNDED and not replayed:  # each node counts once
                stack.heads[top, CREDIT] += 1
        nodes += stack.heads[top, CREDIT]
        stack.heads[top, CREDIT] = 0
    status = PAUSED if top > BOTTOM else DONE
    return status, top, nodes, listed
