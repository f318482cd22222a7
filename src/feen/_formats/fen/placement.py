"""The board field that all of FEN's dialects share, at any size and in both directions."""

import re
from collections import Counter
from collections.abc import Callable, Mapping

from feen._board.board import Extras
from feen._board.cells import (
    EMPTY,
    WALL,
    count_empty,
    expand_counts,
    expand_digits,
    expand_numbers,
    split_cells,
    write_cells,
)
from feen._board.game import Game, all_kinds, is_custom, rules_of
from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._formats.format import Notes
from feen._formats.source import Source
from feen._loading import cached_property, regex
from feen._notation.coordinates import square_index, square_name
from feen._notation.limits import Shape, extents
from feen._record.notes import NoteCode
from feen._wording import listed, plural

_DIGITS_ALIKE = bytes.maketrans(b"023456789", b"111111111")
_LONGER_THAN_A_COUNT = "1111"
_SQUARES_ALIKE = bytes(byte if byte == ord("/") else ord(EMPTY) for byte in range(256))
_PIECE = regex(r"\+?[A-Za-z]")
_MEASURED = regex(r"[A-Za-z*]|1[0-9](?![0-9])|[0-9]")


def typical_width(ranks: list[str]) -> int:
    """The commonest width among ranks of any FEN dialect, even one that counts 10 empty squares."""
    widths = Counter(
        sum(int(part) if part.isdigit() else 1 for part in _MEASURED.findall(rank)) for rank in ranks
    )
    return widths.most_common(1)[0][0]


def unsupported_size(source: Source, placement: str, rule: str) -> FeenError:
    ranks = placement.split("/")
    size = f"{plural(len(ranks), 'rank')} of {plural(typical_width(ranks), 'square')}"
    return source.refusal(
        ErrorCode.UNSUPPORTED_SHAPE, f"this board has {size}, but {rule}", 0, len(placement)
    )


class BoardSyntax:
    """How one dialect writes one game's board."""

    def __init__(
        self,
        title: str,
        game: Game,
        letters: Mapping[str, str],
        *,
        digits_add_up: bool,
        marks_promoted: bool,
        ranks_have_letters: bool = False,
    ) -> None:
        """`title` is what errors call it. `letters` spells the kinds that are not spelt as themselves."""
        self.title, self.game = title, game
        _, self._ranks, self._files = extents(game.shape)
        self.size_rule = f"{title} has {plural(self._ranks, 'rank')} of {self._files}"
        self._digits_add_up = digits_add_up and self._files <= 9
        self._too_many_digits = "11" if self._digits_add_up else _LONGER_THAN_A_COUNT
        self._marks_promoted, self._ranks_have_letters = marks_promoted, ranks_have_letters
        spelt = {kind: text for kind, text in letters.items() if kind in game.pieces}
        self._spellings = spelt | {kind.lower(): text.lower() for kind, text in spelt.items()}
        self._cells = {text: cell for cell, text in self._spellings.items()}
        self._expand = expand_digits if self._digits_add_up else expand_numbers
        self._empty_board = "/".join([EMPTY * self._files] * self._ranks).encode()
        self._to_cells, self._to_spellings = _respelling(self._cells), _respelling(self._spellings)

    @cached_property
    def _kinds(self) -> list[str]:
        """Each way to write one of the first side's pieces."""
        if is_custom(self.game):
            return all_kinds(self.game)
        return [*self.game.pieces, *(text for text in self._cells if text.isupper())]

    @cached_property
    def readable(self) -> re.Pattern[str]:
        """Its pieces and counts, of any size."""
        plain = "".join(kind + kind.lower() for kind in self._kinds if len(kind) == 1)
        promoted = "".join(kind[1] + kind[1].lower() for kind in self._kinds if len(kind) == 2)
        single, parts = plain + "/1-9", []
        if rules_of(self.game).walls:
            single += WALL
        if not self._digits_add_up:
            parts.append("(?<=[0-9])0")
        if promoted:
            parts.append(rf"\+[{promoted}]")
        if self._marks_promoted:
            parts.append("(?<=[A-Za-z])~")
        return re.compile(f"[{single}]*+(?:(?:{'|'.join(parts) or '(?!)'})[{single}]*+)*+")

    def has_only_its_pieces(self, placement: str) -> bool:
        if not self.readable.fullmatch(placement):
            return False
        return self._digits_add_up or _LONGER_THAN_A_COUNT not in _digits_alike(placement)

    def resembles(self, placement: str) -> bool:
        """Whether the pieces and the width are this game's, whatever the number of ranks."""
        return self.has_only_its_pieces(placement) and typical_width(placement.split("/")) == self._files

    def cell(self, text: str) -> str:
        return self._cells.get(text, text)

    def read(self, text: str, placement: str, notes: Notes) -> tuple[str, str]:
        """The board that the text begins with, in the game's own letters: with counts, and as its cells."""
        if not self.readable.fullmatch(placement):
            raise self._refusal(Source.of(text), placement)
        own = self._to_cells(placement) if self._cells else placement
        data = own.encode()
        expanded = self._expand(data)
        if expanded.translate(_SQUARES_ALIKE, b"+~") != self._empty_board:
            raise self._refusal(Source.of(text), placement)
        if self._too_many_digits in data.translate(_DIGITS_ALIKE).decode():
            if not self._digits_add_up:
                raise self._refusal(Source.of(text), placement)
            notes.add(NoteCode.COUNTS_REPAIRED, "neighbouring digits in a rank were added up")
            own = count_empty(expanded.decode(), self._files)
        return own, expanded.translate(None, b"/").decode()

    def read_many(self, placements: list[str]) -> bytes:
        """The cells of all these boards in a row. Nothing, if one has a fault or needs more than that."""
        # The doubled slash keeps a board with a rank too many from making up for one with a rank too few.
        joined = "//".join(placements)
        if self._cells or "+" in joined or "~" in joined or not self.readable.fullmatch(joined):
            return b""
        expanded = self._expand(joined.encode())
        is_regular = expanded.translate(_SQUARES_ALIKE) == b"//".join([self._empty_board] * len(placements))
        if not is_regular or self._too_many_digits in _digits_alike(joined):
            return b""
        return expanded.translate(None, b"/")

    def _refusal(self, source: Source, placement: str) -> FeenError:
        ranks = placement.split("/")
        expanded = self._expand(placement.encode("ascii", "replace")).decode()
        widths = [len(split_cells(rank)) for rank in expanded.split("/")]
        if len(ranks) != self._ranks or (typical_width(ranks) != self._files and self._files not in widths):
            return unsupported_size(source, placement, self.size_rule)
        readable = self.readable.match(placement)
        good = readable.end() if readable else 0
        if not self._digits_add_up:
            good = len(_digits_alike(placement[:good]).partition(_LONGER_THAN_A_COUNT)[0])
        if placement[good : good + 1].isdigit():
            message = f"empty squares count from 1 to {9 if self._digits_add_up else self._files}"
            return source.refusal(ErrorCode.INVALID_EMPTY_COUNT, message, good, good + 1)
        if good < len(placement):
            message = f"{quote(placement[good])} is not a piece in {self.title}, which has {self._letters()}"
            return source.refusal(ErrorCode.INVALID_PIECE_TOKEN, message, good, good + 1)
        row = next(row for row, width in enumerate(widths) if width != self._files)
        name = chr(ord("a") + row) if self._ranks_have_letters else self._ranks - row
        message = (
            f"rank {name} has {plural(widths[row], 'square')}, but ranks in {self.title} have {self._files}"
        )
        start = sum(len(rank) + 1 for rank in ranks[:row])
        return source.refusal(ErrorCode.BOARD_NOT_REGULAR, message, start, start + len(ranks[row]))

    def _letters(self) -> str:
        if is_custom(self.game):
            return "letters, each with an optional + in front"
        return listed([self._spellings.get(kind, kind) for kind in self.game.pieces])

    def write(self, plain: str, shape: Shape, extras: Extras) -> str:
        """From a plain board."""
        walls = extras.walls if extras.walls and rules_of(self.game).walls else ()
        promoted = extras.promoted if self._marks_promoted else ()
        if walls or promoted:
            cells = split_cells(expand_counts(plain))
            for name in walls:
                cells[square_index(shape, name)] = WALL
            for name in promoted:
                cells[square_index(shape, name)] += "~"
            plain = write_cells(cells, shape)
        return self._to_spellings(plain) if self._spellings else plain


def _digits_alike(placement: str) -> str:
    return placement.encode().translate(_DIGITS_ALIKE).decode()


def _respelling(spellings: Mapping[str, str]) -> Callable[[str], str]:
    """A function that respells each piece on a board."""
    old, new = "".join(spellings).encode(), "".join(spellings.values()).encode()
    letters = bytes.maketrans(old, new) if len(old) == len(new) == len(spellings) else b""

    def respell(placement: str) -> str:
        if letters and "+" not in placement:
            return placement.encode().translate(letters).decode()
        return _PIECE.sub(lambda piece: spellings.get(piece[0], piece[0]), placement)

    return respell


def take_marks(cells: list[str], shape: Shape) -> Extras:
    """Take each `~` off its piece. The extras say where they were, and where the walls are."""
    promoted, walls = set(), set()
    for square, cell in enumerate(cells):
        if cell == WALL:
            walls.add(square_name(shape, square))
        elif cell[-1] == "~":
            promoted.add(square_name(shape, square))
            cells[square] = cell[:-1]
    return Extras(promoted=frozenset(promoted), walls=frozenset(walls))


def regular_shape(placement: str) -> Shape | None:
    """The board's size, if all of its ranks are equally wide."""
    ranks = _measured_ranks(placement)
    widths = set(map(len, ranks))
    if len(widths) > 1:
        return None
    return (len(ranks), *widths) if len(ranks) > 1 else (*widths,)


def commonest_shape(placement: str) -> Shape:
    ranks = _measured_ranks(placement)
    files = Counter(map(len, ranks)).most_common(1)[0][0]
    return (len(ranks), files) if len(ranks) > 1 else (files,)


def _measured_ranks(placement: str) -> list[bytes]:
    """Each with a character for each square."""
    return expand_numbers(placement.encode("ascii", "replace")).translate(None, b"+~0").split(b"/")
