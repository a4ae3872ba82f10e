"""The cross-check in a non-semisimple ring: global ideals against zeros with multiplicity."""

from bbalg import spectral
from bbalg.theorems.case import Case
from bbalg.theorems.comparisons import ARITHMETIC, LOCAL, SPECTRAL, SYMBOLIC

BOTH = SYMBOLIC, LOCAL
MAX_ORBITS = 200  # on which the engines are compared
GROWTH = r"$\dim K_{\mathrm{new}}$"
IDEALS = {
    "ann_a": r"\operatorname{ann}\langle a\rangle",
    "ann_b": r"\operatorname{ann}\langle b\rangle",
    "colon_b_a": r"\langle b : a\rangle",
    "colon_a_b": r"\langle a : b\rangle",
    "b_ann_a": r"b \operatorname{ann}\langle a\rangle",
    "a_ann_b": r"a \operatorname{ann}\langle b\rangle",
}


def compare_k(case: Case) -> None:
    """Compare k."""
    code = case.code
    case.equal("$k$", code.k, code.multiplicities().k, BOTH)


def compare_ideals(case: Case) -> None:
    """Compare the dimensions that the local lengths determine."""
    zeros = case.code.multiplicities()
    size = case.ring.dim
    a = zeros.weighted("a")
    b = zeros.weighted("b")
    both = zeros.weighted("both")
    dimensions = {
        "ann_a": a,
        "ann_b": b,
        "colon_b_a": size - b + both,
        "colon_a_b": size - a + both,
        "b_ann_a": a - both,
        "a_ann_b": b - both,
    }
    for name, dimension in case.each(dimensions.items()):
        case.equal(rf"$\dim {IDEALS[name]}$", getattr(case.code.ideals, name).dim, dimension, BOTH)


def compare_idempotents(case: Case) -> None:
    """An idempotent is determined by the orbits of the reduced grid on which it is not zero."""
    table = case.ring.idempotents()
    for orbit in case.sample(list(table), MAX_ORBITS, "orbits"):
        e = table[orbit]
        case.equal("$e_O^2 = e_O$", e * e, e, (ARITHMETIC, SYMBOLIC), O=orbit)
        case.equal(
            "where $e_O$ is not zero",
            ~spectral.reduced_zero_set(e),
            case.ring.orbits([orbit]),
            (SPECTRAL, SYMBOLIC),
        )


def compare_zero_sets(case: Case) -> None:
    """An element vanishes on O exactly if its ideal does not hold e_O."""
    code = case.code
    table = case.ring.idempotents()
    for name, ideal, f in (("Z_a", code.ideals.of_a, code.a), ("Z_b", code.ideals.of_b, code.b)):
        symbolic = case.ring.orbits([o for o in case.each(table) if table[o] not in ideal])
        case.equal(f"${name}$", symbolic, spectral.reduced_zero_set(f), (SYMBOLIC, SPECTRAL))


def compare_cover_growth(case: Case) -> None:
    """Compare K_new with the growth of the lengths, on covers of degree 2 and 3."""
    count = len(case.ring.names)
    base = case.code.multiplicities().k
    for axis in range(count):
        for u in case.instances((), (2, 3)):
            cover = case.code.lift(*(u if i == axis else 1 for i in range(count)))
            growth = (cover.code.multiplicities().k - base) // 2
            case.equal(GROWTH, cover.new_dimension, growth, BOTH, ring=cover.code.ring)
