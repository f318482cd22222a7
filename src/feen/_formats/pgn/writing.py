"""Writing PGN."""

import re
from functools import lru_cache

from feen._board.game import Game, is_custom, is_mixed, rules_of
from feen._formats.fen import western_writing
from feen._formats.fen.dialects import FAIRY, SFEN, own_dialect
from feen._formats.losses import note_lost_extras
from feen._formats.pgn.movetext_writing import closing_result, movetext_words, wrapped
from feen._formats.pgn.parsing import POSITION_TAGS
from feen._formats.pgn.scores import agreed_result, outcome
from feen._formats.tag_names import fitted_tags, name_variant
from feen._formats.tree_writing import texts_of
from feen._games.catalogue.defaults import CHESS, XIANGQI
from feen._games.detect_game import games_starting_with, may_be_a_start
from feen._record import Record, start_record, with_tags
from feen._record.game_tree import GameTree
from feen._record.nodes import RESULTS
from feen._record.notes import Note
from feen._record.tags import COUNTER_TAGS, Tag, is_counter

_ICCS_MOVE = re.compile("([a-i][0-9])([a-i][0-9])")
ROSTER = {"Event": "?", "Site": "?", "Date": "????.??.??", "Round": "?", "White": "?", "Black": "?"}


def write(record: Record, notes: list[Note]) -> str:
    if "pdn" in record.game.notations:
        return write_tree(GameTree(record), notes)
    fen = _fen(record, notes)
    tags = _tags(record, notes, ROSTER, fen) | {"SetUp": "1", "FEN": fen}
    return text_of(tags, tags["Result"])


def write_tree(tree: GameTree, notes: list[Note]) -> str:
    """Draughts's PGN is PDN."""
    record = tree.start
    if "pdn" in record.game.notations:
        from feen._formats.pdn.writing import write_tree as write_pdn

        note_lost_extras(notes, record, "PDN", ("tags",))
        return write_pdn(tree, notes)
    notation, roster = _notation(record), ROSTER
    if "chinese" in record.game.notations and notation != "san" and "White" not in record.tags:
        roster = {"Red" if name == "White" else name: value for name, value in ROSTER.items()}
    fen = _fen(record, notes)
    tags = _tags(record, notes, roster, fen)
    if notation != "san" and record.game is XIANGQI and "Variant" not in record.tags:
        # Xiangqi's own programs look for this tag first.
        del tags["Variant"]
        tags = {"Game": "Chinese Chess"} | tags
    if not _is_usual_start(record, fen):
        tags |= {"SetUp": "1", "FEN": fen}
    if "othello" in record.game.notations:
        from feen._formats.othello.games import without_passes

        tree = without_passes(tree, notes)
        texts = [node.text.upper() if node.move else node.text for node in tree.nodes]
    else:
        texts = texts_of(tree, notation)
    if notation == "iccs":
        texts = [_ICCS_MOVE.sub(r"\1-\2", text).upper() for text in texts]
    result = closing_result(tree, notes, "PGN")
    result = agreed_result(tags, result, result)
    return text_of(tags, wrapped([*movetext_words(tree, texts, notes), result]))


def text_of(tags: dict[str, str], movetext: str) -> str:
    return "\n".join([*(f'[{name} "{_escaped(value)}"]' for name, value in tags.items()), "", movetext])


def _fen(record: Record, notes: list[Note] | None) -> str:
    dialect = own_dialect(record.game)
    return western_writing.write(FAIRY if dialect is SFEN else dialect, with_tags(record, ()), notes)


def _is_usual_start(record: Record, fen: str) -> bool:
    game = record.game
    if is_custom(game) or is_mixed(game) or rules_of(game).shuffled:
        return False
    return (record._given or game.start) == game.start and fen == _start_fen(game)


@lru_cache(maxsize=256)
def _start_fen(game: Game) -> str:
    return _fen(start_record(game), None)


def _notation(record: Record) -> str:
    """Xiangqi's programs name theirs in a tag, or else write Chinese. pychess writes SAN."""
    notations = record.game.notations
    if "chinese" not in notations:
        return "san" if rules_of(record.game).uci_spells_all else notations[0]
    if (named := record.tags.get("Format", "").lower()) in notations:
        return named
    return "san" if "Variant" in record.tags and "Red" not in record.tags else "chinese"


def _tags(record: Record, notes: list[Note], roster: dict[str, str], fen: str) -> dict[str, str]:
    given = [tag for tag in record._tags if not (tag.name in COUNTER_TAGS and is_counter(tag.value))]
    result = record.tags.get("Result", "*")
    if result not in (*RESULTS, "*") and not ("othello" in record.game.notations and outcome(result)):
        given = [Tag("Outcome", tag.value) if tag.name == "Result" else tag for tag in given]
    tags = {**roster, "Result": "*", **fitted_tags(given, notes, "PGN", tag_name)}
    game = record.game
    name = game.title if game.title.isascii() and game is not XIANGQI else game.id
    # Chess's start in a mirror is shatranj's.
    board = fen.partition(" ")[0]
    is_clear = game is CHESS and not (may_be_a_start(board, " w " in fen) and games_starting_with(board))
    name_variant(
        tags, game, "Standard" if game is CHESS else name, notes, is_needed=not (is_clear or is_custom(game))
    )
    return tags


@lru_cache(maxsize=256)
def tag_name(name: str) -> str:
    if not name.isascii():
        return ""
    name = re.sub(r"\W", "_", name)
    return name if name[:1].isalpha() and name.lower() not in (*POSITION_TAGS, "setup") else f"Tag_{name}"


def _escaped(value: str) -> str:
    return value.replace("\\", "\\\\").replace('"', '\\"')
