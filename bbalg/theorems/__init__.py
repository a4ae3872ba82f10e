"""The paper's statements as executable checks, and the cross-check of the two engines."""

from bbalg.theorems import codes, covers, idempotents, rings

__all__ = ["codes", "covers", "idempotents", "rings"]
