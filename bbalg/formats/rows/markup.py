"""The content of a LaTeX cell, without what only changes its look."""

import re
from typing import NamedTuple

from bbalg.algebra.text.parser import MAX_NESTING
from bbalg.runtime.budget import poll
from bbalg.runtime.errors import LimitError

# For each command: how many arguments it has, and whether the last one is content.
_COMMANDS = {
    name: (count, keeps)
    for names, count, keeps in (
        ("toprule midrule bottomrule addlinespace", 0, False),
        ("cline cmidrule hhline noalign rowcolor cellcolor color arrayrulecolor label", 1, False),
        ("cite citep citet caption hspace vspace phantom hphantom vphantom Xhline", 1, False),
        ("footnote tnote textsuperscript tablefootnote", 1, False),
        ("rule", 2, False),
        ("specialrule", 3, False),
        ("text textbf textit textrm texttt textsf textsc textnormal emph underline", 1, True),
        ("mathbf mathrm mathit mathsf mathtt bm boldsymbol pmb ensuremath num hl", 1, True),
        ("mbox makebox fbox boxed makecell thead shortstack smash operatorname", 1, True),
        ("textcolor colorbox parbox raisebox rotatebox scalebox href", 2, True),
        ("multicolumn multirow", 3, True),
    )
    for name in names.split()
}
_MARKS = ("footnote", "tnote", "textsuperscript", "tablefootnote")
_COMMAND = re.compile(r"\\(?:([A-Za-z]++)\*?|.)", re.DOTALL)
_OPTION = re.compile(r"\s*+(?:\[(?!\[|\\!)[^\[\]]{0,80}+\]|\([lr]{1,2}\))")
_WIDTH = re.compile(r"\[[^\[\],]{1,30}\]")
_OPENING = re.compile(r"\s*+(?:(?P<brace>\{)|(?P<bare>\*|-?\d|\\[a-z]++))")
_BRACE = re.compile(r"\\.|[{}]", re.DOTALL)
_LOOKS = re.compile(
    r"\\(?:hline|hdashline|colrule|botrule|end(?:first)?head|end(?:last)?foot|centering|strut"
    r"|raggedright|raggedleft|arraybackslash|protect|relax|bf|it|rm|tt|em|bfseries|itshape"
    r"|boldmath|tiny|small|large|(?:script|footnote|normal)size|(?:display|text|script)style"
    r"|left|right|[bB]igg?[lr]?|q?quad|newline|hfill|allowbreak|(?:no)?pagebreak|newpage)"
    r"(?![A-Za-z])|\\[,;:!()\s]|\\\\|(\\[$~&])|[$~&]|\{\}"
    r"|\\begin\{(?:tabular|array)\}(?:\[[a-z]\])?\{(?:[^{}]|\{[^{}]*+\})*+\}"
    r"|\\(?:begin|end)\{[a-z]++\}"
)
_MARK = re.compile(
    r"\^\s*+(?:\{\s*+(?:\*|\\d?dag(?:ger)?|\\star|\\ast)++\s*+\}|\*|\\d?dagger|\\star|\\ast)"
    r"|\\footnotemark(?:\[\w+\])?|\\d?dag(?:ger)?(?![a-z])|(?<=[\d\]])\*{1,3}$"
)
_POWER = re.compile(r"(?:(?<=[xyzπ])|(?<=(?<![A-Za-z])[st]))\\textsuperscript(?=\{-?\d++\})")
_OWN_MACRO = re.compile(r"\\[A-Za-z]++\{(\d++)(?:,|\}\{)\s*+(\d++)(?:(?:,|\}\{)([^{}]++))?\}")
_SYMBOLS = (
    (r"\{\s*+([-+,=]|\\times|\\cdot|\\leq?|\\geq?)\s*+\}", r"\1 "),
    (r"\\llbracket|\\dlb|\[\s++\[", "[["),
    (r"\\rrbracket|\\drb|\]\s++\]", "]]"),
    (r"\\([_#%&])", r"\1"),
    (r"\s++", " "),
)


class Cell(NamedTuple):
    """``rows`` is negative for a cell that reaches upward; ``marked`` if it had a footnote."""

    text: str
    columns: int = 1
    rows: int = 1
    marked: bool = False


def _group_end(text: str, place: int) -> int:
    """Return the place of the brace that closes an open one, or the end of the text."""
    depth = 1
    for brace in _BRACE.finditer(text, place):
        depth += {"{": 1, "}": -1}.get(brace[0], 0)
        if not depth:
            return brace.start()
        if depth > MAX_NESTING:
            raise LimitError(f"braces are nested deeper than the limit of {MAX_NESTING}")
    return len(text)


def arguments(text: str, place: int, count: int) -> tuple[list[str], int]:
    """Return up to so many arguments of a command, without the optional ones, and their end."""
    found: list[str] = []
    while len(found) < count:
        while option := _OPTION.match(text, place):
            place = option.end()
        if not (opening := _OPENING.match(text, place)):
            break
        if opening["brace"]:
            end = _group_end(text, opening.end())
            found.append(text[opening.end() : end])
            place = end + 1
        else:
            found.append(opening["bare"])
            place = opening.end()
    return found, place


def _unwrapped(text: str, seen: dict[str, str], depth: int = 0) -> str:
    """Return the text without the known commands, whose first arguments go into ``seen``."""
    if depth > MAX_NESTING:
        raise LimitError(f"braces are nested deeper than the limit of {MAX_NESTING}")
    parts = [""]
    place = 0
    while command := _COMMAND.search(text, place):
        poll()
        if command[1] not in _COMMANDS:
            parts.append(text[place : command.end()])
            place = command.end()
            continue
        if command.start() > place:
            parts.append(text[place : command.start()])
        count, keeps = _COMMANDS[command[1]]
        found, place = arguments(text, command.end(), count)
        if not count and (width := _WIDTH.match(text, place)):
            place = width.end()
        seen[command[1]] = "".join(found[:1])
        if keeps and found:
            if parts[-1][-1:].isalpha():  # the content must not lengthen a command's name
                parts.append(" ")
            parts.append(_unwrapped(found[-1], seen, depth + 1))
    return "".join(parts) + text[place:]


def _without_look(match: re.Match[str]) -> str:
    """Return what is left of a match of ``_LOOKS``: an escaped character, nothing or a blank."""
    if match[1]:
        return match[1]
    return "" if match[0] in ("$", "\\!") else " "


def _span(text: str) -> int:
    match = re.fullmatch(r"\s*(-?[0-9]{1,9})(?:\.[0-9]*)?\s*", text)
    return int(match[1]) if match else 1


def cell(source: str) -> Cell:
    r"""Return what a cell shows.

    >>> cell(r"\midrule \multirow{2}{*}{$\llbracket 72, 12, \mathbf{6} \rrbracket$}")
    Cell(text='[[ 72, 12, 6 ]]', columns=1, rows=2, marked=False)
    """
    text = source.strip()
    if not text or text.isalnum():
        return Cell(text)
    seen: dict[str, str] = {}
    text = _unwrapped(_POWER.sub("^", text), seen)
    text = _LOOKS.sub(_without_look, text).strip()
    text, marks = _MARK.subn("", text)
    for pattern, plain in _SYMBOLS:
        text = re.sub(pattern, plain, text)
    text = text.strip()
    if text.startswith("{") and _group_end(text, 1) == len(text) - 1:
        text = text[1:-1].strip()
    if macro := _OWN_MACRO.fullmatch(text):  # the author's own, such as \code{72,12,6}
        text = f"[[{','.join(filter(None, macro.groups()))}]]"
    if not text and "caption" in seen:
        text = seen["caption"]
    columns = max(1, _span(seen.get("multicolumn", "")))
    rows = _span(seen.get("multirow", ""))
    marked = marks > 0 or any(name in seen for name in _MARKS)
    return Cell(text, columns, rows, marked)
