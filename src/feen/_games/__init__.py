"""The catalogue of games, and each family's rules and notations for moves."""
