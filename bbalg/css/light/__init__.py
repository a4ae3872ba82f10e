"""The light logical operators of a code: all of them, or a basis of them."""
