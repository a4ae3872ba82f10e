"""Check a proof of the parameters [[n, k, d]] of a code: python -I -S check.py proof.json

It prints what it has verified and exits with 0, or names the step that fails and exits with 1. It
trusts nothing in the file. The page "Proofs" in the manual of bbalg proves the rules R1 to R9.

The code has H_X = [A B] and H_Z = [B^T -A^T], where A and B multiply by a and b in F_q[G]. A
logical is in the kernel of H_X and outside the row space of H_Z, and d is its least weight (R1).
"""

import functools
import itertools
import json
import math
import re
import sys
from collections.abc import Iterable, Iterator
from typing import Any

MAX_BYTES, MAX_N, MAX_DEGREE = 10**7, 4096, 128

Sparse = dict[int, int]  # the nonzero entries of a vector, by position


def require(condition: object, problem: str) -> None:
    if not condition:
        raise ValueError(problem)


def integer(value: Any, name: str, low: int, high: int) -> int:
    require(type(value) is int and low <= value <= high, f"{name} must be from {low} to {high}")
    return value


def listed(value: Any, name: str, low: int, high: int) -> list[Any]:
    require(type(value) is list and low <= len(value) <= high, f"{name} needs {low}-{high} items")
    return value


def bits(mask: int) -> Iterator[int]:
    """Yield the members of a set that is held as the bits of an integer."""
    while mask:
        yield (i := mask.bit_length() - 1)
        mask ^= 1 << i


def mask_of(members: Iterable[int]) -> int:
    return sum(1 << i for i in members)


class Field:
    """F_p[w] modulo an irreducible polynomial. The integer c0 + c1 p + ... is c0 + c1 w + ..."""

    def __init__(self, p: int, modulus: Any) -> None:
        coefficients = listed(modulus, "a modulus", 2, MAX_DEGREE + 1)
        self.modulus = [integer(c, "a coefficient", 0, p - 1) for c in coefficients]
        require(self.modulus[-1] == 1, "a modulus must be monic, with the constant first")
        self.p, self.e, self.q = p, len(modulus) - 1, p ** (len(modulus) - 1)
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
        """A vector is a bit set over F_2, and otherwise Sparse."""
        return mask_of(entries) if self.q == 2 else entries

    def entries(self, vector: Any) -> Sparse:
        return dict.fromkeys(bits(vector), 1) if self.q == 2 else vector

    def lead(self, vector: Any) -> tuple[int, int]:
        """Return the last nonzero position, and its entry."""
        return (vector.bit_length() - 1, 1) if self.q == 2 else max(vector.items())

    def plus(self, u: Any, c: int, v: Any) -> Any:
        """Return u + c v, for c other than 0."""
        if self.q == 2:
            return u ^ v
        total = u | {i: self.add(u.get(i, 0), self.mul(c, entry)) for i, entry in v.items()}
        return {i: entry for i, entry in total.items() if entry}


class Span:
    """The span of some rows, by Gaussian elimination. No two of ``rows`` lead at one position."""

    def __init__(self, field: Field, rows: Iterable[Sparse]) -> None:
        self.field = field
        self.rows: dict[int, Any] = {}
        for row in rows:
            if rest := self.remainder(field.vector(row)):
                self.rows[field.lead(rest)[0]] = rest

    def remainder(self, vector: Any) -> Any:
        """Subtract rows from a vector; nothing is left exactly if it lies in the span."""
        field = self.field
        while vector and (lead := field.lead(vector))[0] in self.rows:
            row = self.rows[lead[0]]
            ratio = field.mul(lead[1], field.inv(field.lead(row)[1]))
            vector = field.plus(vector, field.mul(field.p - 1, ratio), row)
        return vector


def kernel(field: Field, columns: list[Sparse]) -> dict[int, Sparse]:
    """Return a basis of the relations among columns, each under the last column that it holds.

    Each column is moved up, and gets a 1 at its own number to record the subtractions. A relation
    is 0 at the last column of every other, since only independent columns are subtracted.
    """
    size = len(columns)
    rows = ({j: 1} | {size + i: c for i, c in column.items()} for j, column in enumerate(columns))
    return {j: field.entries(row) for j, row in Span(field, rows).rows.items() if j < size}


def reduced(point: list[int], row: list[int], i: int) -> list[int]:
    """Subtract the multiple of a row that leaves at position i a remainder modulo its entry."""
    return [u - point[i] // row[i] * v for u, v in zip(point, row, strict=True)]


class Torus:
    """The group G = Z^r / lattice. Its elements are numbered through a box, last axis fastest."""

    def __init__(self, claim: dict[str, Any]) -> None:
        require(("orders" in claim) != ("lattice" in claim), "give either orders or a lattice")
        rows = listed(claim.get("orders", claim.get("lattice")), "the torus", 1, 20)
        rank = len(rows)
        if "orders" in claim:
            sides = [integer(n, "an order", 1, MAX_N) for n in rows]
            rows = [[n * (i == j) for j in range(rank)] for i, n in enumerate(sides)]
        rows = [listed(row, "a lattice vector", rank, rank) for row in rows]
        rows = [[integer(v, "a lattice entry", -(10**9), 10**9) for v in row] for row in rows]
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
                require(field.modulus[0], "w must be a unit")
                c = field.mul(c, field.power(field.p, int(power or 1) % (field.q - 1)))
            else:
                require(name in torus.names, f"{name} is no variable of this ring")
                exponents[torus.names.index(name)] += int(power or 1)
        total[g] = field.add(total.get(g := torus.number(exponents), 0), c)
    return {g: c for g, c in total.items() if c}


class Code:
    """The check matrices. Column g of the right block has the number |G| + g."""

    def __init__(self, claim: dict[str, Any]) -> None:
        q = integer(claim.get("q"), "q", 2, 2**31)
        p = next((p for p in range(2, math.isqrt(q) + 1) if q % p == 0), q)
        self.field = field = Field(p, claim.get("modulus", [0, 1]))
        require(field.q == q, "q must be a prime, or a power of one with a modulus of that degree")
        self.torus = torus = Torus(claim)
        size, self.n = torus.size, 2 * torus.size
        a, b = (polynomial(claim.get(name), field, torus) for name in "ab")
        by_a, by_b = ([{torus.add(g, h): f[h] for h in f} for g in range(size)] for f in (a, b))
        self.columns = by_a + by_b  # of H_X
        self.checks: list[Sparse] = [{} for _ in range(size)]  # its rows
        for j, column in enumerate(self.columns):
            for i, c in column.items():
                self.checks[i][j] = c
        self.stabilizers = [  # the rows of H_Z: g (b, -a)
            left | {size + h: field.mul(p - 1, c) for h, c in right.items()}
            for left, right in zip(by_b, by_a, strict=True)
        ]
        checks, self.trivial = Span(field, self.checks), Span(field, self.stabilizers)
        self.k = self.n - len(checks.rows) - len(self.trivial.rows)
        self.all_even = q == 2 and not checks.remainder((1 << self.n) - 1)  # R1

    def is_logical(self, word: Sparse) -> bool:
        field, syndrome = self.field, self.field.vector({})
        for j, c in word.items():
            syndrome = field.plus(syndrome, c, field.vector(self.columns[j]))
        return not syndrome and bool(self.trivial.remainder(field.vector(word)))

    def refuse_logical(self, word: Sparse) -> None:
        problem = f"there is a logical of weight {len(word)}, at the columns {sorted(word)}"
        require(not self.is_logical(word), problem)


def progress(text: str) -> None:
    if sys.stderr is not None and sys.stderr.isatty():
        print(f"{text:60}\r", end="", file=sys.stderr, flush=True)


class Search:
    """Show that there is no target: no logical of least cost with weight at most ``limit`` (R2).

    Sets of columns and of checks are bit sets. ``grow`` returns only if no target holds ``word``.
    """

    def __init__(self, code: Code, limit: int, depth: int) -> None:
        self.code, self.limit, self.depth, self.steps = code, limit, depth, 0
        self.checks, self.columns = [*map(mask_of, code.checks)], [*map(mask_of, code.columns)]
        self.degree = max(map(len, code.columns))  # the most checks that a column meets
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
        """Weigh columns so that their number counts first, and then those in the left block."""
        size = self.code.torus.size
        return (size + 1) * columns.bit_count() + (columns % (1 << size)).bit_count()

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
        """Record that no target holds a translate of these columns (R6)."""
        torus, size = self.code.torus, self.code.torus.size
        for g in range(size):
            moved = mask_of(j // size * size + torus.add(j % size, g) for j in bits(word))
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
            code.refuse_logical({support[i]: c for i, c in relation.items()})
        touching = (row for row in self.checks if row & word and code.field.q > 2)
        return functools.reduce(int.__or__, touching, 0) & free

    def grow(self, word: int, unmet: int, unknown: int, free: int, options: int) -> None:
        """Try each option in turn. Above F_2, checks that were met twice are ``unknown``."""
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


def by_search(code: Code, limit: int, hints: dict[str, Any]) -> str:
    depth = integer(hints.get("depth", 2), "the depth", 1, 3)
    weights = [*range(1, limit - 3, 2), limit]  # a far too bold claim then fails early
    steps = sum(Search(code, weight, depth).steps for weight in weights)
    return f"a search of {steps:,} steps finds no logical of weight {limit} or less"


def by_enumeration(code: Code, limit: int, hints: dict[str, Any]) -> str:
    """Try all words with few entries in an information set; a translate of any is one (R8)."""
    field, n, size = code.field, code.n, code.torus.size
    order = listed(hints.get("order", [*range(n)]), "the order", n, n)
    order = [integer(j, "a column", 0, n - 1) for j in order]
    require(len(set(order)) == n, "the order must hold every column")
    basis = kernel(field, [code.columns[j] for j in order])
    rows = [field.vector({order[i]: c for i, c in row.items()}) for row in basis.values()]
    left = sum(order[i] < size for i in basis)
    most = limit * max(left, len(rows) - left) // size
    weight = int.bit_count if field.q == 2 else len

    def extend(word: Any, start: int, count: int) -> None:
        for i in range(start, len(rows)):
            if count > most - 2:
                progress(f"combinations of up to {most} rows: at row {i + 1} of {len(rows)}")
            for c in range(1, field.q if word else 2):  # a multiple has the same weight
                total = field.plus(word, c, rows[i])
                if weight(total) <= limit and code.trivial.remainder(total):
                    code.refuse_logical(field.entries(total))
                if count > 1:
                    extend(total, i + 1, count - 1)

    extend(field.vector({}), 0, most)
    return f"no combination of up to {most} of {len(rows)} rows is a logical that light"


def classical_bound(code: Code, words: list[Sparse], runs: Any, big: Field, w: int) -> float:
    """Return the weight that runs of zeros prove for every nonzero combination of words (R9)."""
    torus, bound, subgroup = code.torus, 1, {0}
    lifted = functools.cache(lambda c: big.value(code.field.digits(c), w))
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
                    sums[coset] = big.add(sums.get(coset, 0), big.mul(lifted(c), powers[t]))
                require(not any(sums.values()), "a word does not vanish on a run")
        bound *= length + 1
    return bound if any(words) else math.inf


def by_zeros(code: Code, limit: int, hints: dict[str, Any]) -> str:
    """Bound the words on one block, and both halves of the others: the colon bound (R9)."""
    field, size = code.field, code.torus.size
    big = Field(field.p, hints.get("modulus"))
    w = integer(hints.get("w"), "w", 0, big.q - 1)
    require(big.value(field.modulus, w) == 0, "w must be a root of the modulus of F_q")
    both = kernel(field, code.columns).values()
    ideals = {
        "ann_a": [*kernel(field, code.columns[:size]).values()],
        "ann_b": [*kernel(field, code.columns[size:]).values()],
        "colon_b_a": [{j: c for j, c in word.items() if j < size} for word in both],
        "colon_a_b": [{j - size: c for j, c in word.items() if j >= size} for word in both],
    }
    d = [classical_bound(code, words, hints.get(name), big, w) for name, words in ideals.items()]
    colon = f"runs of zeros give the colon bound min({d[0]}, {d[1]}, {d[2]} + {d[3]})"
    require(min(d[0], d[1], d[2] + d[3]) > limit, f"{colon}, which is below the claim")
    return colon


METHODS = {"search": by_search, "enumeration": by_enumeration, "zeros": by_zeros}
KEYS = {"q", "modulus", "orders", "lattice", "a", "b", "n", "k", "d_lower", "d_upper"}


def lower_bound(code: Code, d: Any, hints: Any) -> str:
    """Establish d >= d_lower, and say how. None stands for infinity."""
    d = d if d is None else integer(d, "d_lower", 0, 10**9)
    if code.k == 0:
        return "d is infinite: there is no logical"
    require(d is not None and d <= code.n, "d_lower is above n, but k is not 0")
    require(type(hints) is dict, "the hints must be a JSON object")
    require((method := hints.get("method", "search")) in [*METHODS], "the method is not known")
    limit, note = d - 1, ""
    if code.all_even:
        limit, note = limit - limit % 2, "; all weights are even"
    how = METHODS[method](code, limit, hints) if limit > 0 else "a logical is not zero"
    return f"d >= {d}: {how}{note}"


def upper_bound(code: Code, d: Any, witness: Any) -> str:
    if d is None and witness is None:
        return "no upper bound on d is claimed"
    entries = listed(witness, "the witness", code.n, code.n)
    word = {j: c for j, c in enumerate(entries) if integer(c, "an entry", 0, code.field.q - 1)}
    require(code.is_logical(word), "the witness is no logical")
    d = len(word) if d is None else integer(d, "d_upper", 1, 10**9)
    require(len(word) <= d, f"the witness has weight {len(word)}, above d_upper")
    return f"d <= {d}: the witness is a logical of weight {len(word)}"


def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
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
        step, claim = "building the code", proof.get("claim")
        require(type(claim) is dict and "d_lower" in claim, "there is no claim with a d_lower")
        require(set(claim) <= KEYS, f"a claim has keys among {sorted(KEYS)}")
        code, step = Code(claim), "n and k"
        print("claim:", json.dumps(claim))
        for name, found in (("n", code.n), ("k", code.k)):
            require(integer(claim.get(name), name, 0, MAX_N) == found, f"{name} is {found}")
        print(f"n = {code.n} and k = {code.k}, by ranks")
        step = "the upper bound"
        print(upper_bound(code, claim.get("d_upper"), proof.get("witness")), flush=True)
        step, low, high = "the lower bound", claim["d_lower"], claim.get("d_upper")
        require(type(low) is not int or high is None or low <= high, "d_lower is above d_upper")
        how = lower_bound(code, low, proof.get("hints", {}))
        d = f"d = {low or 'infinity'}" if low == high else f"d >= {low}"
        d += f" and d <= {high}" if high not in (None, low) else ""
        print(f"{how:60}\nverified: q = {code.field.q}, n = {code.n}, k = {code.k}, {d}")
    except (OSError, ValueError, RecursionError, MemoryError) as error:
        print(f"FAILED at {step}: {str(error) or type(error).__name__}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
