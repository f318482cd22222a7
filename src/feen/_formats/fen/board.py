"""The board field that all of FEN's dialects share, at any size and in both directions."""

import re
from collections import Counter
from collections.abc import Mapping
from functools import cached_property

from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._formats.notes import Notes
from feen._formats.source import Source
from feen._games.cells import WALL, expand_counts, expand_digits, split_cells, write_cells
from feen._games.game import Game, all_kinds, is_custom, rules_of
from feen._games.setup import Setup
from feen._notation.coordinates import square_index
from feen._notation.limits import Shape, extents
from feen._record.notes import NoteCode
from feen._wording import listed, plural

_SPLIT_RUN = re.compile(r"[1-9][1-9]")
_MEASURED = re.compile(r"[A-Za-z*]|1[0-9](?![0-9])|[0-9]")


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
        self._marks_promoted, self._ranks_have_letters = marks_promoted, ranks_have_letters
        spelt = {kind: text for kind, text in letters.items() if kind in game.pieces}
        self._spellings = spelt | {kind.lower(): text.lower() for kind, text in spelt.items()}
        self._cells = {text: cell for cell, text in self._spellings.items()}

    @cached_property
    def _kinds(self) -> list[str]:
        """Each way to write one of the first side's pieces."""
        if is_custom(self.game):
            return all_kinds(self.game)
        return [*self.game.pieces, *(text for text in self._cells if text.isupper())]

    @cached_property
    def _readable(self) -> re.Pattern[str]:
        plain = "".join(kind + kind.lower() for kind in self._kinds if len(kind) == 1)
        promoted = "".join(kind[1] + kind[1].lower() for kind in self._kinds if len(kind) == 2)
        piece = rf"[{plain}]|\+[{promoted}]" if promoted else f"[{plain}]"
        mark = "~?" if self._marks_promoted else ""
        count = "[1-9]" if self._digits_add_up else "[1-9][0-9]?+[0-9]?+(?![0-9])"
        wall = r"|\*" if rules_of(self.game).walls else ""
        return re.compile(rf"(?:(?:{piece}){mark}|{count}|/{wall})*+")

    def has_only_its_pieces(self, placement: str) -> bool:
        return self._readable.fullmatch(placement) is not None

    def resembles(self, placement: str) -> bool:
        """Whether the pieces and the width are this game's, whatever the number of ranks."""
        return self.has_only_its_pieces(placement) and typical_width(placement.split("/")) == self._files

    def cell(self, text: str) -> str:
        return self._cells.get(text, text)

    def read(self, source: Source, placement: str, notes: Notes) -> Setup:
        """A setup with the board that the source begins with."""
        if placement.count("/") + 1 != self._ranks or not self.has_only_its_pieces(placement):
            raise self._refusal(source, placement)
        rows = self._rows(placement)
        if any(len(row) != self._files for row in rows):
            raise self._refusal(source, placement)
        if self._digits_add_up and _SPLIT_RUN.search(placement):
            notes.add(NoteCode.COUNTS_REPAIRED, "neighbouring digits in a rank were added up")
        setup = Setup(self.game, self.game.shape, [cell for row in rows for cell in row])
        if "~" in placement or WALL in placement:
            _take_marks_off(setup)
        if self._cells:
            setup.cells = [self._cells.get(cell, cell) for cell in setup.cells]
        return setup

    def _rows(self, placement: str) -> list[str] | list[list[str]]:
        ranks = (expand_digits(placement) if self._digits_add_up else expand_counts(placement)).split("/")
        # Without marks, each character is a cell already.
        if "+" in placement or "~" in placement:
            return list(map(split_cells, ranks))
        return ranks

    def _refusal(self, source: Source, placement: str) -> FeenError:
        ranks, widths = placement.split("/"), [len(row) for row in self._rows(placement)]
        if len(ranks) != self._ranks or (typical_width(ranks) != self._files and self._files not in widths):
            return unsupported_size(source, placement, self.size_rule)
        readable = self._readable.match(placement)
        good = readable.end() if readable else 0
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

    def write(self, setup: Setup) -> str:
        cells = (
            [self._spellings.get(cell, cell) for cell in setup.cells]
            if self._spellings
            else list(setup.cells)
        )
        if self._marks_promoted:
            for name in setup.extras.promoted:
                cells[square_index(setup.shape, name)] += "~"
        return write_cells(cells, setup.shape)


def _take_marks_off(setup: Setup) -> None:
    promoted, walls = set(), set()
    for square, cell in enumerate(setup.cells):
        if cell == WALL:
            walls.add(setup.name(square))
        elif cell.endswith("~"):
            promoted.add(setup.name(square))
            setup.cells[square] = cell[:-1]
    setup.extras = setup.extras._replace(promoted=frozenset(promoted), walls=frozenset(walls))


def regular_shape(placement: str) -> Shape | None:
    """The board's size, if all of its ranks are equally wide."""
    ranks = placement.split("/")
    widths = {_width(rank) for rank in ranks}
    if len(widths) > 1:
        return None
    return (len(ranks), *widths) if len(ranks) > 1 else (*widths,)


def commonest_shape(placement: str) -> Shape:
    ranks = placement.split("/")
    files = Counter(map(_width, ranks)).most_common(1)[0][0]
    return (len(ranks), files) if len(ranks) > 1 else (files,)


_CELL_OR_COUNT = re.compile(r"([0-9]{1,3})|[^0-9+~]")


def _width(rank: str) -> int:
    return sum(int(count or 1) for count in _CELL_OR_COUNT.findall(rank))
