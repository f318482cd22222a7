"""Guessing a text's format, and its dialect of FEN and its game. Nothing else in the reader guesses these.

Each guess is tried with `read_fen`, which changes nothing, so one that fails leaves nothing behind.
"""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from feen._board.cells import expand_digits, split_cells
from feen._board.game import CUSTOM, Game
from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._formats.fen import sfen, western
from feen._formats.fen.dialects import FAIRY, FEN, SFEN, XIANGQI, Dialect, own_dialect
from feen._formats.fen.formats import reader_of
from feen._formats.fen.placement import commonest_shape, typical_width
from feen._formats.format import (
    KNIGHT_NOTE,
    Diagram,
    Format,
    Hints,
    Notes,
    Parsed,
    ReadingNote,
    ReadOptions,
    Resolved,
)
from feen._formats.source import Source
from feen._games.catalogue import defaults
from feen._games.catalogue.by_name import listed_game
from feen._games.detect_game import may_be_a_start
from feen._games.janggi_lookalike import janggi_lookalike
from feen._games.lookup import find_game
from feen._games.shogi import usi
from feen._games.unlisted import custom_game, named_on_board
from feen._loading import regex
from feen._notation.limits import checked_shape
from feen._reading.guesses import (
    ATAXX_BOARD,
    COMPOSERS_BOARD,
    FenFields,
    assuming,
    blame_size,
    dialect_for,
    fitting_games,
    how_to_name,
    is_probable_typo,
    mistyped_variant,
    naming,
    resembled,
    start_placement,
    start_placements,
    unknown_board,
    with_assumption,
    with_hint,
    with_knights,
    with_stones,
)
from feen._reading.positions import play_to_ply
from feen._record import Record, start_record
from feen._record.notes import Note, NoteCode

_STARTPOS = regex(r"startpos(?: moves (\S++)|(?= moves$|$))")
_BEYOND_CHESS = regex(
    r"""
    [ ] (?: (?: i[0-9]{1,2} | [a-h](?:0|9|10) ) [a-i][0-9]{1,2}     # from a square that chess lacks: i0h0
          | [a-h][1-8] (?: i[0-9]{1,2} | [a-h](?:0|9|10) )          # or to one: h2h9
        ) \b
    """,
    re.VERBOSE,
)


def detect_format(text: str, formats: Sequence[Format]) -> Format | None:
    for format in formats:
        if format.recognises(text):
            return format
    return None


# Games that a text of many lines names


def game_from_tags(parsed: Parsed, hints: Hints) -> tuple[Hints, str]:
    """If feen does not know the game that is named, the second part says why its moves cannot be played."""
    for tag in parsed.game_tags:
        if hints.game is None and tag.value:
            game = listed_game(tag.value, hints.games)
            if game and game is not defaults.CHESS:
                hints = hints._replace(game=game, named_by="field")
            elif game:
                # "Chess" and "Standard" are said loosely, and only settle a position that chess allows.
                hints = hints._replace(named_by="field")
            elif tag.name.lower() == "variant":
                unknown = f"feen does not know the variant {quote(tag.value)}"
                if parsed.start is None:
                    raise parsed.source.refusal(ErrorCode.UNKNOWN_GAME, unknown, tag.start, tag.end)
                return hints, unknown
    return hints, ""


def game_of_diagram(source: Source, diagram: Diagram, hints: Hints) -> Game:
    game = hints.game or diagram.usual_game
    if isinstance(game, Game):
        game = named_on_board(game, diagram.usual_game.shape)
    if (
        isinstance(game, Game)
        and diagram.notation in game.notations
        and (diagram.any_size or game.shape == diagram.usual_game.shape)
    ):
        return game
    name = game.title if isinstance(game, Game) else f"a {game} game"
    raise source.refusal(ErrorCode.UNSUPPORTED_SHAPE, f"this {diagram.title} cannot be read as {name}", 0, 0)


# FEN and its dialects


class _UndecidedFen(NamedTuple):
    """A FEN whose game is to be decided. `asked` is the dialect that the caller gave, if any."""

    source: Source
    asked: Dialect | None
    hints: Hints
    options: ReadOptions

    def read_fen(self, dialect: Dialect, game: Game | None) -> Resolved:
        """With no game, in the dialect's usual one."""
        source, reader, notes = self.source, reader_of(dialect, game, self.options.strict), Notes()
        fields = reader.fields.match(source.text)
        assert fields
        try:
            start, movetext = reader.read(fields, self.hints, notes)
        except FeenError as error:
            if error.text is source.text:
                raise source.refusal(error.code, error.message, error.offset or 0, error.end) from None
            # The FEEN that was built broke a limit, such as the number of pieces.
            raise source.refusal(error.code, error.message) from None
        return Resolved(dialect.name, source, start, notes, self.hints, movetext)

    def try_guess(self, dialect: Dialect, game: Game | None) -> Resolved:
        """A guess is good only if the moves can be played too."""
        resolved = self.read_fen(dialect, game)
        if resolved.movetext:
            play_to_ply(
                resolved, replace(self.options, ply="last") if self.options.ply == "all" else self.options
            )
        return resolved

    def starting_with(self, fen: str) -> "_UndecidedFen":
        return self._replace(source=self.source.edited([(0, len("startpos"), fen)]))


def resolve_fen(source: Source, asked: Dialect | None, hints: Hints, options: ReadOptions) -> Resolved:
    line = _UndecidedFen(source, asked, hints, options)
    startpos = _STARTPOS.match(source.text)
    return _resolve_startpos(line, startpos[1] or "") if startpos else _resolve(line)


def _resolve(line: _UndecidedFen) -> Resolved:
    source, asked, hints, options = line
    if options.strict and asked:
        return line.read_fen(asked, None)
    if respelt := _with_other_letters(line):
        return respelt
    fields = FenFields.of(source.text)
    # 1. The game that is named.
    if isinstance(hints.game, Game):
        return line.read_fen(_dialect_of_named(line, hints.game, fields), hints.game)
    if hints.game == CUSTOM:
        return _as_custom(line, fields)
    if hints.game:
        raise source.refusal(ErrorCode.INVALID_ARGUMENT, "only FEEN can hold a game for each side")
    may_be_xiangqi = fields.placement.count("/") == 9 and fields.shape in (None, XIANGQI.usual.shape)
    if may_be_xiangqi and asked in (None, FAIRY) and not hints.usual_game_only:
        return _as_xiangqi_or_janggi(line, fields)
    return _as_detected(line, fields)


def first_guess(placement: str, asked: Dialect | None, game: Game | None) -> Dialect | None:
    """If a line is sound in this dialect and `has_rival` denies it, `resolve_fen` would choose the same."""
    if game:
        dialect = asked or own_dialect(game)
        return dialect if dialect.holds(game) else None
    slashes = placement.count("/")
    if asked or slashes == 7:
        return asked or FEN
    if slashes == 8:
        # Crazyhouse's pockets may be a ninth rank.
        return SFEN if _top_width(placement) == 9 else FEN
    return XIANGQI if slashes == 9 and _may_be_usual(placement, XIANGQI) else None


def has_rival(placement: str, start: Record) -> bool:
    """Whether a position that was read in a dialect's usual game might be another game's."""
    if start._game is XIANGQI.usual and janggi_lookalike(placement, start._board.first_to_move):
        return True
    return _is_first_move(start) and _is_other_start(placement, start)


def _is_first_move(start: Record) -> bool:
    return (start.fullmove_number or start.move_number or 1) == 1


def _is_other_start(placement: str, start: Record) -> bool:
    if not may_be_a_start(placement, start._board.first_to_move):
        return False
    return placement.partition("[")[0] in start_placements(start._shape)


def _top_width(placement: str) -> int:
    return len(split_cells(expand_digits(placement.partition("/")[0].encode("ascii", "replace")).decode()))


def _may_be_usual(placement: str, dialect: Dialect) -> bool:
    # A dash may be an empty pocket, as a ninth rank.
    board = placement.partition(";")[0].removesuffix("-")
    return dialect.usual_syntax.has_only_its_pieces(board) and _top_width(board) == dialect.usual.shape[1]


def _as_detected(line: _UndecidedFen, fields: FenFields) -> Resolved:
    # 2. The dialect's usual game, and 3. a variant only if that refuses the text.
    resolved, dialect = None, line.asked or _dialect_by_size(line)
    if dialect and _may_be_usual(fields.placement, dialect):
        with suppress(FeenError):
            resolved = line.try_guess(dialect, None)
    if resolved is None:
        is_composers = COMPOSERS_BOARD.match(line.source.text)
        return _as_variant_with_s(line, fields) if is_composers else _as_variant(line, fields)
    # 4. But another game's exact start is that game's.
    start, is_said = resolved.start, line.hints.named_by == "field" or "moves" in fields.words
    if not is_said and _is_first_move(start) and _is_other_start(fields.placement, start):
        return _as_start(line, fields, fitting_games(fields, line.asked)) or resolved
    return resolved


def _with_other_letters(line: _UndecidedFen) -> Resolved | None:
    source, asked, hints, _ = line
    game = hints.game
    if (game or hints.usual_game_only) and COMPOSERS_BOARD.match(source.text):
        is_chess = FEN.holds(game) if isinstance(game, Game) else not (game or hints.dialect)
        if not is_chess or (isinstance(game, Game) and "S" in game.pieces):
            return None
        resolved, message = _resolve(line._replace(source=with_knights(source))), KNIGHT_NOTE
    elif ATAXX_BOARD.match(source.text) and game in (None, ataxx := find_game("ataxx")):
        # With no turn, in a dialect that was asked for, x and o may be a designer's own pieces.
        if asked not in (None, FEN, FAIRY) or (asked and not game and " " not in source.text):
            return None
        resolved = line._replace(source=with_stones(source)).read_fen(FAIRY, ataxx)
        message = 'this is Ataxx\'s own FEN, so "x" became P, which moves first, and "o" became p'
    else:
        return None
    resolved.notes.add(NoteCode.CHARACTERS_REPLACED, message)
    return resolved


def _as_variant_with_s(line: _UndecidedFen, fields: FenFields) -> Resolved:
    """Makruk has an S, and so has a composer's chess."""
    hint = 'if S is a knight, as composers write it, put "chess:" in front, or use --game chess'
    try:
        resolved = _as_variant(line, fields)
    except FeenError as error:
        hinted = FeenError(error.code, f"{error.message}; {hint}", error.text, error.offset, error.end)
        hinted._likely_game = error._likely_game
        raise hinted from None
    game = resolved.start.game
    said = [each.note.message for each in resolved.game_notes]
    return assuming(resolved, f"{said[0] if said else f'this was taken for {game.title}'}; {hint}")


def _as_xiangqi_or_janggi(line: _UndecidedFen, fields: FenFields) -> Resolved:
    lookalike = janggi_lookalike(fields.placement, fields.words[:1] not in (["b"], ["B"]))
    if not lookalike:
        return _as_detected(line, fields)
    janggi, is_sure = lookalike
    if is_sure and fields.pocket is None:
        with suppress(FeenError):
            message = f"this cannot be xiangqi, and was taken for {janggi.title} ({janggi.id})"
            return assuming(line.try_guess(FAIRY, janggi), message)
    resolved = _as_detected(line, fields)
    if resolved.start.game is not XIANGQI.usual:
        return resolved
    return assuming(resolved, f"this was taken for xiangqi; {how_to_name(janggi)}")


def _dialect_of_named(line: _UndecidedFen, game: Game, fields: FenFields) -> Dialect:
    asked = line.asked
    if asked and asked.holds(game):
        return asked
    if asked is SFEN or not FAIRY.holds(game):
        title = asked.title if asked else "FEN"
        raise line.source.refusal(ErrorCode.UNSUPPORTED_SHAPE, f"{title} cannot hold {game.title}")
    return FAIRY if asked else dialect_for(game, fields.form)


def _usual_error(line: _UndecidedFen) -> FeenError:
    """Why the usual game refuses the line. It takes long to word, so it is left until it is needed."""
    try:
        if dialect := line.asked or _dialect_by_size(line):
            line.try_guess(dialect, None)
    except FeenError as error:
        return error if line.asked else blame_size(line.source, error, is_named=bool(line.hints.dialect))
    return unknown_board(line.source)


def _dialect_by_size(line: _UndecidedFen) -> Dialect | None:
    """By the number of ranks, even when that number is wrong."""
    board = line.source.text.partition(" ")[0]
    # Shogi and xiangqi boards differ by one rank, so a typo must not turn the named game into the other.
    for dialect in resembled(board) if line.hints.dialect else ():
        if dialect.name == line.hints.dialect:
            return dialect
    ranks = board.count("/") + 1
    if ranks == 8 or (ranks == 9 and typical_width(board.split("/")[:8]) <= 8):
        return FEN
    return {9: SFEN, 10: XIANGQI}.get(ranks)


def _as_custom(line: _UndecidedFen, fields: FenFields) -> Resolved:
    try:
        shape = checked_shape(commonest_shape(fields.placement))
    except FeenError as error:
        raise line.source.refusal(error.code, error.message, 0, len(fields.placement)) from None
    return line.read_fen(FAIRY, custom_game(shape, "W"))


def _as_variant(line: _UndecidedFen, fields: FenFields) -> Resolved:
    """What the usual games refuse may be a variant. If it is not, their error stands."""
    asked = line.asked
    if line.hints.usual_game_only and not (fields.pocket is not None or asked is FAIRY):
        raise _usual_error(line)
    fitting = fitting_games(fields, asked)
    if start := _as_start(line, fields, fitting):
        return start
    first = _first_good_guess(line, fields, fitting)
    if not fitting and (mistyped := mistyped_variant(fields, asked)):
        # Only that game's reader can point to the fault. If it finds none, the guess is dropped.
        line.read_fen(asked or dialect_for(mistyped, fields.form), mistyped)
    # A board and a turn alone do not say whether "w" is the first side.
    if asked is not FAIRY and (is_probable_typo(fields) or len(fields.words) < 2):
        raise with_hint(_usual_error(line), fields, first)
    if first:
        return with_assumption(first, "this was taken for", fitting, always=False)
    if asked is FAIRY:
        return _as_custom(line, fields)
    if fitting:
        return line.read_fen(asked or dialect_for(fitting[0], fields.form), fitting[0])
    raise with_hint(_usual_error(line), fields, None)


def _first_good_guess(line: _UndecidedFen, fields: FenFields, games: list[Game]) -> Resolved | None:
    for game in games:
        try:
            return line.try_guess(line.asked or dialect_for(game, fields.form), game)
        except FeenError:
            continue
    return None


def _as_start(line: _UndecidedFen, fields: FenFields, fitting: list[Game]) -> Resolved | None:
    if line.hints.usual_game_only or fields.placement not in start_placements(fields.shape or ()):
        return None
    starting = [
        game
        for game in fitting
        if start_placement(line.asked or dialect_for(game, fields.form), game) == fields.placement
    ]
    for game in starting:
        resolved = _first_good_guess(line, fields, [game])
        if resolved and play_to_ply(resolved, line.options).records[-1].position == resolved.start.game.start:
            return with_assumption(resolved, "this is the start of", starting, always=True)
    return None


# Engines' `startpos`, which names no game


def _resolve_startpos(line: _UndecidedFen, first_move: str) -> Resolved:
    asked, game = line.asked, line.hints.game
    if isinstance(game, Game):
        dialect = asked if asked and asked.holds(game) else own_dialect(game)
        start = start_record(game)
        fen = sfen.write(start, None) if dialect is SFEN else western.write(dialect, start, None)
        return _resolve(line.starting_with(fen)._replace(asked=dialect))
    if known := asked or _dialect_by_moves(line, first_move):
        return _resolve(line.starting_with(known.start)._replace(asked=known))
    try:
        resolved = _resolve(line.starting_with(FEN.start)._replace(asked=FEN))
    except FeenError as error:
        if error.code is ErrorCode.INVALID_MOVE and _fits_xiangqi(line):
            raise naming(error, XIANGQI.usual) from None
        raise
    note = Note(NoteCode.GAME_ASSUMED, '"startpos" does not name a game; chess was assumed')
    resolved.notes.insert(0, ReadingNote(note))
    return resolved


def _dialect_by_moves(line: _UndecidedFen, first_move: str) -> Dialect | None:
    if line.hints.dialect:
        return SFEN if line.hints.dialect == SFEN.name else XIANGQI
    if usi.MOVE.fullmatch(first_move):
        return SFEN
    if line.hints.usual_game_only:
        return FEN
    return XIANGQI if _BEYOND_CHESS.search(line.source.text) else None


def _fits_xiangqi(line: _UndecidedFen) -> bool:
    try:
        line.starting_with(XIANGQI.start)._replace(options=ReadOptions()).try_guess(XIANGQI, None)
    except FeenError as error:
        return error.code is ErrorCode.AMBIGUOUS
    return True
