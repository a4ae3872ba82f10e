"""Which column a title names."""

import functools
import re
import unicodedata

COLUMNS = (
    "name",
    "q",
    "l",
    "m",
    "orders",
    "lattice",
    "a",
    "b",
    "n",
    "k",
    "d",
    "d_lower",
    "d_upper",
)
CLAIMS = ("n", "k", "d", "d_lower", "d_upper")
MAX_TITLE = 200  # characters; a longer text names no column
# Bravyi et al. give each of the three exponents of a polynomial a name of its own.
EXPONENTS = {"a": ("a1", "a2", "a3"), "b": ("b1", "b2", "b3")}

_SAME = {"ell": "l", "distance": "d"}
_DECORATION = re.compile(
    r"(?<!d)\(\s*(?:x(?:\s*,\s*y)?(?:\s*,\s*z)?|z|\\?pi|π)\s*\)"
    r"|\\(?:text(?:bf|it|rm)?|math(?:rm|bf|it)|left|right|[,;!])(?![a-z])"
    r"|[\s$\\\"'#{}*`~\u200b\ufeff]"
)
_VARIABLE = r"(?:[r-zα-ω]|pi|theta|sigma|tau|lambda|rho)"
_ARGUMENTS = re.compile(rf"(?<=[abfg])\({_VARIABLE}(?:,{_VARIABLE}){{0,5}}\)")  # as in a(t)
_BEFORE = r"(?:poly(?:nomial)?|terms|monomials|exp(?:onent)?s|powers)?(?:of)?"
_AFTER = (
    r"(?:ij|terms|poly(?:nomial)?|monomials|exp(?:onent)?s|pairs|powers|pows|shifts|str|expr|xy)?"
)
_POLYNOMIAL = re.compile(rf"{_BEFORE}([abcd]){_AFTER}")
_ONLY_ORDER = re.compile(
    r"(?:cyclic|group)?order|(?:circulant|lift|lifting)(?:size|order|length|factor)?l?|groupsize"
)
_OTHER_NAMES = {
    "l": re.compile(r"(?:l|ell)[x1]|(?:order|size)(?:of)?x|x(?:order|size)"),
    "m": re.compile(r"(?:l|ell)[y2]|em|(?:order|size)(?:of)?y|y(?:order|size)"),
    "orders": re.compile(r"(?:l|ell)[,x×]m(?:[,x×][npr]){1,2}"),
    "name": re.compile(r"label|id|code(?:name|label|id)?"),
}
_PAIR = re.compile(
    r"(?:lattice|torus|size|orders|polynomials)?[\[(]?(?:(ell|[lmab])|l_?(x))(?:[,;x×]|times)"
    r"(?:(ell|[lmab])|l_?(y))[\])]?"
)
_FURTHER = re.compile(r"([c-f])(?:\([^()]*\))?")
_NUMBERED = re.compile(r"f_?([1-9])(?:\([^()]*\))?")
_LISTS = ("polynomials", "polys")
_GROUPS = ("group", "presentation", "grouppresentation")
_IN_PAIR = {"ell": "l", "x": "l", "y": "m"}
_SIZES = ("lattice", "torus", "size", "latticesize", "dims", "dimensions", "shape")

Names = tuple[str, ...]


@functools.lru_cache(maxsize=1024)
def _bare(title: str) -> str:
    plain = _DECORATION.sub("", unicodedata.normalize("NFKC", title).casefold())
    return _ARGUMENTS.sub("", plain)


def _spelling(title: str) -> str:
    title = title.strip()
    return _bare(title) if len(title) <= MAX_TITLE else ""


def column(title: str) -> str:
    """Return a column's name without case, blanks, LaTeX or an argument list."""
    plain = _spelling(title)
    return _SAME.get(plain, plain)


def word(title: str) -> str:
    """Return a column's name without punctuation either."""
    return re.sub(r"[-_.()]", "", column(title))


def polynomial(title: str) -> str | None:
    """Return the letter in a title such as ``A_terms``, ``Bij`` or ``poly_c``."""
    match = _POLYNOMIAL.fullmatch(word(title).replace(",", ""))
    return match[1] if match else None


def further_letter(title: str) -> str | None:
    """Return c, d, e or f for a title that is this letter, perhaps with a list of variables."""
    match = _FURTHER.fullmatch(_spelling(title))
    return match[1] if match else None


def polynomial_number(title: str) -> int | None:
    """Return the number in a title such as ``f_3``."""
    match = _NUMBERED.fullmatch(column(title))
    return int(match[1]) if match else None


def is_polynomial_list(title: str) -> bool:
    """Return whether a cell under this title holds all the polynomials of a code."""
    return column(title) in _LISTS


def is_group(title: str) -> bool:
    """Return whether a cell under this title may define a group."""
    return word(title) in _GROUPS


def defines_a_family(title: str) -> bool:
    """Return whether a title may stand above a group, or above other polynomials than a and b."""
    is_polynomial = further_letter(title) or polynomial_number(title) or is_polynomial_list(title)
    return bool(is_polynomial) or is_group(title)


def is_size(title: str) -> bool:
    """Return whether numbers under this title are the orders of the variables."""
    return word(title) in _SIZES


def _other_name(title: str) -> Names:
    if (letter := polynomial(title)) in ("a", "b"):
        return (letter,)
    if pair := _PAIR.fullmatch(column(title)):
        names = tuple(_IN_PAIR.get(name, name) for name in pair.groups() if name)
        return names if set(names) in ({"l", "m"}, {"a", "b"}) else ()
    return tuple(name for name, pattern in _OTHER_NAMES.items() if pattern.fullmatch(word(title)))


@functools.lru_cache(maxsize=16)
def meanings(titles: tuple[str, ...]) -> tuple[Names, ...]:
    """Return the usual columns that each title stands for: none, one, or two as in (l, m).

    Another name counts only where the usual one is absent.
    """
    plain = list(map(column, titles))
    found: list[Names] = [(name,) if name in COLUMNS else () for name in plain]
    taken = set(plain)
    for place, title in enumerate(titles):
        names = () if found[place] else _other_name(title)
        if names and taken.isdisjoint(names):
            found[place] = names
            taken.update(names)
    if taken.isdisjoint("ab") and {"f", "g"} <= taken:
        found[plain.index("f")] = ("a",)
        found[plain.index("g")] = ("b",)
    elif taken.isdisjoint("ab") and has_exponent_columns(titles):
        words = list(map(word, titles))
        for letter, (first, _, _) in EXPONENTS.items():
            found[words.index(first)] = (letter,)
    if taken.isdisjoint(("l", "m", "orders", "lattice")):
        sizes = [place for place, title in enumerate(titles) if _ONLY_ORDER.fullmatch(word(title))]
        if len(sizes) == 1:
            found[sizes[0]] = ("orders",)
    return tuple(found)


@functools.lru_cache(maxsize=16)
def has_exponent_columns(titles: tuple[str, ...]) -> bool:
    """Return whether the titles include a1, a2, a3, b1, b2 and b3, each once, and no a4 or b4."""
    numbered = [name for name in map(word, titles) if re.fullmatch("[ab][0-9]", name)]
    return sorted(numbered) == [*EXPONENTS["a"], *EXPONENTS["b"]]


def named(titles: tuple[str, ...]) -> set[str]:
    """Return the usual columns among the titles."""
    return {name for names in meanings(titles) for name in names}


def vector(title: str) -> str | None:
    """Return "1" or "2" for the titles of the vectors a_1 and a_2 that span a twisted torus."""
    match = re.fullmatch(r"(?:vec)?a([12])", word(title))
    return match[1] if match else None


@functools.lru_cache(maxsize=16)
def may_name_a_family(titles: tuple[str, ...]) -> bool:
    """Return whether the titles allow for further polynomials or a group."""
    has_third = "c" in map(further_letter, titles)
    return has_third or list_polynomials(titles) or any(map(is_group, titles))


def list_polynomials(titles: tuple[str, ...]) -> bool:
    """Return whether the titles have one column for all polynomials, or f1 and f2."""
    return any(map(is_polynomial_list, titles)) or {1, 2} <= set(map(polynomial_number, titles))


def name_a_torus(titles: tuple[str, ...]) -> bool:
    """Return whether some of the titles can give the torus, or a group in its place."""
    if named(titles) & {"l", "m", "orders"} or any(map(is_group, titles)):
        return True
    return any(map(is_size, titles)) or {"1", "2"} <= set(map(vector, titles))
