"""Othello and its relatives, in which a disc turns over the lines that it closes."""
