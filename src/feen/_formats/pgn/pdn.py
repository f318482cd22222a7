"""PDN, the game record of draughts. Its tags and movetext are PGN's, once its own habits are respelt."""

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from feen._board.board import Board
from feen._board.game import Game
from feen._errors import ErrorCode, FeenError
from feen._formats.format import Diagram, Format, Notes, Parsed, PlacedTag, ReadOptions
from feen._formats.movetext import Spelling
from feen._formats.pgn.game_type import USUAL_NAMING, Naming, named_kind, namings, type_to_write
from feen._formats.pgn.parsing import parse_parts, without_preamble
from feen._formats.pgn.pdn_fen import FEN_FORMAT as FEN_FORMAT
from feen._formats.pgn.pdn_fen import (
    assumption,
    fen_of,
    is_russian_by_letters,
    is_start,
    note_missing_turn,
    possible_kinds,
    read_board,
)
from feen._formats.pgn.scores import SCORE, with_score
from feen._formats.pgn.splitting import PgnSplitter
from feen._formats.pgn.writing import (
    ROSTER,
    agreed_result,
    closing_result,
    movetext_words,
    tag_name,
    text_of,
    wrapped,
)
from feen._formats.routes import playable_count
from feen._formats.source import Source
from feen._formats.tag_names import fitted_tags, name_variant
from feen._formats.tree_writing import texts_of
from feen._games.draughts.rules import is_white_first
from feen._games.lookup import find_game
from feen._loading import regex
from feen._record import Record
from feen._record.game_tree import GameTree
from feen._record.nodes import Node
from feen._record.notes import Note, NoteCode

_SCORE = regex("2-0|1-1|0-2|0-0")
# Comments and tags may quote one.
_SET_UP = regex(r'\{[^}]*+\}?|\[[^\r\n\]]*+|[;%][^\r\n]*+|(?P<set_up>/FEN\s*+"[^"\r\n]*+"\s*+/)')
_HABITS = regex(
    r"""
    \{ [^}]*+ \}? | \[ [^\r\n\]]*+ | [;%] [^\r\n]*+             # comments and tags stay, and a % line goes
    | (?<=[0-9]) [ ]?+ [-x:] [ ]?+ (?=[0-9])                    # 1- 7
    | (?<![^\s.(]) [0-9]{4} (?![^\s)])                          # 3228
    | \( [!?]++ \)                                              # 19-23(!)
    | (?<=[0-9]) \* (?: [ ]*+ (?=[0-9]) )?                      # a forced move, or the end
    """,
    re.VERBOSE,
)


def _respelt(text: str) -> str:
    if text[0] in "{[;%":
        return "" if text[0] == "%" else text
    if text[0] == "*":
        return " *" if text == "*" else " $7 "
    return f"{text[:2]}-{text[2:]}" if text.isdigit() else text.strip("( )")


class DraughtsText(NamedTuple):
    """One game of PDN, while its kind of draughts is still open."""

    parsed: Parsed
    tags: list[PlacedTag]
    fen: Source | None
    # The main line.
    moves: list[Node]

    def tag(self, name: str) -> str:
        return next((tag.value for tag in self.parsed.tags if tag.name.lower() == name), "")

    def kinds(self) -> list[Game]:
        """Those that its tags name or its squares allow, likeliest first."""
        if named := named_kind(self.parsed.source, self.tags):
            return [find_game(named[0].value)]
        assert self.parsed.movetext
        kinds = possible_kinds(self.fen, " ".join(node.text for node in self.parsed.movetext.nodes))
        # The standard gives a win two points only on the large board.
        if self.tag("result") in _TWO_POINTS.values():
            kinds.sort(key=lambda game: -game.shape[0])
        return kinds

    def board(self, game: Game, naming: Naming) -> Board:
        return read_board(self.fen, game, naming) if self.fen else Board.of(game.start, game)

    def reach(self, game: Game, naming: Naming = USUAL_NAMING) -> int:
        """How many of its moves can be played so, or -1 if not even its start can be read."""
        with suppress(FeenError):
            return playable_count(self.board(game, naming), self.moves, _spelling(naming))
        return -1

    def best(self, ways: Sequence[tuple[Game, Naming]]) -> tuple[Game, Naming]:
        """The first in which all its moves are legal, or else the one in which most are."""
        if len(ways) == 1:
            return ways[0]
        reaches = []
        for way in ways:
            reaches.append(self.reach(*way))
            if reaches[-1] == len(self.moves):
                return way
        game, naming = ways[reaches.index(max(reaches))]
        # Of two kinds with one set-up, failing a little later is no evidence for the rarer.
        return next(other for other, _ in ways if _set_up_of(other) == _set_up_of(game)), naming

    def best_kind(self, kinds: Sequence[Game]) -> Game:
        return self.best([(game, USUAL_NAMING) for game in kinds])[0]


def _set_up_of(game: Game) -> tuple[object, bool]:
    return game.shape, is_white_first(game)


def _spelling(naming: Naming, doubt: str = "") -> Spelling:
    return Spelling(("pdn",), False, naming.respelt if naming.names else None, doubt=doubt)


def parse_text(given: Source, options: ReadOptions) -> DraughtsText:
    source = given.replaced(_HABITS, _respelt)
    _refuse_later_set_up(source)
    tags, parsed = parse_parts(source, options, Notes())
    movetext = parsed.movetext
    assert movetext
    # Some tournaments have scores of their own, such as 4-6, which only the Result tag tells from a move.
    is_own_score = not movetext.closing and ("Result", movetext.nodes[-1].text) in (tag[:2] for tag in tags)
    parsed = with_score(parsed, SCORE if is_own_score else _SCORE)
    return DraughtsText(
        parsed, tags, parsed.start if isinstance(parsed.start, Source) else None, movetext.main_line()
    )


def parse(given: Source, options: ReadOptions) -> Parsed:
    text = parse_text(given, options)
    parsed, notes = text.parsed, Notes(text.parsed.notes or ())
    named = () if options.game else named_kind(parsed.source, text.tags)
    if isinstance(options.game, Game) and "pdn" in options.game.notations:
        kinds = [options.game]
    else:
        kinds = possible_kinds(text.fen) if options.game else text.kinds()
    ways = [(game, naming) for game in kinds for naming in namings(game, text.tag("gametype"))]
    game, naming = text.best(ways)
    if text.fen:
        note_missing_turn(text.fen, notes)
    if naming.names != ways[0][1].names:
        message = "the squares were taken to have their usual names, since the moves do not fit GameType's"
        notes.add(NoteCode.FIELDS_ASSUMED, message)
    assert parsed.movetext
    parsed.movetext.spelling = _spelling(naming, "" if named else _doubt_at_a_fault(text, game, options))
    squares = " ".join([text.fen.text if text.fen else "", *(node.text for node in text.moves)])
    is_plain = (len(kinds) == 1 and game.shape[0] > 8) or is_russian_by_letters(squares, game)
    doubt = "" if is_plain else assumption("PDN", game)
    set_up = partial(text.board, naming=naming)
    start = Diagram("PDN", game, "pdn", set_up, is_start, any_size=True, doubt=doubt)
    return parsed._replace(format="pdn", start=start, notes=notes, game_tags=named)


def _doubt_at_a_fault(text: DraughtsText, game: Game, options: ReadOptions) -> str:
    """A game that is given may be the caller's choice, or that of the rest of the file."""
    if not options.game:
        return (
            f"the kind of draughts is not named, and {game.id} was assumed; for another, use --game or game="
        )
    is_named = text.tag("gametype") or text.tag("variant")
    return "" if is_named else f"the kind of draughts is not named here, and was taken to be {game.id}"


def _refuse_later_set_up(source: Source) -> None:
    for match in _SET_UP.finditer(source.text):
        if match["set_up"]:
            message = "feen reads no position that is set up between the moves; split the game here"
            raise source.refusal(ErrorCode.INVALID_FIELD, message, *match.span())


# Writing PDN.

_TWO_POINTS = {"1-0": "2-0", "1/2-1/2": "1-1", "0-1": "0-2"}


def write(record: Record, notes: list[Note]) -> str:
    return write_tree(GameTree(record), notes)


def write_tree(tree: GameTree, notes: list[Note]) -> str:
    record = tree.start
    fen, game = fen_of(record, notes, "PDN"), record.game
    tags = {**ROSTER, "Result": "*", **fitted_tags(record._tags, notes, "PDN", tag_name)}
    old = tags.get("GameType")
    tags["GameType"] = number = type_to_write(game, old or "")
    if old not in (None, number):
        notes.append(Note(NoteCode.EXTRAS_DROPPED, f"the tag GameType became {number}, to suit this game"))
    if tags.get("Variant", "").lower() != "standard":
        name_variant(tags, game, game.title, notes, is_needed=False)
    if len(tree.nodes) == 1 or not is_start(record._board):
        tags["FEN"] = fen
    texts = texts_of(tree, "pdn")
    result = closing_result(tree, notes, "PDN")
    result = agreed_result(tags, result, _TWO_POINTS.get(result, "") if game.shape[0] > 8 else result)
    if result not in (*_TWO_POINTS, *_TWO_POINTS.values(), "0-0"):
        result = "*"
    return text_of(tags, wrapped([*movetext_words(tree, texts, notes), result]))


# With tags, or with both squares in letters, a PDN is recognised as PGN, whose parser hands it over.
_FIRST_MOVE = "(?:0?9|1[0-2]|2[1-4]|3[1-5])-(?:1[3-9]|2[06-9]|30)"
_NO_TAGS = regex(
    rf"[\s\ufeff]*+(?:1\.\s*+{_FIRST_MOVE}(?![-\w/.:])|{_FIRST_MOVE}\s++[0-9]++[-x][0-9]"
    r"|1\.\s*+(?:ab|cb|cd|ed|ef|gf|gh)4(?![-\w/.:]))"
)

FORMAT = Format(
    "pdn",
    "PDN",
    lambda text: _NO_TAGS.match(without_preamble(text)) is not None,
    parse,
    write,
    ("tags",),
    write_tree=write_tree,
    many_lines=True,
    splitter=PgnSplitter,
    tag_names="pgn",
)
