"""Engines' `startpos`, which names no game."""

import re

from feen._errors import ErrorCode, FeenError
from feen._formats.draft import Draft
from feen._formats.fen import sfen, western_writing
from feen._formats.fen.dialects import FEN, SFEN, XIANGQI, Dialect, own_dialect
from feen._formats.fen.telling import Read, how_to_name, read_line
from feen._games.game import Game
from feen._games.move_notations import usi
from feen._record import start_record
from feen._record.notes import NoteCode

_WORD = "startpos"
STARTPOS = re.compile(r"startpos(?: moves (\S++)|(?= moves$|$))")
_BEYOND_CHESS = re.compile(
    r"""
    [ ] (?: (?: i[0-9]{1,2} | [a-h](?:0|9|10) ) [a-i][0-9]{1,2}     # from a square that chess lacks: i0h0
          | [a-h][1-8] (?: i[0-9]{1,2} | [a-h](?:0|9|10) )          # or to one: h2h9
        ) \b
    """,
    re.VERBOSE,
)


def read_startpos(draft: Draft, asked: Dialect | None, first_move: str) -> Read:
    if isinstance(draft.game, Game):
        dialect = asked if asked and asked.holds(draft.game) else own_dialect(draft.game)
        start = start_record(draft.game)
        text = sfen.write(start, None) if dialect is SFEN else western_writing.write(dialect, start, None)
        draft.edit([(0, len(_WORD), text)])
        return read_line(draft, dialect)
    if told := asked or _told_by_moves(draft, first_move):
        draft.edit([(0, len(_WORD), told.start)])
        return read_line(draft, told)
    moves = draft.text.removeprefix(_WORD)
    draft.note(NoteCode.GAME_ASSUMED, '"startpos" does not name a game; chess was assumed')
    draft.edit([(0, len(_WORD), FEN.start)])
    try:
        return read_line(draft, FEN)
    except FeenError as error:
        if error.code is not ErrorCode.INVALID_MOVE or not _fits_xiangqi(moves):
            raise
        draft.likely_game = XIANGQI.usual.id
        message = f"{error.message}; {how_to_name(XIANGQI.usual)}"
        raise FeenError(error.code, message, error.text, error.offset, error.end) from None


def _told_by_moves(draft: Draft, first_move: str) -> Dialect | None:
    if draft.named_format:
        return SFEN if draft.named_format == SFEN.name else XIANGQI
    if usi.MOVE.fullmatch(first_move):
        return SFEN
    if draft.usual_game_only:
        return FEN
    return XIANGQI if _BEYOND_CHESS.search(draft.text) else None


def _fits_xiangqi(moves: str) -> bool:
    try:
        read_line(Draft(XIANGQI.start + moves), XIANGQI)
    except FeenError as error:
        return error.code is ErrorCode.AMBIGUOUS
    return True
