"""What KIF, CSA and JKF share: handicaps, headers and footers."""

import re
from collections.abc import Iterator
from functools import lru_cache

from feen._board.board import Board
from feen._board.cells import EMPTY
from feen._board.game import Game, rules_of
from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._formats.fen.setups import fitted_board, note_unfitted, require_hands_of
from feen._formats.format import Notes
from feen._formats.source import Source
from feen._games.catalogue.by_name import listed_game
from feen._games.catalogue.defaults import SHOGI
from feen._games.lookup import find_game
from feen._games.shogi.closing_words import ending_of, result_of
from feen._games.shogi.names import digits_of
from feen._games.starts import is_a_start
from feen._loading import regex
from feen._record import Record, with_tags
from feen._record.game_tree import GameTree
from feen._record.notes import Note, NoteCode

# What a 手合割 says: a handicap, or on lishogi a variant.

HANDICAP, EVEN = "手合割", "平手"
# Programs differ on the lance that this one removes. The second name is ours, for lishogi's choice.
THREE_PIECES, RIGHT_THREE_PIECES = "三枚落ち", "右三枚落ち"
# Each handicap's name, and a pattern for the file and rank of each square that it empties.
_COMMON = {
    EVEN: "",
    "香落ち": "11",
    "右香落ち": "91",
    "角落ち": "22",
    "飛車落ち": "82",
    "飛香落ち": "82|11",
    "二枚落ち": ".2",
    THREE_PIECES: ".2|11",
    "四枚落ち": ".2|[19]1",
    "五枚落ち": ".2|[189]1",
    "左五枚落ち": ".2|[129]1",
    "六枚落ち": ".2|[1289]1",
    "左七枚落ち": ".2|[^4-7]1",
    "右七枚落ち": ".2|[^3-6]1",
    "八枚落ち": ".2|[^4-6]1",
    "十枚落ち": ".2|[^5]1",
}
_LISHOGI = _COMMON | {
    "両香落ち": "[19]1",
    RIGHT_THREE_PIECES: ".2|91",
    "七枚落ち": ".2|[^3-6]1",
    "九枚落ち": ".2|[^45]1",
    "太閤落ち": "83",
    "トンボ＋桂香": "[3467]1",
    "トンボ＋香": "[^159]1",
    "トンボ": "[^5]1",
    "裸玉": "[^5]1|.[234]",
    "歩三兵": "[^5]1|.[234]",
}
# In 香得 and its kin, the pieces go to the other side's hand.
_LISHOGI |= {name[:-2] + "得": squares for name, squares in _LISHOGI.items() if name.endswith("落ち")}
_LISHOGI["三枚得"] = _LISHOGI[RIGHT_THREE_PIECES]
_OWN = {
    "minishogi": {"角落ち": "41", "飛車落ち": "51", "二枚落ち": "[45]1", THREE_PIECES: "[345]1"}
    | {"四枚落ち": "[^1]1"},
    "kyotoshogi": {"と落ち": "11", "銀落ち": "21", "金落ち": "41", "歩落ち": "51", "二枚落ち": "[15]1"}
    | {THREE_PIECES: "[125]1", "裸玉": "[^3]1"},
    "dobutsu": {"ひよこ落ち": "22"},
}
# The first name of each is the one to write.
_VARIANTS = {
    "minishogi": "5五将棋 ５五将棋 五々将棋 五五将棋 55将棋 5五 ５五 五々",
    "kyotoshogi": "京都将棋 京都",
    "annanshogi": "安南将棋 安南",
    "checkshogi": "王手将棋 王手",
    "dobutsu": "どうぶつしょうぎ どうぶつ将棋 動物将棋 どうぶつ 動物 doubutsu",
}
_IDS = {name: id for id, names in _VARIANTS.items() for name in names.split()}
# 本将棋 and 詰将棋 are shogi itself.
_OTHER_GAME = regex(r"(?<=[^本詰め])(?:将棋|しょうぎ)\Z|(?<=[a-z])(?<!tsume)shogi\Z", re.IGNORECASE)


def handicaps_of(game: Game) -> dict[str, str]:
    return _LISHOGI if game.shape == SHOGI.shape else {EVEN: ""} | _OWN.get(game.id, {})


def handicap_called(game: Game, name: str) -> str:
    """The name as `handicaps_of` spells it, or ""."""
    name = name.replace("兩", "両").replace("+", "＋")
    return next((each for each in (name, name + "ち") if each in handicaps_of(game)), "")


def handicap_board(game: Game, name: str = EVEN) -> Board:
    return _handicap_board(game, name).copy()


@lru_cache(maxsize=256)
def _handicap_board(game: Game, name: str) -> Board:
    board, emptied = rules_of(game).start(game), handicaps_of(game)[name]
    for square, cell in enumerate(board.cells if emptied else ()):
        if cell != EMPTY and re.fullmatch(emptied, digits_of(board, square)):
            board.cells[square] = EMPTY
            if name.endswith("得"):
                board.add_to_hand(cell.upper(), 1)
    if name == "歩三兵":
        board.add_to_hand("p", 3)
    board.first_to_move = not emptied
    return board


def _matching(board: Board, *, is_named: bool) -> list[str]:
    """Few programs know lishogi's own, so those count only beside a 手合割 that says so."""
    game = board.game
    names = handicaps_of(game) if is_named else _COMMON if game.shape == SHOGI.shape else [EVEN]
    starts = ((name, _handicap_board(game, name)) for name in names)
    return [name for name, start in starts if start.cells == board.cells and start.hands == board.hands]


def is_usual_start(board: Board, *, is_named: bool = False) -> bool:
    """A diagram of the usual array, or of a handicap, counts as that array."""
    return bool(_matching(board, is_named=is_named))


def begins_games(board: Board) -> bool:
    """Whether this is a start of its game, whichever that is, or one of shogi's handicaps."""
    game = board.game
    is_shogis = "kif" in game.notations and board.shape == game.shape
    return is_a_start(board) or (is_shogis and is_usual_start(board, is_named=True))


def handicap_name(board: Board) -> str:
    """The common 手合割 that gives this board with its side to move, or ""."""
    names = _matching(board, is_named=False)
    return next((name for name in names if (name == EVEN) == board.first_to_move), "")


def shows_game(game: Game) -> bool:
    return game == SHOGI or bool(variant_name(game))


def variant_name(game: Game) -> str:
    """Or "", if a 手合割 has none for it."""
    return _VARIANTS[game.id].split()[0] if game.id in _VARIANTS and game == find_game(game.id) else ""


def variant_called(name: str) -> Game | None:
    game = listed_game(_IDS.get(name, name)) if name in _IDS or name.isascii() else None
    return game if game and game is not SHOGI and "kif" in game.notations else None


def refuse_other_game(source: Source, name: str, start: int, end: int) -> None:
    if _OTHER_GAME.search(name) and not variant_called(name):
        title = " (Chu shogi)" if name == "中将棋" else ""
        message = f"the 手合割 names {quote(name)}{title}, a game whose records feen does not read"
        raise source.refusal(ErrorCode.UNKNOWN_GAME, message, start, end)


def likely_game(name: str, ranks: int) -> Game:
    """For a 手合割 that names no variant, and a diagram of so many ranks, or of none."""
    games = [game for game in (SHOGI, *map(find_game, _OWN)) if ranks in (0, game.shape[0])] or [SHOGI]
    if handicap_called(SHOGI, name):
        return games[0]
    return next((game for game in games if handicap_called(game, name)), games[0])


# Headers, footers and the games that these formats hold.


def cut_after(last: re.Pattern[str], lines: Iterator[tuple[int, str]]) -> Iterator[tuple[int, str, bool]]:
    """Where files were joined, the `last` words of one may have the first of the next on their line."""
    for number, line in lines:
        end = match.end() if (match := last.match(line)) else len(line)
        yield number, line[:end], False
        if match:
            yield number, line[end:], True


def note_footer(notes: Notes, text: str) -> None:
    notes.add(NoteCode.EXTRAS_DROPPED, f"the text after the result was left out: {quote(text.strip())}")


def name_variant(headers: dict[str, str], game: Game, notes: list[Note]) -> None:
    """Make the 手合割 name the variant, and no other."""
    old, name = headers.get(HANDICAP, ""), variant_name(game)
    if variant_called(old) not in (None, game):
        notes.append(
            Note(NoteCode.EXTRAS_DROPPED, f"the 手合割 {quote(old)} names another game, and was left out")
        )
        del headers[HANDICAP]
    if name:
        headers[HANDICAP] = name


def without_result_in_words(tree: GameTree) -> Record:
    """Its start, with no Result tag if the closing word says the same."""
    last = len(tree.main_nodes) - 1
    first_to_move = tree.is_first(last)
    result = result_of(ending_of(tree.nodes[last].ending, first_to_move).kif, first_to_move)
    return with_tags(tree.start, tuple(tag for tag in tree.start._tags if tag[:2] != ("Result", result)))


def board_to_write(record: Record, notes: list[Note], title: str, *, any_size: bool) -> Board:
    game = record.game
    if not ("kif" in game.notations and (game.shape == SHOGI.shape or (any_size and variant_name(game)))):
        game = SHOGI
    board = fitted_board(record, game, title)
    require_hands_of(record, game, title, with_royal=rules_of(game).royals_go_to_hand)
    note_unfitted(notes, record, game, f"in {title} a piece in hand has its holder's case")
    return board
