"""From a record to a text in any format, with notes on what is lost on the way."""

from feen._board.game import Game, is_custom, style_implies_hands
from feen._formats.format import Format
from feen._formats.losses import note_lost_extras
from feen._formats.tag_names import in_own_names
from feen._formats.tree_writing import contents_of
from feen._games.catalogue.defaults import PLAIN_GAMES, SHOGI, XIANGQI
from feen._games.detect_game import game_of
from feen._reading.resolve import is_read_as_its_game
from feen._reading.results import Writing
from feen._record import Record
from feen._record.game_tree import GameTree
from feen._record.notes import Note, NoteCode


def write_record(record: Record, format: Format, *, names_game: bool = False) -> Writing:
    """A game's own notation is not expected to say which game it is, unless `names_game`. FEEN is."""
    notes: list[Note] = []
    record = in_own_names(record, format.tag_names)
    return _with_losses(format.write(record, notes), record, format, notes, names_game)


def write_tree(tree: GameTree, format: Format, *, names_game: bool = False) -> Writing:
    """A format that cannot hold the moves gets the position that they start from."""
    record = tree.start
    notes: list[Note] = []
    if format.write_tree and holds_moves(format, record.game, tree.text_format):
        record = in_own_names(record, format.tag_names)
        text = format.write_tree(tree.with_record(record), notes)
        if (
            format.move_notation
            and record.game not in (SHOGI, XIANGQI)
            and not format.variant_name(record.game)
        ):
            notes.append(_game_not_named(format, record))
        return _with_losses(text, record, format, notes, names_game)
    writing = write_record(record, format, names_game=names_game)
    if lost := contents_of(tree):
        notes.append(no_place_for(lost, format, record.game))
    return Writing(writing.text, (*notes, *writing.notes))


def holds_moves(format: Format, game: Game, text_format: str) -> bool:
    """`text_format` is that of moves which feen keeps only as text."""
    if text_format:
        return text_format == format.name
    return bool(format.write_tree) and (not format.move_notation or format.move_notation in game.notations)


def no_place_for(lost: str, format: Format, game: Game) -> Note:
    whose = f" of {game.title}" if format.write_tree else ""
    return Note(NoteCode.EXTRAS_DROPPED, f"{format.title} has no place for the {lost}{whose}")


def _game_not_named(format: Format, record: Record) -> Note:
    return Note(NoteCode.EXTRAS_DROPPED, f"{format.title} does not say that the game is {record.game.title}")


def _with_losses(text: str, record: Record, format: Format, notes: list[Note], names_game: bool) -> Writing:
    note_lost_extras(notes, record, format.title, format.keeps)
    if "pockets" not in format.keeps and _has_only_empty_pockets(record):
        notes.append(Note(NoteCode.EXTRAS_DROPPED, f"{format.title} has no place for an empty pocket"))
    elif format.name == "feen":
        names_game = True
    if names_game and not format.many_lines and _loses_its_game(text, record, format):
        notes.append(_game_not_named(format, record))
    return Writing(text, tuple(notes))


def _loses_its_game(text: str, record: Record, format: Format) -> bool:
    """A game that follows from the position is no loss in FEEN. Other lines lack the styles that show it."""
    if record.game in PLAIN_GAMES:
        return False
    if (format.name == "feen" or is_custom(record.game)) and record.game == game_of(record.position):
        return False
    return not is_read_as_its_game(text, record)


def _has_only_empty_pockets(record: Record) -> bool:
    return (
        record.has_pockets and not style_implies_hands(record.game) and not record.position.hand_piece_count
    )
