"""What a command shows when its time runs out before its result is whole."""

from dataclasses import dataclass
from typing import Any

from bbalg.formats.plain import plain
from bbalg.present.descriptions.algebra import MAX_ROWS
from bbalg.present.document import Block, Facts, Options, Paragraph, describe
from bbalg.runtime.budget import TIME_OUT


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
    return text if len(text) <= 400 else f"{text[:300]}... (shortened)"


@describe.register
def _(result: Unfinished, options: Options) -> list[Block]:
    rows = [
        (name, _short(item))
        for name, value in result.proved.items()
        for item in (value[:MAX_ROWS] if isinstance(value, list) else [value])
    ]
    if not rows:
        return [Paragraph("Time-out: nothing was proved within the budget.")]
    return [Paragraph("Time-out: the result is not whole. Proved so far:"), Facts(rows)]
