"""What every CSS code has: logicals, distance, gates and automorphisms. It knows no ring."""
