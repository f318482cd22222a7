"""What shows that a text with PGN's syntax is a record of draughts or of Othello."""

import re

from feen._board.game import Game
from feen._formats.source import Source
from feen._formats.steps import Parsed
from feen._games.lookup import listed_game

DRAUGHTS_FEN = re.compile(r"\s*+[WB?]\s*+:\s*+[WB]\s*+(?:K?[a-h]?[0-9]|:|\Z)[^/]*+\Z", re.IGNORECASE)
_DRAUGHTS_TYPE = re.compile("(?:[23][0-9]|4[01])(?![0-9])")
_DRAUGHTS_MOVE = re.compile(r"(?!0-0)[0-9]{1,2}[-x:](?:[0-9]{1,2}\b|\Z)|[aceg]3?-?[bdfh]4")
# A game of chess can start with c4 c5 or d3 c5, but with none of these.
_OTHELLO_START = re.compile(
    "(?:F5|E6|C4|D3)(?: [C-F][3-6]|$)|(?:f5|e6) [df][46]|(?:c4|d3) (?:[ce]3|c5 [b-f]6)"
)
_XIANGQI_TAG = re.compile(
    rb"""
    \[ \s*+ (?: Red \s*+ "
              | (?: Game | Variant ) \s*+ " (?i: Chinese[ ]Chess | Xiangqi ) "
              | Format \s*+ " (?: Chinese | ICCS | WXF ) "
              | FEN \s*+ " (?: [1-9RNHBEAKGCPrnhbeakgcp]{1,9}+ / ){9} )
    """,
    re.VERBOSE,
)


def xiangqi_encoding(head: bytes) -> str:
    return "gb18030" if _XIANGQI_TAG.search(head) else ""


def _named_game(parsed: Parsed, asked: Game | str | None) -> Game | str | None:
    named = (listed_game(tag.value) for tag in parsed.game_tags if tag.value.lower() != "standard")
    return asked or next(filter(None, named), None)


def first_moves(parsed: Parsed) -> str:
    movetext = parsed.movetext
    return " ".join([movetext.nodes[at].text for at in movetext.main[:3]]) if movetext else ""


def is_draughts(parsed: Parsed, asked: Game | str | None) -> bool:
    if asked is None and any(
        tag.name == "GameType" and _DRAUGHTS_TYPE.match(tag.value) for tag in parsed.tags
    ):
        return True
    if isinstance(parsed.start, Source):
        return DRAUGHTS_FEN.match(parsed.start.text) is not None
    if game := _named_game(parsed, asked):
        return isinstance(game, Game) and "pdn" in game.notations
    return _DRAUGHTS_MOVE.match(first_moves(parsed).partition(" ")[0]) is not None


def is_othello(parsed: Parsed, asked: Game | str | None) -> bool:
    if game := _named_game(parsed, asked):
        return isinstance(game, Game) and "othello" in game.notations
    moves = "" if parsed.start or parsed.game_tags else first_moves(parsed)
    return _OTHELLO_START.match(moves) is not None
