"""Turning a record over so that everything in it stays true, its tags included."""

import re
from contextlib import suppress
from functools import lru_cache

from feen._board.board import NO_EXTRAS, Board, Extras
from feen._board.cells import split_cells
from feen._board.game import Game, is_mixed, rules_on
from feen._board.move import IllegalMoveError, Move
from feen._board.naming import side_name
from feen._errors import ErrorCode, FeenError
from feen._games.playing import is_legal, notation_named, notations_to_read, play, why_unplayable
from feen._games.unlisted import with_sides_swapped
from feen._loading import regex
from feen._notation.coordinates import file_name, square_index, square_name
from feen._notation.limits import Shape, count_squares
from feen._position import Position
from feen._record.notes import Note, NoteCode, quote_tags
from feen._record.tags import (
    ALTERNATIVES,
    MOVE_TAGS,
    PUZZLE_SIDE,
    Tag,
    is_count,
    is_understood,
    survives_flip,
)
from feen._record.turning import (
    OTHER_RESULT,
    SCORE,
    SGF_SIDES,
    Mirror,
    Turning,
    mirrored_square,
    mirroring,
    negated,
    sides_of,
    turned_move,
    turned_spelling,
)
from feen._tokens import Side

# What a flip does to tags. One whose meaning is certain turns with the board, and a false one goes.

COMMENTS_KEPT = Note(
    NoteCode.FIELDS_ASSUMED,
    "comments were kept as written, although some name squares or sides that the flip changed",
)
_COMMENT = regex(r"c[0-9]|comments?|notes?|備考|(?-i:GC)", re.IGNORECASE)
_SHOGI_SIDES = [("Sente", "Gote"), ("先手", "後手"), ("下手", "上手"), ("N+", "N-")]
_NAMES_A_SIDE = regex(rf"{PUZZLE_SIDE}|winner|turn|colou?r|side|(?:side.?)?to.?move", re.IGNORECASE)
_POINTS = regex("[0-9]++-[0-9]++")


def flipped_tags(
    tags: tuple[Tag, ...],
    before: Board,
    after: Board,
    turning: Turning,
    drops_rights: bool,
    notes: list[Note],
) -> tuple[Tag, ...]:
    kept, dropped, unjudged = [], [], []
    first_player = "Red" if any(tag.name.lower() == "red" for tag in tags) else "White"
    last_move = _turned_last_move(tags, before.game, turning)
    for tag in tags:
        turned = None
        if tag.name in last_move:
            if not (value := last_move[tag.name]):
                dropped.append(tag.name)
                continue
            turned = Tag(tag.name, value)
        elif tag.name.lower() in MOVE_TAGS and not is_count(tag.value):
            turned = _with_turned_moves(tag, before, after, turning)
        elif turning.swaps_sides:
            turned = _for_other_side(tag, before.game, first_player)
        if turned:
            kept.append(turned)
        elif survives_flip(tag, swaps_sides=turning.swaps_sides, drops_rights=drops_rights):
            kept.append(tag)
            if not is_understood(tag):
                unjudged.append(tag.name)
        elif _COMMENT.fullmatch(tag.name):
            kept.append(tag)
            notes += [] if COMMENTS_KEPT in notes else [COMMENTS_KEPT]
        else:
            dropped.append(tag.name)
    if dropped:
        message = f"the flip makes some tags false, so they were left out: {quote_tags(dropped)}"
        notes.append(Note(NoteCode.EXTRAS_DROPPED, message))
    if unjudged:
        message = f"feen cannot tell if these tags are true after the flip: {quote_tags(unjudged)}"
        notes.append(Note(NoteCode.FIELDS_ASSUMED, message))
    return tuple(kept)


def _turned_last_move(tags: tuple[Tag, ...], game: Game, turning: Turning) -> dict[str, str | None]:
    """What a table of every ply says of the move that led to a row. None stands for what cannot turn."""
    values = {tag.name: tag.value for tag in tags}
    if not (game.notations and len(turning.shape) == 2 and all(map(values.get, ("ply", "uci", "move")))):
        return {}
    turned = {
        "uci": turned_spelling(values["uci"], "uci", turning),
        "move": turned_spelling(values["move"], game.notations[0], turning),
    }
    if values["move"].startswith("O-O") and not turning.swaps_sides:
        turned = dict.fromkeys(turned)
    if turning.swaps_sides and SCORE.fullmatch(values.get("eval", "")):
        turned["eval"] = negated(values["eval"])
    return turned


def _for_other_side(tag: Tag, game: Game, first_player: str) -> Tag | None:
    name, value, _ = tag
    for pair in [(first_player, "Black"), *_SHOGI_SIDES]:
        for side, other in pair, pair[::-1]:
            if name.lower().startswith(side.lower()):
                return Tag(_in_case_of(name[: len(side)], other) + name[len(side) :], value)
    if name in SGF_SIDES:
        return Tag(SGF_SIDES[name], value)
    if name == "RE":
        return Tag(name, {"B+": "W+", "W+": "B+"}.get(value[:2], value[:2]) + value[2:])
    if name == "KM" and SCORE.fullmatch(value):
        return Tag(name, negated(value))
    if name.lower() == "result" and _POINTS.fullmatch(value):
        return Tag(name, "-".join(value.split("-")[::-1]))
    if value in OTHER_RESULT and name.lower() not in ("id", "round"):
        return tag if OTHER_RESULT[value] == value else Tag(name, OTHER_RESULT[value])
    if value.startswith("{"):
        return _with_keys_swapped(tag)
    if _NAMES_A_SIDE.fullmatch(name):
        if value in ("w", "b", "W", "B"):
            return Tag(name, value.translate(str.maketrans("wbWB", "bwBW")))
        for own in Side:
            if value.lower() == side_name(game, own).lower():
                return Tag(name, _in_case_of(value, side_name(game, own.flip())))
    return None


def _with_keys_swapped(tag: Tag) -> Tag | None:
    """If it is a JSON object with a key for each side, as lichess's `players` is."""
    import json

    with suppress(ValueError, RecursionError):
        sides = json.loads(tag.value)
        if sides.keys() in ({"white", "black"}, {"sente", "gote"}):
            swapped = dict(zip(sides, reversed(sides.values()), strict=True))
            return Tag(tag.name, json.dumps(swapped, ensure_ascii=False))
    return None


def _in_case_of(model: str, word: str) -> str:
    if model.islower():
        return word.lower()
    return word.upper() if model.isupper() else word


def _with_turned_moves(tag: Tag, old: Board, new: Board, turning: Turning) -> Tag | None:
    """EPD's `bm`, a solution and their kin. None unless all are legal, before the flip and after it."""
    if why_unplayable(old) or why_unplayable(new):
        return None
    words = []
    for word in tag.value.split():
        text = word.rstrip("!?")
        if not (read := _read(old, text)):
            return None
        move, notation = read
        if not is_legal(new, turned := turned_move(move, turning)):
            return None
        words.append(notation_named(notation).writer(new, None)(turned) + word[len(text) :])
        if tag.name.lower() not in ALTERNATIVES:
            old, new = play(old, move), play(new, turned)
    return Tag(tag.name, " ".join(words))


def _read(board: Board, text: str) -> tuple[Move, str] | None:
    """A legal move, and the notation that it is in."""
    for name in notations_to_read(board.game, None):
        with suppress(IllegalMoveError):
            if ply := notation_named(name).read(board, text, None):
                return ply[0], name
    return None


FLIPS = ("flip_colors", "flip_files")
_FILES: Mirror = False, False, True


def flip(
    name: str, before: Board, given: Position | None, tags: tuple[Tag, ...], notes: list[Note]
) -> tuple[Board, Position | None, tuple[Tag, ...]]:
    """A record's parts, turned over. A position that was `given` keeps its odd marks."""
    game, shape, swaps_sides = before.game, before.shape, name == "flip_colors"
    mirror, has_unlike_sides = sides_of(game, shape) if swaps_sides else (_FILES, False)
    if not swaps_sides and (reason := rules_on(game, shape).why_no_mirror):
        raise FeenError(ErrorCode.INVALID_ARGUMENT, f"{game.title} cannot be mirrored: {reason}")
    extras = before.extras if before.extras == NO_EXTRAS else mirrored_extras(before.extras, shape, mirror)
    if swaps_sides:
        game, extras = with_sides_swapped(game), _extras_for_other_side(extras)
    if given:
        given = mirrored(given, mirror).swap_sides() if swaps_sides else mirrored(given, mirror)
        board = Board.of(given, game, extras, before.counters)
    else:
        board = _mirrored_board(before, game, extras, mirror, swaps_sides)
    rules, own_notes = rules_on(game, shape), []
    if drops_rights := rules.end_mirrored_rights(board, before):
        message = "castling was dropped: the king and rook no longer stand where they have that right"
        own_notes.append(Note(NoteCode.CASTLING_DROPPED, message))
    if tags:
        tags = flipped_tags(
            tags, before, board, mirroring(shape, mirror, swaps_sides), drops_rights, own_notes
        )
    if has_unlike_sides and not is_mixed(game):
        message = f"the sides of {game.title} have different pieces, so this may not be a position of it"
        own_notes.append(Note(NoteCode.GAME_ASSUMED, message))
    if own_notes:
        notes += [note for note in own_notes if note not in notes]
    return board, given and rules.with_signs(board, given), tags


def _mirrored_board(before: Board, game: Game, extras: Extras, mirror: Mirror, swaps_sides: bool) -> Board:
    image = _images(before.shape, mirror)
    text = "".join([before.cells[square] for square in image])
    cells = split_cells(text.swapcase() if swaps_sides else text)
    board = Board(game, before.shape, cells, before.first_to_move != swaps_sides, before.hands)
    if swaps_sides and before.hands:
        board.hands = {cell.swapcase(): count for cell, count in before.hands.items()}
    if before.captured:
        turn = str.swapcase if swaps_sides else str
        board.captured = {turn(cell): count for cell, count in before.captured.items()}
    if before.dropped:
        board.dropped = frozenset(map(image.__getitem__, before.dropped))
    if before.rooks:
        board.rooks = frozenset(map(image.__getitem__, before.rooks))
    board.stepped = None if before.stepped is None else image[before.stepped]
    board.counters, board.extras = before.counters, extras
    return board


@lru_cache(maxsize=32)
def _images(shape: Shape, mirror: Mirror) -> list[int]:
    """Where the mirror takes each square, which is also where each comes from."""
    return [mirrored_square(square, shape, mirror) for square in range(count_squares(shape))]


def _extras_for_other_side(extras: Extras) -> Extras:
    if not (extras.gates or extras.checks_left):
        return extras
    checks = extras.checks_left and (extras.checks_left[1], extras.checks_left[0])
    return extras._replace(
        gates="".join(sorted(extras.gates.swapcase(), key=str.islower)), checks_left=checks
    )


def mirrored(position: Position, mirror: Mirror) -> Position:
    layers, ranks, files = mirror
    if layers and len(position._shape) == 3:
        position = position.flip_layers()
    if ranks:
        position = position.flip_ranks()
    return position.flip_files() if files else position


def mirrored_name(name: str, shape: Shape, mirror: Mirror) -> str:
    return square_name(shape, mirrored_square(square_index(shape, name), shape, mirror))


def mirrored_extras(extras: Extras, shape: Shape, mirror: Mirror) -> Extras:
    def moved(name: str) -> str:
        return mirrored_name(name, shape, mirror)

    return extras._replace(
        promoted=frozenset(map(moved, extras.promoted)),
        walls=frozenset(map(moved, extras.walls)),
        en_passant=tuple(map(moved, extras.en_passant)),
        lion_capture=extras.lion_capture and moved(extras.lion_capture),
        ko=extras.ko and moved(extras.ko),
        gates=_mirrored_gates(extras.gates, shape[-1]) if mirror[2] else extras.gates,
    )


def _mirrored_gates(gates: str, files: int) -> str:
    names = [file_name(file) for file in range(files)]
    opposite = dict(zip(names, reversed(names), strict=True)) | {"k": "q", "q": "k"}
    opposite |= {name.upper(): other.upper() for name, other in opposite.items()}
    return "".join(
        sorted((opposite.get(gate, gate) for gate in gates), key=lambda gate: (gate not in "KQ", gate))
    )
