"""Minimum-weight searches. They see matrices and permutations only."""
