"""The minimum weight of an ideal, and of one ideal outside another."""

import contextlib
import math
from concurrent.futures import Executor
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from bbalg import spectral
from bbalg.algebra.element import Element
from bbalg.algebra.field import Array
from bbalg.algebra.ideals.ideal import Ideal
from bbalg.algebra.orbits import OrbitSet
from bbalg.algebra.ring import Ring
from bbalg.cyclic import repeated
from bbalg.cyclic.bounds import best_certificate, with_multiplicities
from bbalg.cyclic.certificates import Certificate, RootLayer
from bbalg.minweight.distance import Distance, smallest
from bbalg.minweight.problem import ALL_RULES, Problem, Rules
from bbalg.minweight.settings import Settings, obstacle, start_clock
from bbalg.minweight.solver import minimize
from bbalg.runtime.arguments import checked
from bbalg.runtime.budget import INTERRUPTED, TIME_OUT, Budget, Seconds
from bbalg.runtime.errors import LimitError, OutOfTime
from bbalg.runtime.files import FilePath
from bbalg.runtime.progress import Progress

QUICK_EVALUATIONS = 10**8  # of one term on one orbit; this many take a few seconds

# With fewer monomials than these, a search mostly ends sooner without the layers of an ideal.
LAYERED_SEARCH_FROM = 200  # the layers are searched in place of the ideal
LAYERED_START_FROM = 500  # a search starts from the repeated-root bound
TIME_FOR_LAYERS = 1.5  # seconds; with less, finding that bound could leave none for the search


def translations(ring: Ring, blocks: int = 1) -> Array:
    """Return the permutations of ``blocks`` copies of the ring under all common shifts."""
    table = ring.group.add(ring.group.all[:, None], ring.group.all)
    return np.hstack([table + block * ring.dim for block in range(blocks)])


def is_quick_to_evaluate(*elements: Element) -> bool:
    """Return whether finding the zeros of the elements takes no more than seconds."""
    if not elements:
        return True
    terms = sum(f.weight for f in elements)
    return terms * len(elements[0].ring.orbits()) <= QUICK_EVALUATIONS


def null_orbits(ideal: Ideal) -> OrbitSet:
    """Return the orbits whose component of the ideal is zero.

    With repeated roots, each coset of the monomials of order coprime to p then carries a word of
    the semisimple code with these zeros, so its bounds hold for the ideal.
    """
    if ideal.ring.is_semisimple:
        return spectral.zero_set(ideal)
    return ~spectral.reduced_zero_set(ideal.annihilator())


class Question(NamedTuple):
    """What is the least weight in ``ideal`` outside ``outside``?"""

    ideal: Ideal
    outside: Ideal
    certificate: Certificate = Certificate(1)  # for the whole ideal
    check: Element | None = None  # a sparse generator of the annihilator


def ideal_problem(question: Question) -> Problem:
    """Return the question in terms of matrices."""
    ideal, outside, _, check = question
    if check is None:
        dual = ideal.annihilator().involution()
        rows = dual.generator_matrix()
    else:
        rows = check.matrix()
    trivial = (ideal & outside).generator_matrix()
    return Problem(ideal.ring.field, rows, trivial, translations(ideal.ring))


def at_once(question: Question) -> Distance:
    """Return the bounds that need no search."""
    ideal, outside, certificate, _ = question
    if ideal <= outside:
        return Distance.empty("the set is empty")
    if not ideal.codim:
        return Distance(1, 1, ideal.ring.one.to_vector(), "a nonzero vector", "the witness 1")
    word = min((g for g in ideal.gens if g not in outside), key=lambda g: g.weight)
    proof = str(certificate) if certificate.bound > 2 else "a proper ideal holds no monomial"
    return Distance(max(2, certificate.bound), word.weight, word.to_vector(), proof, "a generator")


def unknown(reason: str = TIME_OUT) -> Distance:
    """Return the bounds on a set of which not even emptiness was decided."""
    return Distance(1, math.inf, None, "a nonzero vector", "nothing yet", reason)


def search_ideal(
    question: Question, budget: Budget, settings: Settings, enough: float = math.inf
) -> Distance:
    """Return bounds on the least weight. The search ends once the lower one is ``enough``."""
    known = unknown()
    try:
        with budget.enforced():
            ring = question.ideal.ring
            known = at_once(question)
            if known.exact:
                return known
            if known.lower >= enough:
                return known.stopping("not sought further")
            if reason := obstacle(ring.field, ring.dim, budget):
                return known.stopping(reason)
            if budget.expired:
                return known.stopping(budget.reason)
            problem = ideal_problem(question)
    except OutOfTime:
        return known.stopping(budget.reason)
    except KeyboardInterrupt:
        budget.cancel()
        return known.stopping(INTERRUPTED)
    frobenius = [ring.group.scale(ring.group.all, ring.q)] if ring.is_semisimple else []
    found = minimize(problem, budget, settings, known, enough, frobenius)
    assert found.witness is not None
    word = ring.from_vector(found.witness)
    if word not in question.ideal or word in question.outside:
        raise RuntimeError("a fault in bbalg: the symbolic engine rejects the witness")
    return found


def _quick_certificate(ideal: Ideal, budget: Budget) -> Certificate:
    """Return the bound from which a search starts."""
    certificate = Certificate(1)
    with contextlib.suppress(LimitError, OutOfTime), budget.strict_share(0.5).enforced():
        if is_quick_to_evaluate(*ideal.gens):
            # A certificate gets little time, since the search will mostly pass its bound.
            briefly = budget.search_share(0.2, at_most=0.5)
            certificate = best_certificate(null_orbits(ideal), briefly, shift=False)
            if ideal.ring.dim >= LAYERED_START_FROM and budget.remaining > TIME_FOR_LAYERS:
                briefly = budget.strict_share(0.2, at_most=0.5)
                certificate = with_multiplicities(ideal, certificate, briefly, shift=False)
    return certificate


def _layer_weight(
    ideal: Ideal, layer: RootLayer, enough: float, budget: Budget, settings: Settings
) -> Distance:
    """Return bounds on w_i d(C_i), with a word of the ideal as the witness."""
    reduced = repeated.reduced_ring(ideal.ring)
    try:
        with budget.enforced():
            words = spectral.vanishing_ideal(reduced, layer.zeros)
    except OutOfTime:
        return unknown(budget.reason)
    question = Question(words, reduced.ideal(), _quick_certificate(words, budget))
    found = search_ideal(question, budget, settings, np.ceil(enough / layer.factor))
    name = f"{layer.factor} times the weight in the layer {list(layer.exponents)}"
    witness = None
    if found.witness is not None:
        coefficient = reduced.from_vector(found.witness)
        word = repeated.word_of_layer(ideal.ring, layer.exponents, coefficient)
        if word not in ideal or word.weight != layer.factor * found.upper:
            raise RuntimeError("a fault in bbalg: a layer's witness is no word of that weight")
        witness = word.to_vector()
    return replace(
        found,
        lower=layer.factor * found.lower,
        upper=layer.factor * found.upper,
        witness=witness,
        lower_proof=f"{name} ({found.lower_proof})",
        upper_proof=f"{name} ({found.upper_proof})",
        levels=(),
    )


def weight_by_layers(ideal: Ideal, budget: Budget, settings: Settings) -> Distance:
    """Return d = min w_i d(C_i) for a nonzero ideal whose roots repeat on just one axis."""
    try:
        with budget.enforced():
            layers = repeated.deciding_layers(ideal, next(repeated.axis_orders(ideal.ring)))
    except OutOfTime:
        return unknown(budget.reason)
    weights: list[Distance] = []
    for layer in reversed(layers):  # the largest layers have the lightest words, soonest found
        lightest = min((weight.upper for weight in weights), default=math.inf)
        share = budget.search_share(1 / (len(layers) - len(weights))).quiet()
        weights.append(_layer_weight(ideal, layer, lightest, share, settings))
    return smallest(*weights)


def _goes_by_layers(ideal: Ideal, settings: Settings) -> bool:
    """Return whether the layers give d, and the user has not asked for one particular search."""
    is_particular = settings.method != "auto" or settings.checkpoint or settings.at_least
    if is_particular or not ideal.dim or ideal.ring.dim < LAYERED_SEARCH_FROM:
        return False
    return repeated.has_cyclic_p_part(ideal.ring)


def ideal_weight(
    ideal: Ideal, outside: Ideal | None, budget: Budget, settings: Settings
) -> Distance:
    """Return bounds on the least weight in an ideal, or outside another."""
    if outside is None and _goes_by_layers(ideal, settings):
        with contextlib.suppress(LimitError, OutOfTime):
            with budget.enforced():
                is_quick = is_quick_to_evaluate(*ideal.gens)
            if is_quick:
                return weight_by_layers(ideal, budget, settings)
    certificate = _quick_certificate(ideal, budget)
    try:
        with budget.enforced():
            excluded = ideal.ring.ideal() if outside is None else ideal & outside
    except OutOfTime:
        return unknown(budget.reason)
    return search_ideal(Question(ideal, excluded, certificate), budget, settings)


@checked
def minimum_weight(
    ideal: Ideal,
    outside: Ideal | None = None,
    *,
    timeout: Seconds = None,
    threads: int | None = None,
    executor: Executor | None = None,
    checkpoint: FilePath | None = None,
    progress: Progress = None,
    seed: int = 0,
    method: str = "auto",
    rules: Rules = ALL_RULES,
    information_sets: bool = True,
    at_least: int = 0,
) -> Distance:
    """Return the least weight of a nonzero element of an ideal, or of one outside another ideal.

    Args:
        ideal: The ideal whose elements are weighed.
        outside: An ideal whose elements do not count.
        timeout: The seconds after which the bounds so far are returned; None for no limit.
        threads: The number of threads, or of the executor's workers; by default, all cores.
        executor: An executor of ``concurrent.futures`` that runs the search in other processes.
        checkpoint: A file to which the search saves its state, and from which it resumes.
        progress: Whether to show progress, or a function that takes its text.
        seed: The seed of the random search for light words.
        method: "cluster", "enumeration", or "auto" to take whichever is cheaper.
        rules: The pruning rules that the cluster search may use.
        information_sets: Whether the random search for light words may run.
        at_least: The search ends as soon as it finds a word that is lighter than this.

    >>> R = Ring(7)
    >>> hamming = R.ideal("1 + x + x^3")
    >>> minimum_weight(hamming), minimum_weight(R.ideal("1 + x"), outside=hamming)
    (Distance(3, exact), Distance(2, exact))
    """
    chosen = Settings(
        threads, executor, checkpoint, seed, method, rules, information_sets, at_least
    )
    budget = start_clock(ideal.ring, timeout, 1, progress)
    return ideal_weight(ideal, outside, budget, chosen)
