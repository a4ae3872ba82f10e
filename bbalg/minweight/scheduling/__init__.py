"""Which search runs when, and where. Nothing in this folder can make a bound wrong."""
