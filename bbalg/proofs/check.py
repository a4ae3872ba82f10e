"""Check a proof of the parameters [[n, k, d]] of a code: python -I -S check.py proof.json

The program prints the code as it has read it, and then each step that it has verified. It ends
with a line that begins with "verified" and the exit status 0, or names the step that fails and
exits with 1. It trusts nothing in the file, and needs only Python 3.11 or later.

A CSS code is two matrices H_X and H_Z over F_q, with n columns each and H_X H_Z^T = 0. It has
k = n - rank H_X - rank H_Z. A *Z logical* is a vector in the kernel of H_X and outside the row
space of H_Z, and an *X logical* is the same with the matrices exchanged. The *weight* of a vector
is the number of its nonzero entries, and d is the least weight of a logical of either kind.

An upper bound on d is proved by a logical, the *witness*. A lower bound is proved by one of three
methods, which rest on the rules R1 to R9. Each rule is a function whose name begins with its
number, and whose docstring says why it is sound. The *hints* in the file choose the method and
make it quick. A wrong hint can make a true claim fail, but cannot make a false one pass.

    Part 1   Finite fields and linear algebra
    Part 2   The code, its symmetries, the witness, and R1
    Part 3   The method "search": R2 to R7
    Part 4   The method "enumeration": R8
    Part 5   The method "zeros": R9
    Part 6   Reading the file
    Part 7   The verdict

Parts 1 to 5 are the core. They take matrices, permutations and a bound, and never see the file.
To audit one proof, you may skip the two methods that it does not use.
"""

import collections
import functools
import hashlib
import itertools
import json
import math
import re
import sys
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

# These limits keep the time and the memory in bounds. No rule depends on them.
MAX_BYTES = 10**7  # of the file
MAX_N = 4096
MAX_MONOMIALS = 2048
MAX_Q = 2**31
MAX_ROWS = 2**15  # of a matrix
MAX_NONZEROS = 2**22  # of a matrix that is built from several polynomials
MAX_POLYNOMIALS = 6  # of a Koszul complex
MAX_MOVES = 99
MAX_GROUP = 4096  # symmetries that the moves generate
MAX_DEGREE = 128  # of a field over its prime field
MAX_VARIABLES = 20
MAX_TWISTED_VARIABLES = 4
MAX_INTEGER = 10**9  # in a lattice, and as an upper bound
CACHE_SIZE = 2**19  # results that a function remembers

Sparse = dict[int, int]  # the nonzero entries of a vector, by position
Vector = Any  # a vector in the form in which its field computes: see Field.vector
Permutation = Sequence[int]  # it takes column j to column permutation[j]
Progress = Callable[[str], None]  # is told now and then what is being done


def require(condition: object, problem: str) -> None:
    """Reject the proof, for the reason given, unless the condition holds."""
    if not condition:
        raise ValueError(problem)


def show_progress(text: str) -> None:
    """Show a passing line on a terminal, which the next line overwrites."""
    if sys.stderr is not None and sys.stderr.isatty():
        print(f"{text:60}\r", end="", file=sys.stderr, flush=True)


# A *bit set* is a set of small numbers held in one integer: i is a member if bit i is 1. So s & t
# is the intersection, s | t the union, s & ~t the difference, and s.bit_count() the size.


def bit_set(numbers: Iterable[int]) -> int:
    """Return the bit set with these members."""
    bits = 0
    for number in numbers:
        bits |= 1 << number
    return bits


def members(bits: int) -> list[int]:
    """Return the members of a bit set, the largest first."""
    numbers = []
    while bits:
        largest = bits.bit_length() - 1
        numbers.append(largest)
        bits ^= 1 << largest
    return numbers


# ==================================================================================================
# Part 1. Finite fields and linear algebra
# ==================================================================================================


class Field:
    """The field F_p[w] / (modulus), for a prime p. It has q = p^e elements.

    The modulus is a polynomial of degree e, given by its coefficients with the constant first. The
    element c0 + c1 w + c2 w^2 + ... is held as the integer c0 + c1 p + c2 p^2 + ...
    """

    def __init__(self, p: int, modulus: list[int]) -> None:
        require(2 <= len(modulus) <= MAX_DEGREE + 1, f"a modulus has a degree of 1 to {MAX_DEGREE}")
        require(all(0 <= c < p for c in modulus), f"a modulus has coefficients from 0 to {p - 1}")
        require(modulus[-1] == 1, "a modulus must be monic, with the constant first")
        self.p = p
        self.modulus = modulus
        self.e = len(modulus) - 1
        self.q = p**self.e
        self.minus_one = p - 1
        self.w = p  # this has a meaning only if e > 1
        self.multiply = functools.lru_cache(CACHE_SIZE)(self._multiply)
        self.inverse = functools.lru_cache(CACHE_SIZE)(self._inverse)
        require(self.e == 1 or self._is_irreducible(), "a modulus is not irreducible")

    def _is_irreducible(self) -> bool:
        """Apply Rabin's test to the modulus.

        If w^q = w, the ring is a product of subfields of F_q. In a factor of a smaller degree d,
        which divides e, w^(p^d) - w would vanish, so no power of it would be 1.
        """
        if self.power(self.w, self.q) != self.w:
            return False
        for degree in range(1, self.e):
            if self.e % degree == 0:
                difference = self.add(self.power(self.w, self.p**degree), self.negative(self.w))
                if self.power(difference, self.q - 1) != 1:
                    return False
        return True

    def digits(self, u: int) -> list[int]:
        """Return the coefficients c0, c1, ... of an element."""
        return [u // self.p**i % self.p for i in range(self.e)]

    def from_digits(self, digits: Iterable[int]) -> int:
        """Return the element with the coefficients c0, c1, ..., which are taken modulo p."""
        return sum(c % self.p * self.p**i for i, c in enumerate(digits))

    def add(self, u: int, v: int) -> int:
        """Return u + v."""
        if self.p == 2:
            return u ^ v
        if self.e == 1:
            return (u + v) % self.p
        return self.from_digits(c + d for c, d in zip(self.digits(u), self.digits(v), strict=True))

    def negative(self, u: int) -> int:
        """Return -u."""
        return self.multiply(self.minus_one, u)

    def _multiply(self, u: int, v: int) -> int:
        """Return u v by Horner's rule: for each coefficient c of u, multiply by w and add c v."""
        v_digits = self.digits(v)
        total = [0] * self.e
        for c in reversed(self.digits(u)):
            overflow = total[-1]  # it moves up to w^e, which the modulus turns into lower powers
            shifted = [0, *total[:-1]]
            terms = zip(shifted, v_digits, self.modulus[:-1], strict=True)
            total = [(s + c * d - overflow * m) % self.p for s, d, m in terms]
        return self.from_digits(total)

    def _inverse(self, u: int) -> int:
        """Return 1 / u, by Fermat's little theorem."""
        return self.power(u, self.q - 2)

    def power(self, u: int, exponent: int) -> int:
        """Return u to a power that is not negative, by repeated squaring."""
        result = 1
        for bit in f"{exponent:b}":
            result = self.multiply(result, result)
            if bit == "1":
                result = self.multiply(result, u)
        return result

    def evaluate(self, coefficients: list[int], u: int) -> int:
        """Return the value at u of a polynomial, whose constant comes first."""
        total = 0
        for c in reversed(coefficients):
            total = self.add(self.multiply(total, u), c)
        return total

    def vector(self, entries: Sparse) -> Vector:
        """Return a vector in the form that the next four methods take. Only zero is false."""
        return entries

    def entries(self, vector: Vector) -> Sparse:
        """Return the nonzero entries of a vector."""
        return vector

    def weight(self, vector: Vector) -> int:
        """Return the number of nonzero entries."""
        return len(vector)

    def last_entry(self, vector: Vector) -> tuple[int, int]:
        """Return the position and the value of the last nonzero entry."""
        position = max(vector)
        return position, vector[position]

    def add_multiple(self, u: Vector, c: int, v: Vector) -> Vector:
        """Return the vector u + c v, for an element c that is not zero."""
        total = dict(u)
        for position, entry in v.items():
            total[position] = self.add(u.get(position, 0), self.multiply(c, entry))
            if total[position] == 0:
                del total[position]
        return total


class BinaryField(Field):
    """The field F_2. For speed, it holds a vector as the bit set of its nonzero positions."""

    def __init__(self) -> None:
        super().__init__(2, [0, 1])

    def vector(self, entries: Sparse) -> Vector:
        """Return the bit set of the nonzero positions."""
        return bit_set(entries)

    def entries(self, vector: Vector) -> Sparse:
        """Return a 1 for each member of the bit set."""
        return dict.fromkeys(members(vector), 1)

    def weight(self, vector: Vector) -> int:
        """Return the size of the bit set."""
        return vector.bit_count()

    def last_entry(self, vector: Vector) -> tuple[int, int]:
        """Return the largest member, and 1."""
        return vector.bit_length() - 1, 1

    def add_multiple(self, u: Vector, c: int, v: Vector) -> Vector:
        """Return u + v, since c can only be 1."""
        return u ^ v


class Span:
    """The span of the vectors that have been added, found by Gaussian elimination."""

    def __init__(self, field: Field) -> None:
        self.field = field
        self.basis: dict[int, Vector] = {}  # each ends with a 1, and is kept under that position

    def remainder(self, vector: Vector) -> Vector:
        """Subtract basis vectors until the vector is zero, or ends where none of them does."""
        while vector:
            position, entry = self.field.last_entry(vector)
            if position not in self.basis:
                break
            factor = self.field.negative(entry)
            vector = self.field.add_multiple(vector, factor, self.basis[position])
        return vector

    def __contains__(self, vector: Vector) -> bool:
        return not self.remainder(vector)

    def add(self, vector: Vector) -> None:
        """Enlarge the span by a vector."""
        field = self.field
        rest = self.remainder(vector)
        if rest:
            position, entry = field.last_entry(rest)
            self.basis[position] = field.add_multiple(field.vector({}), field.inverse(entry), rest)


def transpose(rows: list[Sparse], width: int) -> list[Sparse]:
    """Return the columns of a matrix."""
    columns: list[Sparse] = [{} for _ in range(width)]
    for i, row in enumerate(rows):
        for j, entry in row.items():
            columns[j][i] = entry
    return columns


class Matrix:
    """A matrix with n columns, held by its rows, by its columns and by its row space."""

    def __init__(self, field: Field, n: int, rows: list[Sparse], progress: Progress) -> None:
        self.field = field
        self.rows = rows
        self.columns = transpose(rows, n)
        self.column_vectors = [field.vector(column) for column in self.columns]
        self.row_space = Span(field)
        for row in rows:
            progress("finding the ranks")
            self.row_space.add(field.vector(row))
        self.rank = len(self.row_space.basis)

    def annihilates(self, entries: Sparse) -> bool:
        """Return whether a vector is in the kernel."""
        product = self.field.vector({})
        for j, entry in entries.items():
            product = self.field.add_multiple(product, entry, self.column_vectors[j])
        return not product

    def kernel_within(self, chosen: Sequence[int]) -> dict[int, Sparse]:
        """Return a basis of the kernel vectors that are zero outside the chosen columns.

        Each basis vector is kept under a column where it is 1 and all the others are 0.

        The chosen columns are eliminated in turn. The i-th is first moved up to make room for a
        label, a 1 at position i, which records the subtractions. If only labels remain of it, they
        are a relation among the columns. Its own label ends that relation and enters no later one.
        """
        size = len(chosen)
        span = Span(self.field)
        for i, j in enumerate(chosen):
            labelled = {size + row: entry for row, entry in self.columns[j].items()}
            labelled[i] = 1
            span.add(self.field.vector(labelled))
        kernel = {}
        for last, vector in span.basis.items():
            if last < size:
                relation = self.field.entries(vector)
                kernel[chosen[last]] = {chosen[i]: entry for i, entry in relation.items()}
        return kernel


# ==================================================================================================
# Part 2. The code, its symmetries, the witness, and R1
# ==================================================================================================


class Code:
    """A CSS code with a group of symmetries. Making it verifies both.

    A *move* is a permutation of the columns that keeps the row spaces of H_X and of H_Z. It then
    keeps their kernels too, and so takes each logical to one of the same kind and weight. The
    *group* is the list of all products of the moves.
    """

    def __init__(
        self,
        field: Field,
        n: int,
        hx: list[Sparse],
        hz: list[Sparse],
        moves: Sequence[Permutation],
        progress: Progress,
    ) -> None:
        self.field = field
        self.n = n
        self.hx = Matrix(field, n, hx, progress)
        self.hz = Matrix(field, n, hz, progress)
        for row in hz:
            progress("testing that the checks commute")
            require(self.hx.annihilates(row), "the checks do not commute")
        self.k = n - self.hx.rank - self.hz.rank
        for move in moves:
            require(is_permutation(move, n), "a move is no symmetry: it is no permutation")
            for matrix in (self.hx, self.hz):
                require(keeps_row_space(move, matrix, progress), "a move is no symmetry")
        self.group = generated_group(moves, n, progress)


def is_permutation(columns: Sequence[int], n: int) -> bool:
    """Return whether a list holds each of the n columns once."""
    return sorted(columns) == list(range(n))


def keeps_row_space(move: Permutation, matrix: Matrix, progress: Progress) -> bool:
    """Return whether the image of each row is in the row space. Most often it is itself a row."""
    rows = {frozenset(row.items()) for row in matrix.rows}
    for row in matrix.rows:
        image = {move[j]: entry for j, entry in row.items()}
        if frozenset(image.items()) not in rows:
            progress("testing the moves")
            if matrix.field.vector(image) not in matrix.row_space:
                return False
    return True


def generated_group(moves: Sequence[Permutation], n: int, progress: Progress) -> list[Permutation]:
    """Return all products of the moves, each once."""
    group: list[Permutation] = [tuple(range(n))]
    seen = set(group)
    for symmetry in group:  # the loop also reaches those that it appends
        progress("listing the symmetries")
        for move in moves:
            product = tuple(symmetry[j] for j in move)
            if product not in seen:
                seen.add(product)
                group.append(product)
        require(len(group) <= MAX_GROUP, f"the moves generate more than {MAX_GROUP} symmetries")
    return group


class Side:
    """The logicals of one kind, "X" or "Z".

    They are in the kernel of the matrix ``checks``, whose rows are called checks, and outside the
    row space of the matrix ``stabilizers``, whose vectors are called stabilizers.
    """

    def __init__(self, code: Code, kind: str) -> None:
        self.kind = kind
        self.field = code.field
        self.n = code.n
        self.k = code.k
        self.group = code.group
        self.checks = code.hx if kind == "Z" else code.hz
        self.stabilizers = code.hz if kind == "Z" else code.hx

    def is_logical(self, entries: Sparse) -> bool:
        """Return whether a vector, such as the witness, is a logical of this kind."""
        is_stabilizer = self.field.vector(entries) in self.stabilizers.row_space
        return self.checks.annihilates(entries) and not is_stabilizer

    def require_stabilizer(self, vector: Vector) -> None:
        """Reject the proof if this kernel vector, which is lighter than claimed, is a logical."""
        if vector not in self.stabilizers.row_space:
            support = sorted(self.field.entries(vector))
            raise ValueError(f"there is a logical of weight {len(support)}, at {support}")


def r1_one_side(code: Code, is_bicycle: bool) -> list[Side]:
    """R1, one side: return the kinds of logical whose weights must be bounded.

    A bicycle code has H_X = [A B] and H_Z = [B^T -A^T], where A and B multiply by two elements of
    a commutative group algebra. Write u* for u with every monomial inverted, so that A^T multiplies
    by a*. Then (u, v) -> (v*, -u*) keeps weights, and exchanges the two row spaces and the two
    kernels. So the X logicals have the same weights as the Z logicals.
    """
    if is_bicycle:
        return [Side(code, "Z")]
    return [Side(code, "Z"), Side(code, "X")]


def r1_parity(side: Side, bound: int) -> int:
    """R1, parity: return the largest weight to exclude, to show that none is below the bound.

    Over F_2, if the all-ones vector is a sum of checks, it is orthogonal to every logical. So no
    logical has odd weight, and an odd limit can be lowered by one.
    """
    limit = bound - 1
    all_ones = side.field.vector(dict.fromkeys(range(side.n), 1))
    all_weights_even = side.field.q == 2 and all_ones in side.checks.row_space
    if all_weights_even and limit % 2 == 1:
        limit -= 1
    return limit


# ==================================================================================================
# Part 3. The method "search": R2 to R7
# ==================================================================================================

ALL_COLUMNS = -1  # the bit set that holds every number
MAX_STABILIZER_WEIGHT = 12  # R5 skips heavier rows, which cost more time than they save
STEPS_PER_REPORT = 2**10


class Search:
    """A search which shows that no logical has a weight of ``limit`` or less.

    It looks only for *targets*, which R2 defines: if there is such a logical, there is a target.
    It builds a set of columns, the *word*, one column at a time. It never chooses the entries. A
    check *meets* the columns in which it is not zero. All sets of columns or checks are bit sets.

    R6 records the words of up to ``depth`` columns. Any depth is sound.
    """

    def __init__(self, side: Side, limit: int, depth: int, progress: Progress) -> None:
        self.side = side
        self.limit = limit
        self.depth = depth
        self.progress = progress
        self.steps = 0
        self.is_binary = side.field.q == 2
        self.columns_of = [bit_set(row) for row in side.checks.rows]  # by check
        self.checks_of = [bit_set(column) for column in side.checks.columns]  # by column
        self.degree = max(checks.bit_count() for checks in self.checks_of)
        self.first_orbit = bit_set(symmetry[0] for symmetry in side.group)

        # For each column, R5 has the stabilizers that hold it, and R6 the refuted words that do.
        self.stabilizers_at: list[list[int]] = [[] for _ in range(side.n)]
        self.refuted_at: list[set[int]] = [set() for _ in range(side.n)]
        self.near = [0] * side.n  # the union of those sets
        for row in side.stabilizers.rows:
            if self.is_binary and len(row) <= MAX_STABILIZER_WEIGHT:
                stabilizer = bit_set(row)
                for column in row:
                    self.stabilizers_at[column].append(stabilizer)
                    self.near[column] |= stabilizer
        self.excluded = functools.lru_cache(CACHE_SIZE)(self._excluded)

    def run(self) -> int:
        """Show that there is no target, for a limit of at least 1. Return the number of steps."""
        every_column = bit_set(range(self.side.n))
        self.refute(word=0, unmet=0, met_twice=0, free=every_column, options=every_column)
        return self.steps

    def refute(self, word: int, unmet: int, met_twice: int, free: int, options: int) -> None:
        """Show that no target holds the word, or reject the proof on finding a light logical.

        THE INVARIANT. At each call, the word has fewer than ``limit`` columns, and every target
        that holds the word
          (1) has all its other columns in ``free``, which shares none with the word, and
          (2) has at least one column in ``options``, which is a part of ``free``.

        This is true of the empty word. By (2), it is enough to refute the word with each option
        added. A column leaves ``free`` only once no target can hold it together with the word,
        which keeps (1). R3 and R7 give the next options, which keeps (2).

        ``unmet`` and ``met_twice`` are the sets of checks that R3 defines, for this word.
        """
        self.steps += 1
        if self.steps % STEPS_PER_REPORT == 0:
            self.progress(f"weights up to {self.limit}: {self.steps:,} steps")
        size = word.bit_count() + 1  # of each longer word
        room = self.limit - size  # for further columns after that

        for column in members(options):
            longer = word | 1 << column
            free &= ~longer  # also for the later options: this turn refutes the word with it
            excluded = self.excluded(column, longer & self.near[column])  # R5 and R6
            if excluded == ALL_COLUMNS:
                continue
            next_free = free & ~excluded
            next_unmet, next_met_twice = self.r3_unmet_checks(unmet, met_twice, column)
            if next_unmet:
                next_free, unmet_rows = self.r4_prices(next_unmet, next_free, room)
                next_options = self.r3_branching(unmet_rows, next_free) if next_free else 0
            else:
                next_options = self.r7_no_unmet_check(longer, next_free)
            # The longer word is itself no target, by R3 or R7. A larger one needs an option.
            if next_options and room > 0:
                self.refute(longer, next_unmet, next_met_twice, next_free, next_options)
            if size <= self.depth:
                self.r6_record_images(longer)

    def _excluded(self, column: int, word: int) -> int:
        """Return columns outside the word that no target holds together with it.

        ``ALL_COLUMNS`` means that no target holds the word at all. What is true of a part of a word
        is true of the whole, so the caller passes only the part near its newest column. Such
        parts recur, and the answers are remembered.
        """
        return self.r5_stabilizers(column, word) | self.r6_images(column, word)

    def r2_cost(self, columns: int) -> int:
        """R2, targets: return the cost of a set of columns.

        A column costs n + 1, and one more if it is in the orbit of column 0 under the group. So a
        smaller set always costs less, and the orbit only breaks ties, which sharpens R5.

        Take the logicals whose nonzero columns cost least. If their weight is at most ``limit``,
        those sets of columns are the *targets*. So there is a target if any logical is that light.
        A symmetry keeps costs, and so takes targets to targets.
        """
        in_first_orbit = columns & self.first_orbit
        return (self.side.n + 1) * columns.bit_count() + in_first_orbit.bit_count()

    def r3_unmet_checks(self, unmet: int, met_twice: int, column: int) -> tuple[int, int]:
        """R3, unmet checks: return ``unmet`` and ``met_twice`` after a column joins the word.

        A check is *unmet* if no vector with nonzero entries on just the word can satisfy it. Over
        F_2, these are the checks that meet the word an odd number of times. Over a larger field,
        they are those that meet it exactly once, since two or more terms may cancel. Only there is
        ``met_twice`` needed: it holds the checks that meet the word at least twice.
        """
        checks = self.checks_of[column]
        if self.is_binary:
            return unmet ^ checks, 0
        met_twice |= unmet & checks
        return (unmet | checks) & ~met_twice, met_twice

    def r3_branching(self, unmet_rows: list[int], free: int) -> int:
        """R3, branching: return the options, given the columns of each unmet check.

        A target that holds the word has a further column in every unmet check, and that column is
        free. Any one of the checks would do. That with the fewest free columns is the quickest.
        """
        return min([row & free for row in unmet_rows], key=int.bit_count)

    def r4_prices(self, unmet: int, free: int, room: int) -> tuple[int, list[int]]:
        """R4, prices: return the columns that stay free, and the columns of each unmet check.

        At most ``room`` further columns must meet all the unmet checks. No column meets more than
        D = ``degree`` checks. Give an unmet check the price
            2    if one of its free columns meets three or more unmet checks, or else
            D    if one of them meets two, or else
            2 D.
        Then the unmet checks of any free column have a total price of at most 2 D: if there are
        three or more, each has the price 2; if there are two, each has at most D; and one alone has
        at most 2 D. The further columns of a target pay for every unmet check between them. So the
        *slack*, 2 D room minus the sum of all prices, is not negative if a target holds the word.

        A column that meets just one unmet check falls short of 2 D by 2 D minus that check's price.
        If this is more than the slack, the other columns cannot make up for it.

        If no target holds the word, the result is that no column stays free.
        """
        if unmet.bit_count() > self.degree * room:  # even at the price 2, the slack is negative
            return 0, []

        rows = []
        once = twice = thrice = 0  # the free columns that meet at least so many unmet checks
        for check in members(unmet):
            row = self.columns_of[check] & free
            rows.append(row)
            thrice |= twice & row
            twice |= once & row
            once |= row

        full_price = 2 * self.degree
        prices = []
        for row in rows:
            if row & thrice:
                prices.append(2)
            elif row & twice:
                prices.append(self.degree)
            else:
                prices.append(full_price)

        slack = full_price * room - sum(prices)
        if slack < 0:
            return 0, []
        for row, price in zip(rows, prices, strict=True):
            if full_price - price > slack:
                meet_only_this = row & ~twice
                free &= ~meet_only_this
        return free, rows

    def r5_stabilizers(self, column: int, word: int) -> int:
        """R5, stabilizers: return the columns that the stabilizers at a column exclude.

        Over F_2, adding a stabilizer S to a target T gives a logical of the cost
        cost(T) + cost(S) - 2 cost(S & T). No logical costs less than T, so T holds at most half
        the cost of S. Over a larger field, no stabilizer is listed, and the rule is not used.
        """
        excluded = 0
        for stabilizer in self.stabilizers_at[column]:
            spare = self.r2_cost(stabilizer) - 2 * self.r2_cost(stabilizer & word)
            if spare < 0:
                return ALL_COLUMNS
            for other in members(stabilizer & ~word):
                if 2 * self.r2_cost(1 << other) > spare:
                    excluded |= 1 << other
        return excluded

    def r6_record_images(self, word: int) -> None:
        """R6, images: record a word that the search has just refuted, with all its images.

        If a target held an image of the word, the inverse symmetry would take it to a target that
        holds the word itself.
        """
        self.progress(f"weights up to {self.limit}: {self.steps:,} steps")
        columns = members(word)
        for symmetry in self.side.group:
            moved = [symmetry[column] for column in columns]
            image = bit_set(moved)
            for column in moved:
                self.refuted_at[column].add(image)
                self.near[column] |= image
        self.excluded.cache_clear()  # the old answers are still true, but the new ones say more

    def r6_images(self, column: int, word: int) -> int:
        """R6, images: return the columns that the refuted words at a column exclude.

        No target holds a refuted word. So none holds this word if it contains one, and none holds
        it together with a column that would complete one.
        """
        excluded = 0
        for refuted in self.refuted_at[column]:
            missing = refuted & ~word
            if not missing:
                return ALL_COLUMNS
            if missing.bit_count() == 1:
                excluded |= missing
        return excluded

    def r7_no_unmet_check(self, word: int, free: int) -> int:
        """R7, no unmet check: test the word itself, and return the options for a larger target.

        The proof is rejected unless all kernel vectors within the word are stabilizers. So the word
        is no target. Suppose that a larger target holds it, and split that logical into its part on
        the word and the rest. If the part were in the kernel, it would be a stabilizer, and the
        rest would be a lighter logical, which cannot be.

        Over F_2 the part is in the kernel, since no check is unmet. So there is no such target.
        Over a larger field the part must fail some check, and the rest must make up for it. So the
        target has a further column in a check that meets the word.
        """
        for entries in self.side.checks.kernel_within(members(word)).values():
            self.side.require_stabilizer(self.side.field.vector(entries))
        if self.is_binary:
            return 0
        neighbours = 0
        for columns in self.columns_of:
            if columns & word:
                neighbours |= columns
        return neighbours & free


def by_search(side: Side, limit: int, depth: int, progress: Progress) -> str:
    """Show by a search that no logical has a weight of ``limit`` or less, and say what was done.

    The last search proves it. The short ones before it only make a far too bold claim fail early.
    """
    steps = 0
    for weight in [*range(1, limit - 3, 2), limit]:
        steps += Search(side, weight, depth, progress).run()
    return f"a search of {steps:,} steps finds none of weight {limit} or less"


# ==================================================================================================
# Part 4. The method "enumeration": R8
# ==================================================================================================


def r8_averaging(side: Side, limit: int, information_set: Iterable[int]) -> int:
    """R8, averaging: return how many entries in the information set it is enough to try.

    Let no column be the image of a member of the set under more than s symmetries. Then no more
    than s symmetries, their inverses, take any one column into the set. So the images of a logical
    of weight at most ``limit`` have at most limit * s entries in the set, all together. One of them
    has no more than the average, and is a logical of the same weight.
    """
    hits: collections.Counter[int] = collections.Counter()
    for column in information_set:
        hits.update(symmetry[column] for symmetry in side.group)
    return limit * max(hits.values()) // len(side.group)


def by_enumeration(side: Side, limit: int, order: list[int], progress: Progress) -> str:
    """Show by listing that no logical has a weight of ``limit`` or less, and say what was done.

    Each basis vector of the kernel has a column where it alone is not zero. These columns are the
    *information set*, and ``order`` only steers their choice. A kernel vector with t entries in
    that set is a combination of t basis vectors, and R8 says how large t need be.
    """
    require(is_permutation(order, side.n), "the order must hold every column once")
    field = side.field
    kernel = side.checks.kernel_within(order)
    basis = [field.vector(entries) for entries in kernel.values()]
    most = r8_averaging(side, limit, kernel.keys())

    def try_all(start: Vector, first: int, count: int) -> None:
        """Add to ``start`` each combination of 1 to ``count`` vectors of ``basis[first:]``."""
        # Multiples of a vector have one weight, so the first coefficient can be taken to be 1.
        coefficients = range(1, field.q) if start else [1]
        for i in range(first, len(basis)):
            if count == most:
                progress(f"combinations of up to {most} vectors: at {i + 1} of {len(basis)}")
            for c in coefficients:
                vector = field.add_multiple(start, c, basis[i])
                if field.weight(vector) <= limit:
                    side.require_stabilizer(vector)
                if count > 1:
                    try_all(vector, i + 1, count - 1)

    if most > 0:
        try_all(field.vector({}), 0, most)
    tried = f"the combinations of up to {most} of {len(basis)} basis vectors"
    return f"{tried} hold none of weight {limit} or less"


# ==================================================================================================
# Part 5. The method "zeros": R9
# ==================================================================================================


class Torus:
    """The finite group of monomials Z^r / lattice, where the lattice is spanned by r vectors.

    Row operations make the lattice upper triangular. Each monomial then has just one list of
    exponents in the box whose sides are the diagonal. The monomials are numbered through that box,
    with the last exponent running fastest, so the monomial 1 has the number 0.
    """

    def __init__(self, lattice: list[list[int]]) -> None:
        rows = list(lattice)
        for i in range(len(rows)):
            for j in range(i + 1, len(rows)):
                while rows[j][i] != 0:  # Euclid's algorithm on column i
                    remainder = self._reduced(rows[i], rows[j], i)
                    rows[i] = rows[j]
                    rows[j] = remainder
            if rows[i][i] < 0:
                rows[i] = [-entry for entry in rows[i]]
        sides = [row[i] for i, row in enumerate(rows)]
        self.rows = rows
        self.size = math.prod(sides)
        require(
            0 < self.size <= MAX_MONOMIALS, f"the torus must have 1 to {MAX_MONOMIALS} monomials"
        )
        self.exponents = list(itertools.product(*map(range, sides)))  # by number

    @staticmethod
    def _reduced(point: list[int], row: list[int], i: int) -> list[int]:
        """Subtract the multiple of a row that leaves point[i] modulo row[i] at position i."""
        quotient = point[i] // row[i]
        return [u - quotient * v for u, v in zip(point, row, strict=True)]

    def number(self, exponents: list[int]) -> int:
        """Return the number of the monomial with these exponents, which may be any integers."""
        number = 0
        for i, row in enumerate(self.rows):
            exponents = self._reduced(exponents, row, i)
            number = number * row[i] + exponents[i]
        return number

    def multiply(self, g: int, h: int) -> int:
        """Return the product of two monomials."""
        pairs = zip(self.exponents[g], self.exponents[h], strict=True)
        return self.number([i + j for i, j in pairs])

    def powers(self, g: int) -> list[int]:
        """Return the distinct powers 1, g, g^2, ... of a monomial."""
        powers = [0]
        power = g
        while power != 0:
            powers.append(power)
            power = self.multiply(power, g)
        return powers


class Run(NamedTuple):
    """The zeros first * ratio^i, for i below ``length``, along the powers of a monomial."""

    monomial: int
    first: int
    ratio: int
    length: int


def r9_one_run(torus: Torus, field: Field, words: list[Sparse], run: Run) -> int:
    """R9, one run: return a lower bound on the nonzero entries of a line that has any.

    The bound holds for every linear combination of the ``words``. Unlike in Part 3, a *word* is
    here a vector with an entry for each monomial. Let the run's monomial g have the order N. A
    *line* is the monomials h, h g, ..., h g^(N-1), on which a word is a sequence c_0, ..., c_(N-1).
    This tests that sum_j c_j (first * ratio^i)^j = 0 for each i < length, each line and each word.

    Any ``length`` columns of these equations are a Vandermonde matrix in the distinct elements
    ratio^j, with column j scaled by first^j. That matrix is invertible. So a solution that is not
    zero has more than ``length`` entries. This is the argument of the BCH bound.
    """
    require(0 <= run.monomial < torus.size, "a run must begin with the number of a monomial")
    require(0 < run.first < field.q and 0 < run.ratio < field.q, "a run needs nonzero elements")
    steps = torus.powers(run.monomial)
    require(0 <= run.length <= len(steps), "the length of a run must fit its line")
    nodes = {field.power(run.ratio, j) for j in range(len(steps))}
    require(len(nodes) == len(steps), "the powers of a ratio must differ along its line")

    places: dict[int, tuple[int, int]] = {}  # for the monomial h g^j, its line h and its place j
    for line in range(torus.size):
        if line not in places:
            for j, step in enumerate(steps):
                places[torus.multiply(line, step)] = (line, j)

    for i in range(run.length):
        zero = field.multiply(run.first, field.power(run.ratio, i))
        powers = [1]
        while len(powers) < len(steps):
            powers.append(field.multiply(powers[-1], zero))
        for word in words:
            sums: dict[int, int] = {}
            for monomial, entry in word.items():
                line, j = places[monomial]
                sums[line] = field.add(sums.get(line, 0), field.multiply(entry, powers[j]))
            require(not any(sums.values()), "a word does not vanish on a run")
    return run.length + 1


def r9_product_of_runs(torus: Torus, field: Field, words: list[Sparse], runs: list[Run]) -> float:
    """R9, several runs: return a lower bound on the weight of a nonzero combination of the words.

    Let b_i be the bound of run i alone. Such a combination has at least b_1 entries on some line of
    the first run. If the monomials of the runs generate a direct product, each of those entries
    lies on its own line of the second run, which holds at least b_2 entries. Each of these lies on
    its own line of the third run, and so on. So the bounds of the runs multiply.
    """
    bound = 1
    subgroup = {0}  # generated by the monomials of the runs so far
    for run in runs:
        bound *= r9_one_run(torus, field, words, run)
        steps = torus.powers(run.monomial)
        require(subgroup.intersection(steps) == {0}, "the steps of the runs must be independent")
        subgroup = {torus.multiply(g, step) for g in subgroup for step in steps}
    return bound if any(words) else math.inf


def r9_colon_bound(
    side: Side, limit: int, torus: Torus, extension: Field, w: int, runs: dict[str, list[Run]]
) -> str:
    """R9, the colon bound: show that no logical has a weight of ``limit`` or less, and say how.

    The columns are two blocks, each numbered by the monomials. So a logical is a pair of words
    (u, v), which is in the kernel and is not zero. There are three cases.
      - v = 0. Then u is a nonzero kernel vector within the left block: the space "ann_a".
      - u = 0. Then v is a nonzero kernel vector within the right block: the space "ann_b".
      - Neither is zero. Then u is a nonzero left half of a kernel vector, the space "colon_b_a",
        and v is a nonzero right half, the space "colon_a_b". Their weights add.

    ``runs`` has the runs of each space. Their zeros lie in the field ``extension``. Sending the
    generator of F_q to ``w``, a root of its modulus there, embeds F_q in it and keeps weights.
    """
    field = side.field
    is_root = 0 <= w < extension.q and extension.evaluate(field.modulus, w) == 0
    require(extension.p == field.p and is_root, "w must be a root of the modulus of F_q")

    @functools.cache
    def embedded(entry: int) -> int:
        return extension.evaluate(field.digits(entry), w)

    def least_weight(space: str, within: range, block: range) -> float:
        """Bound the nonzero parts on a block of the kernel vectors within some columns."""
        words = []
        for vector in side.checks.kernel_within(within).values():
            words.append({j - block.start: embedded(c) for j, c in vector.items() if j in block})
        return r9_product_of_runs(torus, extension, words, runs[space])

    both = range(side.n)
    left = both[: torus.size]
    right = both[torus.size :]
    only_u = least_weight("ann_a", left, left)
    only_v = least_weight("ann_b", right, right)
    mixed_u = least_weight("colon_b_a", both, left)
    mixed_v = least_weight("colon_a_b", both, right)
    found = f"runs of zeros give the colon bound min({only_u}, {only_v}, {mixed_u} + {mixed_v})"
    require(min(only_u, only_v, mixed_u + mixed_v) > limit, f"{found}, which is below the claim")
    return found


# ==================================================================================================
# Part 6. Reading the file
#
# A person who looks at the file must see the claim that is checked. So the file may hold nothing
# but the keys below, each once and with a value of its own type. No text from it is ever printed:
# the code is described afresh from the numbers that were read.
# ==================================================================================================

FORMAT = 1
FILE_KEYS = ("format", "claim", "witness", "hints")
PARAMETER_KEYS = ("q", "modulus", "n", "k", "d_lower", "d_upper")
MATRIX_KEYS = ("hx", "hz")
TORUS_KEYS = ("orders", "lattice")
BICYCLE_KEYS = ("a", "b")
KOSZUL_KEYS = ("polynomials",)
BLOCK_KEYS = ("x_blocks", "z_blocks")
SPACES = ("ann_a", "ann_b", "colon_b_a", "colon_a_b")  # of R9
HINT_KEYS = ("method", "moves", "depth", "order", "modulus", "w", *SPACES)
METHODS = ("search", "enumeration", "zeros")
MAX_DEPTH = 3


class Definition(NamedTuple):
    """The matrices that a claim defines, with the moves that come with them."""

    field: Field
    n: int
    hx: list[Sparse]
    hz: list[Sparse]
    moves: list[list[int]]
    torus: Torus | None  # only a bicycle code has one
    description: list[str]  # lines that tell a reader which code this is


class Hints(NamedTuple):
    """The hints, read as integers. The core tests whatever it relies on in them."""

    method: str
    moves: list[list[int]]
    depth: int  # for the search
    order: list[int]  # for the enumeration
    modulus: list[int]  # this and the rest are for the zeros
    w: int
    runs: dict[str, list[Run]]


class Claim(NamedTuple):
    """All that a file says. For d_lower, None is infinity, and for d_upper it is no claim."""

    definition: Definition
    k: int
    d_lower: int | None
    d_upper: int | None
    witness: Sparse | None
    hints: Hints


def read_integer(value: Any, name: str, low: int, high: int) -> int:
    """Return an integer within limits. Neither true, nor 1.0, nor "1" is an integer."""
    is_valid = type(value) is int and low <= value <= high
    require(is_valid, f"{name} must be an integer from {low} to {high}")
    return value


def read_list(value: Any, name: str, shortest: int, longest: int) -> list[Any]:
    """Return a list whose length is within limits."""
    is_valid = type(value) is list and shortest <= len(value) <= longest
    count = f"{shortest}" if shortest == longest else f"{shortest} to {longest}"
    require(is_valid, f"{name} must be a list of {count} items")
    return value


def read_integers(value: Any, name: str, shortest: int, longest: int) -> list[int]:
    """Return a list of integers whose length is within limits."""
    items = read_list(value, name, shortest, longest)
    require(all(type(item) is int for item in items), f"{name} must hold only integers")
    return items


def read_object(value: Any, name: str, keys: tuple[str, ...]) -> dict[str, Any]:
    """Return a JSON object that has none but these keys."""
    require(type(value) is dict, f"{name} must be a JSON object")
    require(set(value) <= set(keys), f"{name} has an unknown key; it may have {', '.join(keys)}")
    return value


def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Return a JSON object, unless it repeats a key: a reader might take the other value."""
    found = dict(pairs)
    require(len(found) == len(pairs), "a key is repeated")
    return found


def read_json(data: bytes) -> Any:
    """Return the value in a file that has no character which could hide or imitate another."""
    require(len(data) <= MAX_BYTES, "it is above 10 MB")
    text = data.removeprefix(b"\xef\xbb\xbf").replace(b"\r\n", b"\n")  # as saved on Windows
    is_plain = re.fullmatch(rb"[ -~\t\n]*", text) and b"\\" not in text
    require(is_plain, "it must be plain ASCII, with no control character and no backslash")
    try:
        return json.loads(text, object_pairs_hook=without_repeats)
    except json.JSONDecodeError as error:
        raise ValueError(f"it is not valid JSON: {error}") from None
    except RecursionError:
        raise ValueError("it is nested too deeply") from None


def read_field(claim: dict[str, Any]) -> Field:
    """Return the field F_q of a claim."""
    q = read_integer(claim.get("q"), "q", 2, MAX_Q)
    divisors = (p for p in range(2, math.isqrt(q) + 1) if q % p == 0)
    p = next(divisors, q)  # the least divisor, which is a prime
    if p == q:
        require("modulus" not in claim, "a prime field takes no modulus")
        return BinaryField() if q == 2 else Field(p, [0, 1])
    modulus = read_integers(claim.get("modulus"), "the modulus of F_q", 2, MAX_DEGREE + 1)
    require(p ** (len(modulus) - 1) == q, "q must be p^e, with p prime and a modulus of degree e")
    return Field(p, modulus)


def read_rows(value: Any, name: str, field: Field, n: int) -> list[Sparse]:
    """Return the rows of a matrix, each of which is written as a list of pairs [column, entry]."""
    rows = []
    for pairs in read_list(value, name, 0, MAX_ROWS):
        row: Sparse = {}
        for pair in read_list(pairs, "a row", 0, n):
            column, entry = read_list(pair, "a column with its entry", 2, 2)
            read_integer(column, "a column", 0, n - 1)
            require(column not in row, "a row has a column twice")
            row[column] = read_integer(entry, "an entry", 1, field.q - 1)
        rows.append(row)
    return rows


def read_matrices(claim: dict[str, Any], field: Field, n: int) -> Definition:
    """Return the code of a claim that lists the rows of H_X and H_Z."""
    hx = read_rows(claim.get("hx"), "hx", field, n)
    hz = read_rows(claim.get("hz"), "hz", field, n)
    description = [
        f"H_X: {row_weights_text(hx)}",
        f"H_Z: {row_weights_text(hz)}",
        f"SHA-256 of the matrices: {matrices_digest(hx, hz, field, n)}",
    ]
    return Definition(field, n, hx, hz, [], None, description)


def read_lattice(claim: dict[str, Any]) -> list[list[int]]:
    """Return the exponents of the monomials that the claim sets to 1."""
    require(("orders" in claim) != ("lattice" in claim), "give either orders or a lattice")
    lattice = []
    if "orders" in claim:
        orders = read_list(claim["orders"], "the orders", 1, MAX_VARIABLES)
        for i, order in enumerate(orders):
            row = [0] * len(orders)
            row[i] = read_integer(order, "an order", 1, MAX_N)
            lattice.append(row)
    else:
        rows = read_list(claim["lattice"], "the lattice", 1, MAX_TWISTED_VARIABLES)
        for row in rows:
            for exponent in read_list(row, "a lattice vector", len(rows), len(rows)):
                read_integer(exponent, "an exponent", -MAX_INTEGER, MAX_INTEGER)
            lattice.append(row)
    return lattice


# A polynomial is a sum of terms such as (w + 1)*x^2*y^-1. A term is a sign and a product of
# factors. A factor is a number, a power, or a polynomial in w alone within brackets.
POWER = r"(?:x_[0-9]{1,2}|[wxyz])(?:\^-?[0-9]{1,18})?"
FACTOR = rf"(?:[0-9]{{1,18}}|{POWER}|\([^()xyz]*\))"
TERM = rf"[-+]{FACTOR}(?:\*{FACTOR}|{POWER})*"  # the * before a power may be left out


def read_polynomial(text: Any, field: Field, torus: Torus, names: list[str]) -> Sparse:
    """Return the coefficients of a polynomial in the named variables, by monomial."""
    require(type(text) is str, "a polynomial must be text")
    text = " ".join(text.split())
    text = re.sub(r" ?([-+*]) ?", r"\1", text)  # a space may stand only beside an operator
    if not text.startswith("-"):
        text = "+" + text
    terms = re.findall(TERM, text)
    require("".join(terms) == text, "a polynomial is no plain sum of terms")
    total: Sparse = {}
    for term in terms:
        monomial, coefficient = read_term(term, field, torus, names)
        total[monomial] = field.add(total.get(monomial, 0), coefficient)
    return {monomial: c for monomial, c in total.items() if c != 0}


def read_term(term: str, field: Field, torus: Torus, names: list[str]) -> tuple[int, int]:
    """Return the monomial and the coefficient of a term, which begins with its sign."""
    coefficient = field.minus_one if term.startswith("-") else 1
    exponents = [0] * len(names)
    for factor in re.findall(FACTOR, term):
        name, _, power = factor.partition("^")
        value = 1
        if factor.startswith("("):
            value = read_polynomial(factor[1:-1], field, torus, names).get(0, 0)
        elif factor.isdigit():
            # Over F_4, a 2 could mean 1 + 1, or w as it does in a witness. So it is refused.
            value = read_integer(int(factor), "a coefficient", 0, field.p - 1)
        elif name == "w":
            require(field.e > 1, "a prime field has no w")
            value = field.power(field.w, int(power or 1) % (field.q - 1))
        else:
            require(name in names, f"the variables of this ring are {', '.join(names)}")
            exponents[names.index(name)] += int(power or 1)
        coefficient = field.multiply(coefficient, value)
    return torus.number(exponents), coefficient


def bicycle_matrices(
    a: Sparse, b: Sparse, field: Field, torus: Torus
) -> tuple[list[Sparse], list[Sparse]]:
    """Return H_X = [A B] and H_Z = [B^T -A^T]. Column g of A is a g, and that of B is b g."""
    size = torus.size
    a_columns = [{torus.multiply(g, h): c for h, c in a.items()} for g in range(size)]
    b_columns = [{torus.multiply(g, h): c for h, c in b.items()} for g in range(size)]
    hx = transpose(a_columns + b_columns, size)
    hz = []
    for g in range(size):
        right_half = {size + h: field.negative(c) for h, c in a_columns[g].items()}
        hz.append(b_columns[g] | right_half)
    return hx, hz


def translations(torus: Torus, blocks: int) -> list[list[int]]:
    """Return, for each variable, the move that multiplies every block by it."""
    rank = len(torus.rows)
    moves = []
    for i in range(rank):
        variable = torus.number([int(j == i) for j in range(rank)])
        shift = [torus.multiply(g, variable) for g in range(torus.size)]
        moves.append([block * torus.size + g for block in range(blocks) for g in shift])
    return moves


class PolynomialReader:
    """Reads the polynomials of a claim on its torus, and describes all that it has read."""

    def __init__(self, claim: dict[str, Any], field: Field) -> None:
        lattice = read_lattice(claim)
        rank = len(lattice)
        self.field = field
        self.torus = Torus(lattice)
        self.names = list("xyz"[:rank]) if rank <= 3 else [f"x_{i + 1}" for i in range(rank)]
        relations = [f"{term_text('1', self.names, row)} = 1" for row in lattice]
        self.description = [f"torus: {', '.join(relations)}"]

    def read(self, value: Any, name: str) -> Sparse:
        """Return a polynomial, and add it to the description under its name."""
        polynomial = read_polynomial(value, self.field, self.torus, self.names)
        text = polynomial_text(polynomial, self.field, self.torus, self.names)
        self.description.append(f"{name} = {text}")
        if spelled_terms(text) != spelled_terms(value):
            note = f"note: that is {name} in reduced form; the file spells it otherwise"
            self.description.append(note)
        return polynomial


def read_bicycle(claim: dict[str, Any], field: Field, n: int) -> Definition:
    """Return the code of a claim that gives a torus and two polynomials a and b."""
    reader = PolynomialReader(claim, field)
    torus = reader.torus
    require(n == 2 * torus.size, f"n is {2 * torus.size}")
    a = reader.read(claim.get("a"), "a")
    b = reader.read(claim.get("b"), "b")
    hx, hz = bicycle_matrices(a, b, field, torus)
    return Definition(field, n, hx, hz, translations(torus, 2), torus, reader.description)


def expanded_columns(columns: list[list[Sparse]], torus: Torus) -> list[Sparse]:
    """Return the columns over F_q of a matrix of polynomials, which is given by its columns.

    A polynomial f stands for the block that multiplies by it, whose column g is f g.
    """
    terms = sum(len(f) for column in columns for f in column)
    require(terms * torus.size <= MAX_NONZEROS, f"a matrix has over {MAX_NONZEROS} nonzero entries")
    expanded = []
    for column in columns:
        for g in range(torus.size):
            entries = {}
            for block, f in enumerate(column):
                for h, c in f.items():
                    entries[block * torus.size + torus.multiply(g, h)] = c
            expanded.append(entries)
    return expanded


def koszul_map(polynomials: list[Sparse], degree: int, field: Field, torus: Torus) -> list[Sparse]:
    """Return the columns of the map of the Koszul complex from a degree to the one below.

    Degree j has a block for each set of j indices, in lexicographic order. The map takes the block
    of a set S to the sum, over each i in S, of f_i times the block of S without i. The term has a
    minus sign if an odd number of members of S are larger than i.
    """
    indices = range(len(polynomials))
    targets = list(itertools.combinations(indices, degree - 1))
    columns = []
    for source in itertools.combinations(indices, degree):
        column: list[Sparse] = [{} for _ in targets]
        for place, i in enumerate(source):
            smaller = source[:place]
            larger = source[place + 1 :]
            sign = field.minus_one if len(larger) % 2 == 1 else 1
            entry = {h: field.multiply(sign, c) for h, c in polynomials[i].items()}
            column[targets.index(smaller + larger)] = entry
        columns.append(column)
    return expanded_columns(columns, torus)


def read_koszul(claim: dict[str, Any], field: Field, n: int) -> Definition:
    """Return the code of a claim that gives a torus and a list of t polynomials.

    The qudits are in the degree s = t // 2 of their Koszul complex. H_X is the map from degree s,
    and H_Z is the transpose of the map from degree s + 1.
    """
    reader = PolynomialReader(claim, field)
    torus = reader.torus
    texts = read_list(claim["polynomials"], "the polynomials", 2, MAX_POLYNOMIALS)
    degree = len(texts) // 2
    blocks = math.comb(len(texts), degree)
    require(n == blocks * torus.size, f"n is {blocks * torus.size}")
    polynomials = [reader.read(text, f"f_{i + 1}") for i, text in enumerate(texts)]
    x_height = math.comb(len(texts), degree - 1) * torus.size
    hx = transpose(koszul_map(polynomials, degree, field, torus), x_height)
    hz = koszul_map(polynomials, degree + 1, field, torus)
    description = [*reader.description, f"the qudits are in degree {degree} of the Koszul complex"]
    return Definition(field, n, hx, hz, translations(torus, blocks), None, description)


def read_blocks(claim: dict[str, Any], field: Field, n: int) -> Definition:
    """Return the code of a claim that gives a torus, and H_X and H_Z as rows of polynomials."""
    reader = PolynomialReader(claim, field)
    torus = reader.torus
    require(n % torus.size == 0, f"n must be a multiple of {torus.size}")
    blocks = n // torus.size
    matrices = []
    for key, name in (("x_blocks", "H_X"), ("z_blocks", "H_Z")):
        rows = read_list(claim.get(key), key, 0, MAX_ROWS // torus.size)
        columns: list[list[Sparse]] = [[] for _ in range(blocks)]
        for i, row in enumerate(rows):
            for j, text in enumerate(read_list(row, "a row of blocks", blocks, blocks)):
                columns[j].append({} if text == "0" else reader.read(text, f"{name}[{i}, {j}]"))
        reader.description.append(f"{name} has {len(rows)} x {blocks} blocks; any others are zero")
        matrices.append(transpose(expanded_columns(columns, torus), len(rows) * torus.size))
    hx, hz = matrices
    return Definition(field, n, hx, hz, translations(torus, blocks), None, reader.description)


def read_definition(value: Any) -> Definition:
    """Return the code of a claim, in whichever form it is given."""
    form_keys = MATRIX_KEYS + TORUS_KEYS + BICYCLE_KEYS + KOSZUL_KEYS + BLOCK_KEYS
    claim = read_object(value, "the claim", PARAMETER_KEYS + form_keys)
    field = read_field(claim)
    n = read_integer(claim.get("n"), "n", 1, MAX_N)
    given = {key for key in form_keys if key in claim}
    if given.intersection(MATRIX_KEYS):
        require(given.issubset(MATRIX_KEYS), "the code is given twice")
        return read_matrices(claim, field, n)
    if given.intersection(KOSZUL_KEYS):
        require(given.issubset(TORUS_KEYS + KOSZUL_KEYS), "the code is given twice")
        return read_koszul(claim, field, n)
    if given.intersection(BLOCK_KEYS):
        require(given.issubset(TORUS_KEYS + BLOCK_KEYS), "the code is given twice")
        return read_blocks(claim, field, n)
    return read_bicycle(claim, field, n)


def read_hints(value: Any, n: int) -> Hints:
    """Return the hints. Those that the method does not use are read too, so none can hide text."""
    hints = read_object(value, "the object of hints", HINT_KEYS)
    method = hints.get("method", "search")
    require(method in METHODS, f"the method must be one of {', '.join(METHODS)}")
    moves = read_list(hints.get("moves", []), "the moves", 0, MAX_MOVES)
    w = hints.get("w", 0)
    require(type(w) is int, "w must be an integer")
    runs = {}
    for space in SPACES:
        listed = read_list(hints.get(space, []), space, 0, MAX_VARIABLES)
        runs[space] = [Run(*read_integers(run, "a run", 4, 4)) for run in listed]
    return Hints(
        method=method,
        moves=[read_integers(move, "a move", n, n) for move in moves],
        depth=read_integer(hints.get("depth", 2), "the depth", 1, MAX_DEPTH),
        order=read_integers(hints.get("order", list(range(n))), "the order", n, n),
        modulus=read_integers(hints.get("modulus", [0, 1]), "a modulus", 2, MAX_DEGREE + 1),
        w=w,
        runs=runs,
    )


def read_witness(value: Any, field: Field, n: int) -> Sparse | None:
    """Return the witness, which is written as null or as a list of all its entries."""
    if value is None:
        return None
    witness = {}
    for column, entry in enumerate(read_list(value, "the witness", n, n)):
        if read_integer(entry, "an entry of the witness", 0, field.q - 1) != 0:
            witness[column] = entry
    return witness


def read_claim(data: bytes) -> Claim:
    """Return all that the bytes of a file say. Whether it is true is not yet known."""
    proof = read_object(read_json(data), "the file", FILE_KEYS)
    version = proof.get("format")
    require(type(version) is int and version == FORMAT, f"the format must be the integer {FORMAT}")
    definition = read_definition(proof.get("claim"))
    claim = proof["claim"]
    n = definition.n
    k = read_integer(claim.get("k"), "k", 0, n)

    require("d_lower" in claim, "the claim lacks d_lower")
    d_lower = claim["d_lower"]
    d_upper = claim.get("d_upper")
    if k == 0:
        require(d_lower is None and d_upper is None, "with k = 0, d_lower and d_upper must be null")
    else:
        read_integer(d_lower, "d_lower", 0, n)
    if d_upper is not None:
        read_integer(d_upper, "d_upper", 1, MAX_INTEGER)
        require(d_lower <= d_upper, "d_lower is above d_upper")

    witness = read_witness(proof.get("witness"), definition.field, n)
    hints = read_hints(proof.get("hints", {}), n)
    require(hints.method != "zeros" or definition.torus, "the method zeros needs a and b")
    return Claim(definition, k, d_lower, d_upper, witness, hints)


def term_text(coefficient: str, names: list[str], exponents: Sequence[int]) -> str:
    """Return a term such as (w + 1)*x^2*y."""
    factors = []
    for name, exponent in zip(names, exponents, strict=True):
        if exponent != 0:
            factors.append(name if exponent == 1 else f"{name}^{exponent}")
    if not factors:
        return coefficient
    if "+" in coefficient:
        factors.insert(0, f"({coefficient})")
    elif coefficient != "1":
        factors.insert(0, coefficient)
    return "*".join(factors)


def text_in_w(coefficients: list[int]) -> str:
    """Return a nonzero polynomial in w, whose constant comes first in the list."""
    terms = [term_text(str(c), ["w"], [i]) for i, c in enumerate(coefficients) if c != 0]
    return " + ".join(reversed(terms))


def polynomial_text(polynomial: Sparse, field: Field, torus: Torus, names: list[str]) -> str:
    """Return a polynomial with each monomial once, and with its exponents in the torus's box."""
    terms = []
    for monomial in sorted(polynomial, reverse=True):
        coefficient = text_in_w(field.digits(polynomial[monomial]))
        terms.append(term_text(coefficient, names, torus.exponents[monomial]))
    return " + ".join(terms) or "0"


def spelled_terms(text: str) -> list[str]:
    """Return the pieces between the + signs of a polynomial, apart from order and spacing."""
    return sorted(re.sub(r"[ *]", "", text).split("+"))


def field_text(field: Field) -> str:
    """Return the name of a field, with the equation of w if it has one."""
    if field.e == 1:
        return f"F_{field.q}"
    return f"F_{field.q}, with {text_in_w(field.modulus)} = 0"


def row_weights_text(rows: list[Sparse]) -> str:
    """Return how many rows have each weight."""
    counts = collections.Counter(len(row) for row in rows)
    parts = []
    for weight, count in sorted(counts.items()):
        noun = "row" if count == 1 else "rows"
        parts.append(f"{count} {noun} of weight {weight}")
    return ", ".join(parts) or "no rows"


def matrices_digest(hx: list[Sparse], hz: list[Sparse], field: Field, n: int) -> str:
    """Return a digest of the field and the matrices that does not depend on the file's layout."""
    x_rows = [sorted(row.items()) for row in hx]
    z_rows = [sorted(row.items()) for row in hz]
    text = json.dumps([field.q, field.modulus, n, x_rows, z_rows])
    return hashlib.sha256(text.encode()).hexdigest()


# ==================================================================================================
# Part 7. The verdict
# ==================================================================================================


def build_sides(definition: Definition, moves: list[list[int]], progress: Progress) -> list[Side]:
    """Hand the matrices and all moves to the core, and return the kinds of logical to bound."""
    all_moves = definition.moves + moves
    code = Code(definition.field, definition.n, definition.hx, definition.hz, all_moves, progress)
    return r1_one_side(code, is_bicycle=definition.torus is not None)


def sides_of(claim: Any, hints: Any, progress: Progress = show_progress) -> list[Side]:
    """Do the same from JSON values. No verdict uses this: it serves programs that plan a proof."""
    definition = read_definition(claim)
    return build_sides(definition, read_hints(hints, definition.n).moves, progress)


def check_upper_bound(sides: list[Side], claim: Claim) -> str:
    """Verify the witness and d <= d_upper, and say what was found."""
    if claim.witness is None:
        require(claim.d_upper is None, "d_upper needs a witness")
        return "no upper bound on d is claimed"
    require(any(side.is_logical(claim.witness) for side in sides), "the witness is no logical")
    weight = len(claim.witness)
    require(claim.d_upper is None or weight <= claim.d_upper, f"the witness has weight {weight}")
    return f"the witness is a logical of weight {weight}"


def check_lower_bound(side: Side, claim: Claim) -> str:
    """Verify that no logical of one kind is lighter than d_lower, and say how."""
    if claim.d_lower is None:  # this is read only with k = 0, which the ranks have confirmed
        return f"there is no {side.kind} logical, since k = 0"
    hints = claim.hints
    torus = claim.definition.torus
    limit = r1_parity(side, claim.d_lower)
    if limit <= 0:
        reason = "the zero vector is no logical"
    elif hints.method == "enumeration":
        reason = by_enumeration(side, limit, hints.order, show_progress)
    elif hints.method == "zeros" and torus is not None:
        extension = Field(side.field.p, hints.modulus)
        reason = r9_colon_bound(side, limit, torus, extension, hints.w, hints.runs)
    else:
        reason = by_search(side, limit, hints.depth, show_progress)
    if limit < claim.d_lower - 1:
        reason += ", and all weights are even"
    return f"{side.kind} logicals have weights >= {claim.d_lower}: {reason}"


def parameters_text(claim: Claim) -> str:
    """Return the parameters that a claim states."""
    if claim.d_lower is None:
        distance = "d = infinity"
    elif claim.d_upper is None:
        distance = f"d >= {claim.d_lower}"
    elif claim.d_lower == claim.d_upper:
        distance = f"d = {claim.d_lower}"
    else:
        distance = f"d >= {claim.d_lower} and d <= {claim.d_upper}"
    return f"q = {claim.definition.field.q}, n = {claim.definition.n}, k = {claim.k}, {distance}"


def say(line: str, stream: Any = None) -> None:
    """Print a line in the place of the line of progress."""
    show_progress("")
    print(line, file=stream, flush=True)


def main(arguments: list[str]) -> int:
    """Check the proof in the file that the one argument names, and return the exit status."""
    step = "reading the file"
    try:
        require(len(arguments) == 1, "usage: python -I -S check.py proof.json")
        with open(arguments[0], "rb") as file:
            data = file.read(MAX_BYTES + 1)
        claim = read_claim(data)
        say(f"SHA-256 of the file: {hashlib.sha256(data).hexdigest()}")
        say(f"field: {field_text(claim.definition.field)}")
        for line in claim.definition.description:
            say(line)

        step = "building the code"
        sides = build_sides(claim.definition, claim.hints.moves, show_progress)
        require(sides[0].k == claim.k, f"k is {sides[0].k}, by ranks")
        say(f"the checks commute, and their ranks give k = {claim.k}")

        step = "the upper bound"
        say(check_upper_bound(sides, claim))

        step = "the lower bound"
        sys.setrecursionlimit(2 * MAX_N)  # the search calls itself once for each column of a word
        for side in sides:
            say(check_lower_bound(side, claim))
        if len(sides) == 1:
            say("X logicals have the same weights, as in every bicycle code")
    except (OSError, ValueError, RecursionError, MemoryError, KeyboardInterrupt) as error:
        say(f"FAILED at {step}: {str(error) or type(error).__name__}", sys.stderr)
        return 1
    say(f"verified: {parameters_text(claim)}")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
