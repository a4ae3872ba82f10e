"""Finds the group and the two elements of a two-block code, from its matrices in any order."""
