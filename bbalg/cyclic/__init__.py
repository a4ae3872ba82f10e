"""Cyclic codes in one and more variables, and bounds on their distance."""
