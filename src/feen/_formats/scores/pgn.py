"""PGN: one game in, and a position out as a set-up."""

import re

from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._formats.draft import Draft
from feen._formats.fen import western_writing, xiangqi_moves
from feen._formats.fen.dialects import FAIRY, SFEN, own_dialect
from feen._formats.format import Format
from feen._formats.one_line import read_one_line
from feen._formats.playing import Moves, play_each, record_of
from feen._formats.scores import quick_san
from feen._formats.scores.pgn_text import RESULTS, PgnTag, read_main_line, read_tags
from feen._formats.scores.score import moves_to_play
from feen._formats.tag_names import fitted_tags
from feen._games.catalogue.usual import CHESS, XIANGQI
from feen._games.chess.rules import ChessRules
from feen._games.extras import Extras, Tag
from feen._games.finding import listed_game
from feen._games.game import CUSTOM, Game, rules_on
from feen._games.setup import Setup
from feen._games.xiangqi.rules import XiangqiRules
from feen._record import Record, make_record, start_record
from feen._record.notes import Note, NoteCode
from feen._record.tags import COUNTER_TAGS

TAG_LINE = re.compile(r'[\s\ufeff]*+\[\s*+[^\s"\[\]{]++\s*+["“]')
FIRST_MOVE = re.compile(
    r"[\s\ufeff]*+(?:\{[^}]*+\}\s*+)?1\s*+\.\s*+(?:[N♘♞]?[a-h][1-8]|Ng1|Nb1)(?![^\s/]*+/)"
)
_ONLY_A_POSITION = re.compile(r'\s*+(?:\[\s*+S?FE?EN\s*+"[^"]*+"\s*+\]\s*+)++', re.IGNORECASE)
_POSITION_TAGS = ("fen", "sfen", "feen")
_ROSTER = {"Event": "?", "Site": "?", "Date": "????.??.??", "Round": "?", "White": "?", "Black": "?"}


def recognises(draft: Draft) -> bool:
    """A FEN tag on its own is only a wrapping."""
    text = draft.text
    return bool(FIRST_MOVE.match(text) or (TAG_LINE.match(text) and not _ONLY_A_POSITION.fullmatch(text)))


def read(draft: Draft) -> Record:
    tags, end = read_tags(draft)
    moves = read_main_line(draft, end)
    if not (tags or moves):
        raise draft.refusal(ErrorCode.EMPTY, "there is no game here")
    fen_tags = [tag for tag in tags if tag.name.lower() in _POSITION_TAGS and tag.value.strip()]
    if len(fen_tags) > 1:
        raise draft.refusal(ErrorCode.AMBIGUOUS, "there are two FEN tags; give one", *fen_tags[1][2:])
    obstacle = _heed_variant(draft, tags, has_fen=bool(fen_tags))
    start = _read_fen_tag(draft, fen_tags[0]) if fen_tags else _usual_start(draft)
    kept = [Tag(tag.name, tag.value) for tag in tags if tag.name.lower() not in (*_POSITION_TAGS, "setup")]
    extras = start._extras._replace(tags=(*start._extras.tags, *kept))
    start = make_record(start.position, start.game, extras)
    moves = moves_to_play(draft, moves, sets_up=bool(fen_tags), obstacle=obstacle or _obstacle(start, moves))
    return play_moves(draft, start, moves)


def play_moves(draft: Draft, start: Record, moves: Moves) -> Record:
    if not moves:
        return start
    setup = Setup.of(start.position, start.game, start._extras)
    rules = start.game._rules
    if isinstance(rules, ChessRules):
        play_each(draft, setup, moves, quick_san.player(rules, setup))
        return record_of(setup)
    plain = [(offset, _as_engines_write(move)) for offset, move in moves]
    return record_of(xiangqi_moves.play_either_way(draft, setup, plain))


def _as_engines_write(move: str) -> str:
    """ICCS writes h2e2 as H2-E2."""
    return move.lower().replace("-", "")


def _heed_variant(draft: Draft, tags: list[PgnTag], has_fen: bool) -> str:
    """Name the draft's game. If feen does not know the game, returns why its moves cannot be played."""
    for tag in tags:
        if draft.game is None and tag.value and tag.name.lower() in ("variant", "game"):
            game = listed_game(tag.value)
            if game and game is not CHESS:
                draft.game, draft.game_named_by = game, "tag"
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
    game, rules = start.game, rules_on(start.game, start.position.shape)
    if rules.unplayable:
        return f"in {game.title}, {rules.unplayable}"
    if isinstance(rules, XiangqiRules):
        is_coordinates = not moves or xiangqi_moves.MOVE.fullmatch(_as_engines_write(moves[0][1]))
        return "" if is_coordinates else f'in {game.title}, feen plays only moves such as "h2e2"'
    if isinstance(rules, ChessRules) and rules.knows_gaits:
        return ""
    return f"feen does not read the PGN moves of {game.title}"


def write(record: Record, notes: list[Note]) -> str:
    dialect = own_dialect(record.game)
    bare = make_record(record.position, record.game, record._extras._replace(tags=()))
    fen = western_writing.write(FAIRY if dialect is SFEN else dialect, bare, notes)
    given = [tag for tag in record._extras.tags if tag.name not in COUNTER_TAGS]
    tags = fitted_tags(given, notes, "PGN", _tag_name)
    if tags.get("Result", "*") not in RESULTS:
        tags["Outcome"] = tags.pop("Result")
    tags = {**_ROSTER, "Result": "*", **tags}
    _name_variant(tags, record.game)
    tags |= {"SetUp": "1", "FEN": fen}
    lines = [f'[{name} "{_escaped(value)}"]' for name, value in tags.items()]
    return "\n".join([*lines, "", tags["Result"]])


def _tag_name(name: str) -> str:
    if not name.isascii():
        return ""
    name = re.sub(r"\W", "_", name)
    return name if name[:1].isalpha() and name.lower() not in (*_POSITION_TAGS, "setup") else f"Tag_{name}"


def _name_variant(tags: dict[str, str], game: Game) -> None:
    if listed_game(tags.get("Variant", "chess")) != game and game.id != CUSTOM:
        tags["Variant"] = game.title if game.title.isascii() and game is not XIANGQI else game.id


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
