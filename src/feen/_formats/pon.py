"""PON, Sashité's Position Object Notation: FEEN's parts as a JSON object."""

import json
from collections import Counter
from typing import Any

from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._formats.format import Format, Parsed, ReadOptions, Splitter
from feen._formats.source import Source
from feen._games.catalogue.defaults import PLAIN_GAMES
from feen._games.detect_game import game_of
from feen._loading import regex
from feen._position import Position
from feen._record import Record
from feen._record.notes import Note, NoteCode
from feen._tokens import Side
from feen._wording import listed

_SIDES = ("first", "second")
_OPENING = regex(r"[\s\ufeff]*+(?=\{)")
_BOARD = regex(r'"board"\s*+:\s*+\[')
_OWN_KEY = regex(r'"(?:hands|styles)"\s*+:\s*+\{')


def recognises(text: str) -> bool:
    """An object that has a FEN beside its board is read for the FEN."""
    return bool("/" not in text and _OPENING.match(text) and _BOARD.search(text) and _OWN_KEY.search(text))


def parse(source: Source, options: ReadOptions) -> Parsed:
    try:
        data = json.loads(source.text.replace("\ufeff", " ").rstrip().removesuffix(","))
    except (ValueError, RecursionError) as error:
        at, message = getattr(error, "pos", 0), getattr(error, "msg", "it is too deep or too large")
        raise source.refusal(ErrorCode.INVALID_FIELD, f"this is not JSON: {message}", at, at + 1) from None
    board, hands, styles, turn = _values(source, data, "", ("board", "hands", "styles", "turn"))
    hands, styles = _values(source, hands, "hands", _SIDES), _values(source, styles, "styles", _SIDES)
    if turn not in _SIDES:
        raise _fault(source, "turn", '"turn" is "first" or "second"')
    if not all(isinstance(hand, list) and all(isinstance(piece, str) for piece in hand) for hand in hands):
        raise _fault(source, "hands", 'a hand is a list of pieces, such as ["P", "P"]')
    if not all(isinstance(style, str) for style in styles):
        raise _fault(source, "styles", 'a style is a letter, such as "W"')
    shape, squares = [], [board]
    while squares and all(isinstance(part, list) and len(part) == len(squares[0]) for part in squares):
        shape.append(len(squares[0]))
        squares = [square for part in squares for square in part]
    if not shape or not all(square is None or isinstance(square, str) for square in squares):
        message = '"board" is lists of equal length and depth, with a piece or null for each square'
        raise _fault(source, "board", message, ErrorCode.BOARD_NOT_REGULAR)
    try:
        position = Position(
            tuple(shape),
            squares,
            first_hand=Counter(hands[0]),
            second_hand=Counter(hands[1]),
            first_style=styles[0],
            second_style=styles[1],
            active_side=Side.FIRST if turn == "first" else Side.SECOND,
        )
    except FeenError as error:
        # A token's error has the token for its text.
        place = error.text if isinstance(error.text, str) and f'"{error.text}"' in source.text else None
        part = "styles" if "style" in error.message else "board"
        raise _fault(source, part if place is None else place, error.message, error.code) from None
    return Parsed("pon", source, position)


def _values(source: Source, data: object, name: str, keys: tuple[str, ...]) -> list[Any]:
    rule = f"{quote(name) if name else 'PON'} is an object with the keys {listed(list(keys))}"
    if not isinstance(data, dict):
        raise _fault(source, name, rule)
    for key in (*data, *keys):
        if key not in keys:
            raise _fault(source, key, f"{rule}, and no {quote(key)}")
        if key not in data:
            raise _fault(source, name, f"{rule}, but {quote(key)} is missing")
    return [data[key] for key in keys]


def _fault(source: Source, word: str, message: str, code: ErrorCode = ErrorCode.INVALID_FIELD) -> FeenError:
    at = source.text.find(f'"{word}"')
    return source.refusal(code, message, *((at, at + len(word) + 2) if at >= 0 else ()))


def write(record: Record, notes: list[Note]) -> str:
    position = record.position
    if record.game not in PLAIN_GAMES and record.game != game_of(position):
        notes.append(Note(NoteCode.EXTRAS_DROPPED, f"PON does not say that the game is {record.game.title}"))
    first, second = (
        [piece for piece, count in hand.items() for _ in range(count)]
        for hand in (position.first_hand, position.second_hand)
    )

    def spelt(part: object) -> object:
        return [spelt(each) for each in part] if isinstance(part, (tuple, list)) else part and str(part)

    data = {
        "board": spelt(position.nested_squares),
        "hands": {"first": spelt(first), "second": spelt(second)},
        "styles": {"first": str(position.first_style), "second": str(position.second_style)},
        "turn": "first" if position.active_side is Side.FIRST else "second",
    }
    return json.dumps(data, separators=(",", ":"))


class _PonSplitter(Splitter):
    _depth = 0

    def is_next_entry(self, line: str) -> bool:
        if line and self.has_content and (self._depth <= 0 or recognises(line)):
            return True
        self.take_rest_of_line(line)
        return False

    def take_rest_of_line(self, piece: str) -> None:
        self._depth += piece.count("{") - piece.count("}")
        self.has_content = self.has_content or bool(piece)


FORMAT = Format("pon", "PON", recognises, parse, write, many_lines=True, splitter=_PonSplitter)
