"""A tree's moves as they would be printed, in words or as HTML."""

from html import escape

from feen._board.game import rules_of
from feen._formats.pgn.writing import movetext_words
from feen._formats.tree_writing import texts_of
from feen._loading import regex
from feen._record.game_tree import GameTree

_SHOGI_NUMBER = regex(r"^(\(?)[0-9]++\.++ (?=[▲△])")
# Of PGN's glyphs. A judgement stands against its move, and an assessment of the position apart from it.
SIGNS = {1: "!", 2: "?", 3: "!!", 4: "??", 5: "!?", 6: "?!", 10: " =", 13: " ∞", 14: " +=", 15: " =+"}
SIGNS |= {16: " ±", 17: " ∓", 18: " +-", 19: " -+"}
_SIGNS_OF_WORDS = {f"${glyph}": sign for glyph, sign in SIGNS.items()}


def printed_words(tree: GameTree, most: int | None = None) -> list[str]:
    bare = GameTree(tree.start, tuple(node._replace(arrows=(), commands=()) for node in tree.nodes))
    game = tree.start.game
    texts = texts_of(tree, (*game.notations, "san")[0])
    words = movetext_words(bare, texts, [], numbers_each=rules_of(game).numbers_each_move(game))
    if most is not None and len(words) > most:
        words[most:] = ["…"]
    # Shogi's moves say whose they are, and are printed without numbers.
    words = [_SHOGI_NUMBER.sub(r"\1", word) for word in words]
    return words + [node.ending for node in tree.main_nodes if node.ending]


def words_as_html(words: list[str]) -> str:
    """The main line is bold, and comments are in italics. It has no styles, which a page may forbid."""
    html, depth = "", 0
    for word in words:
        body = word.removeprefix("(")
        # A shogi move may end in a bracket of its own.
        closed = len(body.rpartition("}")[2]) if body[0] == "{" else body.count(")") - body.count("(")
        opening, body = word[: -len(body)], body[: len(body) - closed]
        depth += len(opening)
        if body[0] == "{":
            text = f" {opening}<i>{escape(body[2:-2])}</i>"
        elif body in _SIGNS_OF_WORDS:
            text = _SIGNS_OF_WORDS[body]
        else:
            move = escape(body).replace(" ", "\xa0")
            text = f" {opening}{move}" if depth else f" <b>{move}</b>"
        html += text + ")" * closed
        depth -= closed
    # Jupyter takes what stands between two dollar signs for mathematics.
    return html.replace("$", "<span>$</span>")
