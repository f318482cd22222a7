"""Guessing a text's format, and its dialect of FEN and its game. Nothing else in the reader guesses these.

Each guess is tried with `read_fen`, which changes nothing, so one that fails leaves nothing behind.
"""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from feen._board.board import Board
from feen._board.cells import expand_digits
from feen._board.game import CUSTOM, Game
from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._formats import loose_feen
from feen._formats.fen import sfen, western
from feen._formats.fen.dialects import FAIRY, FEN, SFEN, XIANGQI, Dialect, own_dialect
from feen._formats.fen.formats import ASKED_DIALECTS, reader_of
from feen._formats.fen.placement import commonest_shape, regular_shape, typical_width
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
from feen._formats.source import Source, is_clean
from feen._games.catalogue import defaults
from feen._games.detect_game import may_be_a_start
from feen._games.janggi_lookalike import janggi_lookalike
from feen._games.lookup import find_game, tagged_game
from feen._games.shogi import usi
from feen._games.unlisted import custom_game, named_on_board
from feen._loading import regex
from feen._notation.limits import checked_shape
from feen._position import parse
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
    start_placement,
    start_placements,
    unknown_board,
    with_assumption,
    with_hint,
    with_knights,
    with_stones,
)
from feen._reading.positions import play_to_ply
from feen._record import as_record, start_record
from feen._record.notes import Note, NoteCode

_BY_RANKS = {8: FEN, 9: SFEN, 10: XIANGQI}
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


def resolve_clean(source: Source, hints: Hints, options: ReadOptions) -> Resolved | None:
    """A FEEN or a FEN that has nothing round it. None if the text needs a clean-up or another format."""
    text, format = source.text, options.format
    if text[-2:-1] == "/" and format in ("", "feen"):
        try:
            return Resolved("feen", source, as_record(parse(text), hints.game), Notes(), hints)
        except FeenError:
            return None
    is_fen = format in ASKED_DIALECTS if format else not loose_feen.recognises(text)
    if not (is_fen and is_clean(text, options.strict)):
        return None
    resolved = resolve_fen(source, ASKED_DIALECTS.get(format), hints, options)
    resolved.format = format or resolved.format
    return resolved


# Games that a text of many lines names


def game_from_tags(parsed: Parsed, hints: Hints) -> tuple[Hints, str]:
    """If feen does not know the game that is named, the second part says why its moves cannot be played."""
    for tag in parsed.game_tags:
        if hints.game is None and tag.value:
            game = tagged_game(tag.value, hints.games)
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

    def starting_with(self, fen: str) -> Source:
        return self.source.edited([(0, len("startpos"), fen)])


def resolve_fen(source: Source, asked: Dialect | None, hints: Hints, options: ReadOptions) -> Resolved:
    """The likeliest reading comes first. Only a text that it refuses is examined for the games that fit."""
    line = _UndecidedFen(source, asked, hints, options)
    if startpos := _STARTPOS.match(source.text):
        return _resolve_startpos(line, startpos[1] or "")
    if options.strict and asked:
        return line.read_fen(asked, None)
    if hints.game:
        return _as_named(line, hints.game)
    board = source.text.partition(" ")[0]
    if board.count("/") == 9 and asked in (None, FAIRY) and not hints.usual_game_only:
        return _as_xiangqi_or_janggi(line, board)
    return _as_detected(line, board)


def _as_named(line: _UndecidedFen, game: Game | str) -> Resolved:
    source, asked = line.source, line.asked
    if game == CUSTOM:
        return _as_custom(line, FenFields.of(source.text))
    if isinstance(game, str):
        raise source.refusal(ErrorCode.INVALID_ARGUMENT, "only FEEN can hold a game for each side")
    if not (asked and asked.holds(game)):
        if asked is SFEN or not FAIRY.holds(game):
            title = asked.title if asked else "FEN"
            raise source.refusal(ErrorCode.UNSUPPORTED_SHAPE, f"{title} cannot hold {game.title}")
        asked = asked and FAIRY
    with suppress(FeenError):
        return line.read_fen(asked or own_dialect(game), game)
    dialect = asked or dialect_for(game, FenFields.of(source.text).form)
    return _with_other_letters(line) or line.read_fen(dialect, game)


def _as_detected(line: _UndecidedFen, board: str) -> Resolved:
    """The dialect's usual game, unless that refuses the text, or it is exactly another game's start."""
    dialect = line.asked or _dialect_by_size(line, board, _top_width)
    try:
        resolved = line.try_guess(dialect, None) if dialect else None
    except FeenError:
        resolved = None
    if resolved is None:
        as_variant = _as_variant_with_s if COMPOSERS_BOARD.match(board) else _as_variant
        return _with_other_letters(line) or as_variant(line, FenFields.of(line.source.text))
    if line.hints.named_by != "field" and _is_other_start(board, resolved.start._board):
        fields = FenFields.of(line.source.text)
        if "moves" not in fields.words:
            return _as_start(line, fields, fitting_games(fields, line.asked)) or resolved
    return resolved


def _is_other_start(board: str, start: Board) -> bool:
    if (start.fullmove_number or start.move_number or 1) != 1:
        return False
    placement = board.partition("[")[0]
    return may_be_a_start(placement, start.first_to_move) and placement in start_placements(start.shape)


def _with_other_letters(line: _UndecidedFen) -> Resolved | None:
    source, asked, hints, options = line
    game = hints.game
    if (game or hints.usual_game_only) and COMPOSERS_BOARD.match(source.text):
        is_chess = FEN.holds(game) if isinstance(game, Game) else not (game or hints.dialect)
        if not is_chess or (isinstance(game, Game) and "S" in game.pieces):
            return None
        resolved, message = resolve_fen(with_knights(source), asked, hints, options), KNIGHT_NOTE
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
    hint = 'if S is a knight, as composers write it, put "chess:" in front, or use --game or game='
    try:
        resolved = _as_variant(line, fields)
    except FeenError as error:
        hinted = FeenError(error.code, f"{error.message}; {hint}", error.text, error.offset, error.end)
        hinted._likely_game = error._likely_game
        raise hinted from None
    game = resolved.start.game
    said = [each.note.message for each in resolved.game_notes]
    return assuming(resolved, f"{said[0] if said else f'this was taken for {game.title}'}; {hint}")


def _as_xiangqi_or_janggi(line: _UndecidedFen, board: str) -> Resolved:
    placement, has_pocket, _ = board.partition("[")
    lookalike = janggi_lookalike(placement, line.source.text.split(" ", 2)[1:2] not in (["b"], ["B"]))
    if not lookalike or regular_shape(placement) not in (None, XIANGQI.usual.shape):
        return _as_detected(line, board)
    janggi, is_sure = lookalike
    if is_sure and not has_pocket:
        with suppress(FeenError):
            message = f"this cannot be xiangqi, and was taken for {janggi.title} ({janggi.id})"
            return assuming(line.try_guess(FAIRY, janggi), message)
    resolved = _as_detected(line, board)
    if resolved.start.game is not XIANGQI.usual:
        return resolved
    return assuming(resolved, f"this was taken for xiangqi; {how_to_name(janggi)}")


def _usual_error(line: _UndecidedFen) -> FeenError:
    """Why the usual game refuses the line. The top rank may be the one at fault, so all are measured."""
    try:
        if dialect := line.asked or _dialect_by_size(line, line.source.text.partition(" ")[0], typical_width):
            line.try_guess(dialect, None)
    except FeenError as error:
        return error if line.asked else blame_size(line.source, error, is_named=bool(line.hints.dialect))
    return unknown_board(line.source)


def _dialect_by_size(line: _UndecidedFen, board: str, width: Callable[[list[str]], int]) -> Dialect | None:
    """By the number of ranks, even when that number is wrong. Crazyhouse's pockets may be a ninth."""
    ranks = board.count("/") + 1
    dialect = FEN if ranks == 9 and width(board.split("/")[:8]) <= 8 else _BY_RANKS.get(ranks)
    # Shogi and xiangqi boards differ by one rank, so a typo must not turn the named game into the other.
    hinted = ASKED_DIALECTS[line.hints.dialect] if line.hints.dialect else None
    return hinted if hinted and hinted is not dialect and hinted.usual_syntax.resembles(board) else dialect


def _top_width(ranks: list[str]) -> int:
    return len(expand_digits(ranks[0].encode("ascii", "replace")).translate(None, b"+~"))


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
    _, asked, hints, options = line
    game = hints.game
    if isinstance(game, Game):
        dialect = asked if asked and asked.holds(game) else own_dialect(game)
        start = start_record(game)
        fen = sfen.write(start, None) if dialect is SFEN else western.write(dialect, start, None)
        return resolve_fen(line.starting_with(fen), dialect, hints, options)
    if known := asked or _dialect_by_moves(line, first_move):
        return resolve_fen(line.starting_with(known.start), known, hints, options)
    try:
        resolved = resolve_fen(line.starting_with(FEN.start), FEN, hints, options)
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
        xiangqi = line._replace(source=line.starting_with(XIANGQI.start), options=ReadOptions())
        xiangqi.try_guess(XIANGQI, None)
    except FeenError as error:
        return error.code is ErrorCode.AMBIGUOUS
    return True
