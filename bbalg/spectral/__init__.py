"""The spectral engine: the paper's method of zeros on the root grid, with their multiplicities."""

from bbalg.spectral.census import (
    Stratum,
    burnside_count,
    cyclotomic_coset,
    cyclotomic_cosets,
    fixed_points,
    moebius_counts,
    orbit_length,
    strata,
)
from bbalg.spectral.expansions import multiplicities
from bbalg.spectral.fourier import (
    SplitElement,
    fourier_idempotent,
    lagrange_idempotent,
    orbit_idempotent,
    selected_idempotent,
    vanishing_ideal,
)
from bbalg.spectral.lifts import lift_coset, orbit_sum, project_coset
from bbalg.spectral.partition import ActiveRegions, Regions, active_regions, regions
from bbalg.spectral.ratios import slopes
from bbalg.spectral.zeros import reduced_zero_set, splitting_field, zero_set

__all__ = [
    "ActiveRegions",
    "Regions",
    "SplitElement",
    "Stratum",
    "active_regions",
    "burnside_count",
    "cyclotomic_coset",
    "cyclotomic_cosets",
    "fixed_points",
    "fourier_idempotent",
    "lagrange_idempotent",
    "lift_coset",
    "moebius_counts",
    "multiplicities",
    "orbit_idempotent",
    "orbit_length",
    "orbit_sum",
    "project_coset",
    "reduced_zero_set",
    "regions",
    "selected_idempotent",
    "slopes",
    "splitting_field",
    "strata",
    "vanishing_ideal",
    "zero_set",
]
