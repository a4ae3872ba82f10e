"""Find the order of the columns in which two matrices are the checks of a BB code."""
