"""What a row claims, and what its columns outside the usual ones mean."""

import contextlib
import math
import re
import unicodedata
from collections.abc import Iterator
from typing import Any, NamedTuple

from bbalg.algebra.field import Field
from bbalg.algebra.text.spelling import Context
from bbalg.codes.code import BBCode
from bbalg.formats import cells
from bbalg.formats.rows import titles
from bbalg.formats.rows.row import Row, Unreadable
from bbalg.minweight.distance import Distance
from bbalg.runtime.errors import BBAlgError, brief

_STATED = r"(?:claim(?:ed)?|expected|published|reported)"
_DISTANCE = r"(?:exact|true|min|minimum|code)?d(?:ist|istance)?(?:min|exact|[xz])?"
_SINGLE = re.compile(
    rf"{_STATED}?(?:(?P<n>n|(?:code|block)?length|(?:n|num|physical|data)qubits|nphys(?:ical)?)"
    r"|(?P<k>k|(?:n|num)?logical(?:s|qubits)|(?:n|num)logical|encodedqubits|codedimension)"
    rf"|{_DISTANCE}(?:(?P<d_lower>lower(?:bound)?|lb)|(?P<d_upper>upper(?:bound)?|ub|max))?){_STATED}?"
)
_TUPLE = re.compile(rf"(?:{_STATED}|code)?(?:nkd?|claims?|param(?:eter)?s)|{_STATED}")
_EXACT = re.compile(r"(?:d|dist|distance)?(?:is)?exact")
_TRUTH = {"true": True, "yes": True, "false": False, "no": False}
_ANOTHER_CODE = re.compile(r"parent|base|component|decomp|previous|prior|original|known|compar")
_NAMES_FIELD = re.compile(
    r"(?:\bq\s*=\s*|(?:\bGF|\bF|mathbb\s*\{?F)[\s}]*[_(][\s{]*)(?!2(?![\d^]))\d|qutrit|ternary"
)
_LETTERS = re.compile(r"[\[(]*([nkd](?:,[nkd]){1,2})[\])]*(?:_?(?:q|([0-9]{1,10})))?")
_FIELD = re.compile(r"(?:base|finite|galois)?field(?:size|order|q)?|gf|gfq|fq|mathbbfq|quditdim.*")
_PRIME = re.compile(r"p|prime|char|characteristic|mod|modulus")
_TWIST = re.compile(r".*(?:twist|skew|shear|boundar).*|shift|periodicity|relations?|torus")
_VECTOR = re.compile(r"(?:vec)?[av][12]|alpha|beta|gamma|[αβγ]|l[3z]|ell3")
_NO_TWIST = re.compile(r"[\s\[\](),.0]*|false|no|periodic|untwisted|plain|torus|toric", re.I)
_BRACKETED = re.compile(r"\[\[([1-9][0-9]*,[0-9]+(?:[,;][^\[\]]+)?)\]\](?:_?(?:q|([0-9]{1,10})))?")
_IN_NAME = re.compile(r"\[\[[0-9]+,[0-9][^\[\]]*\]\]|[\[(][0-9]+,[0-9]+,[^\[\](),]+[\])]")
_LISTED = re.compile(r"[\[(]*([^\[\]()]+)[\])]*(?:(?<=[\])])_?(?:q|([0-9]{1,10})))?")


class Claim(NamedTuple):
    """The statement that n, k or d lies between two bounds."""

    key: str
    low: float
    high: float
    source: str = ""  # the column's title, unless it is the usual one

    def holds(self, value: int | Distance | None) -> bool | None:
        """Return whether what is known proves the claim or refutes it; None if neither."""
        if value is None:
            return None
        lower, upper = (value.lower, value.upper) if isinstance(value, Distance) else (value, value)
        if upper < self.low or self.high < lower or self.high < self.low:
            return False
        return True if self.low <= lower and upper <= self.high else None

    def correction(self, value: int | Distance | None) -> str:
        """Return the message on a refuted claim."""
        stated = self.low if self.low == self.high else f"in {self.low} to {self.high}"
        source = f" (column {brief(self.source)})" if self.source else ""
        return f"{self.key} is {value}, not {stated}{source}"


def _is_empty(value: Any) -> bool:
    return value in ("", [], {}) or cells.is_blank(value)


def _compact(value: Any) -> str:
    """Return a list or a typeset [[n, k, d]] as bare text."""
    text = unicodedata.normalize("NFKC", str(value))
    text = re.sub(r"\\(?:left|right|mathbf|textbf|[!,;()])|[\s${}'\"*]", "", text)
    return re.sub(r"\\rrbracket|[⟧〛]", "]]", re.sub(r"\\llbracket|[⟦〚]", "[[", text))


def _claim(name: str, value: Any, source: str = "") -> Claim:
    """Return the claim on n, k, d, d_lower or d_upper."""
    if name in ("n", "k"):
        number = cells.whole_number(value, name)
        return Claim(name, number, number, source)
    low, high = cells.distance_range(value, name)
    low = 0 if name == "d_upper" else low
    high = math.inf if name == "d_lower" else high
    return Claim("d", low, high, source)


def _kind(title: str, value: Any) -> str | None:
    """Return how a cell outside the usual columns is used; None if it is ignored."""
    word = titles.word(title)
    if _FIELD.fullmatch(word):
        return "field"
    if _EXACT.fullmatch(word) and str(value).lower() in _TRUTH:
        return "exact"
    if (single := _SINGLE.fullmatch(word)) and titles.column(title) != "d(x,y)":
        return single.lastgroup or "d"
    if (letter := titles.polynomial(title)) in ("a", "b"):
        is_count = not isinstance(value, str | list) or str(value).isdigit()
        return None if is_count else letter
    if _TUPLE.fullmatch(word) or _LETTERS.fullmatch(_compact(title).lower()):
        if isinstance(value, dict):
            return "object" if not value or any(_kind(*item) for item in value.items()) else None
        return "tuple" if _is_empty(value) or re.search("[0-9]", str(value)) else None
    if isinstance(value, dict) or _ANOTHER_CODE.search(word):
        return None
    match = _BRACKETED.fullmatch(_compact(value))
    return "tuple" if match and (isinstance(value, str) or match[1].count(",") == 2) else None


def _flattened(row: Row) -> Iterator[tuple[str, Any, str | None]]:
    """Yield the other cells with their kinds; an object of parameters counts as its entries."""
    for title, value in row.others:
        if (kind := _kind(title, value)) == "object":
            yield from _flattened(row._replace(others=tuple(value.items())))
        else:
            yield title, value, kind


_OWN = ("search", "index", "witness", "digest")  # in the output of a search


def ignored(row: Row) -> list[str]:
    """Return the titles of the row's cells that have no effect."""
    return list(
        dict.fromkeys(
            title
            for title, value, kind in _flattened(row)
            if not kind and (title or value) and title not in _OWN
        )
    )


def _parameters(title: str, value: Any) -> tuple[list[Claim], list[str]]:
    """Return the claims in an [[n, k, d]], and the fields that subscripts name."""
    text = _compact(value)
    heading = _LETTERS.fullmatch(_compact(title).lower())
    match = _BRACKETED.search(text) if text.count("[[") == 1 else None
    match = match or _LISTED.fullmatch(text)
    letters = heading[1].split(",") if heading else ["n", "k", "d"]
    letters += ["d"] * (letters == ["n", "k"])
    entries = re.split("[,;]", match[1]) if match else []
    if not match or not 2 <= len(entries) <= len(letters):
        raise BBAlgError(f"the column {brief(title)} must hold [[n,k,d]], not {brief(value)}")
    claims = [
        _claim(key, re.sub(f"^{key}=", "", entry), title)
        for key, entry in zip(letters, entries, strict=False)
        if not cells.is_blank(entry)
    ]
    return claims, [q for q in (match[2], heading[2] if heading else None) if q]


def _is_further_polynomial(title: str, value: Any) -> bool:
    """Return whether a cell holds a C or a D, as those of perturbed codes."""
    if titles.polynomial(title) not in ("c", "d") and titles.word(title) != "c,d":
        return False
    if title.lower() in ("c", "d") and not re.search(r"[+^\[]|\(\d", str(value)):
        return False  # a label
    return isinstance(value, list) or bool(
        re.match(r"[-+*^{}()\[$,' 0-9i]*[xyz]|\W*\d+,", str(value))
    )


def _refuse_if_meaningful(title: str, value: Any, given: dict[str, Any]) -> None:
    """Refuse an ignored cell that probably describes another code than the one that is read."""
    word = titles.word(title)
    text = str(value).strip()
    advice = None
    if _PRIME.fullmatch(word) and re.fullmatch(r"([2-9]|[1-9][0-9]{1,9})([.,]0+)?", text):
        if cells.whole_number(text, title) != Field(cells.field_size(given.get("q", 2), "q")).p:
            advice = "give the size of the field in a column q"
    elif _is_further_polynomial(title, value):
        advice = "a code has only the polynomials a and b"
    elif isinstance(value, dict) and set(value) == {"lattice", "a", "b"}:
        return  # a whole other spelling of the code, as in the atlas
    elif "lattice" not in given and not _NO_TWIST.fullmatch(text):
        integers = re.fullmatch(r"[-\s\[\](),;0-9]+(\.0+)?", text)
        if _TWIST.fullmatch(word) or (_VECTOR.fullmatch(word) and integers):
            advice = "give the torus in a column lattice or orders"
    if advice:
        raise BBAlgError(
            f"the column {brief(title)} holds {brief(value)}, which may change the code; "
            f"{advice}, or rename the column if it does not"
        )


def require_agreement(row: Row, code: BBCode) -> None:
    """Refuse a row that gives a polynomial in two ways, as text and as terms, that differ."""
    for title, value, kind in _flattened(row):
        if kind in ("a", "b") and not _is_empty(value):
            context = Context(glued_table=row.glued_table)
            if cells.polynomial(code.ring, value, title, context) != getattr(code, kind):
                raise BBAlgError(f"the column {brief(title)} holds another polynomial than {kind}")


def unchecked(row: Row, claims: list[Claim]) -> list[str]:
    """Return a note on each [[n,k,d]] within the row's name that says more than its claims."""
    name = str(row.cells.get("name", ""))
    notes = []
    stated = {claim[:3] for claim in claims}
    for match in _IN_NAME.finditer(_compact(name[: titles.MAX_TITLE])):
        with contextlib.suppress(BBAlgError):
            if {claim[:3] for claim in _parameters("name", match[0])[0]} <= stated:
                continue
        notes.append(f"the {match[0]} within the name is not checked; give it a column")
    return notes


def _field(row: Row, fields: list[Any]) -> dict[str, int]:
    """Return the cell q, if the row names a field."""
    sizes = sorted({cells.field_size(q, "q") for q in fields})
    if len(sizes) > 1:
        raise BBAlgError(f"the row names two fields: q = {sizes[0]} and q = {sizes[1]}")
    if not sizes and _NAMES_FIELD.search(row.heading):
        raise BBAlgError(
            f"the text {brief(row.heading)} above the row may name its field; "
            "give the size of the field in a column q"
        )
    return {"q": sizes[0]} if sizes else {}


def interpret(row: Row) -> tuple[dict[str, Any], list[Claim]]:
    """Return the cells that describe the row's code, and all that the row claims about it."""
    given = {key: v for key, v in row.cells.items() if key == "q" or not cells.is_blank(v)}
    claims = [_claim(k, given[k]) for k in ("n", "k", "d", "d_lower", "d_upper") if k in given]
    fields = [given["q"]] if "q" in given else []
    others = list(_flattened(row))
    if "name" in given and _kind("name", given["name"]):
        others.append(("name", given["name"], "tuple"))
    for title, value, kind in others:
        if kind and isinstance(value, Unreadable):
            raise BBAlgError(value.reason)
        if kind == "field" and value not in (None, ""):  # "?" must not pass for 2
            fields.append(cells.field_size(value, f"the column {brief(title)}"))
        elif kind in (None, "field", "exact", "a", "b") or _is_empty(value):
            continue
        elif kind == "tuple":
            stated, subscripts = _parameters(title, value)
            claims = claims + stated
            fields = fields + subscripts
        elif kind:
            claims.append(_claim(kind, value, title))
    if any(kind == "exact" and not _TRUTH[str(value).lower()] for _, value, kind in others):
        claims = [c._replace(low=0) if c.key == "d" and c.low == c.high else c for c in claims]
    given |= _field(row, fields)
    for title, value, kind in others:
        if kind is None and not _is_empty(value):
            _refuse_if_meaningful(title, value, given)
    return given, claims
