"""Runs over many codes."""
