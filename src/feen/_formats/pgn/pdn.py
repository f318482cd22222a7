"""PDN, the game record of draughts, and its FEN."""

import re
from collections.abc import Sequence
from functools import partial

from feen._board.board import Board
from feen._board.cells import EMPTY, sided
from feen._board.game import Game, look_of
from feen._board.naming import square_label
from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._formats.fen.setups import fitted_board, note_unfitted
from feen._formats.format import Diagram, Format, Notes, Parsed, PlacedTag, ReadOptions, cannot_hold
from feen._formats.pgn.parsing import DRAUGHTS_FEN, PgnSplitter, parse_parts
from feen._formats.pgn.scores import with_score
from feen._formats.pgn.writing import (
    ROSTER,
    agreed_result,
    closing_result,
    movetext_words,
    tag_name,
    text_of,
    wrapped,
)
from feen._formats.source import Source
from feen._formats.tag_names import fitted_tags, name_variant
from feen._formats.tree_writing import texts_of
from feen._games.catalogue.by_name import listed_game
from feen._games.draughts.rules import KING, MAN, SQUARE, is_white_first, on_light_squares, square_named
from feen._games.lookup import find_game
from feen._loading import regex
from feen._record import Record
from feen._record.game_tree import GameTree
from feen._record.notes import Note, NoteCode

# PDN's FEN, such as `W:W31-50:B1-20`: the turn, and each side's squares.

_TITLE = "draughts FEN"
_TURN = regex(r"\s*+([WB?]?)\s*+(?=:)", re.IGNORECASE)
_FIELD = regex(r":\s*+([^:]?)([^:]*+)")
_ITEM = regex(r"[^,\s][^,]*+")
_PIECES = regex(rf"([Kk]?)\s*+({SQUARE})(?:-({SQUARE}))?\s*+")
_COUNTER = regex(r"[0-9]{1,9}\s*+")
_NAMES = regex("[0-9]++|[a-h](?=[0-9])")


def _parse_fen(source: Source, options: ReadOptions) -> Parsed:
    notes = Notes()
    return Parsed("draughts", source, _diagram(_TITLE, source, [], notes), notes)


def _diagram(title: str, fen: Source | None, moves: Sequence[str], notes: Notes) -> Diagram:
    """With no `fen`, the game's start. The text does not give the size, so its squares must show it."""
    names = _NAMES.findall(" ".join([re.sub(":[HF][0-9]++", "", fen.text) if fen else "", *moves]))
    numbers = [int(name[:4]) for name in names if name.isdigit()] or [0]
    # From the start, only Black's men in checkers move from a square below 21.
    opening = 0 if fen else numbers[0]
    if _is_large(numbers) or opening > 30:
        game, doubt = "draughts", ""
    elif any(map(str.isalpha, names)):
        game, doubt = "russian-draughts", ""
    else:
        game = "russian-draughts" if opening > 20 else "checkers"
        doubt = (
            f"this {title} does not name its game, and was taken for {game}; for another, use --game or game="
        )
    if fen and fen.text.lstrip().startswith(("?", ":")):
        notes.add(NoteCode.FIELDS_ASSUMED, "the side to move is missing; the side that starts was assumed")
    set_up = partial(_read, fen) if fen else lambda game: Board.of(game.start, game)
    return Diagram(title, find_game(game), "pdn", set_up, _is_start, any_size=True, doubt=doubt)


def _is_large(numbers: Sequence[int]) -> bool:
    return max(numbers) > 32


def _is_start(board: Board) -> bool:
    return board.first_to_move and board.cells == Board.of(board.game.start, board.game).cells


def _read(source: Source, game: Game) -> Board:
    text, white = source.text.rstrip().removesuffix("."), is_white_first(game)
    if not (turn := _TURN.match(text)):
        message = f'a {_TITLE} starts with the side to move, as in "W:W31-50:B1-20"'
        raise source.refusal(ErrorCode.INVALID_FIELD, message, 0, 1)
    board = Board(game, game.shape, [EMPTY] * game.shape[0] ** 2)
    if turn[1].isalpha():
        board.first_to_move = (turn[1].upper() == "W") == white
    fields: dict[str, int] = {}
    for field in _FIELD.finditer(text):
        letter = field[1].upper()
        is_counter = letter in ("H", "F") and _COUNTER.fullmatch(field[2])
        if letter in fields or not (is_counter or letter in ("W", "B")):
            message = (
                f'{quote(field[0])} is not expected; a {_TITLE} has one list after ":W" and one after ":B"'
            )
            raise source.refusal(ErrorCode.INVALID_FIELD, message, *field.span())
        fields[letter] = int(field[2]) if is_counter else 0
        for item in () if is_counter else _ITEM.finditer(text, *field.span(2)):
            _place(source, board, item, (letter == "W") == white)
    for letter in "WB":
        if letter not in fields:
            message = f'the list after ":{letter}" is missing; it may be empty'
            raise source.refusal(ErrorCode.INVALID_FIELD, message, len(text))
    # lidraughts adds the counters.
    board.counters = fields.get("H"), fields.get("F") or None, None
    return board


def _place(source: Source, board: Board, item: re.Match[str], first: bool) -> None:
    match = _PIECES.fullmatch(item[0])
    names = [match[2]] if match else []
    if match and match[3]:
        is_range = (match[2] + match[3]).isdigit()
        names = list(map(str, range(int(match[2]), int(match[3]) + 1))) if is_range else []
    if not (match and names):
        message = f'{quote(item[0])} is not a square, a king or a range, such as "5", "K5" or "1-20"'
        raise source.refusal(ErrorCode.INVALID_PIECE_TOKEN, message, *item.span())
    for name in names:
        if (square := square_named(board.game, name)) is None:
            message = f"{name} is no dark square in {board.game.title}"
            raise source.refusal(ErrorCode.UNSUPPORTED_SHAPE, message, *item.span())
        if board.cells[square] != EMPTY:
            raise source.refusal(ErrorCode.INVALID_FIELD, f"square {name} is given twice", *item.span())
        board.cells[square] = sided(KING if match[1] else MAN, first)


def _write_fen(record: Record, notes: list[Note]) -> str:
    text = _fen_of(record, notes, _TITLE)
    if record.game.shape[0] > 8 and not _is_large([0, *map(int, _NAMES.findall(text))]):
        message = f"a {_TITLE} with no square above 32 does not say that the game is {record.game.title}"
        notes.append(Note(NoteCode.EXTRAS_DROPPED, message))
    return text


def _fen_of(record: Record, notes: list[Note], title: str) -> str:
    game = record.game
    if "pdn" not in game.notations:
        raise cannot_hold(title, game)
    board, white = fitted_board(record, game, title), is_white_first(game)
    if strays := on_light_squares(board):
        message = f"{title} has no name for {board.name(strays[0])}, which is a light square"
        raise FeenError(ErrorCode.UNSUPPORTED_PIECE, message)
    note_unfitted(notes, record, board.game, f"{title} has no hands", has_hands=False)
    named = [(square_label(game, game.shape, at), board.cells[at]) for at in look_of(game).markings.numbered]
    named.sort(key=lambda each: each[0].zfill(2))
    fields = ["W" if board.first_to_move == white else "B"]
    for letter, first in ("W", white), ("B", not white):
        signs = {sided(MAN, first): "", sided(KING, first): "K"}
        fields.append(letter + ",".join(signs[cell] + name for name, cell in named if cell in signs))
    return ":".join(fields)


# One game of PDN. Its tags and movetext are PGN's, once its own habits are respelt.

_GAME_TYPES = {"20": "draughts", "21": "checkers", "25": "russian-draughts", "26": "brazilian-draughts"}
_OTHER_TYPES = {"22": "Italian", "23": "pool", "24": "Spanish", "27": "Canadian", "28": "Portuguese"}
_OTHER_TYPES |= {"29": "Czech", "30": "Turkish", "31": "Thai", "40": "Frisian", "41": "Spantsiretti"}
_SCORE = regex("2-0|1-1|0-2|0-0")
# Comments and tags may quote one.
_SET_UP = regex(r'\{[^}]*+\}?|\[[^\r\n\]]*+|[;%][^\r\n]*+|(?P<set_up>/FEN\s*+"[^"\r\n]*+"\s*+/)')
_HABITS = regex(
    r"""
    \{ [^}]*+ \}? | \[ [^\r\n\]]*+ | [;%] [^\r\n]*+             # comments and tags stay
    | (?<=[0-9]) [ ]?+ [-x:] [ ]?+ (?=[0-9])                    # 1- 7
    | (?<![^\s.(]) [0-9]{4} (?![^\s)])                          # 3228
    | \( [!?]++ \)                                              # 19-23(!)
    | (?<=[0-9]) \* (?: [ ]*+ (?=[0-9]) )?                      # a forced move, or the end
    """,
    re.VERBOSE,
)


def _respelt(text: str) -> str:
    if text[0] in "{[;%":
        return text
    if text[0] == "*":
        return " *" if text == "*" else " $7 "
    return f"{text[:2]}-{text[2:]}" if text.isdigit() else text.strip("( )")


def parse(given: Source, options: ReadOptions) -> Parsed:
    source, notes = given.replaced(_HABITS, _respelt), Notes()
    _refuse_later_set_up(source)
    tags, parsed = parse_parts(source, options, notes)
    parsed = with_score(parsed, _SCORE)
    fen, movetext = parsed.start, parsed.movetext
    assert movetext
    movetext.notations = ("pdn",)
    named = () if options.game else _named_game(source, tags)
    moves = [node.text for node in movetext.nodes if not node.ending]
    start = _diagram("PDN", fen if isinstance(fen, Source) else None, moves, notes)
    return parsed._replace(format="pdn", start=start, game_tags=named)


def _refuse_later_set_up(source: Source) -> None:
    for match in _SET_UP.finditer(source.text):
        if match["set_up"]:
            message = "feen reads no position that is set up between the moves; split the game here"
            raise source.refusal(ErrorCode.INVALID_FIELD, message, *match.span())


def _named_game(source: Source, tags: list[PlacedTag]) -> tuple[PlacedTag, ...]:
    """By the GameType tag, or else by a Variant."""
    for tag in sorted(tags, key=lambda tag: tag.name.lower()):
        name, value = tag.name.lower(), tag.value.strip()
        if name == "gametype" and value[:1].isdigit():
            number, *more = value.replace(" ", "").split(",")
            game = listed_game(_GAME_TYPES.get(number, ""))
            if game and more[1:3] not in ([], list(map(str, game.shape))):
                game = None
            what = f"{_OTHER_TYPES[number]} draughts" if number in _OTHER_TYPES else "another game"
        elif name == "variant" and value.lower() not in ("", "?", "standard", "from position"):
            game, what = listed_game(value) or listed_game(f"{value} draughts"), "another game"
        else:
            continue
        if not (game and "pdn" in game.notations):
            message = f"{tag.name} {quote(value)} is {what}, whose PDN feen does not read"
            raise source.refusal(ErrorCode.UNKNOWN_GAME, message, tag.start, tag.end)
        return (tag._replace(value=game.id),)
    return ()


# Writing PDN.

_TWO_POINTS = {"1-0": "2-0", "1/2-1/2": "1-1", "0-1": "0-2"}


def write(record: Record, notes: list[Note]) -> str:
    return write_tree(GameTree(record), notes)


def write_tree(tree: GameTree, notes: list[Note]) -> str:
    record = tree.start
    fen, game = _fen_of(record, notes, "PDN"), record.game
    tags = {**ROSTER, "Result": "*", **fitted_tags(record._tags, notes, "PDN", tag_name)}
    number = next(number for number, name in _GAME_TYPES.items() if find_game(name) == game)
    # The fields after the number may say how the squares are named.
    old, other_names = tags.get("GameType", number), ",A" if look_of(game).markings.named_by_number else ",N"
    tags["GameType"] = old if old.partition(",")[0] == number and other_names not in old else number
    if tags["GameType"] != old:
        notes.append(Note(NoteCode.EXTRAS_DROPPED, f"the tag GameType became {number}, to suit this game"))
    if tags.get("Variant", "").lower() != "standard":
        name_variant(tags, game, game.title, notes, is_needed=False)
    if len(tree.nodes) == 1 or not _is_start(record._board):
        tags["FEN"] = fen
    texts = texts_of(tree, "pdn")
    result = closing_result(tree, notes, "PDN")
    result = agreed_result(tags, result, _TWO_POINTS.get(result, "") if game.shape[0] > 8 else result)
    if result not in (*_TWO_POINTS, *_TWO_POINTS.values(), "0-0"):
        result = "*"
    return text_of(tags, wrapped([*movetext_words(tree, texts, notes), result]))


# With tags, or with both squares in letters, a PDN is recognised as PGN, whose parser hands it over.
_FIRST_MOVE = "(?:0?9|1[0-2]|2[1-4]|3[1-5])-(?:1[3-9]|2[06-9]|30)"
_NO_TAGS = regex(
    rf"[\s\ufeff]*+(?:\{{[^}}]*+\}}\s*+)?(?:1\.\s*+{_FIRST_MOVE}(?![-\w/.:])|{_FIRST_MOVE}\s++[0-9]++[-x][0-9]"
    r"|1\.\s*+(?:ab|cb|cd|ed|ef|gf|gh)4(?![-\w/.:]))"
)

FORMAT = Format(
    "pdn",
    "PDN",
    lambda text: _NO_TAGS.match(text) is not None,
    parse,
    write,
    ("tags",),
    write_tree=write_tree,
    many_lines=True,
    splitter=PgnSplitter,
    tag_names="pgn",
)
FEN_FORMAT = Format(
    "draughts",
    "Draughts FEN",
    lambda text: DRAUGHTS_FEN.match(text) is not None,
    _parse_fen,
    _write_fen,
)
