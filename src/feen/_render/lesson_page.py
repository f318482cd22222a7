"""A page to play. It is given every position and move, so that its script needs no game's rules.

web/lesson/lesson.js has the types of what is written here.
"""

import json
from collections.abc import Sequence
from html import escape
from typing import Any

from feen._assets import lesson_files
from feen._board.cells import WALL
from feen._board.game import kind_of, look_of
from feen._board.move import Move
from feen._board.naming import piece_name, shown_hand, side_name, square_label
from feen._formats.tag_names import shared_name
from feen._formats.tree_writing import texts_of
from feen._games.playing import MoveOrigin, all_moves, notation_named, routes
from feen._record import Record
from feen._record.game_tree import GameTree
from feen._render.annotations import drawn_on
from feen._render.exercises import Exercise
from feen._render.faces import Faces
from feen._render.moves import SIGNS
from feen._render.solutions import right_nodes, with_solution
from feen._render.svg import Layers
from feen._tokens import Epin, Side

# The piece on each square, and the far and the near hand.
_State = tuple[dict[int, int], list[list[Any]]]
# Between two squares that the solution does not join, more moves than this are not offered one by one.
_MOST_CHOICES = 8


def page(exercises: Sequence[Exercise], title: str, letters: bool = False) -> str:
    shared = _Shared()
    entries = [_Lesson(each, shared, letters).data() for each in exercises]
    data = {"entries": entries, "boards": shared.boards.values, "pieces": shared.pieces.values}
    # As ASCII with no <, nothing in it can end its element or depend on an encoding.
    text = json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
    files, heading = lesson_files(), escape(title or "Lesson")
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f"<title>{heading}</title><style>{files['lesson.css']}</style></head>\n"
        f'<body><main class="feen-lesson"><h1>{heading}</h1>{files["lesson.html"]}'
        f'<script type="application/json">{text}</script></main>\n'
        f"<script>{files['lesson.js']}</script></body></html>\n"
    )


class _Numbered:
    """Values that many entries have, each stored once."""

    def __init__(self) -> None:
        self.values: list[object] = []
        self._numbers: dict[str, int] = {}

    def number_of(self, value: object) -> int:
        number = self._numbers.setdefault(repr(value), len(self.values))
        self.values += [value] if number == len(self.values) else []
        return number


class _Shared:
    def __init__(self) -> None:
        self.boards, self.pieces = _Numbered(), _Numbered()


class _Lesson:
    def __init__(self, exercise: Exercise, shared: _Shared, letters: bool) -> None:
        tree = exercise.tree if exercise.is_game else with_solution(exercise.tree)
        self._exercise, self._shared = exercise._replace(tree=tree), shared
        # Moves that feen keeps only as text have no positions.
        self._tree = GameTree(tree.start, tree.nodes[:1]) if tree.text_format else tree
        self._is_puzzle = not exercise.is_game and any(node.move for node in self._tree.nodes)
        self._game, position = tree.start.game, tree.start.position
        board = self._exercise.board(flipped=False, mover_at_bottom=True)
        self._near, self._layers = Side.SECOND if board.flipped else Side.FIRST, Layers(board)
        self._faces = Faces.of(position, self._game, letters, self._near)
        self._pieces: dict[Epin | str, int] = {}

    def data(self) -> dict[str, object]:
        exercise, tree, start = self._exercise, self._tree, self._tree.start
        squares = [
            [square, *centre, square_label(self._game, start.position.shape, square)]
            for square in range(start.position.square_count)
            if (centre := self._layers.centre(square))
        ]
        board = {"art": self._layers.drawn({}), "size": self._layers.size, "squares": squares}
        right = right_nodes(tree) if self._is_puzzle else []
        texts = texts_of(tree, self._game.notations[0]) if len(tree.nodes) > 1 else [""]
        nodes = []
        states: list[_State] = []
        for index, node in enumerate(tree.nodes):
            # What stood on the way here is all that a change is told from.
            del states[tree.plies[index] :]
            states.append(self._state(tree.record_at(tree.parents[index] if node.ending else index)))
            nodes.append(self._node(index, texts[index], states, right))
        return {
            "number": exercise.number,
            "name": exercise.caption or exercise.name,
            "board": self._shared.boards.number_of(board),
            "sides": [self._name_of(side) for side in (self._near.flip(), self._near)],
            "solver": side_name(self._game, start.position.active_side),
            "isPuzzle": self._is_puzzle,
            "nodes": nodes,
        }

    def _name_of(self, side: Side) -> str:
        """With its player, if a tag names one. PGN's White is the first side where sides have no colours."""
        name = side_name(self._game, side)
        color = name if name in ("White", "Black") else "White" if side is Side.FIRST else "Black"
        players = (tag.value for tag in self._tree.start._tags if shared_name(tag.name) == color)
        return next((f"{name}: {player}" for player in players if player.strip("? ")), name)

    def _piece(self, piece: Epin | str) -> int:
        if piece not in self._pieces:
            if isinstance(piece, Epin):
                drawn = [
                    self._faces.piece(piece, usual_marks=False),
                    piece_name(self._game, piece).split(",")[0],
                ]
            else:
                drawn = [self._faces.wall(), look_of(self._game).wall or "wall"]
            self._pieces[piece] = self._shared.pieces.number_of(drawn)
        return self._pieces[piece]

    def _state(self, record: Record) -> _State:
        position = record.position
        squares = {square: self._piece(piece) for square, piece in enumerate(position.squares) if piece}
        squares |= {position.square_index(name): self._piece(WALL) for name in record.walls}
        hands = [
            [
                [
                    self._piece(piece),
                    count,
                    kind_of(self._game, piece) if piece.side is position.active_side is side else "",
                ]
                for piece, count in shown_hand(self._game, position, side)
            ]
            for side in (self._near.flip(), self._near)
        ]
        return squares, hands

    def _node(self, index: int, text: str, states: list[_State], right: list[bool]) -> dict[str, object]:
        """What has its default is left out."""
        tree, node = self._tree, self._tree.nodes[index]
        (squares, hands), (before, hands_before) = states[-1], states[-2] if index else ({}, [[], []])
        number, is_second = tree.number_of(tree.plies[index])
        move = node.move if node.move and not node.move.is_pass else Move()
        arrows, labels = self._exercise.marks_at(index, with_arrows=bool(index) or not self._is_puzzle)
        record = tree.record_at(tree.parents[index] if node.ending else index)
        is_asked = self._is_puzzle and right[index] and bool(tree.playable_children(index))
        is_asked = is_asked and record._board.first_to_move == tree.start._board.first_to_move
        data = {
            "parent": tree.parents[index],
            "text": index and (node.ending or text + "".join(SIGNS.get(glyph, "") for glyph in node.glyphs)),
            "number": node.move and f"{number}{'...' if is_second else '.'}",
            "before": node.opening_comment,
            "comment": node.comment,
            "changes": [
                [at, squares.get(at, -1)] for at in {*squares, *before} if squares.get(at) != before.get(at)
            ],
            "hands": hands != hands_before and hands,
            "lit": [square for square in move[:2] if square is not None],
            "drawn": (arrows or labels) and drawn_on(record, self._layers.centre, arrows, labels),
            "isWrong": self._is_puzzle and not right[index],
            "moves": is_asked and self._choices(index),
        }
        return {name: value for name, value in data.items() if value}

    def _choices(self, index: int) -> list[list[int | str]]:
        """Each legal move's ends, and then its node or 0. Those with the same ends have a text too."""
        tree, board = self._tree, self._tree.board_at(index)
        nodes = {tree.nodes[at].move: at for at in reversed(tree.playable_children(index))}
        moves = list(dict.fromkeys([*all_moves(board), *filter(None, nodes)]))
        by_ends: dict[tuple[MoveOrigin, int], list[Move]] = {}
        for origin, target, move in routes(board, moves):
            by_ends.setdefault((origin, target), []).append(move)
        if passes := [move for move in moves if move.is_pass]:
            by_ends["", -1] = [next((move for move in passes if move in nodes), passes[0])]
        write, choices = notation_named(self._game.notations[0]).writer(board, None), []
        for ends, rivals in by_ends.items():
            if len(rivals) == 1 or (len(rivals) > _MOST_CHOICES and nodes.keys().isdisjoint(rivals)):
                choices.append([*ends, nodes.get(rivals[0], 0)])
            else:
                # A sign of check or mate would give it away.
                choices += [[*ends, nodes.get(move, 0), write(move).rstrip("+#")] for move in rivals]
        return choices
