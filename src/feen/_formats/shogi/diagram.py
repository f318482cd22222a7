"""The diagram that KIF and BOD draw in text: ranks, hands and their numerals, in both directions."""

import re

from feen._board.board import Board
from feen._board.cells import EMPTY, sided
from feen._board.game import Game, rules_of, sfen_letters
from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._formats.fen.setups import hand_kinds
from feen._formats.source import Source
from feen._games.catalogue.defaults import SHOGI
from feen._games.shogi.names import NUMERALS, WIDE_DIGITS, names_in
from feen._loading import regex
from feen._wording import plural

HAND_ORDER = "RBGSNLP"

_CELL = regex(r"([vVｖ]?)\s*+([^\s^])")
_COUNT = rf"[{NUMERALS}]?十[{NUMERALS}]?|[{NUMERALS}]|[0-9０-９]{{1,2}}"


def read_rank(source: Source, start: int, end: int, game: Game) -> list[str]:
    """The cells that are drawn between these offsets."""
    cells, kinds, files = [], names_in(game).kinds, game.shape[1]
    for match in _CELL.finditer(source.text, start, end):
        if match[2] in "・･":
            cells.append(EMPTY)
        elif kinds.get(match[2], "") in game.pieces:
            cells.append(sided(kinds[match[2]], first=not match[1]))
        else:
            what = "a shogi piece" if game.shape == SHOGI.shape else f"a piece in {game.title}"
            message = f"{quote(match[2])} is not {what}"
            raise source.refusal(ErrorCode.INVALID_PIECE_TOKEN, message, *match.span(2))
    if len(cells) != files:
        message = f"this rank has {plural(len(cells), 'square')}, but the board needs {files}"
        raise source.refusal(ErrorCode.BOARD_NOT_REGULAR, message, start, end)
    return cells


def read_hand(source: Source, start: int, end: int, game: Game) -> dict[str, int]:
    counts: dict[str, int] = {}
    if source.text[start:end].strip() in ("なし", "無し", "ナシ"):
        return counts
    kinds, held = names_in(game).kinds, _hand_kinds(game)
    names = "|".join(sorted(kinds, key=len, reverse=True))
    for match in re.compile(rf"[\s、,]*+({names}|[^\s、,])({_COUNT})?").finditer(source.text, start, end):
        kind = kinds.get(match[1], "")
        # A piece that turns over may be named by either of its faces.
        kind = kind[-1] if kind in sfen_letters(game) else kind
        if kind not in held:
            example = f"{_held_name(game, held[0])} {_held_name(game, held[-1])}十二"
            message = f'a hand is "なし", or pieces and their counts as in "{example}", not {quote(match[1])}'
            raise source.refusal(ErrorCode.INVALID_FIELD, message, *match.span(1))
        counts[kind] = counts.get(kind, 0) + _number_of(match[2] or "1")
    return counts


def _hand_kinds(game: Game) -> list[str]:
    return sorted(hand_kinds(game, rules_of(game).royals_go_to_hand), key=HAND_ORDER.find)


def _held_name(game: Game, kind: str) -> str:
    """By the face that SFEN shows in a hand."""
    return names_in(game).characters["+" + kind if "@" + kind in sfen_letters(game) else kind]


def _number_of(numeral: str) -> int:
    if numeral.isdecimal():
        return int(numeral)
    tens, ten, units = numeral.rpartition("十")
    number = NUMERALS.index(units) + 1 if units else 0
    if ten:
        number += 10 * (NUMERALS.index(tens) + 1 if tens else 1)
    return number


def write_diagram(board: Board) -> list[str]:
    ranks, files = board.shape
    border = f"+{'-' * 3 * files}+"
    lines = [_hand("後手", board, first=False), "  " + " ".join(WIDE_DIGITS[:files][::-1]), border]
    for rank in range(ranks):
        cells = board.cells[rank * files : (rank + 1) * files]
        lines.append(f"|{''.join(_cell(board.game, cell) for cell in cells)}|{NUMERALS[rank]}")
    return [*lines, border, _hand("先手", board, first=True)]


def _cell(game: Game, cell: str) -> str:
    if cell == EMPTY:
        return " ・"
    return (" " if cell.isupper() else "v") + names_in(game).characters[cell.upper()]


def _hand(name: str, board: Board, first: bool) -> str:
    counts = ((kind, board.hands.get(sided(kind, first), 0)) for kind in _hand_kinds(board.game))
    held = [_held_name(board.game, kind) + _numeral(count) for kind, count in counts if count]
    return f"{name}の持駒：{'　'.join(held) or 'なし'}"


def _numeral(count: int) -> str:
    if count == 1:
        return ""
    tens, units = divmod(count, 10)
    text = NUMERALS[tens - 1] if tens > 1 else ""
    if tens:
        text += "十"
    return text + NUMERALS[units - 1] if units else text
