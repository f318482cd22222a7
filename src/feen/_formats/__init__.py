"""The formats: each one's text to what it says, with no game's rules, and a record or a tree back to text."""
