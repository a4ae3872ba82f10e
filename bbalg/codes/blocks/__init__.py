"""Codes with any number of blocks, whose check matrices have their entries in a ring."""
