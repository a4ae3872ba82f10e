"""Matrices and stabilizers as people and programs print them."""
