"""Fields, rings, elements and ideals: the symbolic engine."""
