"""A board drawn in text: python-chess's, Stockfish's `d`, and `to_text`'s."""

import re
from collections import Counter
from typing import NamedTuple

from feen._board.cells import EMPTY, WALL, write_cells
from feen._board.game import Game
from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._formats.format import Format, Notes, Parsed, PlacedTag, ReadOptions
from feen._formats.loose_feen import parse_feen
from feen._formats.paste.captions import UNSEEN, CaptionSplitter, LineKind, lines_of, plain, read_captions
from feen._formats.paste.piece_list import FIGURINES
from feen._formats.source import Source
from feen._games.catalogue.by_name import listed_game
from feen._games.detect_game import likely_style
from feen._loading import regex
from feen._notation.coordinates import file_name, square_name
from feen._notation.limits import Shape, checked_shape
from feen._position import Position
from feen._record import Record
from feen._record.editing import chosen_game, with_rights, with_true_marks
from feen._record.notes import Note, NoteCode
from feen._wording import plural

_PLAIN = FIGURINES | str.maketrans("⭘·_│", "...|")
_CELL = regex(r"[-+]?[A-Za-z]\^?'?|[.*]")
_CHESS = "[KQRBNSPkqrbnsp♔-♟.⭘·]"
_MARKER = regex(
    rf"""
    ^[ \t]*+ (?: [0-9]{{1,2}}+ [ \t]*+ )?
    (?: (?: [|│][ ]?+ )? (?: {_CHESS} [ \t]{{1,3}}+ ){{7}} {_CHESS} [ |│0-9]*+    # a rank of chess
      | (?: [|│] [ ]{{0,3}}+ (?: {_CHESS} [ ]?+ )? ){{8}} [|│] [ 0-9]*+           # with borders
      | (?= \.*+ [^.\s] ) {_CHESS}{{8}} [ ]*+                                     # with no spaces
      | (?= [^-._\n]*+ [-._] ) (?= [^A-Za-z♔-♟\n]*+ [A-Za-z♔-♟] )                 # of any game
        (?: (?: [-+]?[A-Za-z]\^?'? | [-._*♔-♟] ) (?: [ ]++ | (?=\r|$) ) ){{5,}}+
      | (?: \+--- ){{5,}}+ \+ [ ]*+
      | [\w ]{{1,20}} \([A-Za-z]\) (?: (?: [ ]to[ ]move )? ,[ ]in[ ]hand: .*+ | [ ]to[ ]move )
    ) \r?$
    """,
    re.VERBOSE | re.MULTILINE,
)
_FRAME = regex(r"(?=.*?(?:---|──|===))[-+=|\s─-╿]++")
_LAYER = regex(r"Layer [A-Z]++")
_HAND = regex(r"[\w ]{1,20}\(([A-Za-z])\)( to move)?(?:, in hand: (.++))?")
_GAME = regex(r"Game: ([^;]++)(?:; castling with ([a-z0-9 ]++))?(?:; en passant against (\w++))?")
_FEN = regex(r"(?:S?fen|FE?EN): *+(.++)", re.IGNORECASE)
_ENGINES_OWN = regex(r"(?:Key|Checkers|Chased):.*+")
_NUMBERED = regex(r"(?:([0-9]{1,3}+)(?![0-9]))?\s*+(.*[^\s0-9])\s*+([0-9]{0,3})")


class _Rank(NamedTuple):
    number: int | None
    cells: list[str]
    span: tuple[int, int]


def _has_marker(text: str) -> bool:
    return _MARKER.search(plain(text)) is not None


def _rank(line: str, at: int = 0) -> _Rank | None:
    """A line that is mostly squares, since a damaged rank must not pass for a caption."""
    if not (match := _NUMBERED.fullmatch(line.translate(_PLAIN))):
        return None
    body, number = match[2], match[1] or match[3]
    cells = body.strip("|").split()
    if body.count("|") > 2:
        cells = [cell.strip() or EMPTY for cell in body.removeprefix("|").removesuffix("|").split("|")]
    elif re.fullmatch(f"{_CHESS}{{7,9}}", body):
        cells = list(body)
    cells = [EMPTY if cell == "-" else cell for cell in cells]
    if 3 * sum(not _CELL.fullmatch(cell) for cell in cells) >= len(cells):
        return None
    return _Rank(int(number) if number else None, cells, (at, at + len(line)))


def _files_step(line: str) -> int:
    """1 for the files' names in order, -1 for them backwards, and 0 for any other line."""
    names = line.lower().replace("|", " ").split()
    # A Go board has no column I.
    files = [file for file in range(min(len(names), 255) + 1) if file != 8 or "i" in names]
    usual = list(map(file_name, files))[: len(names)]
    return 1 if names == usual else -1 if names == usual[::-1] else 0


class BoardSplitter(CaptionSplitter):
    def __init__(self, format: Format) -> None:
        super().__init__(format)
        self._ranks: list[_Rank] = []
        self._is_closed = self._awaits_layer = self._has_fen = self._follows_hand = False

    def take(self, line: str) -> LineKind:
        if self.follows_gap and self._ranks:
            self._is_closed = True
        was_closed = self._is_closed
        if _LAYER.fullmatch(line):
            if self.has_position and not self._awaits_layer:
                return LineKind.NEXT_POSITION
            self._ranks, self._is_closed, self._awaits_layer = [], False, line != "Layer A"
        elif _FRAME.fullmatch(line):
            return LineKind.NEXT_POSITION if was_closed else LineKind.SAME_POSITION
        elif line.startswith(("Fen:", "FEN:")) and self._has_fen:
            return LineKind.NEXT_POSITION
        elif self._follows_hand and _GAME.fullmatch(line):
            pass
        elif _HAND.fullmatch(line) or _FEN.fullmatch(line) or _ENGINES_OWN.fullmatch(line):
            self._is_closed, self._has_fen = self.has_position, self._has_fen or bool(_FEN.match(line))
            self._follows_hand = bool(_HAND.fullmatch(line))
        elif _files_step(line):
            self._is_closed = any(rank.number for rank in self._ranks)
            return LineKind.NEXT_POSITION if was_closed else LineKind.SAME_POSITION
        elif (rank := _rank(line)) and (self._ranks or line != "d"):  # Stockfish's command
            if was_closed or self._is_one_too_many(rank):
                return LineKind.NEXT_POSITION
            self._ranks = [*self._ranks[:254], rank]
            self.has_position = True
        else:
            self._is_closed = bool(self._ranks)
            return LineKind.CAPTION
        return LineKind.SAME_POSITION

    def _is_one_too_many(self, rank: _Rank) -> bool:
        """Boards that are printed in a loop have nothing between them."""
        if rank.number:
            return bool(self._ranks) and rank.number == self._ranks[0].number
        return len(self._ranks) == 8 and all(
            re.fullmatch(f"{_CHESS}{{8}}", "".join(each.cells)) for each in self._ranks
        )


def parse(given: Source, options: ReadOptions) -> Parsed:
    source, notes, splitter = given.replaced(UNSEEN, plain), Notes(), BoardSplitter(DRAWN_BOARD)
    layers: list[list[_Rank]] = [[]]
    captions, hands, fens, about_game = [], [], [], None
    labels: dict[int, int] = {}
    for at, line in lines_of(source.text):
        kind = splitter.take(line) if line else LineKind.SAME_POSITION
        splitter.follows_gap = not line
        if kind is LineKind.CAPTION:
            captions.append((at, line))
        elif not line or _FRAME.fullmatch(line):
            continue
        elif step := _files_step(line):
            labels[at] = step
            layers[-1].append(_Rank(None, line.split(), (at, at + len(line))))
        elif kind is LineKind.NEXT_POSITION:
            raise source.second_position(at, at + len(line))
        elif _LAYER.fullmatch(line):
            layers += [[]] if layers[-1] else []
        elif hand := _HAND.fullmatch(line):
            hands.append(hand)
        elif line.startswith("Game: "):
            about_game = _GAME.fullmatch(line)
        elif fen := _FEN.fullmatch(line):
            fens.append((at + fen.start(1), at + len(line)))
        elif rank := _rank(line, at):
            layers[-1].append(rank)
    if fens:
        notes.add(NoteCode.UNWRAPPED, "the position was read from the FEN beside the drawn board")
        # The engine's commands may have been copied too.
        read_captions(source, [each for each in captions if not each[1].startswith("position ")], notes)
        return Parsed("", source, source.part(*fens[0]), notes)
    turn = read_captions(source, captions, notes)
    # Where `to_text` numbers no ranks, "a b" is two pieces, unless it is under a board of one rank.
    if hands and sum(map(len, layers)) != 2 and not any(rank.number for rank in layers[0]):
        labels = {}
    layers = [[rank for rank in layer if rank.span[0] not in labels] for layer in layers]
    shape, cells = _board(source, layers, next(iter(labels.values()), 0), bool(hands), notes)
    if not (hands or len(shape) == 3 or any(cell[0] == "-" or cell[-1] in "^'" for cell in cells)):
        return Parsed("", source, _whole(source, f"{write_cells(cells, shape)} {turn}".strip()), notes)
    placement = write_cells([EMPTY if cell == WALL else cell for cell in cells], shape)
    if hands:
        rest = _hands_and_styles(source, hands)
    else:
        style = likely_style(placement, shape, options.game)
        is_second = turn == ("w" if style == "J" else "b")
        rest = f"/ {style}/{style.lower()}".swapcase() if is_second else f"/ {style}/{style.lower()}"
        notes.add(NoteCode.FIELDS_ASSUMED, f'the hands and the styles are missing; "{rest}" was assumed')
    walls = [square_name(shape, square) for square, cell in enumerate(cells) if cell == WALL]
    parsed = parse_feen(_whole(source, f"{placement} {rest}"), options)
    parsed = parsed._replace(notes=notes, walls=frozenset(walls))
    return _with_marks(source, parsed, about_game, options, notes) if about_game else parsed


def _with_marks(
    source: Source, parsed: Parsed, about: re.Match[str], options: ReadOptions, notes: Notes
) -> Parsed:
    """`to_text` leaves out the marks, and says what they follow from."""
    plain, game = parsed.start, listed_game(about[1], options.games) or options.game
    assert isinstance(plain, Position)
    if not isinstance(game, Game):
        notes.add(
            NoteCode.GAME_ASSUMED, f"feen does not know the game {quote(about[1])}, so no piece got its marks"
        )
        return parsed
    try:
        game = chosen_game(game, plain)
        rooks = set(map(plain.square_index, (about[2] or "").split()))
        claimed = with_rights(game, plain, rooks, plain.square_index(about[3]) if about[3] else None)
    except FeenError as error:
        at = source.text.rfind(about[0])
        raise source.refusal(error.code, error.message, at, at + len(about[0])) from None
    return parsed._replace(
        start=with_true_marks(game, claimed), game_tags=(PlacedTag("Game", about[1], 0, 0),)
    )


def _whole(source: Source, line: str) -> Source:
    return source.edited([(0, len(source.text), line)])


def _board(
    source: Source, layers: list[list[_Rank]], step: int, is_ours: bool, notes: Notes
) -> tuple[Shape, list[str]]:
    """`step` is the direction of the files' names, if they are there. `is_ours` is for `to_text`'s."""
    ranks = [rank for layer in layers for rank in layer]
    if not ranks or len(set(map(len, layers))) > 1:
        message = "this board's layers are not all of one size" if ranks else "this board has no ranks"
        raise source.refusal(ErrorCode.BOARD_NOT_REGULAR, message)
    files = Counter(len(rank.cells) for rank in ranks).most_common(1)[0][0]
    height, (first, *_) = len(layers[0]), ranks
    is_flipped = (first.number == 1 and height > 1) if first.number else step < 0
    for row, rank in enumerate(ranks):
        if fault := next((cell for cell in rank.cells if not _CELL.fullmatch(cell)), ""):
            message = f"{quote(fault)} is not a piece or an empty square"
            raise source.refusal(ErrorCode.INVALID_PIECE_TOKEN, message, *rank.span)
        number = row % height + 1 if is_flipped else height - row % height
        if len(rank.cells) != files:
            message = f"this rank has {plural(len(rank.cells), 'square')}, but the others have {files}"
            raise source.refusal(ErrorCode.BOARD_NOT_REGULAR, message, *rank.span)
        if rank.number not in (None, number):
            message = (
                f"this is rank {number} of the {height} that are drawn, but it has the number {rank.number}"
            )
            raise source.refusal(ErrorCode.BOARD_NOT_REGULAR, message, *rank.span)
    if not (step or first.number):
        message = "the board has no coordinates; it was taken to be seen from the first player's side"
        notes.add(NoteCode.FIELDS_ASSUMED, message)
    # `to_text` numbers Othello's ranks from the top, so there the files show which way up it is.
    up = step if is_ours and step and files > 1 else -1 if is_flipped else 1
    cells = [cell for layer in layers for rank in layer[::up] for cell in rank.cells[:: step or up]]
    sizes = (len(layers), height, files)
    try:
        return checked_shape(sizes[0 if len(layers) > 1 else 1 if height > 1 else 2 :]), cells
    except FeenError as error:
        raise source.refusal(error.code, error.message) from None


def _hands_and_styles(source: Source, hands: list[re.Match[str]]) -> str:
    if len(hands) != 2 or bool(hands[0][2]) == bool(hands[1][2]):
        message = 'under this board, each side needs a line for its hand, and one of them says "to move"'
        raise source.refusal(ErrorCode.INVALID_FIELD, message, max(0, source.text.find(hands[-1][0])))
    held = "/".join("" if hand[3] in (None, "nothing") else hand[3].replace(" ", "") for hand in hands)
    return f"{held} {'/'.join(hand[1] for hand in hands[:: 1 if hands[0][2] else -1])}"


def write(record: Record, notes: list[Note]) -> str:
    """For an entry of such a file that has been edited."""
    position = record.position
    cells, files = [str(piece or EMPTY) for piece in position.squares], position.shape[-1]
    ranks = [" ".join(cells[start : start + files]) for start in range(0, len(cells), files)]
    return "\n".join([*ranks, f"FEEN: {position}"])


# It is only detected: it has no name, and reads as the FEN or FEEN that it stands for.
DRAWN_BOARD = Format(
    "board",
    "a drawn board",
    lambda text: ("\n" in text or "/" not in text) and _has_marker(text),
    parse,
    write,
    many_lines=True,
    splitter=BoardSplitter,
)
