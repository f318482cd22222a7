"""Writing PGN."""

import re

from feen._formats.fen import western_writing
from feen._formats.fen.dialects import FAIRY, SFEN, own_dialect
from feen._formats.pgn.movetext import RESULTS
from feen._formats.pgn.parsing import POSITION_TAGS
from feen._formats.tag_names import fitted_tags, name_variant
from feen._games.catalogue.defaults import CHESS, XIANGQI
from feen._games.extras import Tag
from feen._games.game import is_custom
from feen._record import Record, with_tags
from feen._record.notes import Note
from feen._record.tags import COUNTER_TAGS

_ROSTER = {"Event": "?", "Site": "?", "Date": "????.??.??", "Round": "?", "White": "?", "Black": "?"}


def write(record: Record, notes: list[Note]) -> str:
    dialect = own_dialect(record.game)
    bare = with_tags(record, ())
    fen = western_writing.write(FAIRY if dialect is SFEN else dialect, bare, notes)
    given = [tag for tag in record._extras.tags if tag.name not in COUNTER_TAGS]
    if record.tags.get("Result", "*") not in RESULTS:
        given = [Tag("Outcome", tag.value) if tag.name == "Result" else tag for tag in given]
    tags = {**_ROSTER, "Result": "*", **fitted_tags(given, notes, "PGN", _tag_name)}
    game = record.game
    name = game.title if game.title.isascii() and game is not XIANGQI else game.id
    name_variant(tags, game, name, notes, is_needed=game is not CHESS and not is_custom(game))
    tags |= {"SetUp": "1", "FEN": fen}
    lines = [f'[{name} "{_escaped(value)}"]' for name, value in tags.items()]
    return "\n".join([*lines, "", tags["Result"]])


def _tag_name(name: str) -> str:
    if not name.isascii():
        return ""
    name = re.sub(r"\W", "_", name)
    return name if name[:1].isalpha() and name.lower() not in (*POSITION_TAGS, "setup") else f"Tag_{name}"


def _escaped(value: str) -> str:
    return value.replace("\\", "\\\\").replace('"', '\\"')
