"""The symbolic engine: ideals in a canonical form."""
