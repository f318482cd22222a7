"""The rules of chess, and of the games that share its castling, double step and en passant."""
