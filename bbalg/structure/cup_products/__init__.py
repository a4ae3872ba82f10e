"""Gates between copies of a code that come from cup products: CZ and CCZ."""
