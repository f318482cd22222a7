"""What the editor holds: its steps, and the list that they belong to."""
