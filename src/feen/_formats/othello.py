"""Othello's positions, transcripts and archives."""

import re
from itertools import pairwise

from feen._board.board import COUNTERS, Board, Extras
from feen._board.cells import EMPTY
from feen._board.game import has_token
from feen._board.move import Move
from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._formats.fen.setups import fitted_board, note_unfitted
from feen._formats.format import Diagram, Format, Notes, Parsed, PlacedTag, ReadOptions, cannot_hold
from feen._formats.losses import note_lost_extras
from feen._formats.movetext import ROOT, Movetext
from feen._formats.pgn.writing import SCORE, with_score
from feen._formats.source import Source
from feen._games.lookup import find_game
from feen._games.othello.rules import DISC
from feen._games.othello.squares import PASSES
from feen._games.playing import forced_pass, why_unplayable
from feen._loading import regex
from feen._reading.spellings import spellings, text_player
from feen._record import Record, with_tags
from feen._record.game_tree import GameTree, children_from
from feen._record.nodes import Made, Node, made, replay
from feen._record.notes import Note, NoteCode
from feen._record.tags import Tag

# A line of OBF: 64 squares from the top left, the side to move, and any scores for its moves.

SCORES = "MoveScores"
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


# Othello's transcripts, and what its archives do to PGN. Neither writes a pass.

_OTHELLO = (PlacedTag("Game", "othello", 0, 0),)
_WORD = regex(rf"(?<= ){SCORE.pattern}|pass|--|[^- ,][^- ,]?", re.IGNORECASE)


def parse_transcript(source: Source, options: ReadOptions) -> Parsed:
    movetext = Movetext("game")
    for word in _WORD.finditer(source.text):
        movetext.add_main(word[0], word.start())
    return with_score(Parsed("pgn", source, None, None, (), _OTHELLO, movetext), SCORE)


def as_archive(parsed: Parsed, is_named: bool) -> Parsed:
    """A PGN whose moves are Othello's."""
    parsed = with_score(parsed, SCORE)
    if is_named:
        return parsed
    notes = Notes(parsed.notes or ())
    if not any(tag.name == "Result" and len(tag.value) > 3 and SCORE.match(tag.value) for tag in parsed.tags):
        notes.add(NoteCode.GAME_ASSUMED, "by its first moves, this was taken for Othello (flipello)")
    return parsed._replace(notes=notes, game_tags=_OTHELLO)


def with_passes(movetext: Movetext, start: Record) -> Movetext:
    """A pass is put in wherever play goes on although the side to move has no other move."""
    if why_unplayable(start._board):
        return movetext
    order, nodes = movetext.in_tree_order()
    # In front of each node stands an empty one, which is played as a pass if the node needs that.
    spaced = [nodes[0], *(each for node in nodes[1:] for each in (Node(None, 1), node))]
    player = text_player(spaced, spellings(start.game, movetext)[0])

    def move_or_pass(at: int, board: Board, previous: Move | None) -> Made:
        if at % 2 == 0:
            return player(at, board, None)
        return made(board, forced_pass(board) if _skips_pass(spaced[at + 1]) else None)

    steps = replay(start._board, spaced, move_or_pass)
    return _after_passes(movetext, {order[step.at // 2 + 1] for step in steps if step.move and step.at % 2})


def _after_passes(movetext: Movetext, late: set[int]) -> Movetext:
    """With a pass in front of these moves. Alternatives share theirs, and it comes before any other move."""
    filled, main, places = movetext.without_moves(), set(movetext.main), {ROOT: ROOT}
    for parent, children in enumerate(children_from(movetext.parents)):
        place = passed = places[parent]
        if skipping := [child for child in children if child in late]:
            passed = filled.add("pass", movetext.nodes[skipping[0]].span[0], place)
        for child in children:
            places[child] = filled.add_copy(movetext, child, passed if child in late else place)
            if child in main:
                filled.main += [passed, places[child]] if child in late else [places[child]]
    return filled


def _skips_pass(node: Node) -> bool:
    """In `uci`, a pass goes from a square to itself."""
    text = node.text.lower()
    return not (node.ending or text in PASSES or text == text[: len(text) // 2] * 2)


def without_passes(tree: GameTree, notes: list[Note]) -> GameTree:
    """Only for writing. Archives number the moves in pairs, whoever made them."""
    kept, is_lossy = [tree.nodes[0]], False
    for node, following in pairwise([*tree.nodes[1:], Node()]):
        if node.move and node.text == "pass" and (before := kept[-1]).child_count:
            is_lossy = is_lossy or not (node.is_bare and node.child_count and following.move)
            comment = f"{before.comment} {node.comment}".strip()
            kept[-1] = before._replace(child_count=before.child_count + node.child_count - 1, comment=comment)
        else:
            kept.append(node)
    if is_lossy:
        message = (
            "passes are not written, so one that ends a line, or has signs of its own, does not read back"
        )
        notes.append(Note(NoteCode.EXTRAS_DROPPED, message))
    return GameTree(tree.start, tuple(kept))


# A line with a wrong square, or a few too many, is still recognised, so that its error can say so.
OBF = regex(r"(?=[-.*]*+ ?[XO])(?=\S*?[-.*XO]{20})[^\s/;,]{56,72}+(?: [XO]\b| ?;|\Z)", re.IGNORECASE)
_TRANSCRIPT = regex(r"(?:(?:f5|e6|d3|c4)[- ,]?[a-h][1-8][^/]*+|f5)\Z", re.IGNORECASE)

FORMAT = Format(
    "obf",
    "OBF",
    lambda text: OBF.match(text) is not None,
    parse,
    write,
    ("tags", "pockets"),
)
# It is only detected, and reads as the PGN that it stands for.
TRANSCRIPT = Format(
    "transcript",
    "an Othello transcript",
    lambda text: _TRANSCRIPT.match(text) is not None,
    parse_transcript,
    FORMAT.write,
)
