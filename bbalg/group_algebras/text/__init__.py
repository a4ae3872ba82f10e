"""Reads typed presentations, and typed elements of a group algebra."""
