"""A list of pieces, as books and Popeye have it: `White: Kg1, Qd1, a2` and `Black: Ke8`."""

import re

from feen._board.cells import EMPTY, sided, write_cells
from feen._board.game import Game
from feen._errors import ErrorCode
from feen._excerpt import quote
from feen._formats.fen.setups import fitted_board
from feen._formats.format import KNIGHT_NOTE, Format, Notes, Parsed, ReadOptions
from feen._formats.paste.captions import (
    HAS_BOARD,
    UNSEEN,
    CaptionSplitter,
    LineKind,
    lines_of,
    plain,
    read_captions,
)
from feen._formats.source import Source
from feen._games.catalogue.defaults import DEFAULT_GAME
from feen._loading import regex
from feen._notation.coordinates import square_name
from feen._notation.limits import count_squares
from feen._record import Record
from feen._record.notes import Note, NoteCode
from feen._wording import listed

FIGURINES = str.maketrans("♔♕♖♗♘♙♚♛♜♝♞♟", "KQRBNPkqrbnp")
_FLAGS = re.IGNORECASE | re.VERBOSE | re.ASCII
# Popeye's words may be cut short.
_SIDE = r"(?: whi(?:te?)? | bla(?:ck?)? | neu(?:tral)? | [wb](?=:) ) \b"
_HEADING = rf"{_SIDE} (?: [ ]pieces )? (?: [ ]?\([0-9]++\) )?"
_PIECE = r"[a-z♔-♟]?? (?: [a-z][0-9]{1,2}+ )++ (?![\w/])"
_FIRST_PIECE = rf"(?: (?:king|queen|rook|bishop|knight|pawn)s?:?[ ](?:(?:on|at)[ ])? )? {_PIECE}"
# What may stand in front of a side's name: a list mark, Popeye's command, or the end of a caption.
_LEAD = r"""(?: ^[ \t*>"'`-]*+ | \b pie(?:ces?)? :?+ [ \t]++ | (?<=[.:;!])[ ] )"""
# The last word of "Side to move: Black" heads no list, but that of "Black to move: White" does.
_TURNS_SIDE = r"""
    (?<= (?:move|play|turn):[ ] ) (?<! (?:white|black)[ ]to[ ].{6} ) (?<! ['’]s[ ].{6} )
    (?:white|black) [ \t*]*+ \Z
"""
_OPENING = regex(
    rf"{_LEAD} (?! {_TURNS_SIDE} ) (?= {_HEADING} (?: : | [ \t*–—-]*+ (?: {_FIRST_PIECE} | \Z ) ) )", _FLAGS
)
_MARKER = regex(
    rf"{_LEAD} {_HEADING} [\s:*\[–—-]*+ {_FIRST_PIECE} | ^[ \t]*+ (?: beginproblem\b | white:\s*+\Z )",
    _FLAGS | re.MULTILINE,
)
# A line that names a piece goes on with the list above it, even if it is damaged, unless it is a solution.
_MORE_PIECES = regex(rf"(?! [0-9(\#] | sol | key | try ) .*? (?<!\w) {_PIECE}", _FLAGS)
_SIDE_WORD = regex(rf"\b {_SIDE} (?! [ ]to\b | ['’]s | [ ](?:moves|plays|mates|wins) )", _FLAGS)
_WORD = regex(
    rf"""
    (?P<rest> \b (?: sti|opt|con|twi|aut|ori|tit|rem|end|nex ) [a-z]*+ \b .*+      # Popeye's commands
            | (?: \b[hsr] | \B ) [\#=] [ ]?[0-9] .*+ | \b mate[ ]in\b .*+ )
    | (?P<side> {_SIDE_WORD.pattern} ) | (?P<caption> \b (?:white|black) [^.;,)]*+ )
    | \( [0-9+ ]++ \) | \b (?: on | at | and | pieces ) \b | (?P<word> [^\s,;:.*/|()\[\]"'`–—-]++ )
    """,
    _FLAGS,
)
_PIECES = regex(r"([a-z]??)((?:[a-z][0-9]{1,2}+)++)", _FLAGS)
_POPEYE = regex(r"\b (?: beg(?:inproblem)? | nextproblem | pie(?:ces)?(?!\S) )\b", _FLAGS)
_NEW_PROBLEM = regex(r"(?: beg(?:in(?:problem)?)? | next(?:problem)? ) (?: \Z | [ ](?!to) )", _FLAGS)
_STRUCTURE = regex(r"(?: (?: beg(?:in)? | end | next ) (?:problem)? | pie(?:ces)? ) :?\s*+", _FLAGS)
# A position that has a label, or a file's comment.
_NO_LIST = regex(rf"\A[#%;{{].*+\Z|{HAS_BOARD.pattern}|[A-Za-z]/[A-Za-z]\W*+\Z|startpos|%2[Ff]")
_DRAUGHTS_FEN = regex("[WB?]: ?[WB][-,K0-9a-h ]*+: ?[WB]|^[WB]:[WB]K?[0-9]")
_HELPMATE = regex(r"(?<![-\w]) h [\#=] [ ]?[0-9]++ (?![.,]5)", _FLAGS)


def _has_marker(text: str) -> bool:
    if _DRAUGHTS_FEN.search(text):
        return False
    return not _NO_LIST.search(text) and _MARKER.search(plain(text)) is not None


def parse(given: Source, options: ReadOptions) -> Parsed:
    source = given.replaced(UNSEEN, plain)
    game = options.game if isinstance(options.game, Game) and len(options.game.shape) == 2 else DEFAULT_GAME
    words, captions = _words_and_captions(source)
    notes, pieces = Notes(), _pieces(source, words, game)
    if not pieces:
        message = 'there is no list of pieces here, such as "White: Kg1, a2" and "Black: Ke8"'
        raise source.refusal(ErrorCode.EMPTY, message)
    kinds = {cell.upper() for cell in pieces.values()}
    if "N" in kinds and "S" not in game.pieces and _POPEYE.search(source.text):
        notes.add(NoteCode.FIELDS_ASSUMED, "N was taken for a knight, although to Popeye it is a nightrider")
    if "S" in kinds and "S" not in game.pieces:
        notes.add(NoteCode.CHARACTERS_REPLACED, KNIGHT_NOTE)
        pieces = {square: {"S": "N", "s": "n"}.get(cell, cell) for square, cell in pieces.items()}
    turn = read_captions(source, captions, notes)
    if not turn and _HELPMATE.search(source.text):
        turn = "b"
        notes.add(NoteCode.FIELDS_ASSUMED, "this is a helpmate, so Black was taken to move first")
    board = write_cells(
        [pieces.get(square, EMPTY) for square in range(count_squares(game.shape))], game.shape
    )
    return Parsed("", source, source.edited([(0, len(source.text), f"{board} {turn}".strip())]), notes)


def _words_and_captions(source: Source) -> tuple[list[re.Match[str]], list[tuple[int, str]]]:
    words: list[re.Match[str]] = []
    captions: list[tuple[int, str]] = []
    goes_on = False
    for at, line in lines_of(source.text):
        opening = _OPENING.search(line)
        goes_on = bool(opening or (goes_on and _MORE_PIECES.match(line)))
        captions.append((at, line[: opening.start()] if opening else "" if goes_on else line))
        start = at + (opening.end() if opening else 0)
        for word in _WORD.finditer(source.text, start, at + len(line)) if goes_on else ():
            if word["rest"] or word["caption"]:
                captions.append((word.start(), word[0]))
            elif word.lastgroup:
                words.append(word)
    return words, [caption for caption in captions if not _STRUCTURE.fullmatch(caption[1])]


def _pieces(source: Source, words: list[re.Match[str]], game: Game) -> dict[int, str]:
    squares = {square_name(game.shape, square): square for square in range(count_squares(game.shape))}
    names = {name + plural: kind for kind, name in game.pieces.items() for plural in ("", "s")}
    pieces: dict[int, str] = {}
    sides, named, kinds = "", "", set[str]()
    for word in words:
        text, span = word[0].translate(FIGURINES), word.span()
        if word["side"]:
            side, named = text[0].lower(), ""
            if side == "n":
                raise source.refusal(ErrorCode.UNSUPPORTED_PIECE, "feen has no neutral pieces", *span)
            if side in sides:
                raise source.second_position(*span)
            sides += side
            continue
        if text.lower() in names:
            named = names[text.lower()]
            continue
        if not (match := _PIECES.fullmatch(text)):
            message = f'{quote(word[0])} is not a piece and its square, such as "Kg1" or "a2"'
            raise source.refusal(ErrorCode.INVALID_PIECE_TOKEN, message, *span)
        kind, named = match[1].upper() or named or "P", "" if match[1] else named
        kinds.add(kind)
        if kind not in game.pieces and (kind != "S" or "N" not in game.pieces):
            message = f"{quote(kind)} is not a piece in {game.title}, which has {listed(list(game.pieces))}"
            raise source.refusal(ErrorCode.INVALID_PIECE_TOKEN, message, *span)
        if kinds >= {"S", "N"} and "S" not in game.pieces:
            message = f"where S is a knight, N is a nightrider, which {game.title} lacks"
            raise source.refusal(ErrorCode.UNSUPPORTED_PIECE, message, *span)
        for name in re.findall("[a-z][0-9]++", match[2].lower()):
            if name not in squares or squares[name] in pieces:
                fault = "has two pieces" if name in squares else f"is not a square in {game.title}"
                raise source.refusal(ErrorCode.INVALID_FIELD, f"{name} {fault}", *span)
            # In "Ra1, h1" the second is hardly a pawn.
            if not (match[1] or named) and int(name[1:]) in (1, game.shape[0]):
                message = f"{name} needs its piece's letter, since pawns do not stand on that rank"
                raise source.refusal(ErrorCode.AMBIGUOUS, message, *span)
            pieces[squares[name]] = sided(kind, sides.endswith("w"))
    return pieces


class ListSplitter(CaptionSplitter):
    _sides: frozenset[str] = frozenset()
    _is_popeye = False

    def take(self, line: str) -> LineKind:
        if _NEW_PROBLEM.match(line):
            if self.has_position:
                return LineKind.NEXT_POSITION
            self._is_popeye = True
        if opening := _OPENING.search(line):
            words = _WORD.finditer(line, opening.end())
            sides = {word[0][0].lower() for word in words if word["side"]}
            if sides & self._sides:
                return LineKind.NEXT_POSITION
            self._sides |= sides
            self.has_position = True
        return LineKind.SAME_POSITION if opening or self._is_popeye else LineKind.CAPTION


def write(record: Record, notes: list[Note]) -> str:
    """For an entry of such a file that has been edited."""
    board = fitted_board(record, DEFAULT_GAME, PIECE_LIST.title)
    if board.rooks or board.hands or board.stepped is not None:
        notes.append(
            Note(NoteCode.EXTRAS_DROPPED, f"{PIECE_LIST.title} has no castling, en passant or hands")
        )
    white, black = (
        ", ".join(
            cell.upper() + board.name(square) for square, cell in enumerate(board.cells) if is_own(cell)
        )
        for is_own in (str.isupper, str.islower)
    )
    return f"White: {white}\nBlack: {black}\n{'White' if board.first_to_move else 'Black'} to move"


# It is only detected: it has no name, and reads as the FEN or FEEN that it stands for.
PIECE_LIST = Format(
    "pieces",
    "a list of pieces",
    lambda text: "/" not in text[:12] and _has_marker(text),
    parse,
    write,
    many_lines=True,
    splitter=ListSplitter,
)
