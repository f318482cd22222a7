"""The second step of a reading: decide the game, and make the start. The guesses are `detect`'s."""

from collections.abc import Sequence

from feen._board.board import NO_COUNTERS, Board
from feen._board.game import Game, rules_of
from feen._errors import ErrorCode, FeenError
from feen._formats import loose_feen, othello
from feen._formats.fen.dialects import SFEN, own_dialect
from feen._formats.fen.formats import ASKED_DIALECTS
from feen._formats.format import (
    Diagram,
    Format,
    Hints,
    Notes,
    Parsed,
    ReadingNote,
    ReadOptions,
    Resolved,
    never,
)
from feen._formats.movetext import ROOT, Movetext
from feen._formats.paste.cleanup import clean_up
from feen._formats.paste.labels import hints_from_columns
from feen._formats.paste.link_moves import with_link_moves
from feen._formats.paste.wrappers import Pasted
from feen._formats.pgn import parse as parse_pgn
from feen._formats.pgn import pdn
from feen._formats.registry import FORMATS, MANY_LINES
from feen._formats.share import link_movetext, with_parameters
from feen._formats.shogi.records import begins_games
from feen._formats.source import Source, is_clean
from feen._formats.xiangqi import dpxq
from feen._formats.xiangqi.chinese_text import as_movetext
from feen._games.catalogue.defaults import DEFAULT_GAME
from feen._games.detect_game import game_with_walls
from feen._position import Position
from feen._reading import detect
from feen._reading.positions import play_to_ply
from feen._record import Record, as_record, make_record, start_record, with_counters, with_parts, with_tags
from feen._record.editing import foreign_piece
from feen._record.notes import Note, NoteCode
from feen._record.record import with_counters_from_tags
from feen._record.tags import Tag

_WRONG_BOARD = (ErrorCode.UNSUPPORTED_SHAPE, ErrorCode.UNSUPPORTED_PIECE, ErrorCode.INVALID_PIECE_TOKEN)
_ONE_LINE = [
    each
    for each in (*FORMATS.values(), othello.TRANSCRIPT)
    if not (each.many_lines or each.recognises is never)
]


def resolve_text(source: Source, hints: Hints, options: ReadOptions, tags: tuple[Tag, ...]) -> Resolved:
    """A text in any format. `tags` stood beside it in its file."""
    format = FORMATS.get(options.format)
    if not (format or is_clean(source.text)):
        format = detect.detect_format(source.text, MANY_LINES)
    if options.format == dpxq.FORMAT.name and format and format.name == "pgn" and "[" not in source.text:
        # A game with no headers looks like PGN, but its file shows that it is not.
        format = dpxq.FORMAT
    if not (format and format.many_lines and format.parse):
        return resolve_line(source, hints, options, format, _ONE_LINE, tags)
    parsed = format.parse(as_movetext(source) if format.name == "pgn" else source, options)
    if tags:
        parsed = parsed._replace(tags=(*(tag for tag in tags if tag not in parsed.tags), *parsed.tags))
    return resolve(parsed, hints, options)


def resolve(parsed: Parsed, hints: Hints, options: ReadOptions) -> Resolved:
    hints, obstacle = detect.game_from_tags(parsed, hints)
    source, start, notes = parsed.source, parsed.start, Notes(parsed.notes or ())
    format, is_set_up = parsed.format, start is not None
    if isinstance(start, Source):
        # A table's columns may name the game, as a label does.
        named = (
            hints_from_columns(Hints(hints.game, games=hints.games), parsed.tags)
            if parsed.movetext is None
            else Hints(hints.game, "caller" if hints.game else hints.named_by)
        )
        line = play_to_ply(resolve_line(start, named, ReadOptions()), ReadOptions())
        record = line.records[-1]
        # Chess960 and pychess give every game a FEN tag. The game's own start sets up no puzzle.
        is_set_up = not (parsed.movetext and parsed.movetext.main and begins_games(record._board))
        notes += line.notes
        format = format or line.format
        if not options.is_format_given and parsed.format == "pgn":
            format = line.format
            notes.add(NoteCode.UNWRAPPED, "the position was read from its PGN tag", "position")
    elif isinstance(start, Diagram):
        board = start.set_up(detect.game_of_diagram(source, start, hints))
        record, is_set_up = _built(source, board), not start.is_usual_start(board)
        if start.doubt and hints.game is None:
            notes.add(NoteCode.GAME_ASSUMED, start.doubt)
    elif isinstance(start, Position):
        record = _in_named_game(source, start, hints.game)
        if parsed.walls:
            record = _with_walls(source, record, parsed.walls, hints, notes)
    else:
        record = _usual_start(source, hints.game)
    movetext = parsed.movetext and fitted_to_game(parsed.movetext, record)
    record = _with_more_tags(record, parsed.tags)
    if parsed.format == "pgn" and record._counters == NO_COUNTERS:
        # A start in FEEN has its counters in tags.
        record = with_counters_from_tags(record)
    return Resolved(format, source, record, notes, hints, movetext, is_set_up, obstacle)


def _built(source: Source, board: Board) -> Record:
    try:
        board.require_position()
        return make_record(board)
    except FeenError as error:
        # The FEEN that was built broke a limit, such as the number of pieces.
        raise source.refusal(error.code, error.message, 0, 0) from None


def _usual_start(source: Source, game: Game | str | None) -> Record:
    if isinstance(game, str):
        raise source.refusal(ErrorCode.UNKNOWN_GAME, f"a {game} game needs a FEN tag", 0, 0)
    return with_counters(start_record(game or DEFAULT_GAME), (0, 1, None))


def _in_named_game(source: Source, position: Position, game: Game | str | None) -> Record:
    try:
        return as_record(position, game)
    except FeenError as error:
        # The fault is the piece that the game lacks, or else the board.
        start, end = 0, len(source.text.partition(" ")[0])
        if isinstance(game, Game) and position.shape == game.shape:
            piece = foreign_piece(game, position)
            start = source.text.find(piece.letter) if piece else 0
            end = start + 1
        raise source.refusal(error.code, error.message, start, end) from None


def _with_walls(source: Source, record: Record, walls: frozenset[str], hints: Hints, notes: Notes) -> Record:
    game = record.game
    if hints.game is None and not rules_of(game).walls and (walled := game_with_walls(record.position)):
        game = walled
        notes.add(NoteCode.GAME_ASSUMED, f"with its walls, this was taken for {game.title} ({game.id})")
    if not rules_of(game).walls:
        raise source.refusal(ErrorCode.UNSUPPORTED_PIECE, f'"*" is a wall, and {game.title} has none')
    return with_parts(record, record.position, game, record._extras._replace(walls=walls))


def _with_more_tags(record: Record, tags: tuple[Tag, ...]) -> Record:
    return with_tags(record, record._tags + tags) if tags else record


def fitted_to_game(movetext: Movetext, start: Record) -> Movetext:
    movetext = _parted_at_commas(movetext, start.game)
    if not rules_of(start.game).has_unwritten_passes:
        return movetext
    from feen._reading.unwritten_passes import with_passes

    return with_passes(movetext, start)


def _parted_at_commas(movetext: Movetext, game: Game) -> Movetext:
    """In `e4,e6` the comma leads to the duck's square. In a game without walls, it parts two moves."""
    if rules_of(game).walls or "," not in "".join([node.text for node in movetext.nodes]):
        return movetext
    parted, ends, main = movetext.without_moves(), [ROOT], set(movetext.main)
    for index, node in enumerate(movetext.nodes[1:], 1):
        parent, start = ends[movetext.parents[index]], node.span[0]
        for text in node.text.split(","):
            part = node._replace(text=text, span=(start, start + len(text or node.ending)))
            parent, start = parted.add_copy(movetext, index, parent, part), start + len(text) + 1
            if index in main:
                parted.main.append(parent)
        ends.append(parent)
    return parted


def resolve_line(
    source: Source,
    hints: Hints,
    options: ReadOptions,
    format: Format | None = None,
    formats: Sequence[Format] = (loose_feen.FORMAT, pdn.FEN_FORMAT, othello.FORMAT),
    tags: tuple[Tag, ...] = (),
) -> Resolved:
    """A position on one line, as people paste it. With no `format`, it is one of `formats`, or else a FEN."""
    notes = Notes()
    pasted = clean_up(Pasted(source, hints, options.strict, tags), notes)
    if not pasted.source.text:
        raise source.refusal(ErrorCode.EMPTY, "there is no position here")
    if pasted.link_moves and pasted.link_moves.is_pgn:
        resolved = resolve(parse_pgn(pasted.link_moves.source, options), pasted.hints, options)
    else:
        resolved = _with_or_without_label(
            pasted, format or detect.detect_format(pasted.source.text, formats), options
        )
    if pasted.link_moves:
        resolved = with_link_moves(resolved, pasted.link_moves)
    if isinstance(resolved.hints.game, Game) and resolved.hints.named_by == "label":
        message = f"the label was taken to mean that the game is {resolved.hints.game.title}"
        resolved.game_notes += (ReadingNote(Note(NoteCode.GAME_ASSUMED, message), "position"),)
    if pasted.link_parameters:
        try:
            resolved.start = with_parameters(resolved.start, pasted.link_parameters)
            if movetext := link_movetext(pasted.link_parameters):
                resolved.movetext, resolved.is_set_up = movetext, True
        except FeenError as error:
            raise source.refusal(error.code, error.message) from None
    notes += resolved.notes
    if resolved.hints.turn:
        _note_other_turn(notes, resolved)
    resolved.start, resolved.notes = _with_more_tags(resolved.start, pasted.tags), notes
    return resolved


def _note_other_turn(notes: Notes, resolved: Resolved) -> None:
    """A label speaks of the position after any moves."""
    start, moves = resolved.start, len(resolved.movetext.main) if resolved.movetext else 0
    says_first = resolved.hints.turn == ("b" if own_dialect(start.game) is SFEN else "w")
    if says_first != (start._board.first_to_move == (moves % 2 == 0)):
        message = "the label gives the move to the other side; the position's own side to move was kept"
        notes.add(NoteCode.EXTRAS_DROPPED, message)


def _with_or_without_label(pasted: Pasted, format: Format | None, options: ReadOptions) -> Resolved:
    source, hints = pasted.source, pasted.hints
    try:
        return _resolve_as(source, format, hints, options)
    except FeenError as error:
        if hints.game is None or hints.named_by != "label" or error.code not in _WRONG_BOARD:
            raise
        # "Capablanca:" or "Modern:" in front of a chess position is a player or an opening.
        # "Go:" is only a word in front of any FEN, since that game has none.
        has_fen = not isinstance(hints.game, Game) or rules_of(hints.game).has_fen
        try:
            resolved = _resolve_as(
                source, format, hints._replace(game=None, usual_game_only=has_fen), options
            )
        except FeenError:
            raise error from None
        if has_fen and resolved.start.game is not DEFAULT_GAME:
            raise error from None
        return resolved


def _resolve_as(source: Source, format: Format | None, hints: Hints, options: ReadOptions) -> Resolved:
    if format and format.parse:
        return resolve(format.parse(source, options), hints, options)
    resolved = detect.resolve_fen(source, ASKED_DIALECTS[format.name] if format else None, hints, options)
    if format:
        resolved.format = format.name
    return resolved


def is_read_as_its_game(text: str, record: Record) -> bool:
    """Whether a line that was written from the record is read as the record's game."""
    try:
        return resolve_line(Source.of(text), Hints(), ReadOptions()).start.game == record.game
    except FeenError:
        return False
