"""What a command shows when its time runs out before its result is whole."""

from dataclasses import dataclass
from typing import Any

from bbalg.formats.plain import plain
from bbalg.present.descriptions.algebra import MAX_ROWS
from bbalg.present.document import Block, Facts, Options, Paragraph, describe
from bbalg.runtime.budget import TIME_OUT

MAX_TEXT = 400  # characters of a value that is shown whole
SHORTENED_TEXT = 300


@dataclass(frozen=True)
class Unfinished:
    """The parts that were proved in time, by name, as plain JSON values."""

    proved: dict[str, Any]


@plain.register
def _(result: Unfinished) -> Any:
    return {"stopped": TIME_OUT, **result.proved}


def _short(value: Any) -> str:
    if isinstance(value, dict):
        return "; ".join(f"{name} = {_short(item)}" for name, item in value.items())
    text = "infinity" if value is None else str(value)
    return text if len(text) <= MAX_TEXT else f"{text[:SHORTENED_TEXT]}... (shortened)"


@describe.register
def _(result: Unfinished, options: Options) -> list[Block]:
    rows = []
    for name, value in result.proved.items():
        items = value[:MAX_ROWS] if isinstance(value, list) else [value]
        rows += [(name, _short(item)) for item in items]
    if not rows:
        return [Paragraph("Time-out: nothing was proved within the budget.")]
    return [Paragraph("Time-out: the result is not whole. Proved so far:"), Facts(rows)]
