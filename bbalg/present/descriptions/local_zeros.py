"""The report on zeros with multiplicity."""

from bbalg.codes.multiplicities import Multiplicities
from bbalg.present.descriptions.algebra import first_rows
from bbalg.present.document import Block, Math, Options, Table, describe
from bbalg.present.notation import formula


@describe.register
def _(found: Multiplicities, options: Options) -> list[Block]:
    shown, note = first_rows(found.zeros, options)
    rows = [
        (z.orbit, z.component, z.length_a, z.length_b, z.length, z.homology, z.is_pure)
        for z in shown
    ]
    lengths = (formula(f"R/<{generators}>") for generators in ("a", "b", "a,b"))
    header = ("orbit", "local ring", *lengths, Math("dim H_1", r"\dim H_1"), "pure")
    total = f"The middle columns are lengths. k = {found.k} is the sum of the local homology."
    return [Table(header, rows, note=total), *note]
