"""Writing PGN: its moves and its tags."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from feen._board.board import COUNTERS
from feen._board.endings import RESULTS
from feen._board.game import Game, is_custom, is_mixed, rules_of
from feen._errors import ErrorCode, FeenError
from feen._formats.fen import western
from feen._formats.fen.dialects import FAIRY, SFEN, own_dialect
from feen._formats.losses import note_lost_extras
from feen._formats.pgn.parsing import DEEPEST_VARIATION, POSITION_TAGS
from feen._formats.pgn.scores import result_of_score
from feen._formats.tag_names import fitted_tags, name_variant
from feen._formats.tree_writing import note_lost_ending, texts_of
from feen._games.catalogue.defaults import CHESS, XIANGQI
from feen._games.chess.settings import chess_settings
from feen._games.detect_game import games_starting_with, may_be_a_start
from feen._games.lookup import pairing_name
from feen._games.shogi.closing_words import result_of
from feen._loading import regex
from feen._record import Record, start_record, with_tags
from feen._record.game_tree import GameTree
from feen._record.nodes import COLORS, Node
from feen._record.notes import Note, NoteCode
from feen._record.tags import COUNTER_TAGS, Tag, is_counter


def agreed_result(tags: dict[str, str], result: str, spelt: str) -> str:
    """What closes the moves: the Result tag, unless their own `result` differs. That fills an empty tag."""
    if tags["Result"] == "*":
        tags["Result"] = spelt or "*"
    return tags["Result"] if result in ("", tags["Result"], result_of_score(tags["Result"])) else spelt


_WIDTH = 79
_LETTERS = {color: letter for letter, color in COLORS.items()}
# What would end a comment, be read as a command in it, or be taken for the next game's first tag.
_BREAKS_OUT = regex(r"\}|\[%|[\r\n][\s\ufeff]*+(?=\[)")
_HARMLESS = {"}": ")", "[%": "[ %"}
_NOT_IN_A_COMMAND = str.maketrans("[]}\r\n", "())  ")
_RESPELT = Note(NoteCode.CHARACTERS_REPLACED, "some comments were respelt, since they held PGN's own signs")


def movetext_words(
    tree: GameTree, texts: list[str], notes: list[Note], *, numbers_each: bool = False
) -> list[str]:
    """Without the result. A line may be broken between any two of them. `texts` has each node's move.

    `numbers_each` gives every move a number of its own, as a book on Go does, and not every pair.
    """
    nodes, children = tree.nodes, tree.children
    words: list[str] = []
    _annotate(words, nodes[0], notes)
    # Plies are counted from the first side's move 1, which is 2.
    first_ply = 2 * _move_number(tree.start) + (not tree.start._board.first_to_move)
    first_ply, step = (2 * tree.number_of(1)[0], 2) if numbers_each else (first_ply, 1)
    # What is still to be written, last first: a bracket, and the moves that may come next with their ply.
    waiting = [("", children[0], first_ply)]
    depth = 0
    while waiting:
        bracket, moves, ply = waiting.pop()
        if bracket == ")":
            words[-1] += ")"
            depth -= 1
        elif bracket:
            _require_shallow(depth := depth + 1)
        opening, needs_number = bracket.strip(")"), True
        while moves:
            if len(moves) > 1 or nodes[moves[0]].ending:
                moves = _without_endings(nodes, moves, words, notes)
                if not moves:
                    break
            index = moves[0]
            node, text = nodes[index], texts[index]
            if node.opening_comment:
                words.append(opening + _comment(node.opening_comment, "", notes))
                opening, needs_number = "", True
            if ply % 2 == 0 or needs_number:
                text = f"{opening}{ply // 2}{'...' if ply % 2 else '.'} {text}"
            words.append(text)
            opening, needs_number = "", _annotate(words, node, notes)
            if len(moves) > 1:
                # The main move is followed by each variation, and then by the rest of its own line.
                waiting.append(("", children[index], ply + step))
                waiting += [task for other in moves[:0:-1] for task in ((")", [], 0), ("(", [other], ply))]
                break
            moves, ply = children[index], ply + step
    return words


def _without_endings(
    nodes: Sequence[Node], children: list[int], words: list[str], notes: list[Note]
) -> list[int]:
    """An ending is no move, but what is said about it is written."""
    for child in children:
        if nodes[child].ending:
            _annotate(words, nodes[child]._replace(commands=()), notes)
    return [child for child in children if not nodes[child].ending]


def closing_result(tree: GameTree, notes: list[Note], title: str) -> str:
    """The result that the first ending gives, or "". Shogi's closing words themselves are lost."""
    endings = [(index, node.ending) for index, node in enumerate(tree.nodes) if node.ending]
    for _, ending in endings:
        if ending not in RESULTS:
            note_lost_ending(notes, ending, title)
    for index, ending in endings:
        if ending in RESULTS:
            return ending
        if index == len(tree.main_nodes) - 1:
            return result_of(ending, tree.is_first(index)).strip("*")
    return ""


def _move_number(record: Record) -> int:
    if record.fullmove_number is None and record.move_number:
        return (record.move_number + 1) // 2
    return record.fullmove_number or 1


def _require_shallow(depth: int) -> None:
    if depth > DEEPEST_VARIATION:
        raise FeenError(ErrorCode.INPUT_TOO_LONG, f"variations can be at most {DEEPEST_VARIATION:,} deep")


def _annotate(words: list[str], node: Node, notes: list[Note]) -> bool:
    """Add its glyphs and its comment, and say whether it has a comment."""
    for glyph in node.glyphs:
        words.append(f"${glyph}")
    if node.comment or node.commands or node.arrows:
        words.append(_comment(node.comment, _commands(node, notes), notes))
        return True
    return False


def _comment(words: str, commands: str, notes: list[Note]) -> str:
    harmless = _BREAKS_OUT.sub(lambda match: _HARMLESS.get(match[0], " "), words)
    if harmless != words and _RESPELT not in notes:
        notes.append(_RESPELT)
    return f"{{ {harmless}{' ' if words and commands else ''}{commands} }}"


def arrow_commands(node: Node) -> list[tuple[str, str]]:
    circles = ",".join(_LETTERS[color] + start for start, end, color in node.arrows if start == end)
    arrows = ",".join(_LETTERS[color] + start + end for start, end, color in node.arrows if start != end)
    return [(name, value) for name, value in (("csl", circles), ("cal", arrows)) if value]


def _commands(node: Node, notes: list[Note]) -> str:
    text = ""
    for name, value in (*arrow_commands(node), *node.commands) if node.arrows else node.commands:
        harmless = value.translate(_NOT_IN_A_COMMAND)
        if harmless != value and _RESPELT not in notes:
            notes.append(_RESPELT)
        text += f"[%{name} {harmless}]"
    return text


def wrapped(words: list[str]) -> str:
    """A comment is never broken, so that it comes back as it was."""
    lines, line = [], ""
    for word in words:
        if not line:
            line = word
        elif len(line) + len(word) < _WIDTH:
            line = f"{line} {word}"
        else:
            lines.append(line)
            line = word
    return "\n".join([*lines, line])


# A whole game.

_ICCS_MOVE = regex("([a-i][0-9])([a-i][0-9])")
ROSTER = {"Event": "?", "Site": "?", "Date": "????.??.??", "Round": "?", "White": "?", "Black": "?"}


def write(record: Record, notes: list[Note]) -> str:
    start = _start_tags(record, notes)
    tags = _tags(record, notes, ROSTER, start.get("FEN", "")) | {"SetUp": "1", **start}
    return text_of(tags, tags["Result"])


def write_tree(tree: GameTree, notes: list[Note]) -> str:
    record = tree.start
    notation, roster = _notation(record), ROSTER
    if "chinese" in record.game.notations and notation != "san" and "White" not in record.tags:
        roster = {"Red" if name == "White" else name: value for name, value in ROSTER.items()}
    start = _start_tags(record, notes)
    tags = _tags(record, notes, roster, start.get("FEN", ""))
    if notation != "san" and record.game is XIANGQI and "Variant" not in record.tags:
        # Xiangqi's own programs look for this tag first.
        del tags["Variant"]
        tags = {"Game": "Chinese Chess"} | tags
    if not _is_usual_start(record, start):
        tags |= {"SetUp": "1", **start}
    if "othello" in record.game.notations:
        tree = _without_passes(tree, notes)
        texts = [node.text.upper() if node.move else node.text for node in tree.nodes]
    else:
        texts = texts_of(tree, notation)
    if notation == "iccs":
        texts = [_ICCS_MOVE.sub(r"\1-\2", text).upper() for text in texts]
    result = closing_result(tree, notes, "PGN")
    result = agreed_result(tags, result, result)
    return text_of(tags, wrapped([*movetext_words(tree, texts, notes), result]))


def _without_passes(tree: GameTree, notes: list[Note]) -> GameTree:
    """Othello's archives number the moves in pairs, whoever made them."""
    kept, is_lossy = [tree.nodes[0]], False
    for node, following in pairwise([*tree.nodes[1:], Node()]):
        if node.move and node.text == "pass" and (before := kept[-1]).child_count:
            is_lossy = is_lossy or not (node.is_bare and node.child_count and following.move)
            comment = f"{before.comment} {node.comment}".strip()
            kept[-1] = before._replace(child_count=before.child_count + node.child_count - 1, comment=comment)
        else:
            kept.append(node)
    if is_lossy:
        message = (
            "passes are not written, so one that ends a line, or has signs of its own, does not read back"
        )
        notes.append(Note(NoteCode.EXTRAS_DROPPED, message))
    return GameTree(tree.start, tuple(kept))


def text_of(tags: dict[str, str], movetext: str) -> str:
    return "\n".join([*(f'[{name} "{_escaped(value)}"]' for name, value in tags.items()), "", movetext])


def _start_tags(record: Record, notes: list[Note] | None) -> dict[str, str]:
    """A game of chess's kind that has no FEN starts from FEEN, with its counters under EPD's names."""
    settings = chess_settings(rules_of(record.game))
    if settings and not settings.has_fen:
        if notes is not None:
            note_lost_extras(notes, record, "PGN", ("tags", *COUNTERS))
        counters = zip(COUNTER_TAGS, (record.halfmove_clock, record.fullmove_number), (0, 1), strict=True)
        unusual = {name: str(count) for name, count, usual in counters if count not in (None, usual)}
        return {"FEEN": str(record), **unusual}
    dialect = own_dialect(record.game)
    return {"FEN": western.write(FAIRY if dialect is SFEN else dialect, with_tags(record, ()), notes)}


def _is_usual_start(record: Record, start: dict[str, str]) -> bool:
    game = record.game
    settings = chess_settings(rules_of(game))
    if is_custom(game) or (is_mixed(game) and not pairing_name(game)) or (settings and settings.shuffled):
        return False
    return (record._given or game.start) == game.start and start == _usual_start_tags(game)


@lru_cache(maxsize=256)
def _usual_start_tags(game: Game) -> dict[str, str]:
    return _start_tags(start_record(game), None)


def _notation(record: Record) -> str:
    """Xiangqi's programs name theirs in a tag, or else write Chinese. pychess writes SAN."""
    notations = record.game.notations
    if "chinese" not in notations:
        return "san" if rules_of(record.game).uci_spells_all else notations[0]
    if (named := record.tags.get("Format", "").lower()) in notations:
        return named
    return "san" if "Variant" in record.tags and "Red" not in record.tags else "chinese"


def _tags(record: Record, notes: list[Note], roster: dict[str, str], fen: str) -> dict[str, str]:
    given = [tag for tag in record._tags if not (tag.name in COUNTER_TAGS and is_counter(tag.value))]
    result = record.tags.get("Result", "*")
    if (plain := result.replace("–", "-").replace("½", "1/2")) in RESULTS:
        given = [Tag("Result", plain) if tag.name == "Result" else tag for tag in given]
    elif result != "*" and not ("othello" in record.game.notations and result_of_score(result)):
        given = [Tag("Outcome", tag.value) if tag.name == "Result" else tag for tag in given]
    tags = {**roster, "Result": "*", **fitted_tags(given, notes, "PGN", tag_name)}
    game = record.game
    name = pairing_name(game) or (game.title if game.title.isascii() and game is not XIANGQI else game.id)
    # Chess's start in a mirror is shatranj's.
    board = fen.partition(" ")[0]
    is_clear = game is CHESS and not (may_be_a_start(board, " w " in fen) and games_starting_with(board))
    name_variant(
        tags, game, "Standard" if game is CHESS else name, notes, is_needed=not (is_clear or is_custom(game))
    )
    return tags


@lru_cache(maxsize=256)
def tag_name(name: str) -> str:
    if not name.isascii():
        return ""
    name = re.sub(r"\W", "_", name)
    return name if name[:1].isalpha() and name.lower() not in (*POSITION_TAGS, "setup") else f"Tag_{name}"


def _escaped(value: str) -> str:
    return value.replace("\\", "\\\\").replace('"', '\\"')
