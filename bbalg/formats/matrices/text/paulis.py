"""Stabilizers of qubits as Pauli strings, such as ``+XX_Z``, or as products, such as ``X0*X1``."""

import re
import warnings
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from bbalg.algebra import linalg
from bbalg.algebra.field import Array, Field
from bbalg.formats.matrices import supports
from bbalg.formats.matrices.sources import check_shape
from bbalg.formats.matrices.text import titles
from bbalg.formats.matrices.text.titles import Line
from bbalg.runtime.budget import polled
from bbalg.runtime.errors import BBAlgError, BBAlgWarning, LimitError, brief
from bbalg.structure.entries import BLOCK, Block, Entries

MAX_FACTORS = 10**7  # other than the identity, in all stabilizers together
MAX_SIGN_TEST = 2**24  # entries of (X|Z), up to which the signs are tested

_NAME = re.compile(r"[A-Za-z][\w{} ]{0,40}?\s*(?::=|[:=])\s*|\d{1,9}[:.)]\s+")
_WRAPPING = re.compile(r"(?:stim\.)?Pauli(?:String|List)?\(|\b[SP]\"|[\"'\[\]()<>⟨⟩]")
_SIGN = r"(?:[+-]\s*)?"
_STRINGS = re.compile(r"[-+IXYZ_.\s]*")
_FACTOR = re.compile(r"([IXYZ])_?\{?(\d{1,9})\}?")
_PRODUCT = re.compile(rf"{_SIGN}(?:{_FACTOR.pattern}[\s*]*+)++")
_IMAGINARY = re.compile(rf"{_SIGN}1?[ij][\s*]*+[IXYZ_]")
_NO_MEASUREMENT = re.compile(
    r"(?:TICK|DETECTOR|OBSERVABLE_INCLUDE|MPAD|QUBIT_COORDS|SHIFT_COORDS)\b"
)
_MEASUREMENT = "MPP "


@dataclass(frozen=True)
class _Pauli:
    """One stabilizer. ``length`` is None for a product, which does not tell n."""

    qubits: Array
    letters: Array  # the character codes of X, Y and Z
    is_negative: bool
    length: int | None = None


def _bare(line: str) -> str:
    """Return a line without its name, comment, quotes and brackets."""
    text = line.partition("#")[0].strip()
    if name := _NAME.match(text):
        text = text[name.end() :]
    text = _WRAPPING.sub(" ", text).replace("−", "-").replace("⊗", " ").replace("&", " ")
    return text.strip().removesuffix("\\\\")


def _fields(line: str) -> list[str]:
    return [part.strip() for part in re.split(r"[,;]", _bare(line)) if part.strip()]


def starts_stabilizers(line: str) -> bool:
    """Return whether a line is one of Pauli strings or products.

    >>> [starts_stabilizers(line) for line in ("+ X_Z", "g1 = X1 X2", "X checks", "X")]
    [True, True, False, False]
    """
    if line.startswith(_MEASUREMENT):
        return True
    if titles.label(line) or not re.search("[XYZ_]|II", line):
        return False
    fields = _fields(line)
    if not fields or not re.search("[IXYZ]|[+-] ?_|^_{2}", " ".join(fields)):
        return False
    forms = _STRINGS, _PRODUCT
    return all(_IMAGINARY.match(f) or any(form.fullmatch(f) for form in forms) for f in fields)


def _string(text: str, place: str) -> _Pauli:
    letters = text[1:] if text.startswith(("+", "-")) else text
    if not letters or letters.strip("IXYZ_."):
        raise BBAlgError(f"{place} has {brief(text)}, which is not a Pauli string")
    codes = np.frombuffer(letters.encode(), np.uint8)
    qubits = np.flatnonzero((codes >= ord("X")) & (codes <= ord("Z")))
    return _Pauli(qubits, codes[qubits], text.startswith("-"), len(letters))


def _product(text: str, place: str) -> _Pauli:
    factors = [(letter, int(qubit)) for letter, qubit in _FACTOR.findall(text) if letter != "I"]
    qubits = [qubit for _, qubit in factors]
    if len(set(qubits)) < len(qubits):
        raise BBAlgError(f"{place} has a qubit twice in {brief(text)}")
    letters = [ord(letter) for letter, _ in factors]
    return _Pauli(np.array(qubits, np.int64), np.array(letters, np.uint8), text.startswith("-"))


def _parsed(text: str, place: str) -> list[_Pauli]:
    """Return the stabilizers in a text without commas. Single letters make one string."""
    if _IMAGINARY.match(text):
        raise BBAlgError(f"{place} has the phase i, which no stabilizer has")
    if _PRODUCT.fullmatch(text):
        return [_product(text, place)]
    words = re.sub(r"([+-])\s+", r"\1", text).split()
    if all(len(word.lstrip("+-")) == 1 for word in words):
        words = ["".join(words)]
    return [_string(word, place) for word in words]


def _refuse_other_operators(line: str, place: str) -> None:
    """Refuse a string whose name or comment says that it is no stabilizer."""
    text, _, comment = line.partition("#")
    name = _NAME.match(text.strip())
    for mark in name[0] if name else "", comment:
        if titles.names_other_operators(mark):
            raise titles.no_checks(mark, place)


def _in_line(line: str, place: str) -> list[_Pauli]:
    fields = _fields(line)
    if fields:
        _refuse_other_operators(line, place)
    if len(fields) > 1 and all(len(field.lstrip("+- ")) <= 1 for field in fields):
        fields = [" ".join(fields)]  # a letter in each cell of a table
    return [pauli for field in fields for pauli in _parsed(field, place)]


def _in_circuit(lines: Iterable[Line]) -> Iterator[_Pauli]:
    """Yield each product that a stim circuit measures, once however many rounds there are."""
    seen = set()
    for number, line in lines:
        if not line or titles.is_comment(line) or _NO_MEASUREMENT.match(line):
            continue
        if not line.startswith(_MEASUREMENT):
            raise BBAlgError(f"line {number} has {brief(line)}; only a circuit of MPP is read")
        for target in line.partition("#")[0].replace("!", "").split()[1:]:
            if not _PRODUCT.fullmatch(target):
                raise BBAlgError(f"line {number} has {brief(target)}, which is no Pauli product")
            if target not in seen:
                seen.add(target)
                yield _product(target, f"line {number}")


def _in_lines(lines: Iterable[Line]) -> Iterator[_Pauli]:
    new_title = None
    other_heading = None
    strings_per_line = []
    for number, line in lines:
        if titles.label(line):
            new_title = None
            other_heading = None
        elif titles.is_comment(line) and titles.names_other_operators(line):
            other_heading = line
        elif titles.is_empty(line) or titles.is_comment(line):
            continue
        elif not starts_stabilizers(line) and titles.is_title(line):
            new_title = new_title or number
        elif found := _in_line(line, f"line {number}"):
            if other_heading:
                raise titles.no_checks(other_heading, f"line {number}")
            if new_title:
                raise titles.second_matrix(new_title)
            is_listed = re.search(r"[,;\"']|\s[+-]", line)
            strings_per_line.append(1 if is_listed else len(found))
            yield from found
    if len(strings_per_line) > 1 and min(strings_per_line) == max(strings_per_line) > 1:
        raise BBAlgError(
            "each line may be several stabilizers, or one with blanks in it; "
            "put commas between stabilizers, or take the blanks out"
        )


def _gathered(paulis: Iterable[_Pauli]) -> list[_Pauli]:
    kept = []
    factors = 0
    for pauli in polled(paulis):
        kept.append(pauli)
        factors += len(pauli.qubits)
        check_shape(len(kept), pauli.length or 0)
        if factors > MAX_FACTORS:
            raise LimitError(f"stabilizers are limited to {MAX_FACTORS} factors X, Y and Z in all")
    if not kept:
        raise BBAlgError("it has no stabilizers")
    return kept


def _common_length(paulis: list[_Pauli]) -> int | None:
    length = paulis[0].length
    for count, pauli in enumerate(paulis, 1):
        if (pauli.length is None) != (length is None):
            raise BBAlgError("it has both Pauli strings and products with numbered qubits")
        if pauli.length != length:
            raise BBAlgError(
                f"stabilizer {count} has {pauli.length} qubits, but the first has {length}"
            )
    return length


def _blocks(rows: Array, qubits: Array, letters: Array, n: int) -> Iterator[Block]:
    for other_letter, offset in ("Z", 0), ("X", n):  # Y has both parts
        places = np.flatnonzero(letters != ord(other_letter))
        for start in range(0, len(places), BLOCK):
            part = places[start : start + BLOCK]
            yield rows[part], qubits[part] + offset, np.ones(len(part), np.uint8)


def _warn_of_signs(paulis: list[_Pauli], matrix: Entries, name: str) -> None:
    """Signs do not change a code's parameters, unless they put -1 into the group.

    In a CSS group all X parts and Z parts commute. A string with 2j letters Y is (-1)^j times its
    X part times its Z part, and the signs of those products must be a linear function of the row.
    """
    height, width = matrix.shape
    if not any(pauli.is_negative for pauli in paulis) or height * width > MAX_SIGN_TEST:
        return
    signs = []
    for pauli in paulis:
        pairs_of_y = np.count_nonzero(pauli.letters == ord("Y")) // 2
        signs.append((pairs_of_y + int(pauli.is_negative)) % 2)
    rows = matrix.dense(np.uint8)
    if not linalg.spans(Field(2), rows.T, np.array([signs], np.uint8)):
        message = (
            f"the signs in {name} contradict each other, so no state has them; they are ignored"
        )
        warnings.warn(message, BBAlgWarning, stacklevel=2)


def _matrix(
    listed: Iterable[_Pauli], name: str, n: int | None, first: int | None = None
) -> Entries:
    paulis = _gathered(listed)
    qubits = np.concatenate([pauli.qubits for pauli in paulis])
    letters = np.concatenate([pauli.letters for pauli in paulis])
    rows = np.repeat(np.arange(len(paulis)), [len(pauli.qubits) for pauli in paulis])
    length = _common_length(paulis)
    if length is None:
        numbering = supports.Numbering.of(qubits, n, first)
        numbering.warn(name)
        qubits = qubits - numbering.first
        length = numbering.n
    shape = len(paulis), 2 * length
    matrix = Entries.gather(shape, _blocks(rows, qubits, letters, length), "this one")
    _warn_of_signs(paulis, matrix, name)
    return matrix


def read_lines(lines: Iterable[Line], name: str, first_line: str, n: int | None) -> Entries:
    """Return the matrix (X|Z) of the stabilizers in a text, from ``first_line`` on.

    ``n`` is the number of qubits, if a title gives it; only products need it.
    """
    if first_line.startswith(_MEASUREMENT):
        return _matrix(_in_circuit(lines), name, n, first=0)
    return _matrix(_in_lines(lines), name, n)


def read_strings(texts: Iterable[str], name: str, n: int | None) -> Entries:
    """Return the matrix (X|Z) of the stabilizers in the strings of a JSON file."""
    lines = (line for text in texts for line in text.splitlines())
    paulis = (pauli for line in lines for pauli in _in_line(line, "it"))
    return _matrix(paulis, name, n)
