"""The paper's worked examples: each figure is recomputed and set beside the printed one."""

from bbalg.theorems.examples import distances, rings, structure
from bbalg.theorems.examples.registry import COSETS_95, EXAMPLES, Example, code_on, example

SECTIONS = rings, distances, structure  # importing one registers its examples

__all__ = ["COSETS_95", "EXAMPLES", "Example", "code_on", "example"]
