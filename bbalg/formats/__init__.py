"""Files and other packages: tables of codes, matrices, JSON."""
