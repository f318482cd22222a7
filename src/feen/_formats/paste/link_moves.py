"""The moves in a link: lichess's /analysis/pgn/e4_e5, and lishogi's ?moves=7g7f_3c3d."""

import re
from dataclasses import replace
from typing import NamedTuple
from urllib.parse import unquote

from feen._formats.format import Notes, Resolved
from feen._formats.movetext import Movetext
from feen._formats.source import Source
from feen._games.shogi.rules import move_number
from feen._loading import regex
from feen._record.notes import NoteCode

URL_ESCAPE = regex(r"%[c-f][0-9a-f](?:%[89ab][0-9a-f]){1,3}|%[0-9a-f]{2}", re.IGNORECASE)
_PLY = regex(r"#([0-9]{1,6})")
_USI = regex(r"[^\s_,]++")


class LinkMoves(NamedTuple):
    # A whole PGN, or else USI moves from the link's position.
    source: Source
    is_pgn: bool
    # Where the page opens, in plies from the game's first move.
    ply: int | None
    # Whether the link sets up a position too. Then that is the one wanted, as with a FEN tag.
    is_set_up: bool = False


def unescaped(source: Source) -> Source:
    return source.replaced(URL_ESCAPE, unquote)


def opening_ply(link: str) -> int | None:
    match = _PLY.search(link)
    return int(match[1]) if match else None


def with_link_moves(resolved: Resolved, moves: LinkMoves) -> Resolved:
    movetext, notes = resolved.movetext, Notes(resolved.notes)
    if not (moves.is_pgn and movetext):
        movetext = Movetext("game", ("usi",), forgives=True)
        for move in _USI.finditer(moves.source.text):
            movetext.add_main(move[0], move.start())
    if moves.ply is not None:
        # The sites stop at the nearest ply that there is.
        ply = min(max(0, moves.ply + 1 - move_number(resolved.start._board)), len(movetext.main))
        if not moves.is_set_up:
            movetext = replace(movetext, shown=ply)
        elif ply:
            notes.add(NoteCode.EXTRAS_DROPPED, f"the link's page opens at ply {ply} of its moves")
    return replace(resolved, source=moves.source, notes=notes, movetext=movetext, is_set_up=moves.is_set_up)
