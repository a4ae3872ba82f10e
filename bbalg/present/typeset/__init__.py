"""Fits formulas, matrices and tables to a line of LaTeX."""
