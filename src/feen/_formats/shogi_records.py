"""What KIF and CSA share: handicaps, headers and the games that they hold."""

from feen._formats.fen.setups import fitted_setup, note_unfitted, require_hands_of
from feen._games.catalogue.defaults import SHOGI
from feen._games.cells import EMPTY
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


def _suits(game: Game) -> bool:
    return "kif" in game.notations


def is_usual_start(setup: Setup) -> bool:
    """A diagram of the usual array, or of a handicap, counts as that array."""
    arrays = (handicap_setup(setup.game, emptied).cells for emptied in _handicaps_of(setup.game))
    return not setup.hands and setup.cells in arrays


def handicap_name(setup: Setup) -> str:
    """The 手合割 that gives this setup with its side to move, or ""."""
    for name, emptied in zip(HANDICAPS, _handicaps_of(setup.game), strict=False):
        usual = handicap_setup(setup.game, emptied)
        if (usual.cells, usual.first_to_move, {}) == (setup.cells, setup.first_to_move, setup.hands):
            return name
    return ""


def kif_header(name: str) -> str:
    """KIF's name for a tag."""
    return next((ours for ours, theirs in SHARED_HEADERS.items() if theirs == name), name)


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
