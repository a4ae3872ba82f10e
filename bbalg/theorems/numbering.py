"""The paper's numbering: the kind, the LaTeX label and the topic of each numbered statement."""

_KINDS = {
    "Lemma": ("3 9 10 11 14 32 33 35 36 38 41 42 44 51 57 67 80 84 136 "),
    "Proposition": ("5 7 34 37 39 46 48 49 55 63 65 72 74 107 114 122 125 137 "),
    "Example": ("15 19 20 22 31 40 43 47 50 59 95 96 98 102 116 131 132 133 134 138 141 "),
    "Theorem": (
        "17 23 24 25 26 54 58 61 66 69 76 77 81 85 88 90 91 100 108 112 118 121 123 126 130 140 "
    ),
    "Corollary": ("18 21 45 52 68 86 93 109 127 "),
    "Remark": (
        "29 56 60 64 71 82 83 87 89 92 94 97 99 101 104 106 110 113 115 119 124 128 129 139 "
    ),
}
KINDS = {int(number): kind for kind, numbers in _KINDS.items() for number in numbers.split()}

LABELS = {
    "prop:algebraic-properties": 5,
    "bi": 7,
    "ex:1dcycpart1": 15,
    "thm:BCH-bound": 17,
    "ex:1dcycpart2": 19,
    "ex:1dcycpart3": 20,
    "thm:HT-bound": 23,
    "thm:roos-bound": 24,
    "thm:shift-bound": 25,
    "thm:carlitz-uchiyama": 26,
    "example:5x7grid": 31,
    "lem:orbit-length-rigorous": 32,
    "lem:strata-sizes-rigorous": 33,
    "prop:orbit-census-by-divisors": 34,
    "lem:fixed-points-rigorous": 35,
    "lem:burnside": 36,
    "prop:burnside": 37,
    "lem:AdBd": 38,
    "prop:mobius-rigorous": 39,
    "lem:lagrange-eij": 41,
    "lem:fourier-eij": 42,
    "ex:orbit-idempotents-lm-3-A": 43,
    "lem:fixed-points-RK": 44,
    "cor:eij-in-R": 45,
    "prop:orbit-idempotents-in-R": 46,
    "ex:orbit-idempotents-lm-3-B": 47,
    "prop:product-decomp": 48,
    "prop:field-factor-degree": 49,
    "lem:orbit-decomp": 51,
    "cor:orbit-additive-dim": 52,
    "thm:ideals-by-orbits": 54,
    "prop:modularity": 55,
    "thm:2D-BCH-bound": 58,
    "ex:2D-BCH-one-two-sided": 59,
    "thm:2D-shift-bound": 61,
    "prop:equivalentcodes": 63,
    "prop:wang_coprime": 65,
    "thm:gendims": 69,
    "prop:princ_is_pure": 74,
    "lem:Fouriercorr": 80,
    "thm:BB-dimension": 81,
    "lem:orbitwise_complex_split": 84,
    "thm:trivial_homology": 85,
    "cor:halo_free_representatives": 86,
    "thm:colon-lower-bound": 88,
    "thm:refined-colon-bound": 90,
    "thm:orbit-partition-colon-bound": 91,
    "cor:spectral-one-sided-colon": 93,
    "subsec:bb510": 95,
    "ex:nstar-improves-certificate": 96,
    "ex:metacheck1": 98,
    "thm:exactness-equivalence": 100,
    "ex:metacheck-common-factor": 102,
    "rem:tanner-decoding": 106,
    "prop:kernel-suffices": 107,
    "thm:x-kernel-symmetries": 108,
    "cor:strict-multiplier": 109,
    "thm:zx-always": 112,
    "prop:phase": 114,
    "ex:aut-127": 116,
    "thm:lift": 118,
    "thm:project": 121,
    "prop:orbitsum": 122,
    "thm:liftproject": 123,
    "prop:idem": 125,
    "thm:unconditional-cover-dimension": 126,
    "cor:strict-growth-condition": 127,
    "rem:qudit-dimension": 129,
    "thm:lifted-bb-distance": 130,
    "ex-lifted-bb-distance": 131,
    "ex:bb90": 132,
    "ex:bb162": 133,
    "lem:zeros_prod_strips": 136,
    "prop:prod-distance": 137,
    "ex:designdistance": 138,
    "thm:annihilator-preserving-replacement": 140,
    "ex:sparsify-replacement": 141,
}

MAX_DIGITS = 8  # of text that is read as a number

# Each topic starts at this number.
_TOPICS = {
    1: "The ring",
    6: "Cyclic codes",
    27: "Frobenius orbits",
    41: "Idempotents and ideals",
    58: "Bounds in two variables",
    62: "The dimension of a code",
    82: "Homology and distance",
    103: "Symmetries and gates",
    117: "Covers",
    135: "Design",
}


def topic(number: int) -> str:
    """Return the topic to which a statement belongs."""
    return _TOPICS[max((start for start in _TOPICS if start <= number), default=1)]


def number_of(name: object) -> object:
    """Return the number that a label or text such as "91" stands for; anything else as it is."""
    if not isinstance(name, str):
        return name
    word = name.strip()
    if word.isascii() and word.isdigit() and len(word) <= MAX_DIGITS:
        return int(word)
    return LABELS.get(word, name)
