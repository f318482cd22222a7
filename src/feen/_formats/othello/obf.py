"""A line of OBF: 64 squares from the top left, the side to move, and any scores for its moves."""

import re

from feen._board.board import COUNTERS, Board, Extras
from feen._board.cells import EMPTY
from feen._board.game import has_token
from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._formats.fen.setups import fitted_board, note_unfitted
from feen._formats.format import cannot_hold
from feen._formats.losses import note_lost_extras
from feen._formats.notes import Notes
from feen._formats.options import ReadOptions
from feen._formats.source import Source
from feen._formats.steps import Diagram, Parsed
from feen._games.lookup import find_game
from feen._games.othello.rules import DISC
from feen._record import Record, with_tags
from feen._record.notes import Note
from feen._record.tags import Tag

SCORES = "MoveScores"
_CELLS = dict.fromkeys("Xx*", DISC) | dict.fromkeys("Oo", DISC.lower()) | dict.fromkeys("-.", EMPTY)
_SIGNS = {DISC: "X", DISC.lower(): "O", EMPTY: "-"}
_LINE = re.compile("([^ ;]*+) ?([^;]*?) ?(?:;(.*))?", re.DOTALL)


def parse(source: Source, options: ReadOptions) -> Parsed:
    line, notes = _LINE.fullmatch(source.text), Notes()
    assert line
    board, turn, scores = line.groups("")
    for at, sign in enumerate(board):
        if sign not in _CELLS:
            message = f'{quote(sign)} is not a square of OBF, which has "X", "O" and "-"'
            raise source.refusal(ErrorCode.INVALID_PIECE_TOKEN, message, at, at + 1)
    if len(board) != 64:
        raise source.refusal(
            ErrorCode.UNSUPPORTED_SHAPE, f"OBF has 64 squares, not {len(board)}", 0, len(board)
        )
    if not turn:
        notes.add_missing_turn("X")
    elif _CELLS.get(turn, EMPTY) == EMPTY:
        message = f'the side to move is "X" or "O", not {quote(turn)}'
        raise source.refusal(ErrorCode.INVALID_FIELD, message, *line.span(2))
    cells, first = [_CELLS[sign] for sign in board], turn not in ("O", "o")
    start = Diagram(
        "OBF",
        find_game("othello"),
        "othello",
        lambda game: Board(game, game.shape, cells, first),
        lambda _: False,
    )
    scores = scores.strip("; ")
    return Parsed("obf", source, start, notes, (Tag(SCORES, scores),) if scores else ())


def write(record: Record, notes: list[Note]) -> str:
    """FEEN does not name Othello, so any squares that has only its pieces is written."""
    othello = find_game("othello")
    if not all(has_token(othello, piece) for piece in record.position.squares if piece):
        raise cannot_hold("OBF", record.game)
    board = fitted_board(record, othello, "OBF")
    board.hands = {}
    note_unfitted(notes, record, board, "OBF has no hands")
    others = tuple(tag for tag in record._tags if tag.name != SCORES)
    note_lost_extras(notes, with_tags(record, others), "OBF", (*COUNTERS, *Extras._fields))
    scores = " ".join(record.tags.get(SCORES, "").split())
    squares = "".join(_SIGNS[cell] for cell in board.cells)
    return f"{squares} {'X' if board.first_to_move else 'O'};{scores and f' {scores};'}"
