"""Matrices and modules over a ring, held canonically in the same slices as ideals."""
