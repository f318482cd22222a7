"""A game from the designer's form: new work, or new rules for the work that is open."""

from dataclasses import replace

from feen._board.game import Game
from feen._editor import actions
from feen._editor.state.entry_tree import Tree
from feen._editor.state.listing import Item
from feen._editor.state.steps import UndoStep
from feen._errors import FeenError
from feen._games.designer.form import caution, designed_game
from feen._record import start_record, with_tags
from feen._record.editing import foreign_piece


def with_design(step: UndoStep, action: actions.NewGame) -> tuple[UndoStep, str]:
    game = designed_game(action.design)
    if action.keeps_work and not step.is_damaged and (tree := _under(step.tree, game)):
        following, words = (
            _with_list_under(step, game).with_tree(tree, step.at),
            f"{game.title} has its new rules",
        )
    else:
        following, words = step.another(Tree(start_record(game))), f"{game.title}: start position"
        words += ", since your position does not fit these rules; it is kept" * (
            action.keeps_work and not step.is_only_the_start
        )
    return following, "; ".join(filter(None, [words, caution(action.design, game)]))


def _with_list_under(step: UndoStep, game: Game) -> UndoStep:
    def changed(run: Item | range) -> Item | range:
        if isinstance(run, Item) and run.tree and run.tree.start.game == step.record.game:
            return replace(run, tree=_under(run.tree, game) or run.tree)
        return run

    if not (listing := step.listing):
        return step
    old, file = step.record.game, listing.file
    # The file's entries know their game by its name.
    if file and old in file.options.games and (old.id, old.shape) == (game.id, game.shape):
        file = file.with_more((), tuple(game if each == old else each for each in file.options.games))
    return replace(step, listing=replace(listing, file=file, runs=tuple(map(changed, listing.runs))))


def _under(tree: Tree, game: Game) -> Tree | None:
    """None if the new rules have another board, or lack one of its pieces."""
    start, old = tree.start, tree.start.game
    if start.position == old.start and (game.shape == old.shape or tree.is_bare):
        return tree.with_start(with_tags(start_record(game), start._tags))
    if start.position.shape != game.shape or foreign_piece(game, start.position):
        return None
    try:
        return tree.with_start(start.replace(game=game))
    except FeenError:
        return None
