"""Othello's positions and transcripts. Its archives are PGN."""

import re

from feen._board.board import COUNTERS, Board, Extras
from feen._board.cells import EMPTY
from feen._board.game import has_token
from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._formats.fen.setups import fitted_board, note_unfitted
from feen._formats.format import Diagram, Format, Notes, Parsed, ReadOptions, cannot_hold
from feen._formats.losses import note_lost_extras
from feen._formats.movetext import Movetext
from feen._formats.pgn.parsing import OTHELLO_TAGS
from feen._formats.pgn.scores import SCORE, with_score
from feen._formats.source import Source
from feen._games.lookup import find_game
from feen._games.othello.rules import DISC
from feen._loading import regex
from feen._record import Record, with_tags
from feen._record.notes import Note
from feen._record.tags import Tag

# A line of OBF: 64 squares from the top left, the side to move, and any scores for its moves.

_SCORES = "MoveScores"
_CELLS = dict.fromkeys("Xx*", DISC) | dict.fromkeys("Oo", DISC.lower()) | dict.fromkeys("-.", EMPTY)
_SIGNS = {DISC: "X", DISC.lower(): "O", EMPTY: "-"}
_LINE = regex("([^ ;]*+) ?([^;]*?) ?(?:;(.*))?", re.DOTALL)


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
    return Parsed("obf", source, start, notes, (Tag(_SCORES, scores),) if scores else ())


def write(record: Record, notes: list[Note]) -> str:
    """FEEN does not name Othello, so any squares that has only its pieces is written."""
    othello = find_game("othello")
    if not all(has_token(othello, piece) for piece in record.position.squares if piece):
        raise cannot_hold("OBF", record.game)
    board = fitted_board(record, othello, "OBF")
    note_unfitted(notes, record, board.game, "OBF has no hands", has_hands=False)
    others = tuple(tag for tag in record._tags if tag.name != _SCORES)
    note_lost_extras(notes, with_tags(record, others), "OBF", (*COUNTERS, *Extras._fields))
    scores = " ".join(record.tags.get(_SCORES, "").split())
    squares = "".join(_SIGNS[cell] for cell in board.cells)
    return f"{squares} {'X' if board.first_to_move else 'O'};{scores and f' {scores};'}"


# A transcript is a game's squares, run together, with no passes.

_WORD = regex(rf"(?<= ){SCORE.pattern}|pass|--|[^- ,][^- ,]?", re.IGNORECASE)


def _parse_transcript(source: Source, options: ReadOptions) -> Parsed:
    movetext = Movetext("game")
    for word in _WORD.finditer(source.text):
        movetext.add_main(word[0], word.start())
    return with_score(Parsed("pgn", source, None, None, (), OTHELLO_TAGS, movetext), SCORE)


# A line with a wrong square, or a few too many, is still recognised, so that its error can say so.
_OBF = regex(r"(?=[-.*]*+ ?[XO])(?=\S*?[-.*XO]{20})[^\s/;,]{56,72}+(?: [XO]\b| ?;|\Z)", re.IGNORECASE)
_TRANSCRIPT = regex(r"(?:(?:f5|e6|d3|c4)[- ,]?[a-h][1-8][^/]*+|f5)\Z", re.IGNORECASE)

FORMAT = Format(
    "obf",
    "OBF",
    lambda text: _OBF.match(text) is not None,
    parse,
    write,
    ("tags", "pockets"),
)
# It is only detected, and reads as the PGN that it stands for.
TRANSCRIPT = Format(
    "transcript",
    "an Othello transcript",
    lambda text: _TRANSCRIPT.match(text) is not None,
    _parse_transcript,
    FORMAT.write,
)
