"""Go and gomoku: stones are put on a board's crossings, and never move."""
