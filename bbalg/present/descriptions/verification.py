"""Reports on checked statements."""

from bbalg.present.document import Block, Facts, Heading, Options, Paragraph, Table, describe
from bbalg.theorems.results import ERRATUM, FAILS, Result, Verification


@describe.register
def _(result: Result, options: Options) -> list[Block]:
    title = Heading(f"{result.number}. {result.name}: {result.status}")
    return [title, *map(Paragraph, result.evidence)]


@describe.register
def _(verification: Verification, options: Options) -> list[Block]:
    def detail(result: Result) -> str:
        first = (*result.evidence, "")[0]
        first = first.split(" [")[0]
        return first if len(first) <= 48 or first.startswith("agrees") else first[:45] + "..."

    rows = [(r.number, r.name, r.status, detail(r)) for r in verification]
    blocks: list[Block] = [
        Heading(verification.title),
        Table(("no.", "check", "status", "evidence"), rows),
    ]
    for result in verification:
        if result.status in (FAILS, ERRATUM) or len(verification) <= 2 or options.evidence:
            blocks += describe(result, options) or []
    return [
        *blocks,
        Heading("Summary"),
        Facts([("ok", verification.ok), ("results", verification.summary)]),
    ]
