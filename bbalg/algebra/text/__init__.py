"""Reading what users type as polynomials."""
