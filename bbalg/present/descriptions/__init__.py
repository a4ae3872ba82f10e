"""What the report on each kind of value holds."""
