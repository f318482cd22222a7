"""Between a game's plain pieces and FEEN's tokens, on the text of a whole board or hand."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import TYPE_CHECKING

from feen._board.cells import expand_digits, expand_numbers
from feen._loading import cached_property, regex
from feen._notation.codec import count_pieces, hand_order
from feen._notation.limits import Shape, count_squares
from feen._position import Position, parse
from feen._position.position import from_valid_text
from feen._tokens import Epin

if TYPE_CHECKING:
    from feen._board.game import Game

_TOKENS = regex(r"[-+]?+[A-Za-z]\^?+'?+")
_HAND_ITEM = regex(f"([0-9]*+)({_TOKENS.pattern}|/)")


def held_tokens(position: Position, *, is_own: bool = True) -> list[tuple[str, str]]:
    """Each piece in hand that is in its holder's case, or else in the other, and the digits of its count."""
    held, is_upper = [], is_own
    for digits, token in _HAND_ITEM.findall(position._text.split(" ")[1]):
        if token == "/":
            is_upper = not is_own
        elif token.isupper() == is_upper:
            held.append((token, digits))
    return held


class GameTokens:
    """Made once for a game. A plain board has the game's cells and counts, and no marks."""

    def __init__(self, game: Game) -> None:
        self._game = game
        self._royals = [(cell, cell + "^") for kind in game.royal for cell in (kind, kind.lower())]
        styles = f"{game._style}/{(game._parts[1] if game._parts else game)._style.lower()}"
        # By whether the first side is to move.
        self._styles = styles[::-1], styles

    # To FEEN

    def position(
        self,
        placement: str,
        shape: Shape,
        hands: Mapping[str, int],
        first: bool,
        captured: Mapping[str, int] | None = None,
    ) -> Position:
        """`placement` is plain, but for any signs, and has no foreign piece."""
        for cell, token in self._royals:
            placement = placement.replace(cell, token)
        if len(self._royals) > 2:
            # A royal piece's promoted form has been marked as both.
            placement = placement.replace("^^", "^")
        if not (hands or captured):
            return from_valid_text(f"{placement} / {self._styles[first]}", shape)
        captured = captured or {}
        text = f"{placement} {self._hands_field(hands, captured)} {self._styles[first]}"
        if count_pieces(placement) + sum(hands.values()) + sum(captured.values()) > count_squares(shape):
            # It raises the error, which counts the pieces.
            parse(text)
        return from_valid_text(text, shape)

    def held(self, hands: Mapping[str, int]) -> list[tuple[str, str]]:
        """As `held_tokens`, for a board's hands."""
        return [(self._in_hand[cell][1], str(count) if count > 1 else "") for cell, count in hands.items()]

    def _hands_field(self, hands: Mapping[str, int], captured: Mapping[str, int]) -> str:
        in_hand, items = self._in_hand, []
        for is_own, pieces in (True, hands), (False, captured):
            for cell, count in pieces.items():
                order, token = in_hand[cell]
                items.append((-count, order, f"{count}{token}" if count > 1 else token, is_own))
        items.sort()
        first = second = ""
        for _, _, item, is_own in items:
            if item.isupper() == is_own:
                first += item
            else:
                second += item
        return f"{first}/{second}"

    @cached_property
    def _in_hand(self) -> dict[str, tuple[int, str]]:
        """Each cell's place in a hand's order, and its token."""
        royal, in_hand = self._game.royal, {}
        for order, piece in enumerate(sorted(Epin.all(), key=hand_order)):
            cell = piece.prefix + piece.letter
            if piece.is_native and piece.is_terminal == (cell.upper() in royal):
                in_hand[cell] = order, str(piece)
        return in_hand

    # From FEEN

    def cells(self, position: Position) -> list[str]:
        letters = self.letters(position._text.partition(" ")[0], position._shape)
        return list(letters or map(self._game._any_cell.__getitem__, position.squares))

    def letters(self, placement: str, shape: Shape) -> str:
        """The cells as one text, or "" if a cell may need more than its token's letter."""
        if not self._by_letter or "'" in placement:
            return ""
        expand = expand_digits if shape[-1] <= 9 else expand_numbers
        return expand(placement.encode()).translate(self._by_letter, b"+-^/").decode()

    def plain(self, placement: str) -> str:
        """A token that is not the game's own may be left as it is."""
        if self._by_letter and "'" not in placement:
            return placement.encode().translate(self._by_letter, b"+-^").decode()
        if self._differs_only_by_marks and "-" not in placement and "'" not in placement:
            return placement.replace("^", "")
        return _TOKENS.sub(self._cell_of_match, placement)

    def _cell_of_match(self, token: re.Match[str]) -> str:
        return self._cell_of_token[token[0]]

    def hands(self, position: Position) -> dict[str, int]:
        """The pieces that are in their holder's case."""
        hands: dict[str, int] = {}
        for token, digits in held_tokens(position):
            cell = self._cell_of_token[token]
            hands[cell] = hands.get(cell, 0) + (int(digits) if digits else 1)
        return hands

    def captured(self, position: Position) -> dict[str, int]:
        """The pieces that are not in their holder's case, if they are the game's own and have no mark."""
        tokens, game = held_tokens(position, is_own=False), self._game
        kinds = game.pieces.keys() - game.royal
        return {token: int(digits or 1) for token, digits in tokens if token.upper() in kinds}

    def has_only_own(self, placement: str) -> bool:
        """Whether each token is one of the game's pieces, with marks that the game uses."""
        return self._own_board.fullmatch(placement) is not None

    @cached_property
    def _cell_of_token(self) -> dict[str, str]:
        return {str(piece): cell for piece, cell in self._game._any_cell.items() if piece}

    @cached_property
    def _by_letter(self) -> bytes:
        """Each token's cell as a table for `translate`, if signs and `^` make no difference to it."""
        table = bytearray(range(256))
        for token, cell in self._cell_of_token.items():
            if "'" not in token:
                letter = token.strip("+-^")
                if len(cell) > 1 or cell != self._cell_of_token[letter]:
                    return b""
                table[ord(letter)] = ord(cell)
        return bytes(table)

    @cached_property
    def _differs_only_by_marks(self) -> bool:
        """Whether each of its own tokens that has no `-` or `'` is its cell, but for a `^`."""
        own = ((str(piece), cell) for piece, cell in self._game._cells.items())
        return all(token.rstrip("^") == cell for token, cell in own if "-" not in token and "'" not in token)

    @cached_property
    def _own_board(self) -> re.Pattern[str]:
        """Most letters never have a mark after them. Those are tried first, and a run of them at once."""
        followed = {piece.letter for piece in self._game._cells if piece.suffix}
        letters: dict[tuple[bool, str, str], str] = {}
        for piece in sorted(self._game._cells, key=lambda each: (each.letter in followed, -len(each.suffix))):
            marks = piece.letter in followed, piece.prefix, piece.suffix
            letters[marks] = letters.get(marks, "") + piece.letter
        run = f"[0-9/{letters.pop((False, '', ''), '')}]*+"
        tokens = [f"{re.escape(sign)}[{each}]{re.escape(end)}" for (_, sign, end), each in letters.items()]
        return re.compile(f"{run}(?:(?:{'|'.join(tokens) or '(?!)'}){run})*+")
