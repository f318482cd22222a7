"""Triangles, squares, crosses and short texts on the board. A node keeps them as SGF's commands."""

from collections.abc import Iterable

from feen._errors import ErrorCode, FeenError, wrong_type
from feen._excerpt import quote
from feen._position import Position
from feen._record.nodes import LABEL_COMMANDS, Node

# A square, and one of `SHAPES` or a text.
Label = tuple[str, str]
GivenLabel = tuple[int | str, str]
SHAPES = {"TR": "triangle", "SQ": "square", "MA": "cross"}
_LONGEST_TEXT = 8


def labels_of(node: Node) -> tuple[Label, ...]:
    labels: list[Label] = []
    for name, value in node.commands:
        if name in SHAPES:
            labels += [(square.strip(), SHAPES[name]) for square in value.split(",") if square]
        elif name == "LB":
            square, _, text = value.partition(":")
            labels += [(square, text)] if text else []
    return tuple(dict.fromkeys(labels))


def labels_on(position: Position, node: Node) -> tuple[Label, ...]:
    """A PGN's commands may name any square, or none."""
    labels = labels_of(node)
    names = set(map(position.square_name, range(position.square_count))) if labels else ()
    return tuple(label for label in labels if label[0] in names)


def with_labels(node: Node, labels: Iterable[Label]) -> Node:
    labels, commands = list(labels), [each for each in node.commands if each[0] not in LABEL_COMMANDS]
    for name, shape in SHAPES.items():
        if squares := [square for square, sign in labels if sign == shape]:
            commands.append((name, ",".join(squares)))
    commands += [("LB", f"{square}:{sign}") for square, sign in labels if sign not in SHAPES.values()]
    return node._replace(commands=tuple(commands))


def checked_labels(
    position: Position, labels: Iterable[GivenLabel], known: Iterable[Label] = ()
) -> list[Label]:
    """A file's text may be longer than a new one, so those that are `known` are taken as they are."""
    if isinstance(labels, str) or not isinstance(labels, Iterable):
        raise wrong_type('a list of labels, such as [("e4", "triangle"), ("d5", "A")]', labels)
    checked, known = [], set(known)
    for label in labels:
        if not (isinstance(label, (tuple, list)) and len(label) == 2 and isinstance(label[1], str)):
            raise wrong_type('a square and a sign for a label, such as ("e4", "triangle")', label)
        square, sign = position.square_name(label[0]), label[1]
        is_text = 0 < len(sign) <= _LONGEST_TEXT and sign.isprintable() and sign == sign.strip()
        if not (is_text or (square, sign) in known):
            message = (
                f"a label is a triangle, a square, a cross or a text of 1 to 8 characters, not {quote(sign)}"
            )
            raise FeenError(ErrorCode.INVALID_ARGUMENT, message)
        checked.append((square, sign))
    return list(dict.fromkeys(checked))
