"""Two-block codes on any finite group."""
