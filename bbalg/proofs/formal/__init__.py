"""Proofs of [[n, k, d]] that Lean checks. Its library is in ``bbalg/proofs/lean``."""
