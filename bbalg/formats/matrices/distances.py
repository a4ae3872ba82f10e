"""Stands in until present/descriptions/recovered.py imports from the new place."""

from bbalg.explore.parameters import Parameters  # noqa: F401
