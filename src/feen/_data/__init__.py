"""Many positions at once: as the rows of a table, as an array, or as a handout."""
