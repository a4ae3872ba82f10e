"""Writers of the formats that other programs read, a file for each."""
