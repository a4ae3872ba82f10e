"""Tell the words around a matrix from its rows, and read what they say about it.

A title is skipped, so a damaged row must never pass for one: a check would be dropped unseen.
"""

import math
import re

from bbalg.algebra.field import Field
from bbalg.runtime.errors import BBAlgError, brief

Line = tuple[int, str]  # its number from 1, and its text without the blanks around it

MAX_TITLE = 2000  # characters

_LABEL = re.compile(
    r"[#%\s]*(?:name: *)?(?:H_?\{?)?([XZ])\}?(?:[ _-]?type)?"
    r"(?:[ _-]?(?:checks|stabili[sz]ers|generators|(?:check )?matrix))?"
    r"(?: ?\([\d ,x×]+\))?\s*+(?::=|[:=])?[,;\s]*",
    re.I,
)
_OTHER_OPERATORS = re.compile(
    r"[#%/\s]*+(?:(?:[XZ][ _-]?)?(?:logical|destabili[sz]er|meta-?check)s?"
    r"(?:[ _-]?(?:[XZ]|operators?|ops|basis|matrix)){0,3}|L_?[XZ]|[XZ]_?(?:L|bar))"
    r"[ _]?\d*+(?: ?\([^()]*\))?\s*+(?::=|[:=])?\s*",
    re.I,
)
_RULE = re.compile(r"\[?[-=*~+]{3,}\]?|```\w*")
_NAME_ALONE = re.compile(r"[A-Za-z]\w{0,40}\s*(?::=|[:=])|[HMS]|\(?X ?\| ?Z\)?|z = Z\([\d^]+\)")
_SETTINGS = re.compile(r"(?:[nkdqlm] ?= ?\d+[,; ]*)+")
_PARAMETERS = re.compile(r"\[\[\s*(\d{1,9})\s*,\s*(\d{1,9})\s*(?:,[\s<>=≤≥]*\d{1,9}\s*)?\]\]")
_SEPARATORS = re.compile(r"[\s,;|&\[\]\"']+")
_VALUE = re.compile(r"[-+]?[01](?:\.0*)?|[01]{4,}|\.|true|false|[-+]?(?-i:[IXYZ_]{2,})", re.I)
_NO_VALUE = re.compile(r"#.*|[-+]?(?:nan|inf|na|none|null|missing)", re.I)
_MANY_NUMBERS = re.compile(r"(?:(?<![\w.])\d{1,9}[\s,;]+){5}")
_PAULIS_IN_ANY_CASE = re.compile(r"[-+]?[IXYZ_]{3,}", re.I)
_TWO_LETTERS = re.compile(r"[^\W\d_]{2}")
_SIZE = r"(\d{1,10})(?:(?:\^|\*\*)(\d{1,2}))?"
_FIELD = re.compile(
    rf"(?:\bover (?:GF ?\(|F_?\{{?|finite field of size )|^z = Z\(|(?-i:\bq) ?= ?){_SIZE}", re.I
)
_ADDITIVE = re.compile(r"(?:quantum|additive) code over", re.I)


def label(line: str) -> str | None:
    """Return "X" or "Z" if a line announces the checks of that kind.

    >>> label("# H_X"), label("Z stabilizers:"), label("H")
    ('X', 'Z', None)
    """
    match = _LABEL.fullmatch(line) if len(line) <= MAX_TITLE else None
    return match[1].upper() if match else None


def names_other_operators(heading: str) -> bool:
    """Return whether a heading announces operators that are not checks.

    >>> [names_other_operators(text) for text in ("# Logical Z", "Lx =", "# logical qubits: 2")]
    [True, True, False]
    """
    return _OTHER_OPERATORS.fullmatch(heading) is not None


def is_empty(line: str) -> bool:
    """Return whether a line is blank, a row of empty cells, or a rule such as ``-----``."""
    return not line.strip(",; \t") or bool(_RULE.fullmatch(line))


def is_comment(line: str) -> bool:
    """Return whether a line starts as a comment does."""
    return line.startswith(("#", "%", "//"))


def length_of_code(line: str) -> int | None:
    """Return n if a line has the parameters [[n, k, d]] or [[n, k]] of a code."""
    match = _PARAMETERS.search(line)
    if match is None:
        return None
    n = int(match[1])
    k = int(match[2])
    return n if n > max(k, 3) else None


def _is_word(token: str) -> bool:
    if any(form.fullmatch(token) for form in (_VALUE, _NO_VALUE, _PAULIS_IN_ANY_CASE)):
        return False
    like_entries = sum(character in "01IXYZ_" for character in token)
    return bool(_TWO_LETTERS.search(token)) and 2 * like_entries <= len(token)


def is_title(line: str) -> bool:
    """Return whether a line is prose, and not a row with a fault in it.

    >>> is_title("The X checks of a [[24,4,4]] code"), is_title("1 0 one 1"), is_title("XXQZ")
    (True, False, False)
    """
    if len(line) > MAX_TITLE:
        return False
    if _NAME_ALONE.fullmatch(line) or _SETTINGS.fullmatch(line) or length_of_code(line):
        return True
    if not _TWO_LETTERS.search(line) or (line.startswith("[") and line.endswith("]")):
        return False
    tokens = [token for token in _SEPARATORS.split(line) if token]
    values = [token for token in tokens if _VALUE.fullmatch(token)]
    if 2 * len(values) > len(tokens) or _MANY_NUMBERS.search(line):
        return False
    return any(map(_is_word, tokens))


def is_preamble(line: str) -> bool:
    """Return whether a line may stand above the content of a file."""
    return is_empty(line) or is_comment(line) or label(line) is not None or is_title(line)


def field_size(base: str, exponent: str | None) -> int:
    """Return q from the digits of p and e in p^e."""
    return Field(int(base) ** int(exponent or 1)).q


def named_field(line: str) -> int | None:
    """Return q if a title says "over GF(q)" or "q = ...".

    Code tables write "quantum code over GF(2^2)" for qubits, after the additive code.
    """
    match = _FIELD.search(line)
    if match is None:
        return None
    try:
        q = field_size(match[1], match[2])
    except BBAlgError:  # the title speaks of something else
        return None
    root = math.isqrt(q)
    if _ADDITIVE.search(line) and root * root == q:
        return root
    return q


def second_matrix(number: int) -> BBAlgError:
    """Return the error for rows under a title that follows other rows."""
    return BBAlgError(
        f"line {number} starts something new after the first rows, and it is not labelled Hx or "
        "Hz; label the two matrices so, and leave out any other"
    )


def no_checks(heading: str, place: str) -> BBAlgError:
    """Return the error for a row under a heading that ``names_other_operators``.

    Logical operators of one kind commute with all checks, so they would lower k unseen.
    """
    return BBAlgError(
        f"{place} is marked {brief(heading.strip())}, so it seems to be no check; "
        "leave out everything but the checks"
    )
