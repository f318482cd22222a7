"""Reading the dialects in which `w` is the first side: FEN and EPD, xiangqi FEN, and Fairy-Stockfish's."""

import re

from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._formats.fen import rights
from feen._formats.fen.dialects import FAIRY, FEN, XIANGQI, Dialect, board_syntax
from feen._formats.fen.fields import Fields, is_number
from feen._formats.fen.setups import hand_kinds
from feen._games.catalogue.defaults import CHESS960, CRAZYHOUSE, THREE_CHECK
from feen._games.game import Game, fen_letters, rules_of
from feen._games.lookup import find_game
from feen._games.setup import Setup
from feen._record import Record
from feen._record.notes import NoteCode
from feen._wording import listed

# "1+2" is the checks that each side has left to give, and lichess's "+2+1" those that it has given.
CHECK_COUNTS = re.compile(r"(?P<given>\+?)([0-9]{1,2})\+([0-9]{1,2})")
_NINTH_RANK = re.compile("[QRBNPqrbnp]*+|-")


def read(fields: Fields, dialect: Dialect, game: Game | None) -> Record:
    """With no game, it is the dialect's usual one, or the variant of chess that the fields show."""
    syntax = board_syntax(dialect, game or dialect.usual)
    placement, pocket = _split_pocket(fields, dialect, syntax.game, fields.take())
    setup = syntax.read(fields.source, placement, fields.notes)
    for letter in pocket or "":
        setup.add_to_hand(syntax.cell(letter))
    if rules_of(syntax.game).has_red_side:
        setup.first_to_move = fields.take_turn("wrWR", "bB", '"w" or "r" (red), or "b" (black)')
    else:
        setup.first_to_move = fields.take_turn("wW", "bB", '"w" or "b"')
    castling = _read_rights(fields, dialect, setup, syntax.title)
    checks = _take_check_counts(fields, setup, dialect)
    clock, number = fields.take_counter(), fields.take_counter()
    checks = _take_check_counts(fields, setup, dialect) or checks
    if game is None and dialect is not XIANGQI:
        setup.game = _chess_variant(fields, pocket is not None, checks, castling)
    if checks == (1, 1) and rules_of(setup.game).checks_to_win == 1:
        checks = None
    pockets = pocket is not None and not setup.game.pockets
    setup.extras = setup.extras._replace(
        halfmove_clock=clock, fullmove_number=number, checks_left=checks, pockets=pockets
    )
    return fields.finish(setup)


def _chess_variant(fields: Fields, has_pocket: bool, checks: tuple[int, int] | None, castling: str) -> Game:
    if has_pocket:
        return CRAZYHOUSE
    if checks and max(checks) > 3 and not fields.strict:
        fields.notes.add(
            NoteCode.GAME_ASSUMED, "with more than three checks left, this was taken for Five-check"
        )
        return find_game("5check")
    if checks:
        return THREE_CHECK
    return CHESS960 if castling.strip("-KQkq") and not fields.hints.usual_game_only else FEN.usual


def _split_pocket(fields: Fields, dialect: Dialect, game: Game, field: str) -> tuple[str, str | None]:
    """The board, and the pocket's letters if there is a pocket."""
    if "[" in field and dialect is not XIANGQI:
        placement, _, bracketed = field.partition("[")
        pocket = bracketed.removesuffix("]")
        kinds = hand_kinds(game, with_royal=dialect is FAIRY)
        letters = [fen_letters(game).get(kind, kind) for kind in kinds]
        is_known = pocket == "-" or (pocket.isascii() and set(pocket.upper()) <= {*kinds, *letters})
        if pocket == bracketed or not is_known:
            names = listed(letters) if len(letters) < 26 else "letters"
            place = "" if game is dialect.usual else f" in {game.title}"
            message = (
                f'pockets{place} are {names} in square brackets, as in "[{letters[-1]}{letters[-1].lower()}]"'
            )
            raise fields.source.refusal(ErrorCode.INVALID_FIELD, message, len(placement), len(field))
        return placement, pocket.strip("-")
    placement, _, pocket = field.rpartition("/")
    if dialect is not FEN or field.count("/") != 8 or not _NINTH_RANK.fullmatch(pocket):
        return field, None
    if not game.pockets:
        message = f"the ninth rank, {quote(pocket)}, was taken for crazyhouse's pockets"
        fields.notes.add(NoteCode.GAME_ASSUMED, message, "both" if pocket.strip("-") else "record")
    return placement, pocket.strip("-")


def _read_rights(fields: Fields, dialect: Dialect, setup: Setup, title: str) -> str:
    """Castling and en passant, which may both be missing. Returns the castling field."""
    rules, word = rules_of(setup.game).chess_settings, fields.peek()
    if rules is None:
        if word == "-":
            fields.take()
            if (unused := fields.take()) not in ("", "-"):
                raise fields.refusal(f'{title} has "- -" after the side to move, not "-" and {quote(unused)}')
        return ""
    skips_to_counters = (is_number(word) and is_number(fields.peek(1))) or CHECK_COUNTS.fullmatch(word)
    if not word or (skips_to_counters and not fields.strict):
        if rules.castling and (dialect is FEN or not word):
            fields.notes.add(
                NoteCode.FIELDS_ASSUMED, "castling and en passant are missing; neither is allowed"
            )
        return ""
    castling = rights.read_castling(fields, rules, setup)
    rights.read_en_passant(fields, rules, setup)
    return castling


def _take_check_counts(fields: Fields, setup: Setup, dialect: Dialect) -> tuple[int, int] | None:
    """The checks that each side has left to give, if they come next."""
    match = CHECK_COUNTS.fullmatch(fields.peek()) if "+" in fields.peek() else None
    if not match or dialect is XIANGQI or (dialect is FEN and len(match[2] + match[3]) > 2):
        return None
    fields.take()
    first, second = int(match[2]), int(match[3])
    if not match["given"]:
        return first, second
    to_win = rules_of(setup.game).checks_to_win or 3
    if max(first, second) > to_win:
        fields.notes.add(
            NoteCode.COUNTS_REPAIRED, f"a count of more than {to_win} checks was taken for {to_win}"
        )
    return max(0, to_win - first), max(0, to_win - second)
