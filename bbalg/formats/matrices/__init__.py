"""Check matrices in files."""
