"""FEN's castling and en passant fields, in both directions."""

import re

from feen._excerpt import quote
from feen._formats.fen.fields import Fields, is_number
from feen._games.chess import castling, en_passant
from feen._games.chess.home_ranks import homes_of
from feen._games.chess.settings import ChessSettings
from feen._games.game import is_custom
from feen._games.setup import Setup
from feen._notation.coordinates import index_at
from feen._record.notes import NoteCode

_SQUARE = re.compile("([a-z])([1-9][0-9]?)")
_SQUARES = re.compile("(?:[a-z][1-9][0-9]?){1,12}")


def read_castling(fields: Fields, rules: ChessSettings, setup: Setup) -> str:
    """Returns the field."""
    field = fields.take()
    if field in ("", "-"):
        return field
    files = "abcdefghijklmnopqrstuvwxyz"[: setup.shape[1]]
    longest = 4 * len(files) if rules.gates or is_custom(setup.game) else 8
    if len(field) > longest or field.lower().strip("-kq" + files) or not field.isascii():
        raise fields.refusal(f'castling is "-", or letters from "KQkq" or rook files, not {quote(field)}')
    rights = list(dict.fromkeys(field.replace("-", "")))
    if rules.gates:
        gates = [right for right in rights if right not in castling.WINGS]
        setup.extras = setup.extras._replace(gates="".join(gates))
        rights = [right for right in rights if right not in gates]
    rooks = {right: _rook_named(setup, right) for right in rights}
    setup.rooks = {rook for rook in rooks.values() if rook is not None}
    if not castling.WINGS.keys() >= rooks.keys():
        setup.rooks = castling.possible_rooks(setup)
    lost = "".join(right for right, rook in rooks.items() if rook not in setup.rooks)
    if is_custom(setup.game) and (lost or not castling.WINGS.keys() >= rooks.keys()):
        # Only the game's designer knows what these letters mean.
        setup.rooks, setup.extras = set(), setup.extras._replace(gates="".join(rights))
    elif lost:
        reason = "no king and rook stand where they could have that right"
        if not rules.castling:
            reason = f"{setup.game.title} has no castling"
        fields.notes.add_untrue(NoteCode.CASTLING_DROPPED, f'castling "{lost}" was dropped: {reason}')
    return field


def _rook_named(setup: Setup, right: str) -> int | None:
    return homes_of(setup.game)[right.isupper()].of_cells(setup.cells).named.get(right)


def write_castling(rules: ChessSettings, setup: Setup, gates: str) -> str:
    rights = "".join(
        home.of_cells(setup.cells).letters_of(setup.rooks) for home in homes_of(setup.game)[::-1]
    )
    return "".join(sorted(dict.fromkeys(rights + gates), key=str.islower)) or "-"


def read_en_passant(fields: Fields, rules: ChessSettings, setup: Setup) -> None:
    if rules.counting and is_number(fields.peek()):
        # Two numbers are the counters. Only a third in front of them is a counting limit.
        if is_number(fields.peek(2)):
            setup.extras = setup.extras._replace(counting_limit=fields.take_counter())
        return
    field = fields.take()
    if field in ("", "-"):
        return
    squares = _squares(setup, field)
    if not squares or (len(squares) > 1 and not rules.two_square_en_passant):
        raise fields.refusal(f'en passant is "-" or a square such as "e3", not {quote(field)}')
    if len(squares) == 1:
        setup.stepped = en_passant.capturable_pawns(rules, setup).get(squares[0])
    if setup.stepped is not None:
        return
    if rules.two_square_en_passant:
        setup.extras = setup.extras._replace(en_passant=tuple(map(setup.name, squares)))
    elif en_passant.follows_double_step(rules, setup, squares[0]):
        message = f"en passant on {field} was dropped: no legal move captures there"
        fields.notes.add(NoteCode.EN_PASSANT_DROPPED, message)
    else:
        message = f"en passant on {field} was dropped: no pawn can just have stepped over that square"
        fields.notes.add_untrue(NoteCode.EN_PASSANT_DROPPED, message)


def _squares(setup: Setup, field: str) -> list[int]:
    """The squares that the field names, or none if it is anything else."""
    if not _SQUARES.fullmatch(field):
        return []
    squares = [
        index_at(setup.shape, 0, int(rank) - 1, ord(file) - ord("a")) for file, rank in _SQUARE.findall(field)
    ]
    return [] if None in squares else [square for square in squares if square is not None]


def write_en_passant(rules: ChessSettings, setup: Setup) -> str:
    extras = setup.extras
    if rules.counting and extras.counting_limit is not None:
        return str(extras.counting_limit)
    if rules.two_square_en_passant and extras.en_passant:
        return "".join(extras.en_passant)
    return "-" if setup.stepped is None else setup.name(en_passant.behind(setup, setup.stepped))
