"""PDN's FEN, such as `W:W31-50:B1-20`: the turn, and each side's squares."""

import re
from functools import partial

from feen._board.board import Board
from feen._board.cells import EMPTY, sided
from feen._board.game import Game, look_of
from feen._board.naming import square_label
from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._formats.fen.setups import fitted_board, note_unfitted
from feen._formats.format import Diagram, Format, Notes, Parsed, ReadOptions, cannot_hold
from feen._formats.pgn.game_type import USUAL_NAMING, Naming
from feen._formats.pgn.parsing import DRAUGHTS_FEN
from feen._formats.source import Source
from feen._games.draughts.rules import KING, MAN, SQUARE, is_white_first, on_light_squares, square_named
from feen._games.lookup import find_game
from feen._loading import regex
from feen._record import Record
from feen._record.notes import Note, NoteCode

_TITLE = "draughts FEN"
_TURN = regex(r"\s*+([WB?]?)\s*+(?=:)", re.IGNORECASE)
_FIELD = regex(r":\s*+([^:]?)([^:]*+)")
_ITEM = regex(r"[^,\s][^,]*+")
_PIECES = regex(rf"([Kk]?)\s*+({SQUARE})(?:-({SQUARE}))?\s*+")
_COUNTER = regex(r"[0-9]{1,9}\s*+")
_NAMES = regex("[0-9]++|[a-h](?=[0-9])")


def possible_kinds(fen: Source | None, moves: str = "") -> list[Game]:
    """Those that the squares allow, likeliest first. With no `fen`, play is from the start."""
    names = _NAMES.findall(f"{re.sub(':[HF][0-9]++', '', fen.text) if fen else ''} {moves}")
    numbers = [int(name[:4]) for name in names if name.isdigit()] or [0]
    # From the start, only Black's men in checkers move from a square below 21.
    opening = 0 if fen else numbers[0]
    if max(numbers) > 32 or opening > 30:
        kinds = ["draughts"]
    elif any(map(str.isalpha, names)) or opening > 20:
        kinds = ["russian-draughts", "brazilian-draughts"]
    elif opening:
        kinds = ["checkers"]
    else:
        kinds = ["checkers", "draughts", "russian-draughts", "brazilian-draughts"]
    return list(map(find_game, kinds))


def is_russian_by_letters(squares: str, game: Game) -> bool:
    """That guess is so seldom wrong that it has no note."""
    return game is find_game("russian-draughts") and any(map(str.isalpha, _NAMES.findall(squares)))


def assumption(title: str, game: Game) -> str:
    return (
        f"this {title} does not name its game, and was taken for {game.id}; for another, use --game or game="
    )


def note_missing_turn(fen: Source, notes: Notes) -> None:
    if fen.text.lstrip().startswith(("?", ":")):
        notes.add(NoteCode.FIELDS_ASSUMED, "the side to move is missing; the side that starts was assumed")


def _parse_fen(source: Source, options: ReadOptions) -> Parsed:
    notes, (game, *others) = Notes(), possible_kinds(source)
    note_missing_turn(source, notes)
    doubt = assumption(_TITLE, game) if others and not is_russian_by_letters(source.text, game) else ""
    diagram = Diagram(_TITLE, game, "pdn", partial(read_board, source), is_start, any_size=True, doubt=doubt)
    return Parsed("draughts", source, diagram, notes)


def is_start(board: Board) -> bool:
    return board.first_to_move and board.cells == Board.of(board.game.start, board.game).cells


def read_board(source: Source, game: Game, naming: Naming = USUAL_NAMING) -> Board:
    """A side that has no pieces may have no list."""
    text, white = source.text.rstrip().removesuffix("."), is_white_first(game) != naming.swaps_colors
    if not (turn := _TURN.match(text)):
        message = f'a {_TITLE} starts with the side to move, as in "W:W31-50:B1-20"'
        raise source.refusal(ErrorCode.INVALID_FIELD, message, 0, 1)
    board = Board(game, game.shape, [EMPTY] * game.shape[0] ** 2)
    if turn[1].isalpha():
        board.first_to_move = (turn[1].upper() == "W") == white
    fields: dict[str, int] = {}
    for field in _FIELD.finditer(text):
        if not (letter := field[1].upper()):
            continue
        is_counter = letter in ("H", "F") and _COUNTER.fullmatch(field[2])
        if letter in fields or not (is_counter or letter in ("W", "B")):
            message = (
                f'{quote(field[0])} is not expected; a {_TITLE} has one list after ":W" and one after ":B"'
            )
            raise source.refusal(ErrorCode.INVALID_FIELD, message, *field.span())
        fields[letter] = int(field[2]) if is_counter else 0
        for item in () if is_counter else _ITEM.finditer(text, *field.span(2)):
            _place(source, board, item, (letter == "W") == white, naming)
    # lidraughts adds the counters.
    board.counters = fields.get("H"), fields.get("F") or None, None
    return board


def _place(source: Source, board: Board, item: re.Match[str], first: bool, naming: Naming) -> None:
    match = _PIECES.fullmatch(item[0])
    names = [match[2]] if match else []
    if match and match[3]:
        is_range = (match[2] + match[3]).isdigit()
        names = list(map(str, range(int(match[2]), int(match[3]) + 1))) if is_range else []
    if not (match and names):
        message = f'{quote(item[0])} is not a square, a king or a range, such as "5", "K5" or "1-20"'
        raise source.refusal(ErrorCode.INVALID_PIECE_TOKEN, message, *item.span())
    for name in names:
        if (square := square_named(board.game, naming.usual(name))) is None:
            message = f"{name} is no dark square in {board.game.title}"
            raise source.refusal(ErrorCode.UNSUPPORTED_SHAPE, message, *item.span())
        if board.cells[square] != EMPTY:
            raise source.refusal(ErrorCode.INVALID_FIELD, f"square {name} is given twice", *item.span())
        board.cells[square] = sided(KING if match[1] else MAN, first)


def _write_fen(record: Record, notes: list[Note]) -> str:
    text = fen_of(record, notes, _TITLE)
    if record.game.shape[0] > 8 and len(possible_kinds(Source.of(text))) > 1:
        message = f"a {_TITLE} with no square above 32 does not say that the game is {record.game.title}"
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
    note_unfitted(notes, record, board.game, f"{title} has no hands", has_hands=False)
    named = [(square_label(game, game.shape, at), board.cells[at]) for at in look_of(game).markings.numbered]
    named.sort(key=lambda each: each[0].zfill(2))
    fields = ["W" if board.first_to_move == white else "B"]
    for letter, first in ("W", white), ("B", not white):
        signs = {sided(MAN, first): "", sided(KING, first): "K"}
        fields.append(letter + ",".join(signs[cell] + name for name, cell in named if cell in signs))
    return ":".join(fields)


FEN_FORMAT = Format(
    "draughts",
    "Draughts FEN",
    lambda text: DRAUGHTS_FEN.match(text) is not None,
    _parse_fen,
    _write_fen,
)
