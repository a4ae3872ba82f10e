"""Codes in JSON: rows, supports or Pauli strings, with what the file claims about them."""

import contextlib
import re
import warnings
from collections.abc import Callable, Sequence
from typing import IO, Any, TypeVar

import numpy as np

from bbalg.algebra.field import Field
from bbalg.formats.cells import field_size, whole_number
from bbalg.formats.literals import literal_at
from bbalg.formats.matrices import pairs, supports
from bbalg.formats.matrices.claims import Claims
from bbalg.formats.matrices.sources import Content, Source, check_shape, naming, plain_name
from bbalg.formats.matrices.supports import Lists, Numbering
from bbalg.formats.matrices.text import paulis, titles
from bbalg.runtime.budget import foresee, polled
from bbalg.runtime.errors import BBAlgError, BBAlgWarning, LimitError, OutOfTime, brief
from bbalg.runtime.files import MAX_JSON_BYTES, parse_json
from bbalg.structure.entries import Entries, check_dense

T = TypeVar("T")

MAX_BYTES = 2**25

_SECONDS_PER_BYTE = 3e-8  # of parsing
_START_CHARACTERS = 2**16  # within which a title must end
_OBJECT = re.compile(r"\{(?!\s*[-{\d])")  # Mathematica's rows have braces too
_PYTHON_DICT = re.compile(r"\{\s*'")
_LIST = re.compile(r"\[\s*[\[{\"\]]")

# Keys, without case and underscores
_X_KEYS = "hx", "xchecks", "checksx", "xstabilizers"
_Z_KEYS = "hz", "zchecks", "checksz", "zstabilizers"
_LENGTH_KEYS = "numqubits", "nqubits", "numqudits"  # in place of n
_FIELD_KEYS = "field", "fieldsize", "gf", "p"  # in place of q
_STABILIZER_KEYS = "h", "stabilizers", "stabilisers", "generators", "paulis"


def _skip_title(file: IO[str]) -> tuple[str, str]:
    """Return the lines above the content of a file, and the start of that content."""
    file.seek(0)
    start = file.read(_START_CHARACTERS)
    place = 0
    for line in start.splitlines(keepends=True):
        text = line.lstrip("\ufeff").strip()
        opens_json = text.startswith(("{", "[")) and not titles.length_of_code(text[:30])
        if opens_json or not titles.is_preamble(text):
            break
        place += len(line)
    return start[:place], start[place:].lstrip("\ufeff").lstrip()


def _python_dict(text: str, name: str) -> Any:
    """Return a dict as Python prints it."""
    with naming(name, "Python"):
        value, end = literal_at(text, 0)
        if rest := text[end:].strip():
            raise BBAlgError(f"its dict is followed by {brief(rest)}")
    return value


def parsed(source: Source, file: IO[str]) -> Any:
    """Return the value in a JSON file, or None if the file is other text.

    Only a saved result may be very large.
    """
    title, start = _skip_title(file)
    may_be_printed = not _OBJECT.match(start) and not re.match(r"\[\s*\{", start)
    if may_be_printed:
        title_matters = titles.named_field(title) or titles.length_of_code(title)
        if not _LIST.match(start) or title_matters or source.size > MAX_BYTES:
            return None
    is_saved = any(key in source.start for key in (b'"checksum"', b'"BBCode"'))
    limit = MAX_JSON_BYTES if is_saved else MAX_BYTES
    if source.size > limit:
        raise LimitError(f"{source.name} is above the limit of {limit >> 20} MB for such JSON")
    foresee(source.size * _SECONDS_PER_BYTE)
    file.seek(0)
    text = "\n" * title.count("\n") + file.read()[len(title) :]
    text = text.rstrip().removesuffix("```")  # a fence of Markdown
    if _PYTHON_DICT.match(start):
        return _python_dict(text, source.name)
    try:
        value = parse_json(text, source.name)
    except BBAlgError:
        if may_be_printed:
            return None
        raise
    is_two_matrices = may_be_printed and re.match(r"(?:\[\s*){3}", start)
    return None if is_two_matrices else value


def _get(mapping: Any, *keys: str) -> Any:
    """Return the value under one of the keys, whatever its case and underscores, or None."""
    if not isinstance(mapping, dict):
        return None
    found = [name for name in mapping if plain_name(name) in keys]
    for name in found[1:]:
        if mapping[name] != mapping[found[0]]:
            raise BBAlgError(f"its keys {brief(found[0])} and {brief(name)} differ")
    return mapping[found[0]] if found else None


def _is_text(value: Any) -> bool:
    """Whether a value is a string, or a list that starts with one."""
    if isinstance(value, list) and value:
        return isinstance(value[0], str)
    return isinstance(value, str)


def holds_matrices(value: Any) -> bool:
    """Return whether a JSON value is meant as matrices or stabilizers."""
    if isinstance(value, list):
        return bool(value) and isinstance(value[0], list | str)
    names = value if isinstance(value, dict) else ()
    known = {"checks", *_X_KEYS, *_Z_KEYS, *_STABILIZER_KEYS}
    return any(plain_name(name) in known for name in names)


def _integers(value: Any, name: str) -> list[int]:
    if not isinstance(value, list):
        raise BBAlgError(f"{name} must be a list of integers, not {brief(value)}")
    return [v if type(v) is int else whole_number(v, f"a number in {name}") for v in polled(value)]


def _row(value: Any, name: str) -> list[int]:
    """A row may also be one of truth values, or a string of bits."""
    if isinstance(value, str) and re.fullmatch("[01]+", value):
        return [int(bit) for bit in value]
    if isinstance(value, list) and all(isinstance(entry, bool) for entry in value):
        return [int(entry) for entry in value]
    return _integers(value, name)


def _rows(value: Any, name: str) -> list[list[int]]:
    if not isinstance(value, list):
        raise BBAlgError(f"{name} must be a list of rows, not {brief(value)}")
    check_shape(len(value), 0)
    return [_row(row, f"row {i} of {name}") for i, row in polled(enumerate(value))]


def _table(rows: Lists, name: str, width: int) -> Entries:
    """Return rows of one length as a matrix; ``width`` is that of a matrix without rows."""
    matrix = Entries.of(rows, name) if rows else Entries((0, width), ())
    check_shape(*matrix.shape)
    return matrix


def _is_ragged(rows: Lists) -> bool:
    return len({len(row) for row in rows}) > 1


def _require_binary(q: int | None) -> None:
    if q not in (None, 2):
        raise BBAlgError(f"q is {q}, but supports do not give the values of the entries")


class _ClaimReader:
    """Reads each claim on its own, so that a malformed one does not hide the others."""

    def __init__(self, numbering: Numbering) -> None:
        self.numbering = numbering
        self.unchecked: list[str] = []

    def _attempt(self, what: str, read: Callable[..., T], *arguments: Any) -> T | None:
        try:
            return read(*arguments)
        except OutOfTime:
            raise
        except BBAlgError as error:
            self.unchecked.append(f"the entry's {what} is not checked: {error}")
            return None

    def _value(self, what: str, mapping: Any, *keys: str) -> Any:
        return self._attempt(what, _get, mapping, *keys)

    def _number(self, name: str, value: Any) -> int | None:
        return None if value is None else self._attempt(name, whole_number, value, "it")

    def _columns(self, witness: Any) -> tuple[int, ...]:
        return self.numbering.columns(_integers(witness, "it"), "it")

    def read(self, entry: Any) -> Claims | None:
        """Return the claims, if there are any."""
        k = self._number("k", self._value("k", entry, "k"))
        distance = self._value("distance", entry, "distance")
        if distance is None:
            distance = self._value("d", entry, "d")
        d = self._value("d", distance, "d") if isinstance(distance, dict) else distance
        numbers = {"d": self._number("d", d)}
        witnesses = {}
        for side in "XZ":
            name = f"d_{side}"
            part = self._value(name, distance, side.lower())
            if part is None:
                part = self._value(name, entry, plain_name(name))
            value = self._value(name, part, "value") if isinstance(part, dict) else part
            numbers[name] = self._number(name, value)
            witness = self._value(f"{side} witness", part, "witness")
            if witness is not None:
                columns = self._attempt(f"{side} witness", self._columns, witness)
                if columns is not None:
                    witnesses[side] = columns
        distances = {name: number for name, number in numbers.items() if number is not None}
        if k is None and not (distances or witnesses or self.unchecked):
            return None
        return Claims(k, distances, witnesses, tuple(self.unchecked))


def _claims(entry: Any, numbering: Numbering) -> Claims | None:
    reader = _ClaimReader(numbering)
    claims = reader.read(entry)
    for sentence in reader.unchecked:
        warnings.warn(sentence, BBAlgWarning, stacklevel=2)
    return claims


def _from_supports(entry: Any, found: tuple[pairs.Pair, Numbering], name: str) -> Content:
    matrices, numbering = found
    numbering.warn(name)
    return Content(matrices, 2, claims=_claims(entry, numbering))


def _leaderboard_entry(entry: Any, n: int | None, q: int | None, name: str) -> Content:
    """Return the code whose supports are under checks.X and checks.Z."""
    kind = _get(entry, "codetype") or "CSS"
    if str(kind).strip().upper() != "CSS":
        raise BBAlgError(f"its code_type is {brief(kind)}, and only CSS codes are read")
    _require_binary(q)
    if n is None:
        raise BBAlgError("it lacks n, which supports do not tell: a qubit may be in no check")
    sides = []
    for side in "XZ":
        listed = _get(_get(entry, "checks"), side.lower())
        if not isinstance(listed, list):
            raise BBAlgError(f"its checks must have a list of supports under {side}")
        sides.append([_integers(s, f"{side} check {i}") for i, s in polled(enumerate(listed))])
    x, z = sides
    return _from_supports(entry, supports.matrices(x, z, n), name)


def _two_lists(
    entry: Any, n: int | None, stored_q: int | None, given_q: int | None, name: str
) -> Content:
    """Return the code whose rows, or whose supports, are under hx and hz."""
    q = stored_q or given_q
    x = _rows(_get(entry, *_X_KEYS), "hx")
    z = _rows(_get(entry, *_Z_KEYS), "hz")
    if not x and not z and n is None:
        raise BBAlgError("it has no checks, and lacks n")
    lengths = {len(row) for row in (*x, *z)}
    width = n or max(lengths)
    if lengths - {width} and all(supports.resemble(rows) for rows in (x, z) if rows):
        _require_binary(q)
        return _from_supports(entry, supports.matrices(x, z, n), name)
    tables = _table(x, "hx", width), _table(z, "hz", width)
    for key, table in zip(("hx", "hz"), tables, strict=True):
        if n not in (None, table.shape[1]):
            raise BBAlgError(f"n is {n}, but the rows of {key} have {table.shape[1]} entries")
    if found := supports.in_tables(tables, q, n, name):
        return _from_supports(entry, found, name)
    return Content(tables, stored_q, claims=_claims(entry, Numbering(width, 0)))


def _one_list(value: Any, name: str, q: int | None) -> Entries:
    """Return one matrix. Supports of different lengths are padded, as they are in an array."""
    rows = _rows(value, name)
    if _is_ragged(rows) and supports.resemble(rows):
        indices = np.array([index for row in rows for index in row])
        if indices.min() >= 0 and indices.max() > 1:
            _require_binary(q)
            width = max(map(len, rows))
            check_dense(len(rows), width)
            rows = [row + [supports.PADDING] * (width - len(row)) for row in rows]
    matrix = Entries.of(rows, name)
    check_shape(*matrix.shape)
    return matrix


def _pauli_strings(texts: Sequence[Any], n: int | None, name: str) -> pairs.Pair:
    for text in texts:
        if not isinstance(text, str):
            raise BBAlgError(f"it has {brief(text)} among its Pauli strings")
    matrices = pairs.by_pauli(paulis.read_strings(texts, name, n), name, Field(2))
    length = matrices[0].shape[1]
    if n not in (None, length):
        raise BBAlgError(f"n is {n}, but its Pauli strings have {length} qubits")
    return matrices


def _stabilizers(listed: Any, entry: Any, n: int | None, q: int | None, name: str) -> Content:
    """Return the code of Pauli strings, or the one matrix that is listed."""
    texts = [listed] if isinstance(listed, str) else listed
    if _is_text(listed) and not re.fullmatch("[01]+", texts[0]):
        if q not in (None, 2):
            raise BBAlgError(f"q is {q}, but Pauli strings are read for qubits only")
        matrices = _pauli_strings(texts, n, name)
        return Content(matrices, 2, claims=_claims(entry, Numbering(matrices[0].shape[1], 0)))
    matrix = _one_list(listed, "the matrix", q)
    width = matrix.shape[1]
    if n is not None and width not in (n, 2 * n):
        raise BBAlgError(f"n is {n}, but its rows have {width} entries")
    return Content((matrix,), q, claims=_claims(entry, Numbering(width // 2, 0)), n=n)


def _stated_length(entry: Any) -> int | None:
    stated = _get(entry, "n")
    if stated is None:
        stated = _get(entry, *_LENGTH_KEYS)
    if stated is None:
        return None
    n = whole_number(stated, "n")
    if n < 1:
        raise BBAlgError(f"n must be at least 1, not {brief(n)}")
    check_shape(0, n)
    return n


def _stated_field(entry: Any) -> int | None:
    """Return the q of an entry. Other keys count only if they name a field: p may be a rate."""
    stated = _get(entry, "q")
    if stated is not None:
        return Field(field_size(stated, "q")).q
    for key in _FIELD_KEYS:
        with contextlib.suppress(BBAlgError):
            if (named := _get(entry, key)) is not None:
                return Field(field_size(named, key)).q
    return None


def read_json_matrices(value: Any, name: str, q: int | None = None) -> Content:
    """Return the matrices in a JSON value from the file ``name``. The user has given ``q``."""
    with naming(name, "JSON matrix"):
        if isinstance(value, list):
            return _stabilizers(value, None, None, q, name)
        stored_q = _stated_field(value)
        n = _stated_length(value)
        checks = _get(value, "checks")
        has_two_lists = _get(value, *_X_KEYS) is not None or _get(value, *_Z_KEYS) is not None
        if checks is not None and has_two_lists:
            raise BBAlgError("it has both checks and hx or hz, and either could be meant")
        if has_two_lists:
            return _two_lists(value, n, stored_q, q, name)
        if checks is not None and not _is_text(checks):
            return _leaderboard_entry(value, n, stored_q, name)
        listed = _get(value, "checks", *_STABILIZER_KEYS)
        return _stabilizers(listed, value, n, stored_q or q, name)
