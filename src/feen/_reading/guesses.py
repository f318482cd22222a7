"""Which games a FEN of no named game could belong to, and what a person is told about the guess."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from feen._board.cells import WALL, write_cells
from feen._board.game import CUSTOM, Game, fen_letters, rules_of, starts_with_walls
from feen._errors import ErrorCode, FeenError
from feen._formats.fen.dialects import FAIRY, FEN, SFEN, XIANGQI, Dialect, board_syntax, own_dialect
from feen._formats.fen.fields import is_number
from feen._formats.fen.placement import BoardSyntax, commonest_shape, regular_shape, unsupported_size
from feen._formats.fen.western import CHECK_COUNTS
from feen._formats.format import ReadingNote, Resolved
from feen._formats.source import Source
from feen._games.catalogue import defaults, games
from feen._games.chess.settings import chess_settings
from feen._loading import regex
from feen._notation.limits import Shape
from feen._record.notes import Note, NoteCode
from feen._wording import listed

# Other people's letters in a FEN: composers' S for a knight, and Ataxx's x and o.

# Beside S, a composer's N is a nightrider.
COMPOSERS_BOARD = regex(r"(?=[^Ss ]*+[Ss])(?:[1-8KQRBSPkqrbsp]++/){7}[1-8KQRBSPkqrbsp]++(?![^ \[])")
ATAXX_BOARD = regex(r"(?=[-1-9/]*+ ?[xo])(?:[-1-9xo]++/)++[-1-9xo]++(?: [xo](?![^ ;])|\Z)", re.IGNORECASE)
_KNIGHTS = str.maketrans("Ss", "Nn")
_STONES = str.maketrans("xo-", "Pp*")


def with_knights(source: Source) -> Source:
    return _respelt(source, source.text.partition(" ")[0].translate(_KNIGHTS))


def with_stones(source: Source) -> Source:
    """In Ataxx's own FEN, x moves first and a dash is a gap in the board."""
    board, *turn = source.text.lower().split(" ")[:2]
    return _respelt(source, board.translate(_STONES) + "".join(" w" if t[0] == "x" else " b" for t in turn))


def _respelt(source: Source, start: str) -> Source:
    """Letter by letter, so that errors keep their places."""
    return source.edited([(at, at + 1, new) for at, new in enumerate(start) if new != source.text[at]])


# Which games of the catalogue a FEN of no named game could belong to.

_SFEN_FIELDS = regex(
    r"""
    [wbWB]
    (?: [ ] (?! [0-9]+ (?:[ ]|\Z) ) [^ ;+]+ (?: [ ][0-9]+ )? )?     # hands and move number: 2Pb 31
    (?: [ ]moves\b.* | [ ]?;.* | [ ][a-z]+[ ].*;.* )?               # moves, or operations
    """,
    re.VERBOSE,
)
_KING = regex("[KkGg]")
_PIECE = regex(r"\+?[^0-9/+~]")
_IN_SOME_GAME = regex(r"[A-Za-z0-9+~*]*")


class Form(NamedTuple):
    """What a text's fields say of its game. There are only so many, so each one's games are found once."""

    has_pocket: bool
    has_walls: bool
    has_rights: bool
    counts_checks: bool
    is_surely_sfen: bool
    # Whether it has FEN's fields, and not just SFEN's with a fault.
    is_surely_fen: bool


class FenFields(NamedTuple):
    """What can be seen of a text without knowing its game."""

    placement: str
    pocket: str | None
    # The fields after the board.
    words: list[str]
    # None unless all ranks are equally wide.
    shape: Shape | None
    form: Form

    @classmethod
    def of(cls, text: str) -> "FenFields":
        board, *words = text.split(" ", 12)
        placement, bracket, pocket = board.partition("[")
        rest, (_, second, third) = text[len(board) + 1 :], (*words, "", "", "")[:3]
        could_be_sfen = not bracket and (not words or _SFEN_FIELDS.fullmatch(rest) is not None)
        form = Form(
            bool(bracket),
            WALL in placement,
            second.isalpha() and second != "moves",
            "+" in rest and any(map(CHECK_COUNTS.fullmatch, words[1:])),
            could_be_sfen and is_number(third),
            not could_be_sfen and (bool(bracket) or third == "-" or is_number(second)),
        )
        return cls(placement, pocket.rstrip("]") if bracket else None, words, regular_shape(placement), form)


def dialect_for(game: Game, form: Form) -> Dialect:
    """The dialect that a text of this game is in."""
    dialect = own_dialect(game)
    is_fairy = (dialect is SFEN and form.is_surely_fen) or (dialect is XIANGQI and form.has_pocket)
    return FAIRY if is_fairy else dialect


@cache
def _by_shape() -> dict[Shape, list[Game]]:
    index: dict[Shape, list[Game]] = {}
    for game in games():
        if rules_of(game).has_fen and len(game.shape) == 2:
            index.setdefault(game.shape, []).append(game)
    return index


def fitting_games(fields: FenFields, asked: Dialect | None) -> list[Game]:
    """The games that have this size, these letters and these fields, likeliest first."""
    pocket = set((fields.pocket or "").upper()) - {"-"}
    fitting = [
        game
        for game, syntax, in_pocket in _candidates(fields.shape or (), fields.form, asked)
        if syntax.readable.fullmatch(fields.placement) and (in_pocket is None or pocket <= in_pocket)
    ]
    # A board with no king is more likely of a game that has none.
    if not _KING.search(fields.placement):
        fitting.sort(key=lambda game: "K" in game.pieces and game is not FEN.usual and game is not SFEN.usual)
    return fitting


@lru_cache(maxsize=256)
def _candidates(
    shape: Shape, form: Form, asked: Dialect | None
) -> list[tuple[Game, BoardSyntax, set[str] | None]]:
    """Each with its board, and the letters of its pocket unless it is in SFEN."""
    candidates = []
    for game in _by_shape().get(shape, []):
        dialect = asked or dialect_for(game, form)
        if dialect.holds(game) and _has_form(game, dialect, form):
            in_pocket = None if dialect is SFEN else {*game.pieces, *fen_letters(game).values()}
            candidates.append((game, board_syntax(dialect, game), in_pocket))
    return candidates


def _has_form(game: Game, dialect: Dialect, form: Form) -> bool:
    rules = rules_of(game)
    if dialect is SFEN:
        return not rules.checks_to_win
    settings = chess_settings(rules)
    return (
        not form.is_surely_sfen
        and form.has_pocket == game.pockets
        and form.counts_checks == bool(rules.checks_to_win)
        and (form.has_walls or not starts_with_walls(game))
        and (not form.has_rights or bool(settings and (settings.castling or settings.gates)))
    )


@cache
def start_placement(dialect: Dialect, game: Game) -> str:
    start = rules_of(game).start(game)
    return board_syntax(dialect, game).write(write_cells(start.cells, game.shape), game.shape, start.extras)


@lru_cache(maxsize=256)
def start_placements(shape: Shape) -> set[str]:
    """In any dialect, of the games on this board."""
    return {
        start_placement(dialect, game)
        for game in _by_shape().get(shape, [])
        for dialect in (own_dialect(game), FAIRY)
    }


def is_probable_typo(fields: FenFields) -> bool:
    """Whether this is chess, shogi or xiangqi text but for one wrong thing, or a rank more or less."""
    shape = fields.shape
    if shape is None or len(shape) != 2:
        return True
    for dialect in _of_nearly_this_size(shape):
        ranks, syntax = dialect.usual.shape[0], dialect.usual_syntax
        pieces = _PIECE.findall(fields.placement + (fields.pocket or "").strip("-"))
        faults = sum(not syntax.has_only_its_pieces(piece) for piece in pieces) + abs(shape[0] - ranks)
        if dialect is not FEN and fields.pocket is not None:
            faults += 2
        if faults <= 1:
            return True
    return False


def _of_nearly_this_size(shape: Shape) -> list[Dialect]:
    return [
        dialect
        for dialect in (FEN, SFEN, XIANGQI)
        if shape[-1] == dialect.usual.shape[1] and abs(shape[0] - dialect.usual.shape[0]) <= 1
    ]


def mistyped_variant(fields: FenFields, asked: Dialect | None) -> Game | None:
    """The game on an unusual board that this fits, but for one rank that no game of that size could have."""
    shape = commonest_shape(fields.placement)
    if _of_nearly_this_size(shape):
        return None
    ranks = fields.placement.split("/")
    sound = [rank for rank in ranks if _IN_SOME_GAME.fullmatch(rank) and regular_shape(rank) == shape[1:]]
    if len(sound) != len(ranks) - 1:
        return None
    others = fields._replace(placement="/".join(sound), shape=shape)
    return next(iter(fitting_games(others, asked)), None)


def _resembled(placement: str) -> dict[Dialect, BoardSyntax]:
    """The dialects whose usual game has this board's pieces and width."""
    boards = ((dialect, dialect.usual_syntax) for dialect in (FEN, SFEN, XIANGQI))
    return {dialect: board for dialect, board in boards if board.resembles(placement)}


# What to say of a board whose size is not that of chess, shogi or xiangqi.

_KNOWN_SIZES = "chess FEN has 8 ranks of 8, SFEN 9 of 9 and xiangqi FEN 10 of 9"

_FILE_NAME = regex(r"[-\w./\\:~ ]{1,300}\.[a-z][a-z0-9]{1,4}")


def unknown_board(source: Source) -> FeenError:
    if _FILE_NAME.fullmatch(source.text) and "://" not in source.text:
        message = "this is a file's name, and not a position or a game; open the file with feen.read_all"
        return source.refusal(ErrorCode.UNKNOWN_FORMAT, message)
    board = source.text.partition(" ")[0]
    if "/" in board.strip("/"):
        return _miscounted_ranks(source) or unsupported_size(source, board.partition("[")[0], _KNOWN_SIZES)
    message = 'this is not FEEN, FEN, SFEN or xiangqi FEN; each starts with a board, such as "k7/8/8/..."'
    return source.refusal(ErrorCode.UNKNOWN_FORMAT, message)


def blame_size(source: Source, error: FeenError, is_named: bool) -> FeenError:
    """When the size is the fault, the detected dialect may have blamed something else."""
    if better := _miscounted_ranks(source):
        return better
    if error.code is ErrorCode.UNSUPPORTED_SHAPE and not is_named:
        return unsupported_size(source, source.text.partition(" ")[0].partition("[")[0], _KNOWN_SIZES)
    return error


def _miscounted_ranks(source: Source) -> FeenError | None:
    placement = source.text.partition(" ")[0]
    boards = _resembled(placement).values()
    if not boards or any(board.game.shape[0] == placement.count("/") + 1 for board in boards):
        return None
    return unsupported_size(source, placement, " and ".join(board.size_rule for board in boards))


# What a person is told about a guess at the game: which was assumed, and how to name another.

_USUAL_GAMES = frozenset(game.id for game in defaults.GAMES)


def assuming(resolved: Resolved, message: str) -> Resolved:
    resolved.game_notes = (_note_on_game(message),)
    return resolved


@lru_cache(maxsize=256)
def _note_on_game(message: str) -> ReadingNote:
    """Every line of a file tends to get the same one."""
    return ReadingNote(Note(NoteCode.GAME_ASSUMED, message))


def with_assumption(resolved: Resolved, opening: str, fitting: list[Game], *, always: bool) -> Resolved:
    game = resolved.start.game
    others = [other.id for other in fitting if other is not game]
    if game.id in _USUAL_GAMES or not (others or always):
        return resolved
    if len(others) > 8:
        others[7:] = [f"{len(others) - 7} more"]
    also = f"; it also fits {listed(others)}" if others else ""
    return assuming(resolved, f"{opening} {game.title} ({game.id}){also}")


def with_hint(error: FeenError, fields: FenFields, guess: Resolved | None) -> FeenError:
    """Say how to have the text read, if it was meant as it stands."""
    if guess:
        return naming(error, guess.start.game)
    if error.code not in (ErrorCode.UNSUPPORTED_SHAPE, ErrorCode.INVALID_PIECE_TOKEN):
        return error
    if not (error.code is ErrorCode.INVALID_PIECE_TOKEN and is_probable_typo(fields)):
        hint = f'for a game of your own, put "{CUSTOM}:" in front, or use the format "{FAIRY.name}"'
        error = FeenError(error.code, f"{error.message}; {hint}", error.text, error.offset, error.end)
    error._likely_game = CUSTOM
    return error


def how_to_name(game: Game) -> str:
    return f'if this is {game.title}, name the game: put "{game.id}:" in front, or use --game or game='


def naming(error: FeenError, game: Game) -> FeenError:
    hint = how_to_name(game)
    error = FeenError(error.code, f"{error.message}; {hint}", error.text, error.offset, error.end)
    error._likely_game = game.id
    return error
