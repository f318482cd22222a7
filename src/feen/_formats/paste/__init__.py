"""Removing what surrounds a pasted one-line position."""
