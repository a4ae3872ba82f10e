"""Bounding a code's distance."""
