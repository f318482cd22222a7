"""Reading a movetext's moves, and deciding which notation and language they are in."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial

from feen._board.board import Board
from feen._board.game import Game, rules_of
from feen._board.move import AmbiguousMoveError, IllegalMoveError, Move
from feen._errors import ErrorCode, FeenError
from feen._excerpt import quote
from feen._formats.movetext import ROOT, Movetext, PlayedLine, Spelling
from feen._formats.routes import only_route
from feen._formats.source import Source
from feen._games.playing import (
    has_own_moves,
    how_illegal,
    play_forgivingly,
    play_text,
    why_too_late,
    why_unplayable,
)
from feen._loading import regex
from feen._record import Record, make_record
from feen._record.node_annotations import JUDGEMENTS
from feen._record.nodes import Made, Node, Played, Player, made, replay

# Other languages' letters for chess's pieces.

_ENGLISH = ("K", "Q", "R", "B", "N")
_LANGUAGES = {
    "German": "K D T L S",
    "Spanish or Italian": "R D T A C",
    "French": "R D T F C",
    "Dutch": "K D T L P",
    "Portuguese": "R D T B C",
    "Polish": "K H W G S",
    "Czech": "K D V S J",
    "Hungarian": "K V B F H",
    "Finnish": "K D T L R",
    "Russian": "Кр Ф Л С К",
}
# At the start of a move, or at the end of a promotion. O is castling's. The letter comes first, for speed.
_LETTER = regex(r"[A-NP-ZА-Я](?<![^ 18=].)(?:(?<=К)р)?")


def _translations(moves: Iterable[str]) -> Iterator[tuple[str, Callable[[str], str]]]:
    """If the letters are not English: each language that has them all, and how to put a move into English."""
    used = sorted(set(_LETTER.findall(" ".join(moves))))
    if set(used) <= {*_ENGLISH, "P"}:
        return
    meanings: dict[tuple[str, ...], list[str]] = {}
    for language, letters in _LANGUAGES.items():
        english = dict(zip(letters.split(), _ENGLISH, strict=True))
        if set(used) <= english.keys():
            meanings.setdefault(tuple(english[letter] for letter in used), []).append(language)
    for meaning, languages in meanings.items():
        yield " or ".join(languages), partial(_translated, dict(zip(used, meaning, strict=True)))


def _translated(english: dict[str, str], move: str) -> str:
    return _LETTER.sub(lambda letter: english.get(letter[0], letter[0]), move)


_COORDINATES = regex("([a-i])(10|[0-9])([a-i])(10|[0-9])")
_SAN = regex("[A-Z]?[a-i0-9]?x?[a-i][0-9][+#!?]*")


def record_of(board: Board, start: Record) -> Record:
    """For a position that a text's moves lead to. It has its game's plain marks, and the start's tags."""
    board.require_position()
    return make_record(board, start._tags)


def spellings(game: Game, movetext: Movetext, strict: bool = False) -> list[Spelling]:
    """The ways in which the moves may be written, likeliest first."""
    if movetext.spelling:
        return [movetext.spelling]
    first_move = movetext.nodes[movetext.main[0]].text if movetext.main else ""
    # UCCI engines play xiangqi itself, and no game with a second board.
    if movetext.kind == "engine" and ("iccs" not in game.notations or rules_of(game).has_second_board):
        names = [name for name in ("usi", "uci") if name in game.notations]
        return [Spelling(names[:1] if strict else names, forgives=True)]
    if movetext.kind == "engine":
        return _either_numbering(_only_coordinates)
    if not (movetext.notations or rules_of(game).uci_spells_all):
        return [Spelling(game.notations, forgives=True)]
    if movetext.notations:
        return [Spelling(movetext.notations, movetext.forgives)]
    if has_own_moves(game):
        return [Spelling(game.notations, False, _with_dropped_letter)]
    if rules_of(game).pgn_has_coordinates and _COORDINATES.fullmatch(_as_engines_write(first_move)):
        if "iccs" in game.notations:
            return _either_numbering(_as_engines_write)
        return [Spelling(["uci"], True, _as_engines_write)]
    if game.notations == ("san", "uci"):
        english = Spelling(game.notations if "," in first_move else ["san"], forgives=False)
        return [english, *_in_other_languages(game, movetext)]
    # pychess writes every game's moves in SAN.
    any_of = list(dict.fromkeys([*sorted(game.notations, key=lambda name: name != "san"), "san"]))
    ways = [Spelling(any_of, movetext.kind == "column")]
    if "iccs" in game.notations and _SAN.fullmatch(first_move):
        ways.append(
            Spelling(["san"], False, _ranks_from_one, "the moves' ranks were taken to be numbered 0 to 9")
        )
    return ways


def _in_other_languages(game: Game, movetext: Movetext) -> list[Spelling]:
    if set(game.pieces) != set("KQRBNP"):
        return []
    found = _translations([node.text for node in movetext.main_line()])
    return [
        Spelling(["san"], False, respell, f"the pieces' letters were taken to be {name}")
        for name, respell in found
    ]


def _with_dropped_letter(move: str) -> str:
    """Fairy-Stockfish's SAN has @f4 for P@f4."""
    return "P" + move if move.startswith("@") else move


def _ranks_from_one(move: str) -> str:
    """XBoard numbers xiangqi's ranks from 0."""
    return re.sub("[0-9]+", lambda rank: str(int(rank[0][:2]) + 1), move)


def _either_numbering(respell: Callable[[str], str]) -> list[Spelling]:
    """Xiangqi's UCCI engines number the ranks from 0, and others from 1."""
    note = "the moves' ranks were taken to be numbered 1 to 10"
    return [Spelling(["iccs"], True, respell), Spelling(["uci"], True, respell, note)]


def _only_coordinates(move: str) -> str:
    if not (_COORDINATES.fullmatch(move) or "@" in move):
        raise IllegalMoveError('is not a xiangqi move such as "h2e2"')
    return move


def _as_engines_write(move: str) -> str:
    """ICCS writes h2e2 as H2-E2."""
    return move.lower().replace("-", "")


def text_player(nodes: Sequence[Node], spelling: Spelling) -> Player:
    """For nodes as a parser leaves them. A null move is always forgiven, with no reason."""
    notations, forgives, respell, _, doubt = spelling

    def player(at: int, board: Board, previous: Move | None) -> Made:
        node = nodes[at]
        if node.fault:
            raise IllegalMoveError(node.fault)
        if node.ending:
            return made(board, None)
        text = node.text.rstrip(JUDGEMENTS)
        if respell:
            text = respell(text)
        try:
            if not forgives:
                move, after = play_text(board, text, notations, previous)
                return move, after, why_too_late(board)
            move, after, reason = play_forgivingly(board, text, notations, previous)
        except IllegalMoveError as error:
            if error.move == Move():
                return made(board, Move())
            if isinstance(error, AmbiguousMoveError):
                if route := only_route(board, error.moves, _line_after(nodes, at), spelling):
                    return made(board, route)
            elif doubt:
                raise IllegalMoveError(f"{error}; {doubt}") from None
            raise
        return move, after, "" if move.target is None else reason or why_too_late(board)

    return player


def _line_after(nodes: Sequence[Node], at: int) -> Iterator[Node]:
    while nodes[at].child_count and (at := at + 1) < len(nodes) and not nodes[at].ending:
        yield nodes[at]


def move_error(source: Source, ply: int, node: Node, reason: str) -> FeenError:
    message = f"move {ply}, {quote(node.ending or node.text)}, {reason}"
    return source.refusal(ErrorCode.INVALID_MOVE, message, *node.span)


def play_line(
    source: Source, start: Board, movetext: Movetext, count: int, strict: bool = False
) -> PlayedLine:
    """The main line's first `count` moves, in the spelling that can be played."""
    line = movetext.line
    if line is None or len(line.steps) != count or line.start is not start:
        nodes = [movetext.nodes[ROOT], *movetext.main_line()]
        ways = spellings(start.game, movetext, strict)
        line = movetext.line = _best_line(source, start, nodes, count, ways)
    return line


def main_boards(source: Source, start: Board, movetext: Movetext) -> Iterator[Board]:
    """After each move of the main line, which is played only as far as it is wanted."""
    way, *others = spellings(start.game, movetext)
    nodes = [movetext.nodes[ROOT], *movetext.main_line()]
    # Between several spellings, only the whole line can decide.
    steps = (
        settled_line(source, start, movetext).steps
        if others
        else replay(start, nodes, text_player(nodes, way))
    )
    for at, _, move, after, reason in steps:
        if move is None:
            raise move_error(source, at, nodes[at], reason)
        yield after


def settled_line(source: Source, start: Board, movetext: Movetext, count: int = 0) -> PlayedLine:
    """At least `count` moves, spelt as all the others are. Of several spellings, the main line decides."""
    line = kept if (kept := movetext.line) and kept.start is start else None
    if line and len(line.steps) == len(movetext.main):
        return line
    ways = spellings(start.game, movetext)
    count = len(movetext.main) if len(ways) > 1 else max(count, len(line.steps) if line else 0)
    return play_line(source, start, movetext, count) if count else PlayedLine(start, ways[0], [])


def _best_line(
    source: Source, start: Board, nodes: list[Node], count: int, ways: list[Spelling]
) -> PlayedLine:
    """If several spellings can be played, in the one whose moves are nearest to legal."""
    if reason := why_unplayable(start):
        raise move_error(source, 1, nodes[1], f"cannot be played, since {reason}")
    lines, refusals = [], []
    for spelling in ways:
        steps = list(replay(start, nodes[: count + 1], text_player(nodes, spelling)))
        if (last := steps[-1]).move is None:
            refusals.append(move_error(source, last.at, nodes[last.at], last.reason))
        else:
            lines.append(PlayedLine(start, spelling, steps))
    if not lines:
        raise max(refusals, key=lambda refusal: refusal.offset or 0)
    if len(lines) > 1:
        least = min(_wrongness(line.steps) for line in lines)
        lines = [line for line in lines if _wrongness(line.steps) == least]
    if len(lines) > 1 and lines[0].steps[-1].after.cells != lines[1].steps[-1].after.cells:
        message = "these moves give one position with ranks numbered 0 to 9, and another with 1 to 10"
        if "iccs" not in start.game.notations:
            message = "the pieces' letters fit two languages, which give different positions"
        raise source.refusal(ErrorCode.AMBIGUOUS, message, nodes[1].span[0])
    return lines[0]


def _wrongness(steps: list[Played]) -> int:
    return max(
        (how_illegal(step.before, step.move) for step in steps if step.reason and step.move), default=0
    )
