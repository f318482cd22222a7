"""The board field that FEN, SFEN and xiangqi FEN share, in both directions."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import chain

from feen._errors import ErrorCode, FeenError
from feen._excerpt import plural, quote
from feen._formats.draft import Draft
from feen._formats.results import NoteCode
from feen._games.grid import EMPTY, expand_counts
from feen._notation.limits import show_shape
from feen._position import Position
from feen._tokens import Epin

_SPLIT_RUN = re.compile(r"[1-9][1-9]")
_MEASURED = re.compile(r"[A-Za-z]|1[0-9](?![0-9])|[0-9]")


def typical_width(ranks: list[str]) -> int:
    """The commonest width among ranks of any FEN dialect, even one that counts 10 empty squares."""
    widths = Counter(
        sum(int(part) if part.isdigit() else 1 for part in _MEASURED.findall(rank)) for rank in ranks
    )
    return widths.most_common(1)[0][0]


def unsupported_size(draft: Draft, placement: str, known: str) -> FeenError:
    ranks = placement.split("/")
    message = (
        f"this board has {plural(len(ranks), 'rank')} of {plural(typical_width(ranks), 'square')}, but "
        f'{known}; for another size use FEEN, which ends like " / W/w"'
    )
    return draft.refusal(ErrorCode.UNSUPPORTED_SHAPE, message, 0, len(placement))


class BoardSyntax:
    """One format's board: its size, how it spells a piece, and what it calls its ranks, top first."""

    def __init__(self, title: str, files: int, rank_names: str | list[str], piece: str, letters: str) -> None:
        self.title, self.shape = title, (len(rank_names), files)
        self.size_rule = f"{title} has {len(rank_names)} ranks of {files}"
        self._rank_names, self._letters = rank_names, letters
        self._prefix = re.compile(rf"(?:{piece}|[1-9/])*+")
        self._cell = re.compile(rf"\.|{piece}")

    def resembles(self, placement: str) -> bool:
        """Whether the pieces and the width are this format's, whatever the number of ranks."""
        return (
            bool(self._prefix.fullmatch(placement)) and typical_width(placement.split("/")) == self.shape[1]
        )

    def read(self, draft: Draft, placement: str) -> list[str]:
        """The cells of the placement that the draft begins with."""
        height, width = self.shape
        prefix = self._prefix.match(placement)
        good = prefix.end() if prefix else 0
        ranks = expand_counts(placement).split("/")
        # Without marks, each character is a cell already.
        rows: Sequence[Sequence[str]] = ranks
        if "+" in placement or "~" in placement:
            rows = list(map(self._cell.findall, ranks))
        if len(rows) != height or good < len(placement) or set(map(len, rows)) != {width}:
            raise self._refusal(draft, placement, good, rows)
        if _SPLIT_RUN.search(placement):
            draft.note(NoteCode.COUNTS_REPAIRED, "neighbouring digits in a rank were added up")
        return list(chain.from_iterable(rows))

    def _refusal(self, draft: Draft, placement: str, good: int, rows: Sequence[Sequence[str]]) -> FeenError:
        height, width = self.shape
        ranks = placement.split("/")
        if len(ranks) != height or (typical_width(ranks) != width and width not in map(len, rows)):
            return unsupported_size(draft, placement, self.size_rule)
        if placement.startswith("0", good):
            return draft.refusal(
                ErrorCode.INVALID_EMPTY_COUNT, "empty squares count from 1 to 9", good, good + 1
            )
        if good < len(placement):
            message = f"{quote(placement[good])} is not a piece in {self.title}, which has {self._letters}"
            return draft.refusal(ErrorCode.INVALID_PIECE_TOKEN, message, good, good + 1)
        at = next(at for at, row in enumerate(rows) if len(row) != width)
        start = sum(len(rank) + 1 for rank in ranks[:at])
        message = (
            f"rank {self._rank_names[at]} has {plural(len(rows[at]), 'square')}, "
            f"but ranks in {self.title} have {width}"
        )
        return draft.refusal(ErrorCode.BOARD_NOT_REGULAR, message, start, start + len(ranks[at]))

    def cells(self, position: Position, spellings: Mapping[Epin, str]) -> list[str]:
        """A position's board in this format's letters."""
        if position.shape != self.shape:
            message = (
                f"{self.title} needs a board of {show_shape(self.shape)}, not {show_shape(position.shape)}"
            )
            raise FeenError(ErrorCode.UNSUPPORTED_SHAPE, message)
        for at, piece in enumerate(position.squares):
            if piece and piece not in spellings:
                message = f"{self.title} has no piece {piece} (on {position.square_name(at)})"
                raise FeenError(ErrorCode.UNSUPPORTED_PIECE, message)
        return [spellings[piece] if piece else EMPTY for piece in position.squares]


def spellings(table: Mapping[str, str]) -> dict[Epin, str]:
    """Both sides' spellings, from the first side's. Each key lists the tokens that share a spelling."""
    first = {Epin.parse(token): text for tokens, text in table.items() for token in tokens.split()}
    return first | {piece.flip(): text.lower() for piece, text in first.items()}
