"""The algebra F_q[G] of any finite group: a sibling of the commutative rings."""
