"""Finite groups that are given by generators."""
