"""What is said about a node: checking a caller's, reading clocks and scores, and joining several nodes'."""

from collections.abc import Iterable, Sequence

from feen._errors import ErrorCode, FeenError, require_int, show_int, wrong_type
from feen._loading import regex
from feen._position import Position
from feen._record.nodes import COLORS, POINT_COMMANDS, Arrow, Node
from feen._wording import listed

# An arrow from one square to another, which may have a colour, or a circle on one.
GivenArrow = tuple[int | str, int | str] | tuple[int | str, int | str, str] | int | str

# The signs that may stand at the end of a move's text, and PGN's numbers for them.
JUDGEMENT_GLYPHS = {"!": 1, "?": 2, "!!": 3, "??": 4, "!?": 5, "?!": 6, "‼": 3, "⁇": 4, "⁉": 5, "⁈": 6}
JUDGEMENTS = "!?‼⁇⁉⁈"
# A move has one judgement, and one assessment of the position.
_KINDS_OF_GLYPH = (range(1, 7), range(10, 22))

_TIME = regex(r"([0-9]{1,4}):([0-9]{1,2}):([0-9]{1,2}(?:\.[0-9]*+)?)")
_SGF_TIME = regex(r"[-+]?[0-9]{1,9}(?:\.[0-9]*+)?")
# The depth of the search may follow.
_SCORE = regex(r"(#[-+]?[0-9]++|[-+]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++))(?:,.*)?")
# The commands that a node may have several of. Of any other, such as a clock, only one can be true.
_REPEATED_COMMANDS = (*POINT_COMMANDS, "bookmark", "remark")


def checked_comment(comment: str) -> str:
    """As a file would give it back: with no spaces round it, and one kind of line break."""
    if not isinstance(comment, str):
        raise wrong_type("a comment as text", comment)
    return comment.strip().replace("\r\n", "\n").replace("\r", "\n")


def checked_glyphs(glyphs: Iterable[int], node: Node) -> tuple[int, ...]:
    """Those that the node has already are taken as they are."""
    if isinstance(glyphs, (str, bytes)) or not isinstance(glyphs, Iterable):
        raise wrong_type('a list of numbers for glyphs, such as [1] for "!"', glyphs)
    numbers = dict.fromkeys(require_int(glyph, 'a glyph, such as 1 for "!"') for glyph in glyphs)
    for number in numbers:
        if number in node.glyphs:
            continue
        if not 0 < number < 256:
            message = f"a glyph is a number from 1 to 255, not {show_int(number)}"
            raise FeenError(ErrorCode.INVALID_ARGUMENT, message)
        if not node.text:
            raise FeenError(ErrorCode.INVALID_ARGUMENT, "a glyph goes on a move, and the root has none")
    return tuple(numbers)


def checked_arrows(position: Position, arrows: Iterable[GivenArrow]) -> list[tuple[int, int, str]]:
    """Each one's squares, and its colour or ""."""
    if isinstance(arrows, str) or not isinstance(arrows, Iterable):
        raise wrong_type('a list of arrows, such as [("e2", "e4")]', arrows)
    checked, colors = [], list(COLORS.values())
    for arrow in arrows:
        ends = arrow if isinstance(arrow, (tuple, list)) else (arrow, arrow)
        color = str(ends[2]) if len(ends) == 3 else ""
        if len(ends) != 2 and color not in colors:
            message = f"an arrow is two squares, and a circle is one; a colour is {listed(colors, 'or')}"
            raise FeenError(ErrorCode.INVALID_ARGUMENT, message)
        checked.append((position.square_index(ends[0]), position.square_index(ends[1]), color))
    return checked


def named_arrows(position: Position, arrows: Iterable[GivenArrow]) -> tuple[Arrow, ...]:
    """As a node keeps them. One with no colour is green."""
    name, checked = position.square_name, checked_arrows(position, arrows)
    return tuple(dict.fromkeys((name(start), name(end), color or "green") for start, end, color in checked))


def split_judgement(text: str) -> tuple[str, int | None]:
    """A move without any sign such as `!?` after it, and that sign's glyph."""
    move = text.rstrip().rstrip(JUDGEMENTS)
    sign = text[len(move) :].rstrip()
    if not (move and sign):
        return text, None
    return move, JUDGEMENT_GLYPHS.get(sign[:2]) or JUDGEMENT_GLYPHS[sign[0]]


def with_glyph(node: Node, glyph: int) -> Node:
    """It takes the place of any other of its kind."""
    rivals = next((kind for kind in _KINDS_OF_GLYPH if glyph in kind), [glyph])
    return node._replace(glyphs=tuple(sorted([glyph, *(each for each in node.glyphs if each not in rivals)])))


def seconds_of(node: Node, name: str) -> float | None:
    """A command that is a time, such as `clk` or `emt`."""
    for each, value in node.commands:
        if each == name and (match := _TIME.fullmatch(value)):
            return 3600 * int(match[1]) + 60 * int(match[2]) + float(match[3])
    return None


def sgf_clocks(node: Node) -> dict[bool, float]:
    """The seconds left in SGF's BL and WL, by whether they are the first side's."""
    times = ((name, value.strip()) for name, value in node.commands if name in ("BL", "WL"))
    return {name == "BL": float(value) for name, value in times if _SGF_TIME.fullmatch(value)}


def score_of(node: Node) -> str | None:
    for name, value in node.commands:
        if name == "eval" and (match := _SCORE.fullmatch(value)):
            return match[1]
    return None


def joined(nodes: Sequence[Node]) -> Node:
    """The first node, with whatever the others say and it does not."""
    first, *others = nodes
    if all(other.is_bare for other in others):
        return first
    return first._replace(
        comment=_joined_lines(node.comment for node in nodes),
        opening_comment=_joined_lines(node.opening_comment for node in nodes),
        glyphs=tuple(dict.fromkeys(glyph for node in nodes for glyph in node.glyphs)),
        arrows=tuple(dict.fromkeys(arrow for node in nodes for arrow in node.arrows)),
        commands=_joined_commands(nodes),
    )


def _joined_lines(comments: Iterable[str]) -> str:
    """A comment goes by its lines, so that one which was joined before is not doubled."""
    parts: list[str] = []
    seen: set[str] = set()
    for comment in comments:
        lines = comment.split("\n")
        parts.append("\n".join(line for line in lines if line not in seen).strip())
        seen.update(filter(None, lines))
    return "\n".join(filter(None, parts))


def _joined_commands(nodes: Sequence[Node]) -> tuple[tuple[str, str], ...]:
    commands: list[tuple[str, str]] = []
    # For each name, the values that earlier nodes have given.
    seen: dict[str, set[str]] = {}
    for node in nodes:
        for name, value in node.commands:
            if name not in seen:
                commands.append((name, value))
            elif name in _REPEATED_COMMANDS and (
                new := [i for i in _items(name, value) if i not in seen[name]]
            ):
                commands.append((name, ",".join(new)))
        for name, value in node.commands:
            seen.setdefault(name, set()).update(_items(name, value))
    return tuple(commands)


def _items(name: str, value: str) -> list[str]:
    """Most of SGF's marks list several points in one command."""
    return value.split(",") if name in POINT_COMMANDS and name != "LB" else [value]
