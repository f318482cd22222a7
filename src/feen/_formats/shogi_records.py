"""What KIF and CSA share: squares, handicaps, and the way from a start and moves to a record."""

from feen._errors import ErrorCode, FeenError
from feen._formats.draft import Draft
from feen._formats.fen.setups import fitted_setup, note_unfitted, require_hands_of
from feen._formats.playing import Moves, note_illegal_moves, play_each, record_of
from feen._formats.replay import moves_to_play
from feen._games.catalogue.defaults import SHOGI
from feen._games.cells import EMPTY
from feen._games.extras import Tag
from feen._games.game import Game, rules_of
from feen._games.lookup import find_game
from feen._games.move_notations.shogi_names import shogi_square
from feen._games.setup import Setup
from feen._record import Record
from feen._record.notes import Note

# Each handicap's name in KIF, and the squares that it empties.
HANDICAPS = {
    "平手": (),
    "香落ち": (11,),
    "右香落ち": (91,),
    "角落ち": (22,),
    "飛車落ち": (82,),
    "飛香落ち": (82, 11),
    "二枚落ち": (82, 22),
    "三枚落ち": (82, 22, 11),
    "四枚落ち": (82, 22, 11, 91),
    "五枚落ち": (82, 22, 11, 91, 81),
    "左五枚落ち": (82, 22, 11, 91, 21),
    "六枚落ち": (82, 22, 11, 91, 21, 81),
    "左七枚落ち": (82, 22, 11, 91, 21, 81, 31),
    "右七枚落ち": (82, 22, 11, 91, 21, 81, 71),
    "八枚落ち": (82, 22, 11, 91, 21, 81, 31, 71),
    "十枚落ち": (82, 22, 11, 91, 21, 81, 31, 71, 41, 61),
}
# The headers that both formats have, as KIF names them and as CSA does.
SHARED_HEADERS = {"先手": "N+", "後手": "N-", "棋戦": "EVENT", "場所": "SITE", "開始日時": "START_TIME"}


def handicap_setup(game: Game, emptied: tuple[int, ...]) -> Setup:
    setup = rules_of(game).start(game)
    for square in emptied:
        setup.cells[shogi_square(setup, *divmod(square, 10))] = EMPTY
    setup.first_to_move = not emptied
    return setup


def scored_game(draft: Draft, title: str, told: Game = SHOGI) -> Game:
    """The game that the caller named, or else the one that the text tells."""
    game = draft.game or told
    if not isinstance(game, Game) or not _suits(game) or game.shape != told.shape:
        name = game.title if isinstance(game, Game) else f"a {game} game"
        raise draft.refusal(ErrorCode.UNSUPPORTED_SHAPE, f"this {title} cannot be read as {name}", 0, 0)
    return game


def _suits(game: Game) -> bool:
    return "kif" in game.notations


def played(draft: Draft, setup: Setup, tags: list[Tag], moves: Moves, notation: str) -> Record:
    """A diagram of the usual array, or of a handicap, counts as that array."""
    game = setup.game
    arrays = (handicap_setup(game, emptied).cells for emptied in _handicaps_of(game))
    sets_up = any(setup.hands.values()) or setup.cells not in arrays
    setup.extras = setup.extras._replace(tags=tuple(tags))
    try:
        wanted = moves_to_play(draft, moves, sets_up=sets_up)
        note_illegal_moves(draft, play_each(draft, setup, wanted, [notation], forgives=True))
        return record_of(setup)
    except FeenError as error:
        if error.text is draft.given:
            raise
        # The FEEN that was built broke a limit, such as the number of pieces.
        raise draft.refusal(error.code, error.message, 0, 0) from None


def _handicaps_of(game: Game) -> list[tuple[int, ...]]:
    return list(HANDICAPS.values()) if game.shape == SHOGI.shape else [()]


def setup_to_write(record: Record, notes: list[Note], title: str, *, any_size: bool) -> Setup:
    game = record.game
    if not (_suits(game) and (game.shape == SHOGI.shape or (any_size and game is find_game("minishogi")))):
        game = SHOGI
    setup = fitted_setup(record, game, title)
    require_hands_of(record.position, game, title)
    note_unfitted(notes, record.position, setup, f"in {title} a piece in hand has its holder's case")
    return setup
