"""A game of PDN that does not show its kind of draughts has that of the rest of its file."""

from collections.abc import Iterator
from typing import NamedTuple

from feen._board.game import Game
from feen._errors import FeenError
from feen._files.entry import LONGEST_GAME, Entry, Span
from feen._formats.format import Notes, ReadOptions
from feen._formats.pgn import pdn
from feen._formats.pgn.parsing import game_named, is_draughts, parse_parts
from feen._formats.pgn.pdn_fen import assumption
from feen._formats.source import Source
from feen._record.notes import Note, NoteCode

_WHOLE = ReadOptions(needs_moves=True)
# A file that has not shown its kind by then keeps no more entries waiting, so that it can be streamed.
_MOST_HELD = 1000


class _Held(NamedTuple):
    span: Span
    # None if it is no entry, a damaged one, or one of another game.
    text: pdn.DraughtsText | None = None
    kinds: tuple[Game, ...] = ()


class _OtherGameError(Exception):
    """The entry is of chess, or of some other game that is not draughts."""


class _Kinds:
    """What a file has shown so far, and the entries that wait for it to show more."""

    def __init__(self, is_pdn: bool) -> None:
        self.is_pdn = is_pdn
        self._kind: Game | None = None
        # While that is unknown: the kinds in which all the moves that wait are legal.
        self._fitting: list[Game] = []
        self._held: list[_Held] = []
        self._length = 0

    def take(self, span: Span) -> list[Span]:
        held = self._examined(span)
        self._held.append(held)
        if held.text and isinstance(span, Entry):
            self._learn(held.text, held.kinds)
            self._length += len(span.text)
        has_room = self._length < LONGEST_GAME and len(self._held) < _MOST_HELD
        return [] if self._length and has_room and not self._kind else self.released()

    def _examined(self, span: Span) -> _Held:
        if not isinstance(span, Entry) or span.fault:
            return _Held(span)
        source = Source.of(span.text)
        try:
            if span.format != pdn.FORMAT.name:
                parsed = parse_parts(source, _WHOLE, Notes())[1]
                if is_draughts(parsed, None):
                    self.is_pdn = True
                elif parsed.start or game_named(parsed, None) or (parsed.movetext and parsed.movetext.main):
                    raise _OtherGameError
            text = pdn.parse_text(source, _WHOLE)
            return _Held(span, text, tuple(text.kinds()))
        except FeenError:
            return _Held(span)

    def _learn(self, text: pdn.DraughtsText, kinds: tuple[Game, ...]) -> None:
        if len({game.shape for game in kinds}) == 1:
            # It shows its board. Only where it names no rules may those of the file stand.
            self._kind = self._kind if self._kind in kinds else kinds[0]
        elif text.moves and not self._kind:
            fitting = [game for game in self._fitting or kinds if text.reach(game) == len(text.moves)]
            self._fitting = fitting or self._fitting
            self._kind = fitting[0] if len(fitting) == 1 else None

    def released(self) -> list[Span]:
        held, self._held, self._length = self._held, [], 0
        kind = self._kind or next(iter(self._fitting), None)
        return [_in_kind(each, kind) if self.is_pdn else each.span for each in held]


def _in_kind(held: _Held, kind: Game | None) -> Span:
    """An entry is told its game only if it would not come to that one by itself."""
    entry, text, kinds = held
    if not (text and isinstance(entry, Entry)):
        return entry
    entry = entry._replace(format=pdn.FORMAT.name)
    if kind is None or kind not in kinds[1:] or text.best_kind([kind, *kinds]) is not kind:
        return entry
    note = Note(NoteCode.GAME_ASSUMED, assumption("PDN", kind))
    return entry._replace(game=kind.id, notes=(*entry.notes, note))


def with_kinds(spans: Iterator[Span], is_pdn: bool) -> Iterator[Span]:
    """`is_pdn` is whether the file's name or format says so. Otherwise its first game with moves does."""
    kinds = _Kinds(is_pdn)
    try:
        for span in spans:
            try:
                yield from kinds.take(span)
            except _OtherGameError:
                yield from kinds.released()
                yield span
                if not kinds.is_pdn:
                    break
    except FeenError:
        # The file cannot be read on.
        yield from kinds.released()
        raise
    yield from kinds.released()
    yield from spans
