"""What the values of a Matrix Market file mean: the field line of QDistRnd's extension, MTXE."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from bbalg.algebra import logarithms
from bbalg.algebra.field import Array, Field
from bbalg.runtime.errors import BBAlgError, brief

ADDITIVE = "AdditiveInt"
POWERS = "PowerInt"
VECTORS = "VectorInt"

_LEAST_INTEGER = int(np.iinfo(np.int64).min)
_GREATEST_INTEGER = int(np.iinfo(np.uint64).max)

_KEY = r"(?<![\w-])(field|format|primitivep\s*(?:\(\s*\w\s*\))?)\s*[:=]"
_START = re.compile(rf"[%\s]*(?:{_KEY}|field\s+GF|primitivep)", re.I)
_PROSE = re.compile(r"[%\s]*format: *(?!\w*int\b)[^\s:]+ [^:]+$", re.I)  # "Format: row col value"
_FIELD_INSIDE = re.compile(r"(?<![\w-])field\s*:\s*GF", re.I)
_FIELD = re.compile(r"GF\s*\(\s*(\d{1,12})\s*(?:(?:\^|\*\*|,)\s*(\d{1,2})\s*)?\)(?![\w^(\[])", re.I)
_TERM = re.compile(r"([-+])(?:(\d{1,18})|(?:(\d{1,18})\*?)?(x)(?:\^(\d{1,9}))?)(?=[-+]|$)")


@dataclass(frozen=True)
class FieldLine:
    """The records ``Field``, ``PrimitiveP(x)`` and ``Format``; None where a file has none."""

    q: int | None = None
    polynomial: str | None = None
    format: str | None = None

    @classmethod
    def parse(cls, comments: Sequence[str]) -> FieldLine:
        """Return the records in a file's comments. One that cannot be read is an error.

        >>> FieldLine.parse(["% Field: GF(5^2) PrimitiveP(x): x^2-x+2"])
        FieldLine(q=25, polynomial='x^2-x+2', format=None)
        """
        records = [record for line in comments for record in _records(line)]
        sizes = {_size(text) for key, text in records if key == "field"}
        polynomials = {_polynomial_text(text) for key, text in records if key == "primitivep"}
        formats = {_format(text) for key, text in records if key == "format"}
        if max(len(sizes), len(polynomials), len(formats)) > 1:
            raise BBAlgError("its comments give two values for Field, PrimitiveP(x) or Format")
        return cls(
            min(sizes, default=None), min(polynomials, default=None), min(formats, default=None)
        )


def _records(line: str) -> list[tuple[str, str]]:
    """Return the keys of a comment's records, in lower case and without "(x)", with their text."""
    starts_with_record = _START.match(line) and not _PROSE.match(line)
    if not starts_with_record and not _FIELD_INSIDE.search(line):
        return []
    before, *parts = re.split(_KEY, line, flags=re.I)
    keys = [key.partition("(")[0].strip().lower() for key in parts[::2]]
    texts = [text.strip() for text in parts[1::2]]
    if re.search(r"field\s+GF|primitivep", " ".join([before, *texts]), re.I):
        raise BBAlgError(f"a record in {brief(line)} lacks its colon")
    return list(zip(keys, texts, strict=True))


def _size(text: str) -> int:
    if not (match := _FIELD.match(text)):
        raise BBAlgError(f"its Field is {brief(text)}, not GF(q) or GF(p^e)")
    return Field(int(match[1]) ** int(match[2] or 1)).q


def _polynomial_text(text: str) -> str:
    """Return the polynomial without the words after it. Spaces beside an operator are allowed."""
    joined = re.sub(r" ?([-+*^]) ?|(?<=\d) (?=x\b)", r"\1", " ".join(text.split()))
    return joined.partition(" ")[0].rstrip(",;")


def _format(text: str) -> str:
    word = re.split(r"[\s,;]", text)[0]
    for name in (ADDITIVE, POWERS, VECTORS):
        if word.lower() == name.lower():
            return name
    raise BBAlgError(f"its Format is {brief(word)}, not {POWERS}, {ADDITIVE} or {VECTORS}")


def _coefficients(field: Field, text: str) -> list[int]:
    """Return the coefficients, constant first, of a polynomial of the field's degree."""
    signed = text if text.startswith(("+", "-")) else f"+{text}"
    if _TERM.sub("", signed):
        raise BBAlgError(f"PrimitiveP(x) is {brief(text)}, not an expanded polynomial in x")
    terms: dict[int, int] = {}
    for sign, constant, factor, variable, exponent in _TERM.findall(signed):
        degree = int(exponent or 1) if variable else 0
        digits = constant or factor or "1"
        terms[degree] = (terms.get(degree, 0) + int(sign + digits)) % field.p
    if max((degree for degree, c in terms.items() if c), default=0) != field.e:
        raise BBAlgError(f"PrimitiveP(x) is {brief(text)}, but {field} needs degree {field.e}")
    return [terms.get(degree, 0) for degree in range(field.e + 1)]


def primitive_roots(field: Field, polynomial: str | None) -> list[int]:
    """Return the roots of a primitive polynomial, by default Conway's.

    The first is the least power of w, which is QDistRnd's choice.
    """
    if polynomial is None:
        first = logarithms.conway_root(field)
    else:
        found = logarithms.roots(field, _coefficients(field, polynomial))
        if not found or not logarithms.is_primitive(field, found[0]):
            raise BBAlgError(
                f"PrimitiveP(x) is {brief(polynomial)}, which is not primitive over F_{field.p}"
            )
        first = found[0]
        w = field.p  # as an integer
        if field.e > 1 and first != w:
            exponent = int(logarithms.logarithms(field, np.array([first]))[0])
            least = min(exponent * field.p**i % (field.q - 1) for i in range(field.e))
            first = field.power(w, least)
    return [field.power(first, field.p**i) for i in range(field.e)]


@dataclass(frozen=True)
class Encoding:
    """A way to read integers as field elements; ``root`` is that of the file's polynomial."""

    field: Field
    format: str
    root: int = 1

    @property
    def limits(self) -> tuple[int, int]:
        """The least and the greatest value that has a meaning."""
        if self.format == VECTORS and self.field.e > 1:
            return _LEAST_INTEGER, self.field.q - 1
        return _LEAST_INTEGER, _GREATEST_INTEGER

    def __call__(self, values: Array) -> Array:
        """Return the elements."""
        field = self.field
        if self.format == POWERS:
            return np.where(values == -1, 0, logarithms.powers(field, self.root, values))
        wide = values if values.itemsize == 8 else values.astype(np.int64)
        residues = (wide % field.p).astype(np.int64)
        if self.format == ADDITIVE or field.e == 1:
            return residues
        digits = np.where(wide < 0, residues, wide.astype(np.int64))
        return logarithms.substitute(field, digits, self.root)
