"""Chess FEN, with X-FEN, Shredder-FEN, EPD and crazyhouse pockets."""

import re
from collections import Counter

from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._formats.board import BoardSyntax, spellings, typical_width
from feen._formats.draft import Draft
from feen._formats.fields import Fields
from feen._formats.moves import hands_field
from feen._formats.results import Note, NoteCode
from feen._formats.uci import ChessGame
from feen._formats.writing import checked_counter, note_hand_pieces, split_hands
from feen._games.chess_markers import SHAPE, ChessState, home_rank
from feen._games.grid import write_grid
from feen._notation.coordinates import square_index, square_name
from feen._position import Position

START = "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1"

BOARD = BoardSyntax("chess FEN", 8, "87654321", "[KQRBNPkqrbnp]~?", "K, Q, R, B, N and P")
_SPELLINGS = spellings(
    {"K K^ -K +K -K^ +K^": "K", "Q": "Q", "R -R +R": "R", "B": "B", "N": "N", "P -P +P": "P"}
)
_POCKET_ORDER = "QRBNPqrbnp"
_POCKET = re.compile(f"[{_POCKET_ORDER}]*+|-")
_CASTLING = re.compile("[-KQA-Hkqa-h]{1,8}")
_SQUARE = re.compile("[a-h][1-8]")
_CHECK_COUNTS = re.compile(r"\+?[0-9]\+[0-9]")


def recognises(draft: Draft) -> bool:
    placement = draft.text.partition(" ")[0]
    slashes = placement.count("/")
    return slashes == 7 or (slashes == 8 and typical_width(placement.split("/")[:8]) <= 8)


def read(draft: Draft) -> Position:
    fields = Fields(draft)
    placement, pockets = _split_pockets(draft, fields.take())
    cells = BOARD.read(draft, placement)
    state = ChessState("".join(cells).replace("~", ""), fields.take_turn("wW", "bB", '"w" or "b"'), set())
    _read_castling(fields, state)
    _read_en_passant(fields, state)
    _drop_check_counts(fields)
    fields.drop_counters("0", "1")
    _drop_check_counts(fields)
    if moves := fields.take_moves():
        game = ChessGame(state, cells, pockets)
        fields.play(moves, state.white_to_move, game.play)
        game.settle()
    fields.finish()
    if "~" in "".join(cells):
        message = "FEEN has no place for ~, so promoted pieces became ordinary ones"
        draft.note(NoteCode.PROMOTION_MARKS_DROPPED, message)
    return state.position(hands_field(pockets) if pockets else "/")


def _split_pockets(draft: Draft, field: str) -> tuple[str, Counter[str] | None]:
    if "[" in field:
        placement, _, pocket = field.partition("[")
        if not pocket.endswith("]") or not _POCKET.fullmatch(pocket := pocket[:-1]):
            message = 'pockets are Q, R, B, N and P in square brackets, as in "[Nq]"'
            raise draft.refusal(ErrorCode.INVALID_FIELD, message, len(placement), len(field))
    else:
        placement, _, pocket = field.rpartition("/")
        if field.count("/") != 8 or not _POCKET.fullmatch(pocket):
            return field, None
    return placement, Counter(pocket.strip("-"))


def _read_castling(fields: Fields, state: ChessState) -> None:
    rights = fields.take()
    if not rights:
        fields.draft.note(NoteCode.FIELDS_ASSUMED, "castling and en passant are missing; neither is allowed")
    elif not _CASTLING.fullmatch(rights):
        raise fields.refusal(f'castling is "-", or letters from "KQkq" or rook files, not {quote(rights)}')
    elif rights != "-":
        rooks = {right: _rook_named(state, right) for right in rights if right != "-"}
        state.rooks = {rook for rook in rooks.values() if rook is not None}
        if not set(rights) <= set("KQkq"):
            state.rooks = state.possible_rooks()
        if lost := "".join(right for right, rook in rooks.items() if rook not in state.rooks):
            message = (
                f'castling "{lost}" was dropped: no king and rook stand where they could have that right'
            )
            fields.draft.note(NoteCode.CASTLING_DROPPED, message)


def _rook_named(state: ChessState, right: str) -> int | None:
    if right in "KQkq":
        return next(iter(state.wing_rooks(right.isupper(), right in "Kk")), None)
    return home_rank(right.isupper())["abcdefgh".index(right.lower())]


def _read_en_passant(fields: Fields, state: ChessState) -> None:
    target = fields.take()
    if target in ("", "-"):
        return
    if not _SQUARE.fullmatch(target):
        raise fields.refusal(f'en passant is "-" or a square such as "e3", not {quote(target)}')
    crossed = square_index(SHAPE, target)
    state.stepped = next((pawn for pawn in state.capturable_pawns() if state.behind(pawn) == crossed), None)
    if state.stepped is None:
        message = f"en passant on {target} was dropped: no legal move captures there"
        fields.draft.note(NoteCode.EN_PASSANT_DROPPED, message)


def _drop_check_counts(fields: Fields) -> None:
    if "+" in fields.draft.text and _CHECK_COUNTS.fullmatch(fields.peek()):
        fields.draft.note(NoteCode.EXTRAS_DROPPED, f'three-check counts "{fields.take()}" were left out')


def write(position: Position, notes: list[Note], *, halfmove_clock: int = 0, fullmove_number: int = 1) -> str:
    placement = write_grid(BOARD.cells(position, _SPELLINGS), 8)
    held, captured = split_hands(position, _POCKET_ORDER, BOARD.title)
    note_hand_pieces(notes, captured, "chess FEN has no place for captured pieces")
    pocket = "".join(letter * held[letter] for letter in _POCKET_ORDER)
    state = ChessState.of(position)
    return " ".join(
        [
            f"{placement}[{pocket}]" if pocket else placement,
            "w" if state.white_to_move else "b",
            _write_castling(state),
            "-" if state.stepped is None else square_name(SHAPE, state.behind(state.stepped)),
            checked_counter(halfmove_clock, "halfmove_clock", 0),
            checked_counter(fullmove_number, "fullmove_number", 1),
        ]
    )


def _write_castling(state: ChessState) -> str:
    rights = ""
    for right in "KQkq":
        for depth, rook in enumerate(state.wing_rooks(right.isupper(), right in "Kk")):
            if rook in state.rooks:
                rights += ("ABCDEFGH" if right.isupper() else "abcdefgh")[rook % 8] if depth else right
    return rights or "-"
