"""Links, saved state and files."""
