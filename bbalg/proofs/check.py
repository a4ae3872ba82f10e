"""Check a proof of the parameters [[n, k, d]] of a code: python -I -S check.py proof.json

It prints what it has verified and exits with 0, or names the step that fails and exits with 1. It
trusts nothing in the file. The page "Proofs" in the manual of bbalg proves the rules R1 to R9.

The claim gives H_X and H_Z, or a and b in F_q[G] for H_X = [A B] and H_Z = [B^T -A^T]. A logical
is in the kernel of one and outside the row space of the other, and d is its least weight.
"""

import collections
import functools
import itertools
import json
import math
import re
import sys
from collections.abc import Iterable, Iterator
from typing import Any

MAX_BYTES, MAX_N, MAX_DEGREE = 10**7, 4096, 128
KEYS = {"q", "modulus", "orders", "lattice", "a", "b", "hx", "hz", "n", "k", "d_lower", "d_upper"}
Sparse = dict[int, int]  # the nonzero entries of a vector, by position
Rows = list[Sparse]


def require(condition: object, problem: str) -> None:
    if not condition:
        raise ValueError(problem)


def integer(value: Any, name: str, low: int, high: int) -> int:
    require(type(value) is int and low <= value <= high, f"{name} must be from {low} to {high}")
    return value


def listed(value: Any, name: str, low: int, high: int) -> list[Any]:
    require(type(value) is list and low <= len(value) <= high, f"{name} needs {low}-{high} items")
    return value


def integers(value: Any, name: str, count: int, low: int, high: int) -> list[int]:
    return [integer(v, f"each of {name}", low, high) for v in listed(value, name, count, count)]


def bits(mask: int) -> Iterator[int]:
    while mask:  # a set is held as the bits of an integer
        yield (i := mask.bit_length() - 1)
        mask ^= 1 << i


def mask_of(members: Iterable[int]) -> int:
    return sum(1 << i for i in members)


class Field:
    """F_p[w] modulo an irreducible polynomial. The integer c0 + c1 p + ... is c0 + c1 w + ..."""

    def __init__(self, p: int, modulus: Any) -> None:
        self.p, self.e = p, len(listed(modulus, "a modulus", 2, MAX_DEGREE + 1)) - 1
        self.q, self.modulus = p**self.e, integers(modulus, "a modulus", self.e + 1, 0, p - 1)
        require(self.modulus[-1] == 1, "a modulus must be monic, with the constant first")
        self.mul = functools.lru_cache(2**18)(self._mul)
        self.inv = functools.lru_cache(2**18)(lambda u: self.power(u, self.q - 2))
        # Rabin's test: w^q = w makes the ring a product of subfields of F_q, and one of a smaller
        # degree d would make w^(p^d) - w a zero divisor. The integer p stands for w.
        require(self.e == 1 or self.power(p, self.q) == p, "a modulus is not irreducible")
        for d in (d for d in range(1, self.e) if self.e % d == 0):
            moved = self.add(self.power(p, p**d), self.mul(p - 1, p))
            require(self.power(moved, self.q - 1) == 1, "a modulus is not irreducible")

    def digits(self, u: int) -> list[int]:
        return [u // self.p**i % self.p for i in range(self.e)]

    def add(self, u: int, v: int) -> int:
        if self.p == 2 or self.e == 1:
            return u ^ v if self.p == 2 else (u + v) % self.p
        pairs = zip(self.digits(u), self.digits(v), strict=True)
        return sum((c + d) % self.p * self.p**i for i, (c, d) in enumerate(pairs))

    def _mul(self, u: int, v: int) -> int:
        total, second = [0] * self.e, [*self.digits(v), 0]
        for c in reversed(self.digits(u)):  # Horner's rule: times w, plus c v, reduced
            terms = zip([0, *total], second, self.modulus, strict=True)
            total = [(t + c * s - total[-1] * m) % self.p for t, s, m in terms][:-1]
        return sum(c * self.p**i for i, c in enumerate(total))

    def power(self, u: int, exponent: int) -> int:
        result = 1
        for bit in bin(exponent)[2:]:
            result = self.mul(self.mul(result, result), u if bit == "1" else 1)
        return result

    def value(self, coefficients: list[int], u: int) -> int:
        return functools.reduce(lambda t, c: self.add(self.mul(t, u), c), coefficients[::-1], 0)

    def vector(self, entries: Sparse) -> Any:
        return mask_of(entries) if self.q == 2 else entries  # over F_2, a vector is a bit set

    def entries(self, vector: Any) -> Sparse:
        return dict.fromkeys(bits(vector), 1) if self.q == 2 else vector

    def lead(self, vector: Any) -> tuple[int, int]:
        return (vector.bit_length() - 1, 1) if self.q == 2 else max(vector.items())  # last entry

    def plus(self, u: Any, c: int, v: Any) -> Any:
        if self.q == 2:  # this returns u + c v, and c is never 0
            return u ^ v
        total = u | {i: self.add(u.get(i, 0), self.mul(c, entry)) for i, entry in v.items()}
        return {i: entry for i, entry in total.items() if entry}


class Span:
    """The span of some rows, by Gaussian elimination. No two of ``rows`` lead at one position."""

    def __init__(self, field: Field, rows: Iterable[Sparse]) -> None:
        self.field, self.rows = field, dict[int, Any]()
        for row in rows:
            if rest := self.remainder(field.vector(row)):
                self.rows[field.lead(rest)[0]] = rest

    def remainder(self, vector: Any) -> Any:
        field = self.field  # nothing is left of the vector exactly if it lies in the span
        while vector and (lead := field.lead(vector))[0] in self.rows:
            row = self.rows[lead[0]]
            ratio = field.mul(lead[1], field.inv(field.lead(row)[1]))
            vector = field.plus(vector, field.mul(field.p - 1, ratio), row)
        return vector


def kernel(field: Field, columns: list[Sparse]) -> dict[int, Sparse]:
    """Return a basis of the relations among columns, each under a column that no other holds."""
    size = len(columns)  # each is moved up, and a 1 at its own number records the subtractions
    rows = ({j: 1} | {size + i: c for i, c in column.items()} for j, column in enumerate(columns))
    return {j: field.entries(row) for j, row in Span(field, rows).rows.items() if j < size}


def reduced(point: list[int], row: list[int], i: int) -> list[int]:
    return [u - point[i] // row[i] * v for u, v in zip(point, row, strict=True)]


class Torus:
    """The group G = Z^r / lattice. Its elements are numbered through a box, last axis fastest."""

    def __init__(self, claim: dict[str, Any]) -> None:
        require(("orders" in claim) != ("lattice" in claim), "give either orders or a lattice")
        rank = len(rows := listed(claim.get("orders", claim.get("lattice")), "the torus", 1, 20))
        if "orders" in claim:
            sides = integers(rows, "the orders", rank, 1, MAX_N)
            rows = [[n * (i == j) for j in range(rank)] for i, n in enumerate(sides)]
        rows = [integers(row, "a lattice vector", rank, -(10**9), 10**9) for row in rows]
        for i, j in itertools.combinations(range(rank), 2):  # make it triangular, by Euclid
            while rows[j][i]:
                rows[i], rows[j] = rows[j], reduced(rows[i], rows[j], i)
        self.rows = [[v if row[i] > 0 else -v for v in row] for i, row in enumerate(rows)]
        sides = [row[i] for i, row in enumerate(self.rows)]
        self.size = integer(math.prod(sides), "the size of the torus", 1, MAX_N // 2)
        self.points = list(itertools.product(*map(range, sides)))
        self.names = "xyz"[:rank] if rank <= 3 else [f"x_{i + 1}" for i in range(rank)]

    def number(self, exponents: Iterable[int]) -> int:
        point, number = list(exponents), 0
        for i, row in enumerate(self.rows):
            point = reduced(point, row, i)
            number = number * row[i] + point[i]
        return number

    def add(self, g: int, h: int) -> int:
        return self.number(map(sum, zip(self.points[g], self.points[h], strict=True)))


POWER = r"(?:x_[0-9]{1,2}|[wxyz])(?:\^-?[0-9]{1,18})?"
FACTOR = rf"(?:[0-9]{{1,18}}|{POWER}|\([^()xyz]*\))"
TERM = re.compile(rf"([-+])({FACTOR}(?:\*{FACTOR}|{POWER})*)")


def polynomial(text: Any, field: Field, torus: Torus) -> Sparse:
    """Read a sum of terms such as (w + 1)*x^2*y^-1."""
    require(type(text) is str, "a and b must be text")
    text = re.sub(r" ?([-+*]) ?", r"\1", " ".join(text.split()))
    terms = TERM.findall(text := text if text.startswith("-") else f"+{text}")
    require("".join(map("".join, terms)) == text, "a polynomial is no plain sum of terms")
    total: Sparse = {}
    for sign, term in terms:
        c, exponents = 1 if sign == "+" else field.p - 1, [0] * len(torus.names)
        for factor in re.findall(FACTOR, term):
            name, _, power = factor.partition("^")
            if factor[0] == "(":
                c = field.mul(c, polynomial(factor[1:-1], field, torus).get(0, 0))
            elif factor.isdigit():
                c = field.mul(c, int(factor) % field.p)
            elif name == "w" and field.e > 1:
                c = field.mul(c, field.power(field.p, int(power or 1) % (field.q - 1)))
            else:
                require(name in torus.names, f"{name} is no variable of this ring")
                exponents[torus.names.index(name)] += int(power or 1)
        g = torus.number(exponents)
        total[g] = field.add(total.get(g, 0), c)
    return {g: c for g, c in total.items() if c}


def transposed(rows: Rows, width: int) -> Rows:
    return [{i: row[j] for i, row in enumerate(rows) if j in row} for j in range(width)]


class Side:
    """The logicals that satisfy ``checks``. The ``moves`` are permutations of the columns."""

    def __init__(self, field: Field, n: int, checks: Rows, stabilizers: Rows, moves: Any) -> None:
        self.field, self.n, self.checks, self.stabilizers = field, n, checks, stabilizers
        self.columns, self.trivial = transposed(checks, n), Span(field, stabilizers)
        self.k = n - len((span := Span(field, checks)).rows) - len(self.trivial.rows)
        self.all_even = field.q == 2 and not span.remainder((1 << n) - 1)  # R1
        moves = [integers(move, "a move", n, 0, n - 1) for move in listed(moves, "moves", 0, 99)]
        for move, rows in itertools.product(moves, (checks, stabilizers)):
            images = {frozenset((move[j], c) for j, c in row.items()) for row in rows}
            kept = images == {frozenset(row.items()) for row in rows}
            require(kept and len(set(move)) == n, "a move is no symmetry")
        self.group, new = set[tuple[int, ...]](), {tuple(range(n))}
        while new:
            self.group |= new
            require(len(self.group) <= MAX_N, "the moves generate too many symmetries")
            new = {tuple(g[j] for j in move) for g in new for move in moves} - self.group

    def syndrome(self, word: Sparse) -> Any:
        total = self.field.vector({})
        for j, c in word.items():
            total = self.field.plus(total, c, self.field.vector(self.columns[j]))
        return total

    def refuse(self, vector: Any) -> None:
        """Stop if a vector that satisfies the checks, and is too light, is no stabilizer."""
        if self.trivial.remainder(vector):
            support = sorted(self.field.entries(vector))
            raise ValueError(f"there is a logical of weight {len(support)}, at {support}")


def sides_of(claim: dict[str, Any], hints: dict[str, Any]) -> list[Side]:
    """Build the code. With a and b, one side is enough, and the monomials move it (R1)."""
    q, n = integer(claim.get("q"), "q", 2, 2**31), integer(claim.get("n"), "n", 1, MAX_N)
    p = next((p for p in range(2, math.isqrt(q) + 1) if q % p == 0), q)
    field = Field(p, claim.get("modulus", [0, 1]))
    require(field.q == q, "q must be a prime, or a power of one with a modulus of that degree")
    if {"hx", "hz"} & set(claim):
        require(not {"a", "b", "orders", "lattice"} & set(claim), "the code is given twice")
        x, z = ([sparse(r, n, q) for r in listed(claim.get(h), h, 0, 2**15)] for h in ("hx", "hz"))
        sides = [Side(field, n, *pair, hints.get("moves", [])) for pair in ((x, z), (z, x))]
        require(not any(map(sides[0].syndrome, z)), "the checks do not commute")
        return sides
    size = (torus := Torus(claim)).size
    require(n == 2 * size, f"n is {2 * size}")
    a, b = (polynomial(claim.get(name), field, torus) for name in "ab")
    by_a, by_b = ([{torus.add(g, h): f[h] for h in f} for g in range(size)] for f in (a, b))
    z = [by_b[g] | {size + h: field.mul(p - 1, by_a[g][h]) for h in by_a[g]} for g in range(size)]
    axes = [torus.number(name == other for other in torus.names) for name in torus.names]
    moves = [[j // size * size + torus.add(j % size, g) for j in range(n)] for g in axes]
    return [Side(field, n, transposed(by_a + by_b, size), z, moves)]


def sparse(row: Any, n: int, q: int) -> Sparse:
    pairs = [listed(pair, "a column with its entry", 2, 2) for pair in listed(row, "a row", 0, n)]
    read = [(integer(j, "a column", 0, n - 1), integer(c, "an entry", 1, q - 1)) for j, c in pairs]
    return unique(read)


def progress(text: str) -> None:
    if sys.stderr is not None and sys.stderr.isatty():
        print(f"{text:60}\r", end="", file=sys.stderr, flush=True)


class Search:
    """Show that there is no target: no logical of least cost with up to ``limit`` columns (R2)."""

    def __init__(self, code: Side, limit: int, depth: int) -> None:
        self.code, self.limit, self.depth, self.steps = code, limit, depth, 0
        self.checks, self.columns = [*map(mask_of, code.checks)], [*map(mask_of, code.columns)]
        self.degree = max(map(len, code.columns))  # the most checks that a column meets
        self.dear = mask_of({g[0] for g in code.group})  # an orbit, whose columns cost a bit more
        self.stabilizers: list[list[int]] = [[] for _ in range(code.n)]  # light ones, by column
        self.rests: list[set[int]] = [set() for _ in range(code.n)]  # refuted sets, less the column
        self.near = [0] * code.n  # all columns of those two kinds of set
        for row in code.stabilizers:
            for j in row if code.field.q == 2 and len(row) <= 12 else ():
                self.stabilizers[j].append(mask_of(row))
                self.near[j] |= mask_of(row)
        self.excluded = functools.lru_cache(2**19)(self._excluded)
        self.grow(0, 0, 0, (1 << code.n) - 1, (1 << code.n) - 1)

    def cost(self, columns: int) -> int:
        return (self.code.n + 1) * columns.bit_count() + (columns & self.dear).bit_count()

    def _excluded(self, j: int, word: int) -> int:
        """Return columns that no target holds together with j and the word; -1 for all."""
        excluded = 0
        for stabilizer in self.stabilizers[j]:  # R5
            spare = self.cost(stabilizer) - 2 * self.cost(stabilizer & (word | 1 << j))
            too_dear = (i for i in bits(stabilizer) if 2 * self.cost(1 << i) > spare)
            excluded |= mask_of(too_dear) if spare >= 0 else -1
        for rest in self.rests[j]:  # R6
            if (missing := rest & ~word).bit_count() <= 1:
                excluded |= missing or -1
        return excluded

    def refute(self, word: int) -> None:
        """Record that no target holds an image of these columns (R6)."""
        for moved in (mask_of(g[j] for j in bits(word)) for g in self.code.group):
            for j in bits(moved):
                self.rests[j].add(moved ^ 1 << j)
                self.near[j] |= moved
        self.excluded.cache_clear()

    def options(self, unmet: int, free: int, room: int) -> tuple[int, int]:
        """Return columns of which a target holds one (R3), and those that stay free (R4)."""
        rows, once, twice, thrice = [], 0, 0, 0
        for i in bits(unmet):
            rows.append(row := self.checks[i] & free)
            once, twice, thrice = once | row, twice | once & row, thrice | twice & row
        unit = 2 * self.degree  # no free column meets unmet checks of more than this total price
        prices = [2 if row & thrice else self.degree if row & twice else unit for row in rows]
        slack = room * unit - sum(prices)
        if slack < 0:
            return 0, 0
        for row, price in zip(rows, prices, strict=True):
            if unit - price > slack:
                free &= ~row | twice
        return min([row & free for row in rows], key=int.bit_count), free

    def settled(self, word: int, free: int) -> int:
        """Return the options of a word that leaves no check unmet (R7)."""
        code, support = self.code, list(bits(word))
        for relation in kernel(code.field, [code.columns[j] for j in support]).values():
            code.refuse(code.field.vector({support[i]: c for i, c in relation.items()}))
        touching = (row for row in self.checks if row & word and code.field.q > 2)
        return functools.reduce(int.__or__, touching, 0) & free

    def grow(self, word: int, unmet: int, unknown: int, free: int, options: int) -> None:
        """Show that no target holds the word. Above F_2, checks met twice are ``unknown``."""
        room, binary = self.limit - word.bit_count() - 1, self.code.field.q == 2
        self.steps += 1
        if not self.steps % 2**14:
            progress(f"weights up to {self.limit}: {self.steps:,} steps")
        for j in bits(options):
            free &= ~(1 << j)  # also for the later options, as all targets with j are seen here
            longer, excluded = word | 1 << j, self.excluded(j, word & self.near[j])
            if excluded < 0:
                continue
            doubtful = 0 if binary else unknown | unmet & self.columns[j]
            left, further, still = (unmet ^ self.columns[j]) & ~doubtful, 0, free & ~excluded
            if not left:
                further = self.settled(longer, still)
            elif left.bit_count() <= self.degree * room:
                further, still = self.options(left, still, room)
            if further and room:
                self.grow(longer, left, doubtful, still, further)
            if self.limit - room <= self.depth:
                self.refute(longer)


def by_search(code: Side, limit: int, hints: dict[str, Any]) -> str:
    depth = integer(hints.get("depth", 2), "the depth", 1, 3)
    weights = [*range(1, limit - 3, 2), limit]  # a far too bold claim then fails early
    steps = sum(Search(code, weight, depth).steps for weight in weights)
    return f"a search of {steps:,} steps finds no logical of weight {limit} or less"


def by_enumeration(code: Side, limit: int, hints: dict[str, Any]) -> str:
    """Try all words with few entries in an information set; an image of any is one (R8)."""
    field, n, weight = code.field, code.n, int.bit_count if code.field.q == 2 else len
    order = integers(hints.get("order", [*range(n)]), "the order", n, 0, n - 1)
    require(len(set(order)) == n, "the order must hold every column")
    basis = kernel(field, [code.columns[j] for j in order])
    rows = [field.vector({order[i]: c for i, c in row.items()}) for row in basis.values()]
    hits = collections.Counter(g[order[i]] for g in code.group for i in basis)
    most = limit * max(hits.values()) // len(code.group)

    def extend(word: Any, start: int, count: int) -> None:
        for i in range(start, len(rows)):
            if count > most - 2:
                progress(f"combinations of up to {most} rows: at row {i + 1} of {len(rows)}")
            for c in range(1, field.q if word else 2):  # a multiple has the same weight
                total = field.plus(word, c, rows[i])
                if weight(total) <= limit:
                    code.refuse(total)
                if count > 1:
                    extend(total, i + 1, count - 1)

    extend(field.vector({}), 0, most)
    return f"no combination of up to {most} of {len(rows)} rows is a logical that light"


def run_bound(torus: Torus, words: Rows, runs: Any, big: Field) -> float:
    """Return the weight that runs of zeros prove for every nonzero combination of words (R9)."""
    bound, subgroup = 1, {0}
    for run in listed(runs, "the runs of an ideal", 0, 20):
        step, first, ratio, length = listed(run, "a run", 4, 4)
        step, line = integer(step, "a step", 0, torus.size - 1), [0]
        first, ratio = (integer(u, "a zero", 1, big.q - 1) for u in (first, ratio))
        while g := torus.add(line[-1], step):
            line.append(g)
        require(len(subgroup & set(line)) == 1, "the steps of the runs must be independent")
        subgroup = {torus.add(g, h) for g in subgroup for h in line}
        nodes = {big.power(ratio, t) for t in range(len(line))}
        require(len(nodes) == len(line), "the powers of a ratio must differ along its line")
        places: dict[int, tuple[int, int]] = {}  # the coset of a monomial, and its place in that
        for start in (g for g in range(torus.size) if g not in places):
            places |= {torus.add(start, h): (start, t) for t, h in enumerate(line)}
        for i in range(integer(length, "the length of a run", 0, len(line))):
            zero = big.mul(first, big.power(ratio, i))
            powers = list(itertools.accumulate([1] + [zero] * (len(line) - 1), big.mul))
            for word in words:
                sums: dict[int, int] = {}
                for g, c in word.items():
                    coset, t = places[g]
                    sums[coset] = big.add(sums.get(coset, 0), big.mul(c, powers[t]))
                require(not any(sums.values()), "a word does not vanish on a run")
        bound *= length + 1
    return bound if any(words) else math.inf


def by_zeros(code: Side, limit: int, hints: dict[str, Any], claim: dict[str, Any]) -> str:
    """Bound the words on one block, and both halves of the others: the colon bound (R9)."""
    field, size, big = code.field, code.n // 2, Field(code.field.p, hints.get("modulus"))
    w = integer(hints.get("w"), "w", 0, big.q - 1)
    require(big.value(field.modulus, w) == 0, "w must be a root of the modulus of F_q")
    lifted = functools.cache(lambda c: big.value(field.digits(c), w))

    def bound(name: str, columns: Rows, block: int) -> float:
        relations = kernel(field, columns).values()
        words = [{j % size: lifted(u[j]) for j in u if j // size == block} for u in relations]
        return run_bound(Torus(claim), words, hints.get(name), big)

    one_block = bound("ann_a", code.columns[:size], 0), bound("ann_b", code.columns[size:], 0)
    u, v = bound("colon_b_a", code.columns, 0), bound("colon_a_b", code.columns, 1)
    colon = f"runs of zeros give the colon bound min({one_block[0]}, {one_block[1]}, {u} + {v})"
    require(min(*one_block, u + v) > limit, f"{colon}, which is below the claim")
    return colon


def lower_bound(code: Side, claim: dict[str, Any], hints: dict[str, Any]) -> str:
    d = claim["d_lower"]  # None stands for infinity
    if code.k == 0 and (d is None or integer(d, "d_lower", 0, 10**9) >= 0):
        return "d is infinite: there is no logical"
    limit = integer(d, "d_lower", 0, code.n) - 1
    limit -= code.all_even and limit % 2
    methods: Any = {"search": by_search, "enumeration": by_enumeration}
    methods |= {"zeros": functools.partial(by_zeros, claim=claim)} if "a" in claim else {}
    require((method := hints.get("method", "search")) in [*methods], "the method is not known")
    how = methods[method](code, limit, hints) if limit > 0 else "a logical is not zero"
    return f"weights >= {d}: {how}" + "; all weights are even" * code.all_even


def upper_bound(sides: list[Side], d: Any, witness: Any) -> str:
    if d is None and witness is None:
        return "no upper bound on d is claimed"
    field, n = sides[0].field, sides[0].n
    word = {j: c for j, c in enumerate(integers(witness, "the witness", n, 0, field.q - 1)) if c}
    kinds = [s for s in sides if not s.syndrome(word) and s.trivial.remainder(field.vector(word))]
    require(kinds, "the witness is no logical")
    integer(len(word) if d is None else d, "d_upper", len(word), 10**9)
    return f"the witness is a logical of weight {len(word)}"


def unique(pairs: list[tuple[Any, Any]]) -> dict[Any, Any]:
    require(len(dict(pairs)) == len(pairs), "a key is repeated")  # a reader may see the other
    return dict(pairs)


def main(arguments: list[str]) -> int:
    step = "reading the file"
    sys.setrecursionlimit(2 * MAX_N)
    try:
        require(len(arguments) == 1, "usage: python -I -S check.py proof.json")
        with open(arguments[0], "rb") as file:
            require(len(data := file.read(MAX_BYTES + 1)) <= MAX_BYTES, "it is above 10 MB")
        proof = json.loads(data, object_pairs_hook=unique)
        require(type(proof) is dict, "it must be a JSON object")
        integer(proof.get("format"), "the format", 1, 1)
        claim, hints = proof.get("claim"), proof.get("hints", {})
        require(type(claim) is type(hints) is dict, "the claim and the hints must be objects")
        require({"d_lower"} <= set(claim) <= KEYS, "the claim lacks d_lower, or has an unknown key")
        step = "building the code"
        k = (sides := sides_of(claim, hints))[0].k
        print("claim:", json.dumps({key: claim[key] for key in claim if key not in ("hx", "hz")}))
        require(integer(claim.get("k"), "k", 0, MAX_N) == k, f"k is {k}, by ranks")
        step, low, high = "the upper bound", claim["d_lower"], claim.get("d_upper")
        print(upper_bound(sides, high, proof.get("witness")), flush=True)
        step = "the lower bound"
        require(type(low) is not int or high is None or low <= high, "d_lower is above d_upper")
        for side in sides:
            print(f"{lower_bound(side, claim, hints):60}", flush=True)
        d = f"d = {low or 'infinity'}" if low == high else f"d >= {low}"
        d += f" and d <= {high}" if high not in (None, low) else ""
        print(f"verified: q = {claim['q']}, n = {claim['n']}, k = {k}, {d}")
    except (OSError, ValueError, RecursionError, MemoryError, KeyboardInterrupt) as error:
        print(f"FAILED at {step}: {str(error) or type(error).__name__}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
