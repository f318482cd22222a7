"""What a flip does to tags. One whose meaning is certain turns with the board, and a false one goes."""

import json
import re
from contextlib import suppress

from feen._board.board import Board
from feen._board.game import Game
from feen._board.move import IllegalMoveError, Move
from feen._board.naming import side_name
from feen._games.notations import notation_named
from feen._games.playing import is_legal, notations_to_read, play, why_unplayable
from feen._record.notes import Note, NoteCode, quote_tags
from feen._record.spelt_moves import turned_spelling
from feen._record.tags import (
    ALTERNATIVES,
    MOVE_TAGS,
    PUZZLE_SIDE,
    Tag,
    is_count,
    is_understood,
    survives_flip,
)
from feen._record.turning import OTHER_RESULT, SCORE, SGF_SIDES, Turning, negated, turned_move
from feen._tokens import Side

COMMENTS_KEPT = Note(
    NoteCode.FIELDS_ASSUMED,
    "comments were kept as written, although some name squares or sides that the flip changed",
)
_COMMENT = re.compile(r"c[0-9]|comments?|notes?|備考|(?-i:GC)", re.IGNORECASE)
_SHOGI_SIDES = [("Sente", "Gote"), ("先手", "後手"), ("下手", "上手"), ("N+", "N-")]
_NAMES_A_SIDE = re.compile(rf"{PUZZLE_SIDE}|winner|turn|colou?r|side|(?:side.?)?to.?move", re.IGNORECASE)
_POINTS = re.compile("[0-9]++-[0-9]++")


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
        for own in Side:
            if value.lower() == side_name(game, own).lower():
                return Tag(name, _in_case_of(value, side_name(game, own.flip())))
    return None


def _with_keys_swapped(tag: Tag) -> Tag | None:
    """If it is a JSON object with a key for each side, as lichess's `players` is."""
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
