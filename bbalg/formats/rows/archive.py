"""A first look into a workbook: its limits, and what openpyxl does not tell while it streams."""

import contextlib
import io
import itertools
import zipfile
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import IO, NoReturn
from xml.parsers import expat

from bbalg.algebra.text.parser import MAX_NESTING
from bbalg.runtime.budget import poll
from bbalg.runtime.errors import BBAlgError, LimitError

MAX_UNPACKED = 2**26  # bytes
MAX_PARTS = 10**4
MAX_HELD = 3 * 10**5  # elements that are in memory at once: all but those of finished rows

_CHUNK = 2**18  # bytes that are parsed between two looks at the clock
_ROW_DEPTH = 2  # a row lies within <worksheet> and <sheetData>
_STRICT = "http://purl.oclc.org/ooxml/"
# Strict OOXML has the usual elements under other namespaces, which openpyxl does not know.
_NAMESPACES = {
    f"{_STRICT}{family}/{name}": f"http://schemas.openxmlformats.org/{family}/2006/{name}"
    for family, name in (("spreadsheetml", "main"), ("officeDocument", "relationships"))
}


@dataclass
class Survey:
    """What the parts of a workbook hold, by their paths."""

    merged: dict[str, list[str]] = field(default_factory=dict)
    raised: dict[tuple[str, str], str] = field(default_factory=dict)  # texts with superscripts
    has_formulas: bool = False
    is_stale: bool = False  # its writer has asked for the formulas to be computed
    is_strict: bool = False  # it was saved as "Strict Open XML"
    held: int = 0  # see MAX_HELD


def _refuse_entities(*_: object) -> NoReturn:
    raise BBAlgError("it declares a document type, which no workbook does")


def with_carets(runs: Iterable[tuple[bool, str]]) -> str:
    """Return pieces of text as one, with a caret before those that are raised."""
    groups = itertools.groupby(runs, lambda run: run[0])
    texts = ((raised, "".join(text for _, text in group)) for raised, group in groups)
    return "".join(f"^{{{text}}}" if raised else text for raised, text in texts)


class _Scan:
    """Adds one part to the survey."""

    def __init__(self, name: str, survey: Survey) -> None:
        self.name = name
        self.survey = survey
        self.depth = 0
        self.before_row = 0  # the elements that were held when the current row began
        self.cell = ""
        self.tag = ""
        self.is_raised = False
        self.runs: list[tuple[bool, str]] = []

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        self.tag = tag
        survey = self.survey
        if tag == "c":
            self.cell = attributes.get("r", "")
            self.runs = []
        elif tag == "row":
            self.before_row = survey.held
        elif tag == "vertAlign":
            self.is_raised = attributes.get("val") == "superscript"
        elif tag == "f":
            survey.has_formulas = True
        elif tag == "mergeCell":
            survey.merged.setdefault(self.name, []).append(attributes.get("ref", ""))
        elif tag == "calcPr":
            survey.is_stale = attributes.get("fullCalcOnLoad") in ("1", "true")
        elif tag == "workbook":
            survey.is_strict = any(value in _NAMESPACES for value in attributes.values())
        self.depth += 1
        survey.held += 1
        if self.depth > MAX_NESTING:
            raise LimitError(f"its XML is nested deeper than the limit of {MAX_NESTING}")
        if survey.held > MAX_HELD:
            raise LimitError(f"its texts and styles are above the limit of {MAX_HELD} XML elements")

    def text(self, text: str) -> None:
        if self.cell and self.tag == "t":
            self.runs.append((self.is_raised, text))

    def end(self, tag: str) -> None:
        tag = tag.rpartition(":")[2]
        self.tag = ""
        self.depth -= 1
        if tag == "r":
            self.is_raised = False
        elif tag == "is" and any(raised for raised, _ in self.runs):
            self.survey.raised[self.name, self.cell] = with_carets(self.runs)
            self.runs = []
        elif tag == "row" and self.depth == _ROW_DEPTH:
            self.survey.held = self.before_row

    def run(self, part: IO[bytes]) -> None:
        parser = expat.ParserCreate()
        parser.StartElementHandler = self.start
        parser.EndElementHandler = self.end
        parser.CharacterDataHandler = self.text
        parser.StartDoctypeDeclHandler = _refuse_entities
        parser.buffer_text = True
        with contextlib.suppress(expat.ExpatError):  # a picture; or damage, which shows later
            while chunk := part.read(_CHUNK):
                poll()
                parser.Parse(chunk)


def surveyed(file: IO[bytes]) -> Survey:
    """Return the survey of a workbook, or refuse it before anything large is built."""
    survey = Survey()
    with zipfile.ZipFile(file) as archive:
        parts = archive.infolist()
        if not any(part.filename.endswith("workbook.xml") for part in parts):
            raise BBAlgError("it is an archive, but no xlsx workbook; save it as xlsx or CSV")
        if len(parts) > MAX_PARTS or sum(part.file_size for part in parts) > MAX_UNPACKED:
            limits = f"{MAX_UNPACKED // 2**20} MB in {MAX_PARTS} parts"
            raise LimitError(f"unpacked, it is above the limit of {limits}; save it as CSV")
        for part in parts:  # zipfile reads no more than the size that a part declares
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise BBAlgError("it is compressed by a method that no workbook uses")
            if not part.filename.endswith("calcChain.xml"):
                with archive.open(part) as content:
                    _Scan(part.filename, survey).run(content)
    return survey


def in_usual_namespaces(file: IO[bytes]) -> IO[bytes]:
    """Return a copy of a surveyed Strict workbook that openpyxl can read."""
    copy = io.BytesIO()
    with zipfile.ZipFile(file) as strict, zipfile.ZipFile(copy, "w") as usual:
        for name in dict.fromkeys(strict.namelist()):
            poll()
            content = strict.read(name)
            for old, new in _NAMESPACES.items():
                content = content.replace(old.encode(), new.encode())
            usual.writestr(name, content)
    return copy
