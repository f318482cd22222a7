from math import prod

from hypothesis import strategies as st

from feen import Epin, Position, Side, Sin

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
