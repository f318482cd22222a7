"""PGN: one game in, and a position out as a set-up."""

import re

from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._formats.draft import Draft
from feen._formats.fen import western_writing, xiangqi_moves
from feen._formats.fen.dialects import FAIRY, SFEN, own_dialect
from feen._formats.format import Format
from feen._formats.one_line import read_one_line
from feen._formats.pgn.movetext import RESULTS, PgnTag, read_main_line, read_tags
from feen._formats.playing import Moves, note_illegal_moves, play_each, record_of
from feen._formats.replay import moves_to_play, note_comments
from feen._formats.tag_names import fitted_tags, name_variant
from feen._games.catalogue.defaults import CHESS, XIANGQI
from feen._games.extras import Extras, Tag
from feen._games.game import is_custom, rules_of
from feen._games.lookup import listed_game
from feen._games.playing import why_unplayable
from feen._games.setup import Setup
from feen._record import Record, make_record, start_record, with_tags
from feen._record.notes import Note, NoteCode
from feen._record.tags import COUNTER_TAGS

TAG_LINE = re.compile(r'[\s\ufeff]*+\[\s*+[^\s"\[\]{]++\s*+["“]')
FIRST_MOVE = re.compile(
    r"[\s\ufeff]*+(?:\{[^}]*+\}\s*+)?1\s*+\.\s*+(?:[N♘♞]?[a-h][1-8]|Ng1|Nb1)(?![^\s/]*+/)"
)
_ONLY_A_POSITION = re.compile(r'\s*+(?:\[\s*+S?FE?EN\s*+"[^"]*+"\s*+\]\s*+)++', re.IGNORECASE)
_FEN_TAG = re.compile(r'\[\s*+S?FE?EN\s*+"([^"]++)"\s*+\]', re.IGNORECASE)
_COMMENT = re.compile(r'"\s*+\]\s*+(?:\*\s*+)?(?:\{\s*+[^}]|;\s*+\S)')
_POSITION_TAGS = ("fen", "sfen", "feen")
_ROSTER = {"Event": "?", "Site": "?", "Date": "????.??.??", "Round": "?", "White": "?", "Black": "?"}


def recognises(draft: Draft) -> bool:
    """A FEN tag on its own is only a wrapping."""
    text = draft.text
    return bool(FIRST_MOVE.match(text) or (TAG_LINE.match(text) and not _ONLY_A_POSITION.fullmatch(text)))


def read(draft: Draft) -> Record:
    tags, moves = _tags_and_moves(draft)
    if not (tags or moves):
        raise draft.refusal(ErrorCode.EMPTY, "there is no game here")
    note_comments(draft, moves, _COMMENT)
    fen_tags = [tag for tag in tags if tag.name.lower() in _POSITION_TAGS and tag.value.strip()]
    if len(fen_tags) > 1:
        raise draft.refusal(ErrorCode.AMBIGUOUS, "there are two FEN tags; give one", *fen_tags[1][2:])
    obstacle = _heed_variant(draft, tags, has_fen=bool(fen_tags))
    start = _read_fen_tag(draft, fen_tags[0]) if fen_tags else _usual_start(draft)
    kept = [Tag(tag.name, tag.value) for tag in tags if tag.name.lower() not in (*_POSITION_TAGS, "setup")]
    start = with_tags(start, (*start._extras.tags, *kept))
    if rules_of(start.game).walls:
        moves = _with_walls(draft.text, moves)
    moves = moves_to_play(draft, moves, sets_up=bool(fen_tags), obstacle=obstacle or _obstacle(start, moves))
    return play_moves(draft, start, moves)


def _tags_and_moves(draft: Draft) -> tuple[list[PgnTag], Moves]:
    """In a paste, a lone FEN tag is the position that is wanted, even if what is around it is damaged."""
    tags: list[PgnTag] = []
    try:
        tags, end = read_tags(draft)
        return tags, read_main_line(draft, end)
    except FeenError as error:
        found = list(_FEN_TAG.finditer(draft.text))
        if draft.format_was_given or draft.ply is not None or len(found) != 1:
            raise
        draft.note(NoteCode.EXTRAS_DROPPED, f"the rest of the PGN was left out, since {error.message}")
    if not any(tag.name.lower() in _POSITION_TAGS for tag in tags):
        tags = [PgnTag("FEN", found[0][1], *found[0].span(1))]
    return tags, []


def play_moves(draft: Draft, start: Record, moves: Moves) -> Record:
    if not moves:
        return start
    setup = Setup.of(start.position, start.game, start._extras)
    notations = start.game.notations
    plain = [(offset, _as_engines_write(move)) for offset, move in moves]
    if "iccs" in notations and xiangqi_moves.MOVE.fullmatch(plain[0][1]):
        setup, illegal = xiangqi_moves.play_either_way(draft, setup, plain)
    elif rules_of(start.game).pgn_has_coordinates and xiangqi_moves.MOVE.fullmatch(plain[0][1]):
        illegal = play_each(draft, setup, plain, ["uci"], forgives=True)
    else:
        names = sorted(notations, key=lambda name: name != "san")
        illegal = play_each(draft, setup, moves, names[:1] if len(names) == 2 else names, forgives=False)
    note_illegal_moves(draft, illegal)
    return record_of(setup)


def _with_walls(text: str, moves: Moves) -> Moves:
    """In `e4,e6`, what follows the comma is where the duck goes, and not another move."""
    joined: Moves = []
    for offset, move in moves:
        if joined and text[joined[-1][0] : offset] == joined[-1][1] + ",":
            joined[-1] = joined[-1][0], f"{joined[-1][1]},{move}"
        else:
            joined.append((offset, move))
    return joined


def _as_engines_write(move: str) -> str:
    """ICCS writes h2e2 as H2-E2."""
    return move.lower().replace("-", "")


def _heed_variant(draft: Draft, tags: list[PgnTag], has_fen: bool) -> str:
    """Name the draft's game. If feen does not know the game, returns why its moves cannot be played."""
    for tag in tags:
        if draft.game is None and tag.value and tag.name.lower() in ("variant", "game"):
            game = listed_game(tag.value)
            if game and game is not CHESS:
                draft.game, draft.game_named_by = game, "field"
            elif not game and tag.name.lower() == "variant":
                unknown = f"feen does not know the variant {quote(tag.value)}"
                if not has_fen:
                    raise draft.refusal(ErrorCode.UNKNOWN_GAME, unknown, tag.start, tag.end)
                return unknown
    return ""


def _usual_start(draft: Draft) -> Record:
    if isinstance(draft.game, str):
        raise draft.refusal(ErrorCode.UNKNOWN_GAME, f"a {draft.game} game needs a FEN tag", 0, 0)
    start = start_record(draft.game or CHESS)
    return make_record(
        start.position, start.game, start._extras._replace(halfmove_clock=0, fullmove_number=1)
    )


def _read_fen_tag(draft: Draft, tag: PgnTag) -> Record:
    inner = Draft(draft.text[tag.start : tag.end])
    inner.game = draft.game
    try:
        record = read_one_line(inner)
    except FeenError as error:
        span = tag.start + (error.offset or 0), tag.start + (error.end or 0)
        raise draft.refusal(error.code, error.message, *span) from None
    draft.take_notes_of(inner)
    if not draft.format_was_given:
        draft.format = inner.format
        draft.note(NoteCode.UNWRAPPED, "the position was read from its PGN tag", "position")
    return record


def _obstacle(start: Record, moves: Moves) -> str:
    if not moves:
        return ""
    if unplayable := why_unplayable(Setup.of(start.position, start.game, start._extras)):
        return unplayable
    if rules_of(start.game).has_second_board:
        return f"in {start.game.title}, pieces come to hand from another board"
    return "" if "san" in start.game.notations else f"feen does not read the PGN moves of {start.game.title}"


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
    return name if name[:1].isalpha() and name.lower() not in (*_POSITION_TAGS, "setup") else f"Tag_{name}"


def _escaped(value: str) -> str:
    return value.replace("\\", "\\\\").replace('"', '\\"')


FORMAT = Format(
    "pgn",
    "PGN",
    recognises,
    read,
    write,
    Extras._fields,
    many_lines=True,
    counters=("halfmove_clock", "fullmove_number"),
)
