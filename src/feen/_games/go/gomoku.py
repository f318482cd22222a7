"""Gomoku's own moves, such as `H8`. They are Go's, on a board that has a column I."""

from feen._games.go import gtp

NOTATION = gtp.NOTATION._replace(example="H8")
