"""Designing codes: from orbits or annihilators, for a target, and with lighter checks."""

from bbalg.design.constructions import (
    from_annihilators,
    from_common_factor,
    from_product_codes,
    from_regions,
    slack_orbits,
)
from bbalg.design.designer import Design, find_code
from bbalg.design.formulas import (
    coprime_dimension,
    factor_dimension,
    factor_gcds,
    factor_generators,
)
from bbalg.design.sparsifier import Sparsified, sparsify, unit_between

__all__ = [
    "Design",
    "Sparsified",
    "coprime_dimension",
    "factor_dimension",
    "factor_gcds",
    "factor_generators",
    "find_code",
    "from_annihilators",
    "from_common_factor",
    "from_product_codes",
    "from_regions",
    "slack_orbits",
    "sparsify",
    "unit_between",
]
