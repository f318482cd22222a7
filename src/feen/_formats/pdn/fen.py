"""PDN's FEN, such as `W:W31-50:B1-20`: the turn, and each side's squares."""

import re
from collections.abc import Sequence
from functools import partial

from feen._board.board import Board
from feen._board.cells import EMPTY, sided
from feen._board.game import Game, look_of
from feen._board.naming import square_label
from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._formats.fen.setups import fitted_board, note_unfitted
from feen._formats.format import cannot_hold
from feen._formats.notes import Notes
from feen._formats.options import ReadOptions
from feen._formats.source import Source
from feen._formats.steps import Diagram, Parsed
from feen._games.draughts.rules import KING, MAN, on_light_squares
from feen._games.draughts.squares import SQUARE, is_white_first, square_named
from feen._games.lookup import find_game
from feen._record import Record
from feen._record.notes import Note, NoteCode

TITLE = "draughts FEN"
_TURN = re.compile(r"\s*+([WB?]?)\s*+(?=:)", re.IGNORECASE)
_FIELD = re.compile(r":\s*+([^:]?)([^:]*+)")
_ITEM = re.compile(r"[^,\s][^,]*+")
_PIECES = re.compile(rf"([Kk]?)\s*+({SQUARE})(?:-({SQUARE}))?\s*+")
_COUNTER = re.compile(r"[0-9]{1,9}\s*+")
_NAMES = re.compile("[0-9]++|[a-h](?=[0-9])")


def parse(source: Source, options: ReadOptions) -> Parsed:
    notes = Notes()
    return Parsed("draughts", source, diagram(TITLE, source, [], notes), notes)


def diagram(title: str, fen: Source | None, moves: Sequence[str], notes: Notes) -> Diagram:
    """With no `fen`, the game's start. The text does not give the size, so its squares must show it."""
    names = _NAMES.findall(" ".join([re.sub(":[HF][0-9]++", "", fen.text) if fen else "", *moves]))
    numbers = [int(name[:4]) for name in names if name.isdigit()] or [0]
    # From the start, only Black's men in checkers move from a square below 21.
    opening = 0 if fen else numbers[0]
    if _is_large(numbers) or opening > 30:
        game, doubt = "draughts", ""
    elif any(map(str.isalpha, names)):
        game, doubt = "russian-draughts", ""
    else:
        game = "russian-draughts" if opening > 20 else "checkers"
        doubt = (
            f"this {title} does not name its game, and was taken for {game}; for another, use --game or game="
        )
    if fen and fen.text.lstrip().startswith(("?", ":")):
        notes.add(NoteCode.FIELDS_ASSUMED, "the side to move is missing; the side that starts was assumed")
    set_up = partial(_read, fen) if fen else lambda game: Board.of(game.start, game)
    return Diagram(title, find_game(game), "pdn", set_up, is_start, any_size=True, doubt=doubt)


def _is_large(numbers: Sequence[int]) -> bool:
    return max(numbers) > 32


def is_start(board: Board) -> bool:
    return board.first_to_move and board.cells == Board.of(board.game.start, board.game).cells


def _read(source: Source, game: Game) -> Board:
    text, white = source.text.rstrip().removesuffix("."), is_white_first(game)
    if not (turn := _TURN.match(text)):
        message = f'a {TITLE} starts with the side to move, as in "W:W31-50:B1-20"'
        raise source.refusal(ErrorCode.INVALID_FIELD, message, 0, 1)
    board = Board(game, game.shape, [EMPTY] * game.shape[0] ** 2)
    if turn[1].isalpha():
        board.first_to_move = (turn[1].upper() == "W") == white
    fields: dict[str, int] = {}
    for field in _FIELD.finditer(text):
        letter = field[1].upper()
        is_counter = letter in ("H", "F") and _COUNTER.fullmatch(field[2])
        if letter in fields or not (is_counter or letter in ("W", "B")):
            message = (
                f'{quote(field[0])} is not expected; a {TITLE} has one list after ":W" and one after ":B"'
            )
            raise source.refusal(ErrorCode.INVALID_FIELD, message, *field.span())
        fields[letter] = int(field[2]) if is_counter else 0
        for item in () if is_counter else _ITEM.finditer(text, *field.span(2)):
            _place(source, board, item, (letter == "W") == white)
    for letter in "WB":
        if letter not in fields:
            message = f'the list after ":{letter}" is missing; it may be empty'
            raise source.refusal(ErrorCode.INVALID_FIELD, message, len(text))
    # lidraughts adds the counters.
    board.counters = fields.get("H"), fields.get("F") or None, None
    return board


def _place(source: Source, board: Board, item: re.Match[str], first: bool) -> None:
    match = _PIECES.fullmatch(item[0])
    names = [match[2]] if match else []
    if match and match[3]:
        is_range = (match[2] + match[3]).isdigit()
        names = list(map(str, range(int(match[2]), int(match[3]) + 1))) if is_range else []
    if not (match and names):
        message = f'{quote(item[0])} is not a square, a king or a range, such as "5", "K5" or "1-20"'
        raise source.refusal(ErrorCode.INVALID_PIECE_TOKEN, message, *item.span())
    for name in names:
        if (square := square_named(board.game, name)) is None:
            message = f"{name} is no dark square in {board.game.title}"
            raise source.refusal(ErrorCode.UNSUPPORTED_SHAPE, message, *item.span())
        if board.cells[square] != EMPTY:
            raise source.refusal(ErrorCode.INVALID_FIELD, f"square {name} is given twice", *item.span())
        board.cells[square] = sided(KING if match[1] else MAN, first)


def write(record: Record, notes: list[Note]) -> str:
    text = fen_of(record, notes, TITLE)
    if record.game.shape[0] > 8 and not _is_large([0, *map(int, _NAMES.findall(text))]):
        message = f"a {TITLE} with no square above 32 does not say that the game is {record.game.title}"
        notes.append(Note(NoteCode.EXTRAS_DROPPED, message))
    return text


def fen_of(record: Record, notes: list[Note], title: str) -> str:
    game = record.game
    if "pdn" not in game.notations:
        raise cannot_hold(title, game)
    board, white = fitted_board(record, game, title), is_white_first(game)
    if strays := on_light_squares(board):
        message = f"{title} has no name for {board.name(strays[0])}, which is a light square"
        raise FeenError(ErrorCode.UNSUPPORTED_PIECE, message)
    board.hands = {}
    note_unfitted(notes, record, board, f"{title} has no hands")
    named = [(square_label(game, game.shape, at), board.cells[at]) for at in look_of(game).markings.numbered]
    named.sort(key=lambda each: each[0].zfill(2))
    fields = ["W" if board.first_to_move == white else "B"]
    for letter, first in ("W", white), ("B", not white):
        signs = {sided(MAN, first): "", sided(KING, first): "K"}
        fields.append(letter + ",".join(signs[cell] + name for name, cell in named if cell in signs))
    return ":".join(fields)
