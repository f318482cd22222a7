"""Strict FEEN text: checking it, and turning it into squares and hands and back."""
