"""The structure theory beyond the methods of ``BBCode``: gates, equivalence, lifts."""

from bbalg.codes.homology import semi_periodic_generator
from bbalg.codes.logicals import dual_operator
from bbalg.codes.operators import MonomialMap
from bbalg.structure.cup_products.gate import CupProductGate
from bbalg.structure.cup_products.search import cup_product_gates
from bbalg.structure.equivalences import canonical_form, equivalence
from bbalg.structure.gates import (
    Gate,
    canonical_duality,
    fourier_gate,
    is_duality,
    is_phase_gate,
    logical_group_order,
    permutation_gate,
    phase_gate,
    phase_gates,
    scaling_gate,
    standard_gates,
    transversal_hadamard,
    transversal_phase,
)
from bbalg.structure.lifting import lifts

__all__ = [
    "CupProductGate",
    "Gate",
    "MonomialMap",
    "canonical_duality",
    "canonical_form",
    "cup_product_gates",
    "dual_operator",
    "equivalence",
    "fourier_gate",
    "is_duality",
    "is_phase_gate",
    "lifts",
    "logical_group_order",
    "permutation_gate",
    "phase_gate",
    "phase_gates",
    "scaling_gate",
    "semi_periodic_generator",
    "standard_gates",
    "transversal_hadamard",
    "transversal_phase",
]
