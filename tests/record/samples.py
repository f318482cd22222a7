"""A tree that the tests of building, flipping, storing and drawing share."""

PUZZLE = """[FEN "6k1/5ppp/8/8/8/8/8/R3K3 w - - 0 1"]

{ Mate in one [%csl Gg8][%cal Ra1a8] } 1. Ra8#! { No escape [%eval #1] } ({ Slow: } 1. Ra7 h6 $16) 1-0"""
