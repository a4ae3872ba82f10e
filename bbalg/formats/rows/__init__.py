"""Readers of tables, one for each layout."""
