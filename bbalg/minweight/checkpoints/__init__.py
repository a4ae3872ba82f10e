"""The file in which a search keeps its state, so that a later run can resume it."""
