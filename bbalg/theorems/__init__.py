"""The paper's statements as executable checks, and the cross-check of the two engines."""

from bbalg.theorems import as_json as as_json  # importing it registers the JSON forms
from bbalg.theorems.statements import (
    bounds,
    codes,
    colon,
    covers,
    cyclic_codes,
    homology,
    idempotents,
    orbits,
    rings,
    symmetries,
)

# Importing a section registers its checks.
SECTIONS = (
    rings,
    cyclic_codes,
    bounds,
    orbits,
    idempotents,
    codes,
    homology,
    colon,
    symmetries,
    covers,
)
