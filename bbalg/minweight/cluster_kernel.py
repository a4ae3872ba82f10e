"""The compiled cluster search. docs/distance.md says why each rule loses no solution.

The search is one function with inner helpers, which numba inlines: calls that pass arrays would
cost more than the work in them.
"""

from typing import NamedTuple

import numpy as np

from bbalg.algebra.field import Array
from bbalg.minweight.compiling import compiled

UNIT = 720720  # the price of one column; divisible by 1 to 16, and rounding down is safe
BLOCKED = 1 << 14  # taken off a column's count while it may not be chosen
DONE, PAUSED, FOUND = 0, 1, 2


class Graph(NamedTuple):
    """Sparse tables. Short rows are padded with the index one past the last."""

    q: int
    add: Array
    mul: Array
    neg: Array
    check_columns: Array
    column_checks: Array
    column_values: Array
    stabilizer_columns: Array
    stabilizer_values: Array
    column_stabilizers: Array
    cost: Array  # of a column, for the stabilizer rule
    allowance: Array  # half the cost of each stabilizer
    detectors: Array
    fewest: bool
    prices: bool
    lookahead: int  # 0 off, 1 a column's checks may share another column, 2 they never do


@compiled
def spread(permutations: Array, refuted: Array) -> tuple[Array, Array]:
    """List for each column the rest of every image of a refuted pattern that holds it."""
    n, width = permutations.shape[1], refuted.shape[1]
    start = np.zeros(n + 2, np.int64)
    rests = np.full((len(permutations) * refuted.size, width), n, np.uint16)
    for fill in range(2):
        for image in permutations:
            for pattern in refuted:
                for i in range(width):
                    if pattern[i] == n:
                        break
                    column = image[pattern[i]]
                    if fill:
                        place = 0
                        for j in range(width):
                            if j != i and pattern[j] != n:
                                rests[start[column + 1], place] = image[pattern[j]]
                                place += 1
                    start[column + 2 - fill] += 1
        if not fill:
            for column in range(n + 1):
                start[column + 1] += start[column]
    return start, rests


@compiled
def grow(
    graph: Graph,
    pattern: Array,
    start: Array,
    rests: Array,
    limit: int,
    path: Array,
    budget: int,
    following: Array,
    total: Array,
    word: Array,
) -> tuple[int, int, int]:
    """Search the words of weight <= limit that hold the pattern; return status, depth, nodes.

    ``path`` numbers the child to take at each depth, and from its last entry on all are taken.
    On PAUSED, the children ``following[d]`` to ``total[d]`` are left at each depth d. On FOUND,
    ``word`` holds the solution.
    """
    check_columns, column_checks = graph.check_columns, graph.column_checks
    stabilizer_columns, column_stabilizers = graph.stabilizer_columns, graph.column_stabilizers
    column_values, cost, allowance = graph.column_values, graph.cost, graph.allowance
    add, mul, binary = graph.add, graph.mul, graph.q == 2
    n, degree = column_checks.shape
    checks, width = check_columns.shape
    stabilizers = len(stabilizer_columns)

    touching = np.zeros(n + 1, np.int32)  # unsatisfied checks at a column; negative if blocked
    load = np.zeros(n + 1, np.int32)  # the sum of their prices
    syndrome = np.zeros(checks + 1, np.uint8)
    # A list of unsatisfied checks for each depth: their order then depends on the path alone,
    # so a path replays to the same node.
    unsatisfied = np.zeros((limit + 1, min(checks, limit * degree) + 1), np.uint16)
    weight = np.zeros(limit + 1, np.int64)  # the length of each list
    price = np.zeros(checks + 1, np.int32)
    share = np.zeros(degree + 1, np.int32)
    used = np.zeros(stabilizers + 1, np.int32)
    trail = np.zeros(n + 1, np.uint16)  # the blocked columns, latest last
    blocked = np.zeros(1, np.int64)  # the length of the trail
    marks = np.zeros((limit + 1, 2), np.int64)  # the trail's size before a node and its child
    options = np.zeros((limit + 1, width + 1), np.uint16)
    chosen = np.zeros(limit + 1, np.uint16)
    word[:] = 0
    word[n] = 1  # padding counts as present in a pattern, and is never chosen
    touching[n] = -(1 << 30)
    for m in range(1, degree + 1):
        share[m] = UNIT // m

    def block(column: int) -> None:
        if touching[column] >= 0:
            touching[column] -= BLOCKED
            trail[blocked[0]] = column
            blocked[0] += 1

    def release(mark: int) -> None:
        for i in range(mark, blocked[0]):
            touching[trail[i]] += BLOCKED
        blocked[0] = mark

    def toggle(column: int, value: int, sign: int) -> None:
        """Add value * column to the syndrome, and sign * cost to the column's stabilizers."""
        for i in range(degree):
            check = column_checks[column, i]
            if check == checks:
                break
            old = syndrome[check]
            new = old ^ 1 if binary else add[old, mul[value, column_values[column, i]]]
            syndrome[check] = new
            if old == 0 or new == 0:
                step = 1 if old == 0 else -1
                for j in range(width):
                    touching[check_columns[check, j]] += step
        for i in range(column_stabilizers.shape[1]):
            used[column_stabilizers[column, i]] += sign * cost[column]

    def descend(depth: int, column: int, value: int) -> None:
        """Add a column to the word, and list the unsatisfied checks one level down."""
        size = 0
        for i in range(degree):
            check = column_checks[column, i]
            if check != checks and syndrome[check] == 0:
                unsatisfied[depth + 1, size] = check
                size += 1
        toggle(column, value, 1)
        for i in range(weight[depth]):
            unsatisfied[depth + 1, size] = unsatisfied[depth, i]
            size += syndrome[unsatisfied[depth, i]] != 0
        weight[depth + 1] = size

    def stays_lightest(column: int) -> bool:
        """Block what a stabilizer through the new column would make lighter, or say it does."""
        for i in range(column_stabilizers.shape[1]):
            s = column_stabilizers[column, i]
            if s == stabilizers:
                break
            if binary:
                room = allowance[s] - used[s]
                if room < cost[n]:
                    for j in range(stabilizer_columns.shape[1]):
                        if cost[stabilizer_columns[s, j]] > room:
                            block(stabilizer_columns[s, j])
                continue
            entry, gain = 0, 0
            for j in range(stabilizer_columns.shape[1]):
                if stabilizer_columns[s, j] == column:
                    entry = graph.stabilizer_values[s, j]
            for j in range(stabilizer_columns.shape[1]):
                other, value = stabilizer_columns[s, j], graph.stabilizer_values[s, j]
                if other != n and word[other] == 0:
                    gain -= 1
                elif other != n and mul[word[other], entry] == mul[word[column], value]:
                    gain += 1
            if gain > 0:
                return False
        return True

    def avoid_refuted(column: int) -> None:
        """Block each column that would complete an image of a refuted pattern."""
        for i in range(start[column], start[column + 1]):
            missing, last = 0, n
            for j in range(rests.shape[1] - 1):
                if word[rests[i, j]] == 0:
                    missing += 1
                    last = rests[i, j]
            if missing == 1:
                block(last)

    def is_logical(depth: int) -> bool:
        for row in graph.detectors:
            value = 0
            for i in range(depth):
                value = add[value, mul[row[chosen[i]], word[chosen[i]]]]
            if value:
                return True
        return len(graph.detectors) == 0

    def set_prices(depth: int, slack: int) -> int:
        """Price the checks so that no free column carries over UNIT; return the slack."""
        for i in range(weight[depth]):
            check, most = unsatisfied[depth, i], 0
            for j in range(width):
                most = max(most, touching[check_columns[check, j]])
            if most == 0:
                return -1
            price[check] = share[most]
            slack -= share[most]
        return slack

    def raise_prices(depth: int, slack: int) -> int:
        """Fill `load`, then raise each price until one of its free columns carries UNIT."""
        for i in range(weight[depth]):
            check = unsatisfied[depth, i]
            for j in range(width):
                load[check_columns[check, j]] += price[check]
        for i in range(weight[depth]):
            check, most = unsatisfied[depth, i], 0
            if price[check] == UNIT or price[check] == share[degree]:
                continue
            for j in range(width):
                other = check_columns[check, j]
                most = max(most, load[other] if touching[other] >= 0 else 0)
            if most < UNIT:
                slack -= UNIT - most
                for j in range(width):
                    load[check_columns[check, j]] += UNIT - most
        return slack

    def is_viable(column: int, slack: int) -> bool:
        """Whether the slack covers the column's waste and that of repairing what it breaks."""
        spare = slack - (UNIT - load[column])
        if spare < 0 or graph.lookahead == 0 or spare >= UNIT * (degree - touching[column]):
            return spare >= 0
        for i in range(degree):
            check = column_checks[column, i]
            if check == checks:
                break
            if syndrome[check] == 0:
                most = -slack - 1
                for j in range(width):
                    other = check_columns[check, j]
                    if other != column and touching[other] >= 0:
                        most = max(most, load[other])
                if UNIT - most > spare:
                    return False
                if graph.lookahead == 2:
                    spare -= UNIT - most
        return True

    def branch(depth: int) -> int:
        """Fill the options with the viable columns of one unsatisfied check; return how many."""
        slack = (limit - depth) * UNIT
        if slack == 0:
            return 0
        if graph.prices:
            slack = set_prices(depth, slack)
            if slack < 0:
                return 0
            slack = raise_prices(depth, slack)
        best, fewest = checks, width + 1 if slack >= 0 else 0
        for i in range(weight[depth]):
            if fewest == 0:
                break
            check, count = unsatisfied[depth, i], 0
            for j in range(width):
                other = check_columns[check, j]
                if touching[other] >= 0:
                    if graph.prices and not is_viable(other, slack):
                        block(other)
                    else:
                        count += 1
            if count < fewest and (graph.fewest or count == 0 or best == checks):
                best, fewest = check, count
        for i in range(weight[depth]):
            for j in range(width):
                load[check_columns[unsatisfied[depth, i], j]] = 0
        count = 0
        for j in range(width if fewest else 0):
            if touching[check_columns[best, j]] >= 0:
                options[depth, count] = check_columns[best, j]
                count += 1
        return count

    for column in range(n):
        for i in range(start[column], start[column + 1]):
            if rests[i, 0] == n:
                block(column)
    depth, nodes, replayed, arriving, alive = 0, 0, 0, True, True
    while True:
        values = graph.q - 1 if depth else 1  # a multiple of a solution is one, so start with 1
        if arriving:
            marks[depth, 0], count, arriving = blocked[0], 0, False
            if alive and depth < len(pattern):
                options[depth, 0] = pattern[depth]
                count = 1 if depth < limit and touching[pattern[depth]] >= 0 else 0
            elif alive and weight[depth] > 0:
                count = branch(depth)
            elif alive and is_logical(depth):
                return FOUND, depth, nodes
            following[depth], total[depth] = 0, count * values
            if replayed < len(path):
                following[depth], replayed = path[depth], replayed + 1
                if replayed < len(path):
                    total[depth] = path[depth] + 1
                for i in range(path[depth] // values):
                    block(options[depth, i])
            else:
                nodes += 1
        if following[depth] < total[depth]:
            if nodes >= budget:
                return PAUSED, depth, nodes
            child = following[depth]
            column = options[depth, child if binary else child // values]
            value = 1 if binary else child % values + 1
            following[depth], chosen[depth], word[column] = child + 1, column, value
            block(column)  # stays so for later siblings: all words that hold it are seen here
            marks[depth, 1] = blocked[0]
            descend(depth, column, value)
            alive = stays_lightest(column)
            avoid_refuted(column)
            depth, arriving = depth + 1, True
        elif depth == 0:
            return DONE, 0, nodes
        else:
            depth -= 1
            column = chosen[depth]
            toggle(column, graph.neg[word[column]], -1)
            word[column] = 0
            release(marks[depth, 1])
