"""What Play shows: the list of moves, where each piece can go, and the question when several fit."""

from feen._board.board import Board
from feen._board.cells import EMPTY, sided
from feen._board.game import look_of, token_of
from feen._board.move import Move
from feen._board.naming import kind_name, side_name, square_label
from feen._editor import actions
from feen._editor.edits.move_edits import Question, UnfinishedCapture, why_no_play
from feen._editor.state.display import Settings
from feen._editor.state.entry_tree import Tree
from feen._editor.state.steps import UndoStep
from feen._editor.views.view_types import ListedLine, ListedMove, Message, Moves, Option, Playing
from feen._editor.views.wording import sentence
from feen._games.playing import (
    all_moves,
    all_routes,
    can_judge,
    is_check,
    notation_named,
    routes,
    verdict_in_words,
)
from feen._record.results import outcome_at
from feen._record.tree_storing import stored_notation
from feen._render.faces import Faces
from feen._render.moves import SIGNS
from feen._wording import plural

_TITLES = {"chinese": "Chinese", "gomoku": "Gomoku", "othello": "Othello"}


def moves_of(tree: Tree, notation: str) -> Moves:
    """It is kept with the tree, since most actions leave that as it is."""
    notations = tree.start.game.notations
    notation = notation if notation in notations else next(iter(notations), "")
    key = f"listed in {notation}"
    if key not in vars(tree):
        vars(tree)[key] = Moves(
            lines=_lines(tree, notation),
            comment=tree.nodes[0].comment,
            aside=_about_aside(tree.aside_count),
            notations=[[name, _TITLES.get(name, name.upper())] for name in notations],
            notation=notation,
        )
    moves: Moves = vars(tree)[key]
    return moves


def _about_aside(count: int) -> str:
    until = f"until the start allows {'it' if count == 1 else 'them'} again"
    return f"{plural(count, 'move')} set aside, {until}." if count else ""


def _lines(tree: Tree, notation: str) -> list[ListedLine]:
    lines: list[ListedLine] = []
    # Each line that is still to come, last first: its depth, and the moves that may open it.
    waiting = [(0, tree.children[0])]
    while waiting:
        depth, rows = waiting.pop()
        moves: list[ListedMove] = []
        while rows:
            main, *others = rows
            moves.append(_listed(tree, main, notation, not moves or bool(moves[-1]["comment"])))
            rows = tree.children[main]
            if others:
                waiting += [(depth, rows), *((depth + 1, [other]) for other in reversed(others))]
                break
        if moves:
            lines.append(ListedLine(depth=depth, moves=moves))
    return lines


def _listed(tree: Tree, index: int, notation: str, needs_number: bool) -> ListedMove:
    node = tree.nodes[index]
    signs = "".join(SIGNS.get(glyph, f" ${glyph}") for glyph in node.glyphs)
    return ListedMove(
        row=-1 if node.ending else index,
        number="" if node.ending else _number(tree, index, needs_number),
        text=node.ending or text_of(tree, index, notation) + signs,
        before=node.opening_comment,
        comment=node.comment,
        isAside=node.is_aside,
    )


def text_of(tree: Tree, index: int, notation: str) -> str:
    node, parent, notations = tree.nodes[index], tree.parents[index], tree.start.game.notations
    if not (node.move and tree.can_show(index)):
        return node.text
    notation = notation if notation in notations else notations[0]
    chosen, previous = notation_named(notation), tree.nodes[parent].move
    if notation == notations[0] and not (
        chosen.refers_back and previous and previous.target == node.move.target
    ):
        return node.text
    return chosen.writer(tree.board_at(parent), previous)(node.move)


def _number(tree: Tree, index: int, is_needed: bool) -> str:
    number, is_second = tree.number_of(tree.plies[index])
    return (f"{number}…" if is_needed else "") if is_second else f"{number}."


def playing(step: UndoStep) -> Playing:
    node, record, refusal = step.tree.nodes[step.at], step.record, why_no_play(step)
    side, moves, status = record.position.active_side, [], ""
    targets: dict[str, dict[int, None]] = {}
    if not refusal and not step.tree.text_format:
        board = step.tree.board_at(step.at)
        moves = all_moves(board)
        status = _status(step, bool(moves), side_name(record.game, side))
        for source, target, _ in routes(board, moves):
            key = token_of(record.game, source, side) if source and isinstance(source, str) else source
            targets.setdefault(str(key), {})[target] = None
        for route in all_routes(board):
            targets[str(route.origin)].update(dict.fromkeys(route.path[:1]))
    return Playing(
        refusal=sentence(refusal),
        status=status,
        targets={source: list(squares) for source, squares in targets.items()},
        places="" in targets,
        canPass=any(move.is_pass for move in moves),
        canPromote=bool(step.tree.branching_of(step.at)),
        comment=node.comment,
        glyphs=list(node.glyphs),
    )


def _status(step: UndoStep, has_moves: bool, side: str) -> str:
    board = step.tree.board_at(step.at)
    if outcome := can_judge(board) and outcome_at(step.tree, step.at):
        return f"{outcome.reason.capitalize()}. {sentence(verdict_in_words(board.game, outcome))}"
    if is_check(board):
        return f"{side} is in check." if has_moves else "Checkmate."
    return "" if has_moves else f"{side} has no move."


def last_move(step: UndoStep) -> list[int]:
    move = step.tree.nodes[step.at].move
    if not (step.at and move) or move.is_pass:
        return []
    squares = move.origin, *move.path, move.castles_to[0] if move.castles_to else move.target
    return [square for square in squares if square is not None]


def asking_for_hop(step: UndoStep, hop: UnfinishedCapture) -> Message:
    record, origin = step.record, {"square": hop.origin}
    options = [
        Option(
            label=square_label(record.game, record.position.shape, square),
            face="",
            square=square,
            action={"type": "play", "from": origin, "via": list(hop.via), "to": square},
        )
        for square in hop.following
    ]
    text = "The capture goes on. Choose the next square."
    return Message(text=text, refused=False, offer=None, options=options, hops=[hop.origin, *hop.via])


def asking(step: UndoStep, action: actions.Play, question: Question, settings: Settings) -> Message:
    record, board = step.record, step.tree.board_at(step.at)
    if question.is_about_wall:
        notation = stored_notation(record.game)
        write = notation_named(notation).writer(board, None)
        options = [
            Option(
                label=square_label(record.game, board.shape, move.wall or 0),
                face="",
                square=move.wall,
                action={"type": "play_text", "text": write(move), "notation": notation},
            )
            for move in question.moves
        ]
        text = f"Choose a square for the {look_of(record.game).wall or 'wall'}."
        return Message(text=text, refused=False, offer=None, options=options)
    faces = Faces.of(record.position, record.game, settings.letters, settings.near_side)
    again = {"type": "play", "from": action.from_ and vars(action.from_), "to": action.to}
    options = []
    for number, move in enumerate(question.moves):
        label, kind = _described(board, move, any(each.kind for each in question.moves))
        piece = token_of(record.game, kind, record.position.active_side)
        face = faces.piece(piece, usual_marks=False)
        options.append(Option(label=label, face=face, square=None, action=again | {"option": number}))
    return Message(text="Which move?", refused=False, offer=None, options=options)


def _described(board: Board, move: Move, may_promote: bool) -> tuple[str, str]:
    """What sets a move apart from others between the same squares, and the kind to show for it."""
    game, own = board.game, EMPTY if move.origin is None else board.cells[move.origin].upper()
    if move.gate:
        square = square_label(game, board.shape, move.gate[1])
        return f"Bring in the {kind_name(game, move.gate[0])} on {square}", move.gate[0]
    if move.path or move.castles_to:
        return notation_named(game.notations[0]).writer(board, None)(move), own
    if move.origin is None:
        return f"Drop as {kind_name(game, move.kind)}", move.kind
    if move.kind:
        return f"Promote to {kind_name(game, sided(move.kind, board.first_to_move))}", move.kind
    return "Do not promote" if may_promote else f"Move only the {kind_name(game, own)}", own
