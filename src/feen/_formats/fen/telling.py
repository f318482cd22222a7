"""Telling which dialect and which game a line of FEN is in, and reading it so."""

from collections.abc import Iterator
from contextlib import suppress

from feen._errors import ErrorCode, FeenError
from feen._formats.draft import Draft
from feen._formats.fen import sfen, western
from feen._formats.fen.board import commonest_shape
from feen._formats.fen.detection import blame_size, detect
from feen._formats.fen.dialects import FAIRY, SFEN, Dialect
from feen._formats.fen.variants import (
    FenFields,
    dialect_for,
    fitting_games,
    is_probable_typo,
    start_placement,
)
from feen._games.catalogue import defaults
from feen._games.detect_game import may_be_a_start
from feen._games.game import CUSTOM, Game
from feen._games.unlisted import custom_game
from feen._notation.limits import checked_shape
from feen._record import Record
from feen._record.notes import NoteCode
from feen._wording import listed

Read = tuple[Dialect, Record]


def read_line(draft: Draft, asked: Dialect | None) -> Read:
    """`asked` is the dialect that the caller gave, if any."""
    if draft.strict and asked:
        return _read(draft, asked, None)
    survey = FenFields.of(draft.text)
    if isinstance(draft.game, Game):
        return _read_named(draft, asked, draft.game, survey)
    if draft.game == CUSTOM:
        return _read_custom(draft, survey)
    if draft.game:
        raise draft.refusal(ErrorCode.INVALID_ARGUMENT, "only FEEN can hold a game for each side")
    noted = len(draft.noted)
    try:
        dialect, record = _read_usual(draft, asked)
    except FeenError as error:
        del draft.noted[noted:]
        return _read_variant(draft, asked, survey, error)
    could_be_a_start = (
        record.fullmove_number or record.move_number or 1
    ) == 1 and "moves" not in survey.words
    if could_be_a_start and may_be_a_start(survey.placement, record.position.active_style.is_first):
        usual_notes, draft.noted = draft.noted, draft.noted[:noted]
        if start := _read_start(draft, asked, survey):
            return start
        draft.noted = usual_notes
    return dialect, record


def _read(draft: Draft, dialect: Dialect, game: Game | None) -> Read:
    try:
        return dialect, sfen.read(draft, game) if dialect is SFEN else western.read(draft, dialect, game)
    except FeenError as error:
        if error.text is draft.given:
            raise
        # The FEEN that was built broke a limit, such as the number of pieces.
        raise draft.refusal(error.code, error.message) from None


def _read_named(draft: Draft, asked: Dialect | None, game: Game, survey: FenFields) -> Read:
    dialect = dialect_for(game, survey)
    if asked and asked.holds(game):
        dialect = asked
    elif asked is SFEN or not FAIRY.holds(game):
        title = asked.title if asked else "FEN"
        raise draft.refusal(ErrorCode.UNSUPPORTED_SHAPE, f"{title} cannot hold {game.title}")
    elif asked:
        dialect = FAIRY
    return _read(draft, dialect, game)


def _read_usual(draft: Draft, asked: Dialect | None) -> Read:
    if asked:
        return _read(draft, asked, None)
    dialect = detect(draft)
    try:
        return _read(draft, dialect, None)
    except FeenError as error:
        raise blame_size(draft, error) from None


def _read_custom(draft: Draft, survey: FenFields) -> Read:
    try:
        shape = checked_shape(commonest_shape(survey.placement))
    except FeenError as error:
        raise draft.refusal(error.code, error.message, 0, len(survey.placement)) from None
    return _read(draft, FAIRY, custom_game(shape, "W"))


def _read_variant(draft: Draft, asked: Dialect | None, survey: FenFields, usual_error: FeenError) -> Read:
    """What the usual games refuse may be a variant. If it is not, their error stands."""
    if draft.usual_game_only and not (survey.pocket is not None or asked is FAIRY):
        raise usual_error
    if start := _read_start(draft, asked, survey):
        return start
    fitting = fitting_games(survey, asked)
    # A board and a turn alone do not say whether "w" is the first side.
    if asked is not FAIRY and (is_probable_typo(survey) or len(survey.words) < 2):
        raise _with_hint(draft, usual_error, next(_readings(draft, asked, survey, fitting), None))
    if first := next(_readings(draft, asked, survey, fitting), None):
        _note_assumption(draft, "this was taken for", first[1].game, fitting, always=False)
        return first
    if asked is FAIRY:
        return _read_custom(draft, survey)
    if fitting:
        return _read(draft, asked or dialect_for(fitting[0], survey), fitting[0])
    raise _with_hint(draft, usual_error, None)


def _readings(draft: Draft, asked: Dialect | None, survey: FenFields, games: list[Game]) -> Iterator[Read]:
    """The text as each of these games that reads it. The draft has the notes of the latest."""
    noted = len(draft.noted)
    for game in games:
        with suppress(FeenError):
            yield _read(draft, asked or dialect_for(game, survey), game)
        del draft.noted[noted:]


def _read_start(draft: Draft, asked: Dialect | None, survey: FenFields) -> Read | None:
    if draft.usual_game_only:
        return None
    starting = [
        game
        for game in fitting_games(survey, asked)
        if start_placement(asked or dialect_for(game, survey), game) == survey.placement
    ]
    for dialect, record in _readings(draft, asked, survey, starting):
        if record.position == record.game.start:
            _note_assumption(draft, "this is the start of", record.game, starting, always=True)
            return dialect, record
    return None


def _note_assumption(draft: Draft, opening: str, game: Game, fitting: list[Game], *, always: bool) -> None:
    others = [other.id for other in fitting if other is not game]
    if game in defaults.GAMES or not (others or always):
        return
    if len(others) > 8:
        others[7:] = [f"{len(others) - 7} more"]
    also = f"; it also fits {listed(others)}" if others else ""
    draft.note(NoteCode.GAME_ASSUMED, f"{opening} {game.title} ({game.id}){also}")


def how_to_name(game: Game) -> str:
    return f'if this is {game.title}, name the game: put "{game.id}:" in front, or use --game {game.id}'


def _with_hint(draft: Draft, error: FeenError, reading: Read | None) -> FeenError:
    """Say how to have the text read, if it was meant as it stands."""
    if reading:
        game = reading[1].game
        hint = how_to_name(game)
        draft.likely_game = game.id
    elif error.code in (ErrorCode.UNSUPPORTED_SHAPE, ErrorCode.INVALID_PIECE_TOKEN):
        draft.likely_game = CUSTOM
        if error.code is ErrorCode.INVALID_PIECE_TOKEN and is_probable_typo(FenFields.of(draft.text)):
            return error
        hint = f'for a game of your own, put "{CUSTOM}:" in front, or use the format "{FAIRY.name}"'
    else:
        return error
    return FeenError(error.code, f"{error.message}; {hint}", error.text, error.offset, error.end)
