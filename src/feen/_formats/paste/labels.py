"""What a label, a column or a link says about the format and the game."""

import re
from collections.abc import Iterable

from feen._board.game import CUSTOM, Game
from feen._errors import FeenError
from feen._excerpt import quote
from feen._formats.format import Hints, Notes
from feen._formats.paste.captions import TURN, turn_in
from feen._games.catalogue.by_name import folded, listed_game
from feen._games.catalogue.defaults import CHESS, CHESS960, CRAZYHOUSE, PLAIN_GAMES, SHOGI, XIANGQI
from feen._games.lookup import unlisted_game
from feen._loading import regex
from feen._record.notes import NoteCode
from feen._record.tags import TURN_COLUMN, Tag

# "FEN" alone names no game: people say it of all three.
_FORMAT_WORDS = {"xiangqi": "xiangqi", "shogi": "sfen", "sfen": "sfen"}
_NOT_OF_A_NAME = regex(r"\b(?:x-|shredder[ -])?(?:s?fe?en|epd|position|setboard)\b|[*\":=]", re.IGNORECASE)


def hints_from_label(hints: Hints, label: str, strict: bool = False) -> Hints:
    hints = _with_dialect(hints, label)._replace(turn=turn_in(label) or hints.turn)
    label = TURN.sub(" ", label)
    name = _NOT_OF_A_NAME.sub(" ", label.replace("_", " ")).strip(" \t\r\n-,()")
    if not name or hints.game is not None or strict:
        return hints
    if name == CUSTOM:
        return hints._replace(game=CUSTOM, named_by="label")
    game = _named_game(name, hints.games)
    return _with_game(hints, game)._replace(named_by="label") if game else hints


def hints_from_columns(hints: Hints, tags: Iterable[Tag]) -> Hints:
    for tag in tags:
        if tag.name.lower() == "variant":
            hints = hints_from_label(hints, tag.value)
        elif TURN_COLUMN.fullmatch(tag.name):
            side = {"先手": "b", "後手": "w"}.get(tag.value, tag.value.lower())
            hints = hints._replace(
                turn=side if side in ("w", "b") else turn_in(f"turn: {side}") or hints.turn
            )
    return hints


def doubt_about_variant(tags: Iterable[Tag], game: Game, given: tuple[Game, ...]) -> str:
    """What to say if a Variant tag or column does not name the game that was detected, or "".

    It is no error, since such a column may hold an opening, such as "Modern" or "Najdorf".
    """
    for tag in tags:
        if tag.name.lower() != "variant" or not (name := folded(tag.value)):
            continue
        named = _named_game(tag.value, given)
        # Every site has its own "Standard", and "Chess" is said of chess's variants too.
        if named is CHESS and (name != CHESS.id or game.shape == CHESS.shape):
            continue
        if named is None:
            return f"feen does not know the variant {quote(tag.value)}, so this was read as {game.title}"
        if named != game:
            return f"this does not fit its variant, {quote(tag.value)}, and was read as {game.title}"
    return ""


def hints_from_link(hints: Hints, site: str, variant: str, notes: Notes) -> Hints:
    hints = _with_dialect(hints, site)
    game = listed_game(variant, hints.games) if variant else None
    if variant and game is None:
        message = f"the link's variant, {quote(variant)}, is not one that feen knows, and was left out"
        notes.add(NoteCode.EXTRAS_DROPPED, message)
    if game is None or hints.game is not None:
        return hints
    if game not in (CHESS, CHESS960, CRAZYHOUSE, SHOGI, XIANGQI):
        notes.add(NoteCode.EXTRAS_DROPPED, f"FEEN does not say that the game is {game.title}", "position")
    return _with_game(hints, game)._replace(named_by="field")


def _named_game(name: str, given: tuple[Game, ...]) -> Game | None:
    try:
        return unlisted_game(name) or listed_game(name, given)
    except FeenError:
        return None


def _with_game(hints: Hints, game: Game) -> Hints:
    """People say "chess" or "standard" loosely, so that only rules out the variants."""
    return hints._replace(usual_game_only=True) if game in PLAIN_GAMES else hints._replace(game=game)


def _with_dialect(hints: Hints, wrapping: str) -> Hints:
    for word, dialect in _FORMAT_WORDS.items():
        if word in wrapping.lower():
            return hints._replace(dialect=dialect)
    return hints
