"""Lists all light words. docs/solver.md proves that none is missed."""
