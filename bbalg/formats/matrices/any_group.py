"""The code in files as a BB code, or else as a two-block code on a non-abelian group."""

from dataclasses import dataclass
from typing import Any

from bbalg.codes.two_block.code import TwoBlockCode
from bbalg.formats.group_algebras import code_definition
from bbalg.formats.matrices.checks import FileMatrices, Recovery
from bbalg.runtime.budget import Budget
from bbalg.structure.fitting import NoBBCode
from bbalg.structure.recovery import on_another_group
from bbalg.structure.reordering.cores import UndecidedError


@dataclass(frozen=True)
class TwoBlockRecovery(Recovery):
    """A two-block code that was read from files."""

    code: TwoBlockCode  # type: ignore[assignment]  # only ``definition`` needs a ring

    def definition(self) -> dict[str, Any]:
        """Return as plain values which code it is, and where its qudits are in the file."""
        return code_definition(self.code) | {
            "convention": self.convention,
            "convention_source": self.convention_source,
            "other_tori": [],
            "columns": list(self.columns),
        }


def recovery_on_any_group(matrices: FileMatrices, budget: Budget) -> Recovery:
    """Return the code that the matrices are, or say why none was found."""
    try:
        return matrices.recovery(budget)
    except (NoBBCode, UndecidedError) as refusal:
        if matrices.torus is not None:
            raise
        convention = matrices.convention
        found = on_another_group(matrices.readings, matrices.field, convention, budget, refusal)
    source = matrices.convention_source
    return TwoBlockRecovery(
        found.code, convention, source, (), found.columns, None, matrices.claims
    )
