"""What becomes of the text in a box: an entry, an unfinished position, or a fault."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from feen._board.game import CUSTOM, Game, is_custom, is_mixed
from feen._editor.state.entry_text import sound_part, tree_of
from feen._editor.state.entry_tree import Tree
from feen._errors import FeenError
from feen._formats.format import Notes
from feen._formats.loose_feen import rank_width
from feen._games.catalogue.defaults import PLAIN_GAMES
from feen._games.detect_game import likely_style
from feen._loading import regex
from feen._notation.limits import MAX_LENGTH, extents
from feen._position import parse
from feen._reading import read
from feen._reading.requests import Request, checked_request, has_moves, read_positions
from feen._record import Record, as_record, from_position
from feen._record.editing import foreign_piece
from feen._record.notes import Note, NoteCode

# What may complete the fields after a board: those of FEEN, and then FEN's en passant.
_ENDINGS = ("/ W/w", " W/w", "W/w", "/w", "/W", "w", "W", "P/ W/w", "P W/w", "3", "6")


def board_so_far(text: str, game: Game) -> Record | None:
    """None if no more typing could make the text right. What is still to come is as in `game`, and empty."""
    text = text.lstrip()
    board, space, _ = text.partition(" ")
    with suppress(FeenError):
        if len(text) < MAX_LENGTH and (not space or any(_is_position(text + each) for each in _ENDINGS)):
            return _record_of(board if space else _filled_out(board, game), game)
    return None


def _is_position(text: str) -> bool:
    with suppress(FeenError):
        return bool(read(text))
    return False


def _filled_out(board: str, game: Game) -> str:
    layers = [layer.split("/") for layer in board.removesuffix("+").removesuffix("-").split("//")]
    widths = [rank_width(rank) for layer in layers for rank in layer]
    depth, height, width = extents(game.shape)
    if len(widths) > 1 and widths[0] != width:
        depth, height, width = 1, 1, widths[0]
    width, last = max(width, widths[0]), layers[-1]
    height = len(layers[0]) if len(layers) > 1 else max(height, len(last))
    last[-1] = _with_empty_squares(last[-1], width - widths[-1])
    last += [str(width)] * (height - len(last))
    layers += [[str(width)] * height] * (depth - len(layers))
    return "//".join(map("/".join, layers))


def _with_empty_squares(rank: str, count: int) -> str:
    pieces = rank.rstrip("0123456789")
    return f"{pieces}{int(rank[len(pieces) :][:4] or 0) + count}" if count > 0 else rank


def _record_of(board: str, game: Game) -> Record:
    position = parse(f"{board} / {str(game.start)[-3:]}")
    if position.shape == game.shape and not foreign_piece(game, position):
        return from_position(position, game)
    style = likely_style(board, position.shape, None)
    return as_record(parse(f"{board} / {style}/{style.lower()}"))


_PLY = regex(r'move ([0-9]++), (".*?"),')
_LONGEST_MESSAGE, _MOST_FIELDS = 5000, 7
_WORD = regex(r"""[^\s"“”«»「」`(),!?。、]++""")
_START = regex(r"[^/]*+/[^/]*+/[^/]|startpos\Z|[WB]:[WB]")
# What is left over must be words, and not the rest of a position that has a typo.
_FIELD = regex(r"[-0-9]|[KQkq]{2}|[a-h][1-8]\Z|.?/|moves\Z")
_PROSE = regex(r"[^\W\d_]{2}|[^\x00-\u2fff]")
_FOUND = Note(NoteCode.UNWRAPPED, "the position was read without the words round it")


@dataclass(frozen=True)
class Verdict:
    outcome: Record | FeenError
    format: str = ""
    notes: tuple[Note, ...] = ()
    # Whether a label or a link in the text named a game.
    names_game: bool = False
    # The text's moves and comments, if it has any, and the ply of its position. In a damaged game, the
    # moves from the fault on are set aside.
    moves: tuple[Tree, int] | None = None

    @classmethod
    def on(cls, text: str, game: Game | None = None) -> "Verdict":
        verdict = cls._on_all(text, game)
        return verdict if verdict.record or verdict.moves else _among_words(text, game) or verdict

    @classmethod
    def _on_all(cls, text: str, game: Game | None) -> "Verdict":
        try:
            return cls.of(checked_request(text, game=game))
        except FeenError as error:
            return cls(error)

    @classmethod
    def of(cls, request: Request) -> "Verdict":
        try:
            read = read_positions(request)
        except FeenError as error:
            if not (tree := sound_part(request, error)):
                return cls(error)
            error.message = _numbered_as_players_do(error.message, tree)
            return cls(error, moves=(tree, tree.main_length))
        moves = tree_of(request, read.records[-1], request.options.ply) if has_moves(request, read) else None
        if moves and moves[0].is_bare:
            moves = None
        notes = Notes(each for each in read.notes if not (moves and each.is_about_moves)).of("record")
        return cls(read.records[-1], read.format, tuple(notes), read.hints.named_by != "caller", moves)

    @property
    def record(self) -> Record | None:
        return self.outcome if isinstance(self.outcome, Record) else None


def verdict_on(text: str, game: Game, *, is_own_box: bool) -> Verdict:
    """A text seldom shows a variant, so one that names no game is read in `game` if it can be."""
    detected = Verdict.on(text)
    found = detected.record and detected.record.game
    if found and (found == game or detected.names_game or game in PLAIN_GAMES or is_mixed(found)):
        return detected
    if found and (is_custom(game) or is_mixed(game)) and (found in PLAIN_GAMES or detected.format == "feen"):
        return detected
    if not (found or is_own_box) and (game in PLAIN_GAMES or is_custom(game) or is_mixed(game)):
        return detected
    named = Verdict.on(text, game)
    if named.record and _styles(named.record) == sorted(str(game.start)[-3:]):
        return named
    fits_another = isinstance(detected.outcome, Record) or detected.outcome._likely_game not in ("", CUSTOM)
    return named if is_own_box and not (fits_another or named.record) else detected


def _styles(record: Record) -> list[str]:
    return sorted(str(record)[-3:])


def _numbered_as_players_do(message: str, tree: Tree) -> str:
    if not (counted := _PLY.match(message)):
        return message
    number, is_second = tree.number_of(int(counted[1]))
    return f"move {number}{'…' if is_second else '.'} {counted[2]}{message[counted.end() :]}"


def _among_words(text: str, game: Game | None) -> Verdict | None:
    """The one position in a message, as from a chat."""
    if len(text) > _LONGEST_MESSAGE or not re.search(r"\s", text.strip()):
        return None
    words = list(_WORD.finditer(text))
    starts = [at for at, word in enumerate(words) if _START.match(word[0])]
    found = [verdict for at in starts[:8] for verdict in _from_word(text, words, at, game)]
    return replace(found[0], notes=(*found[0].notes, _FOUND)) if len(found) == 1 else None


def _from_word(text: str, words: list[re.Match[str]], at: int, game: Game | None) -> Iterator[Verdict]:
    """The longest run of words from there that is a position, if words stand round it."""
    has_label = (
        at > 0
        and words[at - 1][0].endswith(":")
        and "\n" not in text[words[at - 1].end() : words[at].start()]
    )
    start = words[at - 1 if has_label else at].start()
    has_list = any(word[0] == "moves" for word in words[at : at + _MOST_FIELDS + 1])
    # A bare board among words may as well be a date or a path.
    least = at + (1 if "://" in words[at][0] or ":" in words[at][0] or words[at][0] == "startpos" else 2)
    for end in range(min(len(words), at + (200 if has_list else _MOST_FIELDS)), least - 1, -1):
        stop = words[end - 1].end()
        with suppress(FeenError):
            verdict = Verdict.of(checked_request(text[start:stop].rstrip(".:"), game=game))
            if verdict.record and not verdict.record.tags:
                is_cut_short = any(
                    _FIELD.match(word[0]) for word in words[end : end + (1 if end - at > 2 else 2)]
                )
                is_whole = verdict.format == "feen" or end - at >= 6 or not is_cut_short
                if is_whole and _PROSE.search(text[:start] + text[stop:]):
                    yield verdict
                return
