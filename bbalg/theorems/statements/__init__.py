"""The checks of the paper's statements, a file for each section."""
