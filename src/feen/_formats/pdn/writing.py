"""Writing PDN."""

from feen._board.game import look_of
from feen._formats.pdn.fen import fen_of, is_start
from feen._formats.pdn.parsing import GAME_TYPES
from feen._formats.pgn.movetext_writing import closing_result, movetext_words, wrapped
from feen._formats.pgn.scores import agreed_result
from feen._formats.pgn.writing import ROSTER, tag_name, text_of
from feen._formats.tag_names import fitted_tags, name_variant
from feen._formats.tree_writing import texts_of
from feen._games.lookup import find_game
from feen._record import Record
from feen._record.game_tree import GameTree
from feen._record.notes import Note, NoteCode

_TWO_POINTS = {"1-0": "2-0", "1/2-1/2": "1-1", "0-1": "0-2"}


def write(record: Record, notes: list[Note]) -> str:
    return write_tree(GameTree(record), notes)


def write_tree(tree: GameTree, notes: list[Note]) -> str:
    record = tree.start
    fen, game = fen_of(record, notes, "PDN"), record.game
    tags = {**ROSTER, "Result": "*", **fitted_tags(record._tags, notes, "PDN", tag_name)}
    number = next(number for number, name in GAME_TYPES.items() if find_game(name) == game)
    # The fields after the number may say how the squares are named.
    old, other_names = tags.get("GameType", number), ",A" if look_of(game).markings.named_by_number else ",N"
    tags["GameType"] = old if old.partition(",")[0] == number and other_names not in old else number
    if tags["GameType"] != old:
        notes.append(Note(NoteCode.EXTRAS_DROPPED, f"the tag GameType became {number}, to suit this game"))
    if tags.get("Variant", "").lower() != "standard":
        name_variant(tags, game, game.title, notes, is_needed=False)
    if len(tree.nodes) == 1 or not is_start(record._board):
        tags["FEN"] = fen
    texts = texts_of(tree, "pdn")
    result = closing_result(tree, notes, "PDN")
    result = agreed_result(tags, result, _TWO_POINTS.get(result, "") if game.shape[0] > 8 else result)
    if result not in (*_TWO_POINTS, *_TWO_POINTS.values(), "0-0"):
        result = "*"
    return text_of(tags, wrapped([*movetext_words(tree, texts, notes), result]))
