"""The board, the move, and one move generator for every chess-like game. It knows no game by name."""
