"""What is not mathematics."""
