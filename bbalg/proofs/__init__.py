"""Proofs of [[n, k, d]] that a stand-alone program checks."""
