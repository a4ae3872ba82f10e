"""Permutation symmetries: statements 107 to 109."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import numpy as np

from bbalg import spectral
from bbalg.algebra import automorphisms, linalg
from bbalg.algebra.element import Element
from bbalg.algebra.field import Array, Field
from bbalg.algebra.ring import Ring
from bbalg.codes.code import BBCode
from bbalg.codes.modules import CheckModule, matching_shifts
from bbalg.codes.operators import MonomialMap, Pair, as_vector
from bbalg.codes.symmetries import SLOPE, SURVIVES, ZERO_SETS, BlockMap, Matrix, Symmetries, moved
from bbalg.runtime.budget import polled
from bbalg.theorems import routes
from bbalg.theorems.case import Case
from bbalg.theorems.comparisons import ARITHMETIC, LINEAR, SPECTRAL, SYMBOLIC
from bbalg.theorems.premises import confirmed_purity
from bbalg.theorems.registry import check, extension

MODULE = "the relations of the check module"
CRITERION = "zero sets and an identity in the ring"
GROUP = "the solved symmetry group"

Shifts = tuple[Element, ...]


class Multiplier(NamedTuple):
    """The automorphism mu_s, perhaps with an exchange of the two blocks."""

    ring: Ring
    s: tuple[int, ...]
    swap: bool = False

    @property
    def matrix(self) -> Matrix:
        """The matrix of mu_s."""
        (matrix,) = automorphisms.multiplier_matrices(self.ring.group, np.array([self.s])).tolist()
        return tuple(map(tuple, matrix))

    @property
    def map(self) -> MonomialMap:
        """The map on vectors, with no shifts."""
        return BlockMap(self.ring, self.matrix, self.swap, (0, 0), False).monomial_map()

    @property
    def symbol(self) -> str:
        """The name of such a map in a formula."""
        return r"\psi" if self.swap else r"\phi"

    def of(self, a: Element, b: Element) -> Pair:
        """Return (f, g): the images of a and b, in the order of the blocks that they reach."""
        f, g = (b, a) if self.swap else (a, b)
        return moved(f, self.matrix), moved(g, self.matrix)


def module_rows(module: CheckModule) -> Array:
    """Return the products of a module's generator with all monomials, as rows."""
    return np.hstack([module.first.matrix().T, module.second.matrix().T])


def dot_products(field: Field, sparse: Array, rows: Array) -> Array:
    """Return the dot product of each of some sparse rows with each of the others."""
    products = np.zeros((len(sparse), len(rows)), np.int64)
    for i in polled(np.flatnonzero(sparse.any(axis=1))):
        places = np.flatnonzero(sparse[i])
        products[i] = field.matmul(rows[:, places], sparse[i, places])
    return products


def _kernels(case: Case) -> list[tuple[Array, Array]]:
    """Return H_X and H_Z, each with the reduced echelon basis of its kernel."""
    case.squares(8)
    return [(h, routes.null_space(case.ring, h)) for h in case.matrices()]


def _keeps(ring: Ring, d: MonomialMap, basis: Array) -> bool:
    """Return whether a map takes a reduced echelon basis to a basis of the same space."""
    return np.array_equal(linalg.rref(ring.field, d(basis))[0], basis)


def _group(case: Case) -> Symmetries:
    case.dense(case.code.ring)
    if "symmetries" not in case.shared:
        case.shared["symmetries"] = case.code.symmetries()
    return case.shared["symmetries"]


def _signed_maps(case: Case) -> Iterator[tuple[BlockMap, tuple[int, int]]]:
    """Yield symmetries of the code, and then block maps with drawn shifts and signs."""
    ring = case.ring
    group = _group(case)
    random = case.random
    minus = case.ring.p - 1
    case.note(f"with a sample of signed permutations (seed {case.seed})")
    own = [(symmetry, (minus, minus)) for symmetry in group.generators[-2:]]
    drawn = [(random.choice(group.families).member(ring, random.randrange(ring.dim)), (1, 1))]
    drawn += [(symmetry, (1, minus)) for symmetry in group.generators[-1:]]
    return case.instances(own, drawn)


@check(107, "Keeping the kernels is enough", "a code", "BBCode.symmetries, BBCode.check_modules")
def kernels_suffice(case: Case) -> None:
    r"""Let $\theta$ permute the $2\ell m$ coordinates and multiply each by $\pm 1$. If $\theta$
    keeps $\ker H_X$ and $\ker H_Z$, then it keeps the check modules
    $\mathcal{R}_X = R(\iota(a), \iota(b))$ and $\mathcal{R}_Z = R(b, -a)$, and so the stabilizer
    group. Here $\iota$ inverts each monomial.

    The kernels are row reduced, and membership in a module is decided by its relations. The maps
    are symmetries of the code, and block maps with other shifts and signs. A signed permutation
    with no block structure tests the reason: $\theta$ takes each module to the dual of the image
    of its kernel.
    """
    code = case.code
    ring = case.ring
    random = case.random
    kernels = [kernel for _, kernel in _kernels(case)]
    sides = list(zip("XZ", code.check_modules(), kernels, strict=True))
    for side, module, kernel in sides:
        clause = rf"$\dim \mathcal{{R}}_{side} = n - \dim \ker H_{side}$"
        case.equal(clause, module.dim, code.n - len(kernel), (SYMBOLIC, LINEAR))
    for block_map, scales in _signed_maps(case):
        d = block_map.monomial_map(scales)
        about = {"map": block_map, "scalars": scales}
        for side, module, kernel in sides:
            # The image of a module under a block map is generated by the image of its generator.
            image = d(as_vector(ring, (module.first, module.second)))
            clause = rf"$\theta$ keeps $\ker H_{side}$ iff it keeps $\mathcal{{R}}_{side}$"
            case.equal(clause, _keeps(ring, d, kernel), image in module, (LINEAR, MODULE), **about)
    signs = tuple(random.choices((1, ring.p - 1), k=code.n))
    d = MonomialMap(ring.field, tuple(random.sample(range(code.n), code.n)), signs)
    for side, module, kernel in case.instances((), sides):
        case.equal(
            rf"$\theta(\mathcal{{R}}_{side}) = \theta(\ker H_{side})^\perp$",
            linalg.rref(ring.field, d(module_rows(module)))[0],
            routes.null_space(ring, d(kernel)),
            (ARITHMETIC, LINEAR),
        )


def _monomials(ring: Ring, indices: Iterable[int]) -> Shifts:
    return tuple(ring.monomial(int(i)) for i in sorted(indices))


def _kernel_shifts(mu: Multiplier, h: Array, kernel: Array) -> Shifts:
    """Return every t for which the map with t_1 = t and t_2 = 1 keeps the kernel of H.

    The image is closed under common shifts, so it is enough that it meets check 0.
    """
    ring = mu.ring
    field = mu.ring.field
    first, second = np.hsplit(h, 2)
    u, v = np.hsplit(mu.map(kernel), 2)
    syndromes = field.add(dot_products(field, first, u), dot_products(field, second[:1], v))
    return _monomials(ring, ring.group.scale(np.flatnonzero(~syndromes.any(axis=1)), -1))


def _identity_shifts(mu: Multiplier, a: Element, b: Element) -> Shifts:
    """Return every t with f b = t a g."""
    f, g = mu.of(a, b)
    return _monomials(mu.ring, matching_shifts(a * g, f * b))


def _kept(mu: Multiplier, a: Element, b: Element, invariant: Callable[[Element], object]) -> bool:
    """Return whether f and g have the zero sets, or the ideals, of a and b."""
    return all(invariant(f) == invariant(h) for f, h in zip(mu.of(a, b), (a, b), strict=True))


def _criterion(
    mu: Multiplier, a: Element, b: Element, invariant: Callable[[Element], object]
) -> Shifts:
    """Return every t that meets the paper's condition, read with zero sets or with ideals."""
    return _identity_shifts(mu, a, b) if _kept(mu, a, b, invariant) else ()


def _slope_shifts(case: Case, mu: Multiplier) -> Shifts:
    """Return every t with lambda(sP) = t(P) lambda(P) wherever there is a slope, by evaluation."""
    ring = case.ring
    grid = case.ring.grid
    found = case.ring.group.all
    if "slopes" not in case.shared:
        logarithms = {str(grid.roots.zeta**i): i for i in case.each(range(grid.exponent))}
        case.shared["slopes"] = spectral.slopes(case.code.a, case.code.b), logarithms
    slopes, logarithms = case.shared["slopes"]
    pair = (case.code.a.involution(), case.code.b.involution())
    matrix = np.array(mu.matrix)
    for orbit, slope in case.each(slopes.items()):
        character = grid.character(np.array(orbit[0]))
        image = (matrix @ character % grid.exponent * grid.orders // grid.exponent).tolist()
        below, above = (f.evaluate(*image).to_flint() for f in pair)
        power = logarithms.get(str(above / below / slope.to_flint())) if below != 0 else None
        found = found[ring.group.coordinates(found) @ character % grid.exponent == power]
        if not len(found):
            break
    return _monomials(ring, found)


def _module_shifts(mu: Multiplier, module: CheckModule) -> Shifts:
    """Return every t for which (f, t g) lies in R (a, b)."""
    return _monomials(mu.ring, module.shifts(*mu.of(module.first, module.second)))


def _group_shifts(case: Case, mu: Multiplier) -> Shifts:
    key = mu.matrix, mu.swap
    for family in _group(case).families:
        if family[:2] == key:
            return _monomials(mu.ring, family.shifts)
    return ()


def _block_multipliers(case: Case) -> Iterator[Multiplier]:
    """Yield the identity and a surviving multiplier, then drawn ones; each also with the swap."""
    verdicts = _group(case).verdicts
    identity, *others = verdicts
    survivors = [v for v in others if SURVIVES in (v.plain, v.swapped)]
    own = [identity, *survivors[-1:]]
    rest = [v for v in verdicts if v not in own]
    near = [v for v in rest if SLOPE in (v.plain, v.swapped)]  # they keep the ideals, yet fail
    drawn = dict.fromkeys(case.random.choice(some) for some in (near, rest) if some)
    if len(drawn) < len(rest):
        count = len(own) + len(drawn)
        case.note(f"a sample of {count} of the {len(verdicts)} multipliers (seed {case.seed})")
    swaps = (False, True)
    own_maps = [Multiplier(case.ring, v.multiplier, swap) for v in own for swap in swaps]
    drawn_maps = [Multiplier(case.ring, v.multiplier, swap) for v in drawn for swap in swaps]
    return case.instances(own_maps, drawn_maps)


@check(108, "Block-monomial symmetries", "a code, semisimple", "BBCode.symmetries")
def block_monomial(case: Case) -> None:
    r"""Let $R$ be semisimple, $\mu$ the multiplier by $s$, and $t = t_1 / t_2$ a ratio of
    monomials. The map $\phi(u, v) = (t_1 \mu(u), t_2 \mu(v))$ keeps $\ker H_X$ iff (1) $\mu(a)$
    and $\mu(b)$ have the zeros of $a$ and of $b$, and $\mu(a) b = t a \mu(b)$. The map
    $\psi(u, v) = (t_1 \mu(v), t_2 \mu(u))$ keeps it iff (2) they have the zeros of $b$ and of
    $a$, and $\mu(b) b = t a \mu(a)$. A map is a symmetry iff it keeps both kernels; for $\phi$,
    iff (1) holds for $(a, b)$ and for $(\iota(b), -\iota(a))$, where $\iota$ inverts each
    monomial. If the zeros are kept, the identity in (1) says that the slope
    $\lambda = \iota(b) / \iota(a)$ has $\lambda(sP) = t(P) \lambda(P)$ at each point $P$ where it
    is finite and nonzero.

    For a few multipliers, each side is the set of all $t$ that qualify. Products with the check
    matrices give it for the kernels, arithmetic in $R$ for the identities, and evaluation for
    the slopes. The solved group must list just the $t$ that keep both kernels.
    """
    case.semisimple()
    a = case.code.a
    b = case.code.b
    zeros = spectral.reduced_zero_set
    kernels = _kernels(case)
    for mu in _block_multipliers(case):
        on_x, on_z = (_kernel_shifts(mu, *side) for side in kernels)
        start = f"the $t$ for which ${mu.symbol}$ keeps"
        by = (LINEAR, CRITERION)
        condition = 2 if mu.swap else 1
        clause = rf"{start} $\ker H_X$ are those with ({condition})"
        case.equal(clause, on_x, _criterion(mu, a, b, zeros), by, s=mu.s)
        both = tuple(t for t in on_x if t in on_z)
        clause = f"{start} both kernels give its symmetries"
        case.equal(clause, both, _group_shifts(case, mu), (LINEAR, GROUP), s=mu.s)
        if mu.swap:
            continue
        clause = rf"{start} $\ker H_Z$ are those with (1) for $(\iota(b), -\iota(a))$"
        case.equal(clause, on_z, _criterion(mu, b.involution(), -a.involution(), zeros), by, s=mu.s)
        if case.ring.is_semisimple and _kept(mu, a, b, zeros):
            case.equal(
                r"$\mu(a) b = t a \mu(b)$ for the same $t$ as $\lambda(sP) = t(P) \lambda(P)$",
                _identity_shifts(mu, a, b),
                _slope_shifts(case, mu),
                (ARITHMETIC, SPECTRAL),
                s=mu.s,
            )


@extension(108, "Block-monomial symmetries from the check module")
def block_monomial_in_every_ring(case: Case) -> None:
    r"""In any ring $R$, let $\mu$ be a multiplier and $t = t_1 / t_2$ a ratio of monomials. Put
    $(f, g) = (\mu(a), \mu(b))$ for the map $\phi(u, v) = (t_1 \mu(u), t_2 \mu(v))$, and
    $(f, g) = (\mu(b), \mu(a))$ for $\psi(u, v) = (t_1 \mu(v), t_2 \mu(u))$. The map keeps
    $\ker H_X$ iff it keeps $\ker H_Z$, iff $(f, t g)$ lies in the module $R(a, b)$. This implies
    condition (C): $\langle f\rangle = \langle a\rangle$, $\langle g\rangle = \langle b\rangle$
    and $f b = t a g$. For a pure code, (C) is also sufficient.

    For a few multipliers, each side is the set of all $t$ that qualify: by products with the
    check matrices, by the relations of the module, and by ideals with arithmetic in $R$.

    Proof. For a submodule $M$ of $R^2$, let $M'$ hold the $(u, v)$ with $c u + d v = 0$ for all
    $(c, d) \in M$. It is the orthogonal space of $M$ under the nondegenerate form that takes the
    constant term of $c u + d v$, so it determines $M$. Now $\ker H_X = (R(a, b))'$, and its image
    is $(R(f, t g))'$. So the kernel is kept iff $R(f, t g) = R(a, b)$; as the two modules have
    one dimension, iff $(f, t g) \in R(a, b)$. A permutation keeps $\ker H_Z$ iff it keeps its
    dual $R(b, -a)$, whose image is $R(t g, -f)$, and that is the same condition. Equal modules
    have equal projections to each block, and $(f, t g) = c (a, b)$ gives $f b = t a g$. This is
    (C). Conversely, assume (C) and write $f = r a$ and $t g = r' b$, so that $(r - r') a b = 0$.
    Purity says $\langle a b\rangle = \langle a\rangle \cap \langle b\rangle$, and taking
    annihilators gives $r - r' = \alpha + \beta$ with $\alpha a = \beta b = 0$. Then
    $(f, t g) = (r - \alpha)(a, b)$.
    """
    code = case.code
    kernels = _kernels(case)
    is_pure = confirmed_purity(case)
    module = CheckModule(code.a, code.b)
    for mu in _block_multipliers(case):
        start = f"the $t$ for which ${mu.symbol}$ keeps"
        inside = _module_shifts(mu, module)
        on_x, on_z = (_kernel_shifts(mu, *side) for side in kernels)
        for side, kept in (("X", on_x), ("Z", on_z)):
            clause = rf"{start} $\ker H_{side}$ are those with $(f, t g) \in R(a, b)$"
            case.equal(clause, kept, inside, (LINEAR, MODULE), s=mu.s)
        met = _criterion(mu, code.a, code.b, case.ring.ideal)
        if not is_pure:
            if not on_x:  # there is no map of which (C) could be false
                continue
            met = tuple(t for t in met if t in on_x)
        claim = "are those with (C)" if is_pure else "all meet (C)"
        case.equal(rf"{start} $\ker H_X$ {claim}", on_x, met, (LINEAR, SYMBOLIC), s=mu.s)


def _strict_multipliers(case: Case) -> tuple[list[Multiplier], list[Multiplier]]:
    """Return multipliers to try, and those of them that keep both row spaces."""
    case.squares(8)
    ring = case.ring
    verdicts = _group(case).verdicts
    case.require(len(verdicts) > 1, "a multiplier other than the identity")
    near = [v.multiplier for v in verdicts[1:] if v.plain != ZERO_SETS]
    far = [v.multiplier for v in verdicts[1:] if v.plain == ZERO_SETS]
    chosen = [
        verdicts[0].multiplier,
        *case.sample(near, 8, "other multipliers that keep the ideals"),
        *case.sample(far, 8, "multipliers that move the ideals"),
    ]
    tried = [Multiplier(ring, s) for s in sorted(chosen)]
    spaces = [linalg.rref(ring.field, h)[0] for h in case.matrices()]
    return tried, [mu for mu in case.each(tried) if all(_keeps(ring, mu.map, s) for s in spaces)]


def _unshifted(
    case: Case, tried: list[Multiplier], shifts: Callable[[Multiplier], Shifts]
) -> list[tuple[int, ...]]:
    """Return the s for which t = 1 qualifies."""
    return [mu.s for mu in case.each(tried) if case.ring.one in shifts(mu)]


def _meeting(
    case: Case, code: BBCode, tried: list[Multiplier], invariant: Callable[[Element], object]
) -> list[tuple[int, ...]]:
    return _unshifted(case, tried, lambda mu: _criterion(mu, code.a, code.b, invariant))


@check(109, "Strict multipliers", "a code, semisimple", "BBCode.symmetries")
def strict_multipliers(case: Case) -> None:
    r"""Let $R$ be semisimple, and $\mu$ the multiplier by $s$. The map
    $(u, v) \mapsto (\mu(u), \mu(v))$ is a symmetry iff $\mu$ keeps the zero sets of $a$ and of $b$
    and $\mu(a) b = a \mu(b)$. If the zero sets are kept, this identity says that the slope
    $\lambda = \iota(b) / \iota(a)$ has $\lambda(sP) = \lambda(P)$ at each point $P$ where it is
    finite and nonzero. Here $\iota$ inverts each monomial.

    Each side is a set of multipliers. The row reduced check matrices are set against the
    criterion and the solved group, and the identity in $R$ against the values of the slope.
    """
    case.semisimple()
    code = case.code
    zeros = spectral.reduced_zero_set
    tried, kept = _strict_multipliers(case)
    found = [mu.s for mu in kept]
    start = "the $s$ that give a symmetry are those"
    clause = rf"{start} that keep the zeros and have $\mu(a) b = a \mu(b)$"
    case.equal(clause, found, _meeting(case, code, tried, zeros), (LINEAR, CRITERION))
    listed = _unshifted(case, tried, lambda mu: _group_shifts(case, mu))
    case.equal(f"{start} in the group", found, listed, (LINEAR, GROUP))
    if case.ring.is_semisimple:
        near = [mu for mu in tried if _kept(mu, code.a, code.b, zeros)]
        case.equal(
            r"$\mu(a) b = a \mu(b)$ for the same $s$ as $\lambda(sP) = \lambda(P)$",
            _unshifted(case, near, lambda mu: _identity_shifts(mu, code.a, code.b)),
            _unshifted(case, near, lambda mu: _slope_shifts(case, mu)),
            (ARITHMETIC, SPECTRAL),
        )


@extension(109, "Strict multipliers from the check module")
def strict_multipliers_in_every_ring(case: Case) -> None:
    r"""In any ring $R$, let $\mu$ be the multiplier by $s$. The map
    $(u, v) \mapsto (\mu(u), \mu(v))$ is a symmetry iff $(\mu(a), \mu(b))$ lies in the module
    $R(a, b)$. This implies condition (C): $\mu$ keeps the ideals $\langle a\rangle$ and
    $\langle b\rangle$, and $\mu(a) b = a \mu(b)$. For a pure code, (C) is also sufficient.

    Each side is a set of multipliers: by the row reduced check matrices, by the relations of the
    module, and by ideals with arithmetic in $R$.

    Proof. A permutation is a symmetry iff it keeps both kernels, since the row spaces are their
    duals. Now take $\phi$ with $t_1 = t_2 = 1$ in the extension of Theorem 108.
    """
    code = case.code
    module = CheckModule(code.a, code.b)
    tried, kept = _strict_multipliers(case)
    is_pure = confirmed_purity(case)
    found = [mu.s for mu in kept]
    start = "the $s$ that give a symmetry"
    inside = _unshifted(case, tried, lambda mu: _module_shifts(mu, module))
    clause = rf"{start} are those with $(\mu(a), \mu(b)) \in R(a, b)$"
    case.equal(clause, found, inside, (LINEAR, MODULE))
    if not is_pure and len(kept) == 1:  # the identity meets (C) in any case
        return
    claim = "are those with (C)" if is_pure else "all meet (C)"
    among = tried if is_pure else kept
    met = _meeting(case, code, among, case.ring.ideal)
    case.equal(f"{start} {claim}", found, met, (LINEAR, SYMBOLIC))
