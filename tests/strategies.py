from contextlib import suppress
from math import prod

from hypothesis import strategies as st

import feen
from feen import Epin, Position, Side, Sin, State

pieces = st.sampled_from(Epin.all()) | st.sampled_from([Epin.parse(letter) for letter in "BPbpR"])
shapes = st.one_of(
    st.tuples(st.integers(1, 30)),
    st.tuples(st.integers(2, 10), st.integers(1, 12)),
    st.tuples(st.integers(2, 3), st.integers(2, 4), st.integers(1, 4)),
)


@st.composite
def positions(draw, shapes=shapes):
    shape = draw(shapes)
    size = prod(shape)
    board = draw(st.dictionaries(st.integers(0, size - 1), pieces, max_size=20))
    room = size - len(board)
    hands = [{}, {}]
    for side, piece, count in draw(
        st.lists(st.tuples(st.booleans(), pieces, st.integers(1, 12)), max_size=6)
    ):
        if count <= room:
            hands[side][piece] = count
            room -= count
    first, second = (Sin(draw(st.sampled_from(Sin.ABBRS)), side) for side in Side)
    return Position(
        shape,
        [board.get(index) for index in range(size)],
        first_hand=hands[0],
        second_hand=hands[1],
        first_style=first,
        second_style=second,
        active_side=draw(st.sampled_from(Side)),
    )


@st.composite
def damaged(draw, texts, alphabet="aBPp012/ +-^'?é\n"):
    text = draw(texts)
    for _ in range(draw(st.integers(1, 3))):
        at = draw(st.integers(0, len(text)))
        text = text[:at] + draw(st.text(alphabet, max_size=2)) + text[at + draw(st.integers(0, 2)) :]
    return text


@st.composite
def game_positions(draw):
    """A game's start with some of its own pieces added, taken away, marked or put in hand."""
    usual = st.sampled_from(["chess", "shogi", "xiangqi"]).map(feen.find_game)
    game = draw(usual | st.sampled_from(feen.games()))
    position = game.start
    own = st.sampled_from(
        [piece for kind in game.pieces for piece in (Epin.parse(kind), Epin.parse(kind).flip())]
    )
    marked = st.builds(Epin.with_state, own, st.sampled_from(State))
    squares = st.integers(0, position.square_count - 1)
    with suppress(feen.FeenError):
        position = position.board_diff(draw(st.dictionaries(squares, st.none() | own | marked, max_size=4)))
        position = position.first_hand_diff(draw(st.dictionaries(own, st.integers(1, 2), max_size=1)))
    return position.toggle() if draw(st.booleans()) else position
