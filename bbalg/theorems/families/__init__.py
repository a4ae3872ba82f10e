"""What carries over to other families of codes. Importing a family's module registers it."""
