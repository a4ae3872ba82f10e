"""What a row claims, and what its columns outside the usual ones mean."""

import math
import re
import unicodedata
from collections.abc import Iterator
from typing import Any, NamedTuple

from bbalg.algebra.field import Field
from bbalg.css.code import CSSCode
from bbalg.formats import cells, families
from bbalg.formats.rows import titles
from bbalg.formats.rows.families import defines_a_group
from bbalg.formats.rows.row import Row, Unreadable
from bbalg.group_algebras.definitions import to_group
from bbalg.minweight.distance import Distance
from bbalg.runtime.errors import BBAlgError, OutOfTime, brief

# Titles, as titles.word spells them. _SINGLE names one of n, k and d; _TUPLE all of them.
_STATED = r"(?:claim(?:ed)?|expected|published|reported)"
_DISTANCE = r"(?:exact|true|min|minimum|code)?d(?:ist|istance)?(?:min|exact|(?P<side>[xz]))?"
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
_SECOND_ORDER = re.compile(r"(?:[lmrs]|ell)[0-9xy]?|n[12xy]|.*(?:order|period).*|width|height")
_OWN = ("search", "index", "witness", "digest")  # in the output of a search
_MERIT = "kd^2/n"  # in a table of codes as this package prints it

# Cells. In [[n,k,d]]_q, the first group holds the entries and the second the field.
_ABOVE_ONE = re.compile(r"(?:[2-9]|[1-9][0-9]{1,9})(?:[.,]0+)?")
_SUBSCRIPT = re.compile(r"[\])]_?[0-9]")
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
    side: str = ""  # X or Z, for a claim on d_X or d_Z
    within: str = ""  # the title of the object that holds it, such as "published"

    def on_its_side(self) -> "Claim":
        """Return the claim under the key d_X or d_Z if it has a side, for a code with two."""
        return self._replace(key=f"d_{self.side}") if self.side else self

    def holds(self, value: int | Distance | None) -> bool | None:
        """Return whether what is known proves the claim or refutes it; None if neither."""
        if value is None:
            return None
        lower = value.lower if isinstance(value, Distance) else value
        upper = value.upper if isinstance(value, Distance) else value
        if upper < self.low or self.high < lower or self.high < self.low:
            return False
        return True if self.low <= lower and upper <= self.high else None

    def correction(self, value: int | Distance | None) -> str:
        """Return the message on a refuted claim."""
        stated = self.low if self.low == self.high else f"in {self.low} to {self.high}"
        source = f" (column {brief(self.source)})" if self.source else ""
        if self.within:
            source = f" ({brief(self.source)} under {brief(self.within)})"
        return f"{self.key} is {value}, not {stated}{source}"


def _is_empty(value: Any) -> bool:
    return value in ("", [], {}) or cells.is_blank(value)


def _compact(value: Any) -> str:
    """Return a list or a typeset [[n, k, d]] as bare text."""
    text = unicodedata.normalize("NFKC", str(value))
    text = re.sub(r"\\(?:left|right|mathbf|textbf|[!,;()])|[\s${}'\"*]", "", text)
    text = re.sub(r"\\llbracket|[⟦〚]", "[[", text)
    return re.sub(r"\\rrbracket|[⟧〛]", "]]", text)


def _claim(name: str, value: Any, source: str = "") -> Claim:
    """Return the claim on n, k, d, d_lower or d_upper."""
    if name in ("n", "k"):
        number = cells.whole_number(value, name)
        return Claim(name, number, number, source)
    low, high = cells.distance_range(value, name)
    if name == "d_upper":
        low = 0
    if name == "d_lower":
        high = math.inf
    single = _SINGLE.fullmatch(titles.word(source))
    side = single["side"] if single else None
    return Claim("d", low, high, source, (side or "").upper())


def _kind(title: str, value: Any) -> str | None:
    """Return how a cell outside the usual columns is used; None if it is ignored.

    The kinds are the names of the usual columns, "field", "exact" (whether d is), "tuple" (an
    [[n,k,d]]) and "object" (a dict of further cells).
    """
    word = titles.word(title)
    if _FIELD.fullmatch(word):
        return "field"
    if _EXACT.fullmatch(word) and str(value).lower() in _TRUTH:
        return "exact"
    if (single := _SINGLE.fullmatch(word)) and titles.column(title) != "d(x,y)":
        return single.lastgroup if single.lastgroup in titles.CLAIMS else "d"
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


def _flattened(row: Row, within: str = "") -> Iterator[tuple[str, Any, str | None, str]]:
    """Yield the other cells with their kinds; an object of parameters counts as its entries.

    The last item is the title of the object that holds the cell, or "".
    """
    for title, value in row.others:
        if (kind := _kind(title, value)) == "object":
            yield from _flattened(row._replace(others=tuple(value.items())), title)
        else:
            yield title, value, kind, within


def _is_degree(title: str, given: dict[str, Any]) -> bool:
    """Return whether a column gives the degree in which a Koszul code has its qudits."""
    return "further" in given and titles.column(title) == "degree"


def _is_unused_by_family(title: str, value: Any) -> bool:
    """Return whether a cell is empty, in a column that the codes of another family fill."""
    return titles.defines_a_family(title) and _is_empty(value)


def _is_known(title: str, given: dict[str, Any]) -> bool:
    """Return whether this package writes such a column itself, and so needs no warning on it."""
    return title in _OWN or titles.column(title) == _MERIT or _is_degree(title, given)


def ignored(row: Row) -> list[str]:
    """Return the titles of the row's cells that have no effect."""
    unused = [
        title
        for title, value, kind, _ in _flattened(row)
        if not kind and (title or value) and not _is_unused_by_family(title, value)
    ]
    return [title for title in dict.fromkeys(unused) if not _is_known(title, row.cells)]


class _Statements:
    """Gathers a row's claims, the messages on those that are malformed, and the fields it names."""

    def __init__(self) -> None:
        self.claims: list[Claim] = []
        self.malformed: list[str] = []
        self.fields: list[Any] = []

    def add(self, name: str, value: Any, source: str = "", within: str = "") -> None:
        """Add the claim on n, k, d, d_lower or d_upper."""
        if isinstance(value, Unreadable):
            self.malformed.append(value.reason)
            return
        try:
            self.claims.append(_claim(name, value, source)._replace(within=within))
        except BBAlgError as error:
            self.malformed.append(str(error))

    def add_parameters(self, title: str, value: Any) -> None:
        """Add the claims in an [[n, k, d]], and the fields that subscripts name."""
        letters = ["n", "k", "d"]
        if heading := _LETTERS.fullmatch(_compact(title).lower()):
            if heading[1] != "n,k":  # under [[n,k]], a cell may still hold a d
                letters = heading[1].split(",")
            if heading[2]:
                self.fields.append(heading[2])
        if isinstance(value, Unreadable):
            self.malformed.append(value.reason)
            return
        text = _compact(value)
        match = _BRACKETED.search(text) if text.count("[[") == 1 else None
        match = match or _LISTED.fullmatch(text)
        entries = re.split("[,;]", match[1]) if match else []
        if not match or not 2 <= len(entries) <= len(letters):
            problem = f"the column {brief(title)} must hold [[n,k,d]], not {brief(value)}"
            if _SUBSCRIPT.search(text):  # the other claims might be checked over the wrong field
                raise BBAlgError(problem)
            self.malformed.append(problem)
            return
        if match[2]:
            self.fields.append(match[2])
        for key, entry in zip(letters, entries, strict=False):
            if not cells.is_blank(entry):
                self.add(key, entry.removeprefix(f"{key}="), title)


def _is_further_polynomial(title: str, value: Any) -> bool:
    """Return whether a cell holds a C or a D, as those of perturbed codes."""
    if titles.polynomial(title) not in ("c", "d") and titles.word(title) != "c,d":
        return False
    if title.lower() in ("c", "d") and not re.search(r"[+^\[]|\(\d", str(value)):
        return False  # a label
    starts_like_one = re.match(r"[-+*^{}()\[$,' 0-9i]*[xyz]|\W*\d+,|1 *\+", str(value))
    return isinstance(value, list) or bool(starts_like_one)


def _may_be_second_order(title: str, value: Any, given: dict[str, Any]) -> bool:
    """Return whether a row with just l or just m may have its other order in this cell."""
    torus = [key for key in ("l", "m", "orders", "lattice") if key in given]
    if torus not in (["l"], ["m"]) or not _SECOND_ORDER.fullmatch(titles.word(title)):
        return False
    return bool(_ABOVE_ONE.fullmatch(str(value)))


def _is_non_abelian(title: str, value: Any) -> bool:
    """Return whether a cell defines a group that no torus can stand for."""
    if not titles.is_group(title) or not defines_a_group(value):
        return False
    try:
        return not to_group(value).is_abelian
    except OutOfTime:
        raise
    except BBAlgError:  # then it is only a remark
        return False


def _refuse_if_meaningful(title: str, value: Any, given: dict[str, Any]) -> None:
    """Refuse an ignored cell that probably describes another code than the one that is read."""
    word = titles.word(title)
    text = str(value).strip()
    advice = None
    has_further = "further" in given
    if has_further and "m" in given and word == "p" and _ABOVE_ONE.fullmatch(text):
        advice = "give three orders in a column orders, and the field in a column q"
    elif _is_degree(title, given):
        degree = len(cells.polynomial_cells(given)) // 2
        if cells.whole_number(value, "the degree") != degree:
            advice = f"the qudits of this Koszul code are in degree {degree}"
    elif _is_non_abelian(title, value):
        advice = "give a group that is not abelian without a torus"
    elif _PRIME.fullmatch(word) and _ABOVE_ONE.fullmatch(text):
        field = Field(cells.field_size(given.get("q", 2), "q"))
        if cells.whole_number(text, title) != field.p:
            advice = "give the size of the field in a column q"
    elif _may_be_second_order(title, value, given):
        advice = "give two orders in the columns l and m"
    elif _is_further_polynomial(title, value):
        advice = (
            "a BB code has only the polynomials a and b, and a Koszul code needs its torus "
            "under orders and the titles c, d, ..., or one column polynomials"
        )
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


def _given(row: Row) -> dict[str, Any]:
    """Return the cells that have a value. A blank q stays, since it must not pass for 2."""
    kept = ("q", "saved")
    return {key: v for key, v in row.cells.items() if key in kept or not cells.is_blank(v)}


def require_agreement(row: Row, code: CSSCode) -> None:
    """Refuse a row that gives a polynomial in two ways, as text and as terms, that differ."""
    for title, value, kind, _ in _flattened(row):
        if kind in ("a", "b") and not _is_empty(value):
            given = _given(row) | {"q": code.q}
            if families.code_of(given | {kind: value}, row.glued_table) != code:
                raise BBAlgError(f"the column {brief(title)} holds another polynomial than {kind}")


def unchecked(row: Row, claims: list[Claim]) -> list[str]:
    """Return a note on each [[n,k,d]] within the row's name that says more than its claims."""
    name = str(row.cells.get("name", ""))
    notes = []
    stated = {claim._replace(source="", side="", within="") for claim in claims}
    for match in _IN_NAME.finditer(_compact(name[: titles.MAX_TITLE])):
        in_name = _Statements()
        in_name.add_parameters("", match[0])
        if in_name.malformed or not stated.issuperset(in_name.claims):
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


def _as_upper_bound(claim: Claim) -> Claim:
    """Return a claim on d that is marked as not exact."""
    if claim.key == "d" and claim.low == claim.high:
        return claim._replace(low=0)
    return claim


def read_row(row: Row) -> tuple[dict[str, Any], list[Claim], list[str]]:
    """Return the cells that describe the row's code, its claims, and a message on each bad one."""
    given = _given(row)
    stated = _Statements()
    for key in titles.CLAIMS:
        if key in given:
            stated.add(key, given[key])
    if "q" in given:
        stated.fields.append(given["q"])
    others = list(_flattened(row))
    if "name" in given and _kind("name", given["name"]):
        others.append(("name", given["name"], "tuple", ""))
    for title, value, kind, within in others:
        if kind == "field" and isinstance(value, Unreadable):
            raise BBAlgError(value.reason)
        if kind == "field" and value not in (None, ""):  # "?" must not pass for 2
            stated.fields.append(cells.field_size(value, f"the column {brief(title)}"))
        elif kind == "tuple" and not _is_empty(value):
            stated.add_parameters(title, value)
        elif kind in titles.CLAIMS and not _is_empty(value):
            stated.add(kind, value, title, within)
    claims = stated.claims
    if any(kind == "exact" and not _TRUTH[str(value).lower()] for _, value, kind, _ in others):
        claims = list(map(_as_upper_bound, claims))
    given |= _field(row, stated.fields)
    for title, value, kind, _ in others:
        if kind is None and not _is_empty(value):
            _refuse_if_meaningful(title, value, given)
    return given, claims, stated.malformed


def interpret(row: Row) -> tuple[dict[str, Any], list[Claim]]:
    """Return the cells that describe the row's code and its claims; refuse a malformed one."""
    given, claims, malformed = read_row(row)
    if malformed:
        raise BBAlgError(malformed[0])
    return given, claims
