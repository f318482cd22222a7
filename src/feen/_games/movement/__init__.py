"""One move generator for every chess-like game: pieces are Betza strings, and the rest is small rules."""
