"""Games as data, and the rules of each family."""
