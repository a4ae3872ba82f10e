"""Clifford gates that keep a CSS code, their circuits and their logical action."""
