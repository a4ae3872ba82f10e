"""Lists and dicts of values: as a table where they make one, or else one report after another."""

from collections.abc import Sequence, ValuesView
from typing import Any

from bbalg.algebra.polynomial import Polynomial
from bbalg.explore.batches import BatchResult
from bbalg.present.descriptions.algebra import basis_equations, first_rows
from bbalg.present.descriptions.code_tables import code_table, entry_of
from bbalg.present.descriptions.records import record_table
from bbalg.present.document import Block, Heading, Options, Paragraph, describe
from bbalg.present.notation import NoNotation, pieces


def _needs_a_report(item: Any) -> bool:
    """Whether a value cannot stand within a line."""
    return any(isinstance(piece, NoNotation) for piece in pieces(item, True))


def _report(item: Any, options: Options) -> list[Block]:
    return describe(item, options) or [Paragraph(item)]


@describe.register(list)
@describe.register(tuple)
def _(items: Sequence[Any], options: Options) -> list[Block] | None:
    if not items:
        return None
    if all(isinstance(item, Polynomial) for item in items):
        return basis_equations(tuple(items), options)
    if entry := entry_of(items):  # a code with its distance
        return code_table([entry], options)
    entries = [entry for entry in map(entry_of, items) if entry]
    is_batch = all(isinstance(item, BatchResult) for item in items)  # its bad rows have no code
    if len(entries) == len(items) or is_batch:
        return code_table(entries, options) if entries else [Paragraph("No row holds a code.")]
    if table := record_table(items, options):
        return table
    if not any(map(_needs_a_report, items)):
        return None
    shown, note = first_rows(items, options)
    return [*(block for item in shown for block in _report(item, options)), *note]


@describe.register
def _(values: ValuesView, options: Options) -> list[Block] | None:
    return describe(list(values), options)


@describe.register
def _(named: dict, options: Options) -> list[Block] | None:
    entries = []
    for name, item in named.items():
        if entry := entry_of(item):
            _, code, distance = entry
            entries.append((str(name), code, distance))
    if named and len(entries) == len(named):
        return code_table(entries, options)
    if not any(map(_needs_a_report, named.values())):
        return None
    shown, note = first_rows(named.items(), options)
    sections = ([Heading(name), *_report(item, options)] for name, item in shown)
    return [*(block for section in sections for block in section), *note]
