"""The paper's statements as executable checks, and the cross-check of the two engines."""

from bbalg.theorems import as_json as as_json  # importing it registers the JSON forms
from bbalg.theorems.families import koszul as koszul  # importing it registers its checks
from bbalg.theorems.families import two_block as two_block
from bbalg.theorems.statements import (
    bounds,
    codes,
    colon,
    colon_regions,
    components,
    cosets,
    covers,
    cyclic_codes,
    dualities,
    homology,
    idempotents,
    orbit_counts,
    orbits,
    products,
    repeated_distances,
    rings,
    symmetries,
)

# Importing a section registers its checks.
SECTIONS = (
    rings,
    cyclic_codes,
    bounds,
    orbits,
    orbit_counts,
    idempotents,
    components,
    codes,
    homology,
    colon,
    colon_regions,
    symmetries,
    dualities,
    cosets,
    covers,
    products,
    repeated_distances,
)
