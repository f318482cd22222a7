"""Sashité's ōgi and xiongqi, and their pairings with chess and with each other."""
